"""Setting the communities of a large component beside each other, as discs that do not overlap."""

import numpy as np

from netpmc.arrays import Floats, Ints
from netpmc.model.problem import is_cut
from netpmc.reports.layout.packing import ASPECT
from netpmc.reports.layout.parts import Sketch, centres_and_reaches
from netpmc.reports.layout.stress import embed, separate, shortest_paths

ROUNDS = 120
FILLED_SHARE = 0.5
GRAVITY = 0.025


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
    centres = _centres(flows / (flows.max() or 1), 1.03 * reaches + 0.15 * reaches.mean())

    # Turn each disc so that its members face the communities that they have ties to.
    facing = np.zeros((len(reaches), 2, 2))
    np.add.at(
        facing, source, points[bridges[:, 0], :, None] * (centres[target] - centres[source])[:, None, :]
    )
    left, _, right = np.linalg.svd(facing)
    points[nodes] = np.einsum("ni,nij->nj", points[nodes], (left @ right)[discs]) + centres[discs]


def _centres(flows: Floats, radii: Floats) -> Floats:
    """Two discs lie the closer, the more of either's outside weight goes to the other."""
    totals = flows.sum(axis=1) + 1e-12
    with np.errstate(divide="ignore"):
        lengths = (
            0.5 * (radii[:, None] + radii) + radii.mean() * (np.minimum.outer(totals, totals) / flows) ** 0.6
        )
    centres = embed(shortest_paths(lengths[None]), ROUNDS).astype(np.float64)
    spread = np.sqrt(2 * np.average((centres[0] ** 2).sum(axis=1), weights=radii**2))
    centres *= np.sqrt((radii**2).sum() / FILLED_SHARE) / spread
    for _ in range(ROUNDS // 2):
        # Gravity is stronger along the axis that is too long for a screen.
        extents = ((centres[0] + radii[:, None]).max(axis=0) - (centres[0] - radii[:, None]).min(axis=0)) / [
            ASPECT,
            1,
        ]
        gravity = GRAVITY * (extents / extents.max()) ** 8
        centres = separate((centres - centres.mean(axis=1)) * (1 - gravity), radii[None], 3)
    return separate(centres, radii[None], 2 * ROUNDS)[0]
