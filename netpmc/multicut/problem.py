"""Multicut problems: the explicit public form, and the form with an implicit term that solvers take."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from netpmc.core.arrays import Floats, Ints, Labels
from netpmc.core.errors import InputError, check_integer

MAX_COMPLETE_NODES = 3_000


class MulticutProblem:
    """A graph with signed weights, to be cut into connected clusters at the least cost.

    The cost of a partition is the weight of the edges that it cuts, so positive weights attract.

    Parameters
    ----------
    n : int
        The number of nodes, which are 0 to n - 1.
    edges : array_like of shape (m, 2)
        Each pair of distinct nodes at most once, in any order.
    weights : array_like of shape (m,)
        Finite. An edge of weight zero still connects its ends.

    Examples
    --------
    >>> MulticutProblem(3, [(0, 1), (1, 2), (0, 2)], [2, 1, -3]).cost([0, 0, 1])
    -2.0
    """

    def __init__(self, n: int, edges: ArrayLike, weights: ArrayLike) -> None:
        self.n = check_integer("n", n, 1)
        self.edges = _checked_edges(self.n, edges)
        self.weights = _checked_weights(self.edges, weights)

    def cost(self, labels: ArrayLike) -> float:
        """The total weight of the edges whose ends have different labels.

        Parameters
        ----------
        labels : array_like of shape (n,)
            Each node's cluster.

        Returns
        -------
        float
            The cost of that partition.

        Examples
        --------
        >>> netpmc.MulticutProblem(3, [(0, 1), (1, 2)], [2, -1]).cost([0, 1, 1])
        2.0
        """
        labels = np.asarray(labels)
        if labels.shape != (self.n,):
            raise InputError(f"labels must hold one value for each of the {self.n} nodes")
        return float(self.weights[is_cut(self.edges, labels)].sum())

    def __repr__(self) -> str:
        return f"<MulticutProblem: {self.n} nodes, {len(self.edges)} edges>"


@dataclass(frozen=True, eq=False)
class ImplicitProblem:
    """A multicut problem in which every pair u, v also repels by ``node_weight[u] * node_weight[v]``.

    That term is modularity's null model; a plain signed problem has no node weight. Clusters are connected
    through `edges`, which costs nothing, since the term only ever favours a split.
    """

    edges: Labels
    """Shape (m, 2), distinct pairs of distinct nodes."""
    weights: Floats
    node_weight: Floats
    """Shape (n,), not negative."""

    @classmethod
    def of(cls, problem: MulticutProblem) -> "ImplicitProblem":
        return cls(problem.edges, problem.weights, np.zeros(problem.n))

    @property
    def n(self) -> int:
        return len(self.node_weight)

    def cost(self, labels: Ints) -> float:
        totals = np.bincount(labels, self.node_weight)
        repulsion_cut = (totals.sum() ** 2 - np.square(totals).sum()) / 2
        return float(self.weights[is_cut(self.edges, labels)].sum() - repulsion_cut)

    def on_all_pairs(self) -> "ImplicitProblem":
        """The same costs, spelled out on the complete graph in row order and with no node weight."""
        n = self.n
        if n > MAX_COMPLETE_NODES:
            raise InputError(
                f"a weight for every pair of nodes is limited to {MAX_COMPLETE_NODES:,} nodes, and this "
                f'graph has {n:,}; analyze with noise="edges" and solver="auto" has no such limit'
            )
        first, second = np.triu_indices(n, 1)
        weights = 0.0 - self.node_weight[first] * self.node_weight[second]
        low, high = np.sort(self.edges, axis=1).astype(np.int64).T
        weights[low * (2 * n - low - 3) // 2 + high - 1] += self.weights
        return ImplicitProblem(np.column_stack([first, second]).astype(np.int32), weights, np.zeros(n))


def is_cut(edges: Ints, labels: np.ndarray) -> np.ndarray:
    """For each edge, whether its ends have different labels."""
    ends = labels.take(edges, axis=0)
    return ends[:, 0] != ends[:, 1]


def _checked_edges(n: int, edges: ArrayLike) -> Labels:
    try:
        pairs = np.array(edges if isinstance(edges, np.ndarray) else list(edges), dtype=np.float64)  # type: ignore[arg-type]
    except (TypeError, ValueError) as error:
        raise InputError("edges must be pairs of node numbers, of shape (m, 2)") from error
    if pairs.size == 0:
        return np.empty((0, 2), np.int32)
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        raise InputError(f"edges must have shape (m, 2); got {pairs.shape}")
    unknown = (pairs < 0) | (pairs >= n) | (pairs != np.floor(pairs))
    if unknown.any():
        raise InputError(f"an edge names node {pairs[unknown][0]:g}, but the nodes are 0 to {n - 1}")
    checked = np.ascontiguousarray(pairs, dtype=np.int32)
    low, high = np.sort(checked, axis=1).astype(np.int64).T
    if (low == high).any():
        raise InputError(f"node {low[low == high][0]} has a self-loop, which no partition cuts; leave it out")
    keys = np.sort(low * n + high)
    repeated = keys[1:][keys[1:] == keys[:-1]]
    if len(repeated):
        raise InputError(f"edge {divmod(int(repeated[0]), n)} is listed twice; give it once, with one weight")
    return checked


def _checked_weights(edges: Labels, weights: ArrayLike) -> Floats:
    try:
        checked = np.array(weights, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise InputError("weights must be numbers, one for each edge") from error
    if checked.shape != (len(edges),):
        raise InputError(f"weights must have shape ({len(edges)},), one for each edge; got {checked.shape}")
    bad = np.flatnonzero(~np.isfinite(checked))
    if len(bad):
        edge = tuple(edges[bad[0]].tolist())
        raise InputError(f"edge {edge} has weight {checked[bad[0]]}; weights must be finite")
    return checked
