"""Setting the communities of a large component beside each other, as discs that do not overlap."""

import numpy as np

from netpmc.arrays import Floats, Ints
from netpmc.model.problem import is_cut
from netpmc.reports.layout.parts import Sketch, centres_and_reaches
from netpmc.reports.layout.stress import embed, separate, shortest_paths

ROUNDS = 120
FILLED_SHARE = 0.5
# Gravity is weaker along x, since screens are wide.
GRAVITY = np.array([0.012, 0.024])


def arrange_discs(sketch: Sketch, weights: Floats, points: Floats, nodes: Ints) -> None:
    """Move the `points` of `nodes`, whose communities were each drawn around the origin."""
    disc_of = np.full(len(points), -1)
    disc_of[nodes] = discs = np.unique(sketch.labels[nodes], return_inverse=True)[1]
    if discs.max() == 0:
        return
    bridging = is_cut(sketch.edges, disc_of) & (disc_of[sketch.edges] >= 0).all(axis=1)
    bridges = np.concatenate([sketch.edges[bridging], sketch.edges[bridging, ::-1]])
    middles, reaches = centres_and_reaches(points[nodes], sketch.radii[nodes], discs)
    points[nodes] -= middles[discs]

    source, target = disc_of[bridges].T
    flows = np.zeros((len(reaches), len(reaches)))
    np.add.at(flows, (source, target), np.tile(weights[bridging], 2))
    centres = _centres(flows / (flows.max() or 1), 1.08 * reaches + 0.12 * reaches.mean())

    # Turn each disc so that its members face the communities that they have ties to.
    facing = np.zeros((len(reaches), 2, 2))
    np.add.at(
        facing, source, points[bridges[:, 0], :, None] * (centres[target] - centres[source])[:, None, :]
    )
    left, _, right = np.linalg.svd(facing)
    points[nodes] = np.einsum("ni,nij->nj", points[nodes], (left @ right)[discs]) + centres[discs]


def _centres(flows: Floats, radii: Floats) -> Floats:
    """Discs with more weight between them than their totals suggest lie closer."""
    totals = flows.sum(axis=1) + 1e-12
    affinity = flows * totals.sum() / np.outer(totals, totals)
    with np.errstate(divide="ignore"):
        lengths = (radii[:, None] + radii) * (0.5 + 1 / np.sqrt(affinity))
    centres = embed(shortest_paths(lengths[None]), ROUNDS).astype(np.float64)
    spread = np.sqrt(2 * np.average((centres[0] ** 2).sum(axis=1), weights=radii**2))
    centres *= np.sqrt((radii**2).sum() / FILLED_SHARE) / spread
    for _ in range(ROUNDS // 2):
        centres = separate((centres - centres.mean(axis=1)) * (1 - GRAVITY), radii[None], 3)
    return separate(centres, radii[None], 2 * ROUNDS)[0]
