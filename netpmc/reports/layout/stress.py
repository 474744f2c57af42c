"""Stress majorisation (SMACOF) and overlap removal, on a stack of small graphs of one size at once.

Distances have shape (graphs, n, n) and points (graphs, n, 2).
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

# In single precision where speed matters, else in double.
Floats = NDArray[Any]

GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


def shortest_paths(lengths: Floats) -> Floats:
    """Floyd-Warshall, in place. Nodes that no path joins count as a little farther apart than any others."""
    n = lengths.shape[1]
    lengths[:, range(n), range(n)] = 0
    for via in range(n):
        np.minimum(lengths, lengths[:, :, via, None] + lengths[:, None, via, :], out=lengths)
    joined = np.isfinite(lengths)
    return np.where(joined, lengths, np.where(joined, lengths, 0).max(axis=(1, 2), keepdims=True) + 1)


def embed(distances: Floats, rounds: int) -> Floats:
    """Points whose distances are close to those given, the short ones above all."""
    n = distances.shape[1]
    if n == 1:
        return np.zeros((len(distances), 1, 2))
    weights = 1 / (distances + np.eye(n)) ** 2 * (1 - np.eye(n))
    inverse = np.linalg.inv(np.eye(n) * weights.sum(axis=2)[:, None] - weights + 1 / n).astype(np.float32)
    pulls = (weights * distances).astype(np.float32)
    # A third dimension lets branches pass each other before the drawing is flattened.
    points = _majorise(_classical_scaling(distances, 3), pulls, inverse, rounds // 3)
    return principal_axes(_majorise(principal_axes(points), pulls, inverse, rounds))


def separate(points: Floats, radii: Floats, rounds: int) -> Floats:
    """Push overlapping discs apart; the smaller of two gives way more. `radii` has shape (graphs, n)."""
    needed = (radii[:, :, None] + radii[:, None, :]) * (1 - np.eye(radii.shape[1]))
    yielding = radii[:, None, :] ** 2 / (radii[:, :, None] ** 2 + radii[:, None, :] ** 2)
    for _ in range(rounds):
        gaps = pairwise(points)
        overlaps = np.maximum(needed - gaps, 0)
        if (overlaps <= 0.02 * needed).all():
            break
        pushes = 0.8 * overlaps * yielding / gaps
        points = points * (1 + pushes.sum(axis=2, keepdims=True)) - pushes @ points
    return points


def pairwise(points: Floats) -> Floats:
    """Distances, kept a little above zero."""
    squares = np.full((*points.shape[:2], points.shape[1]), 1e-10, points.dtype)
    for axis in np.moveaxis(points, 2, 0).copy():
        difference = axis[:, :, None] - axis[:, None, :]
        squares += np.square(difference, out=difference)
    return np.sqrt(squares, out=squares)


def principal_axes(points: Floats) -> Floats:
    """Centred, and turned so that the longest extent lies along x."""
    centred = points - points.mean(axis=-2, keepdims=True)
    axes = np.linalg.eigh(centred.swapaxes(-1, -2) @ centred)[1][..., :-3:-1]
    turned = centred @ axes
    return turned * np.where((turned**3).sum(axis=-2, keepdims=True) < 0, -1, 1).astype(points.dtype)


def sunflower(n: int) -> Floats:
    """Evenly spread points in the unit disc. As a jitter, it tells apart nodes with equal neighbours."""
    steps = np.arange(n)
    angles = GOLDEN_ANGLE * steps
    return np.sqrt((steps + 0.5) / n)[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])


def _classical_scaling(distances: Floats, dimensions: int) -> Floats:
    squares = distances.astype(np.float64) ** 2
    squares -= squares.mean(axis=1, keepdims=True)
    squares -= squares.mean(axis=2, keepdims=True)
    values, vectors = np.linalg.eigh(-squares / 2)
    points = vectors[:, :, -dimensions:] * np.sqrt(values[:, None, -dimensions:].clip(0))
    points[:, :, -2:] += 0.1 * sunflower(distances.shape[1])
    return points.astype(np.float32)


def _majorise(points: Floats, pulls: Floats, inverse: Floats, rounds: int) -> Floats:
    for _ in range(rounds):
        ratios = pulls / pairwise(points)
        points = inverse @ (points * ratios.sum(axis=2, keepdims=True) - ratios @ points)
    return points
