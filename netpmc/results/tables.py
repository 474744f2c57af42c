"""The findings as DataFrames, keyed by the user's nodes."""

from collections.abc import Hashable

import numpy as np
import pandas as pd

from netpmc.arrays import Ints
from netpmc.results.findings import Findings


def node_index(nodes: list[Hashable]) -> pd.Index:
    # Left to itself, pandas would make a MultiIndex of tuples, and floats of [1, 2.5].
    uniform = set(map(type, nodes)) in ({int}, {str}, {float})
    return pd.Index(nodes, dtype=None if uniform else object, tupleize_cols=False, name="node")


def nodes_table(findings: Findings) -> pd.DataFrame:
    alternative, probability = findings.statistics.alternatives
    columns = {
        "community": findings.labels.astype(np.int64),
        "confidence": findings.statistics.confidence,
        "alternative": _optional(alternative),
        "alternative_probability": probability,
    }
    return pd.DataFrame(columns, index=node_index(findings.network.nodes))


def edges_table(findings: Findings) -> pd.DataFrame:
    network = findings.network
    nodes = node_index(network.nodes)
    source, target = (pd.Series(nodes[ends], dtype=nodes.dtype) for ends in network.edges.T)
    together = findings.statistics.together
    return pd.DataFrame({"source": source, "target": target, "weight": network.weights, "together": together})


def groups_table(findings: Findings) -> pd.DataFrame:
    statistics = findings.statistics
    merger, probability = statistics.mergers
    table = pd.DataFrame(
        {
            "size": statistics.sizes,
            "cohesion": statistics.cohesion,
            "merger": _optional(merger),
            "merger_probability": probability,
        }
    )
    if findings.given:
        table["name"] = findings.given.names
    return table.rename_axis("community")


def _optional(communities: Ints) -> pd.arrays.IntegerArray:
    return pd.arrays.IntegerArray(communities.astype(np.int64), communities < 0)
