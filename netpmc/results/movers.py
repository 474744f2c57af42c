"""Who is in doubt: a node that wavers by itself, or a group that moves as one."""

from typing import NamedTuple

import numpy as np

from netpmc.arrays import Ints, Labels
from netpmc.results.findings import Findings
from netpmc.results.remembered import remembered
from netpmc.solvers.components import connected_labels

# Neighbours move as one if they part at most this often, relative to how often they leave home.
PARTING = 0.2


class Mover(NamedTuple):
    nodes: Ints
    """The best connected first."""
    community: int
    confidence: float
    """The mean over the nodes, as is `alternative_probability`."""
    alternative: int
    """-1 if the nodes only ever leave to be alone."""
    alternative_probability: float


@remembered
def moving_groups(findings: Findings) -> Labels:
    """By node, a number shared by neighbours that leave the same community for the same one together."""
    statistics, edges = findings.statistics, findings.network.edges
    first, second = edges.T
    away, (alternative, _) = 1 - statistics.confidence, statistics.alternatives
    bound = (alternative[first] >= 0) & (alternative[first] == alternative[second])
    bound &= 1 - statistics.together <= PARTING * np.minimum(away[first], away[second])
    return connected_labels(edges[bound], findings.labels)


def doubtful_nodes(findings: Findings, threshold: float) -> Ints:
    """Those with a confidence below `threshold`, least sure first."""
    confidence = findings.statistics.confidence
    nodes = np.flatnonzero(confidence < threshold)
    return nodes[np.argsort(confidence[nodes], kind="stable")]


def movers(findings: Findings, threshold: float, limit: int) -> list[Mover]:
    """The `limit` least sure nodes or groups below `threshold`."""
    statistics, nodes = findings.statistics, doubtful_nodes(findings, threshold)
    groups = moving_groups(findings)[nodes]
    alternative, probability = statistics.alternatives
    found = []
    for first in np.sort(np.unique(groups, return_index=True)[1])[:limit]:
        members = nodes[groups == groups[first]]
        members = members[np.argsort(-findings.network.strengths[members], kind="stable")]
        found.append(
            Mover(
                members,
                int(findings.labels[members[0]]),
                float(statistics.confidence[members].mean()),
                int(alternative[members[0]]),
                float(probability[members].mean()),
            )
        )
    return sorted(found, key=lambda mover: mover.confidence)
