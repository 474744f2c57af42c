"""Packing components in rows, the main ones first and the minor ones, drawn smaller, below them."""

import numpy as np

from netpmc.arrays import Floats, Ints, Mask
from netpmc.reports.layout.parts import bounds

ASPECT = 1.35
MARGIN = 0.7
# Minor components shrink, though not below MIN_SCALE, until they take this share of the main ones' area.
MINOR_AREA, MIN_SCALE = 0.4, 0.3


def pack(points: Floats, radii: Floats, boxes: Ints, minor_nodes: Mask) -> tuple[Floats, Floats]:
    """New points and radii, such that the nodes of each box keep their arrangement."""
    low, high = bounds(points, radii + MARGIN / 2, boxes)
    extents, minor = high - low, np.bincount(boxes, ~minor_nodes) == 0
    main_area, minor_area = (extents[chosen].prod(axis=1).sum() for chosen in (~minor, minor))
    scales = np.where(minor, np.clip(np.sqrt(MINOR_AREA * main_area / (minor_area or 1)), MIN_SCALE, 1), 1)
    extents *= scales[:, None]
    width = max(np.sqrt(ASPECT * extents.prod(axis=1).sum()), extents[:, 0].max())

    corners, top = np.empty_like(low), 0.0
    order = np.argsort(-np.bincount(boxes), kind="stable")
    for chosen in (order[~minor[order]], order[minor[order]]):
        for row in _rows(chosen, extents[:, 0], width):
            widths, heights = extents[row].T
            corners[row, 0] = np.cumsum(widths) - widths - widths.sum() / 2
            corners[row, 1] = top + (heights.max() - heights) / 2
            top += heights.max()
        top += 0.03 * top
    return (points - low[boxes]) * scales[boxes, None] + corners[boxes], radii * scales[boxes]


def _rows(boxes: Ints, widths: Floats, width: float) -> list[Ints]:
    starts, used = [], 0.0
    for index, needed in enumerate(widths[boxes].tolist()):
        if used + needed > width and used:
            starts.append(index)
            used = 0.0
        used += needed
    return np.split(boxes, starts) if len(boxes) else []
