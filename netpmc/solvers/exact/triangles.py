"""Violated inequalities on a complete graph, whose only chordless cycles are triangles."""

import numpy as np

from netpmc.arrays import Floats, Ints, Labels
from netpmc.compiling import kernel
from netpmc.model.problem import ImplicitProblem
from netpmc.solvers.base import Stop
from netpmc.solvers.exact.rows import MIN_VIOLATION, Rows
from netpmc.solvers.exact.stars import violated_stars

ROWS_PER_NODE = 20
LOAD = 2.0
TIGHT = 0.1


class TriangleSeparator:
    """x(u, w) <= x(u, v) + x(v, w) is needed only where u and v attract.

    Dinh and Thai 2015 showed this for modularity, Miyauchi and Sukegawa 2015 for any weights.
    """

    def __init__(self, problem: ImplicitProblem) -> None:
        self._edge = np.zeros((problem.n, problem.n), np.int32)
        first, second = problem.edges.T
        self._edge[first, second] = self._edge[second, first] = np.arange(len(first))
        self._weights = self._as_matrix(problem.weights)
        self._pairs = (first.astype(np.int64) * problem.n + second)[np.random.default_rng(0).permutation(len(first))]

    def cycles(self, point: Floats, labels: Labels, stop: Stop) -> Rows:
        cut = self._as_matrix(point)
        violations = _worst_violations(cut, self._weights, stop.flag)
        violations = np.maximum(violations, violations.T).ravel()[self._pairs]
        chosen = np.flatnonzero(violations > MIN_VIOLATION)
        pairs = self._pairs[chosen[np.argsort(-violations[chosen].round(4), kind="stable")]]
        triangles = _spread_triangles(pairs, cut, self._weights, labels, self._edge, stop.flag, LOAD, TIGHT, ROWS_PER_NODE)
        return Rows.of_cycles(np.full(len(triangles) // 3, 3), triangles)

    def stronger(self, point: Floats, stop: Stop) -> Rows:
        return violated_stars(self._as_matrix(1 - point), self._edge, stop)

    def _as_matrix(self, values: Floats) -> Floats:
        matrix = values[self._edge]
        np.fill_diagonal(matrix, 0.0)
        return matrix


@kernel
def _worst_violations(cut: Floats, weight: Floats, flag: np.ndarray) -> Floats:
    n = len(cut)
    worst = np.zeros((n, n), np.float64)
    for u in range(n):
        for v in range(n):
            if weight[u, v] > 0 and cut[u, v] < 1 - MIN_VIOLATION and not flag[0]:
                length = cut[u, v]
                for w in range(n):
                    worst[u, w] = max(worst[u, w], cut[u, w] - length - cut[v, w])
    return worst


@kernel
def _spread_triangles(
    pairs: Ints, cut: Floats, weight: Floats, labels: Labels, edge: Labels, flag: np.ndarray, LOAD, TIGHT, ROWS_PER_NODE
) -> Ints:
    n = len(cut)
    load = np.zeros((n, n), np.float64)
    triangles = np.empty(3 * ROWS_PER_NODE * n, np.int64)
    count = 0
    for pair in pairs:
        if count == len(triangles) or flag[0]:
            break
        u, w = divmod(pair, n)
        best, via = 0.0, -1
        for v in range(n):
            violation = cut[u, w] - cut[u, v] - cut[w, v]
            if violation > MIN_VIOLATION and max(weight[u, v], weight[w, v]) > 0:
                busiest = max(load[u, v], load[w, v])
                score = violation / (1 + busiest)
                if labels[v] != labels[u] and labels[v] != labels[w]:
                    score *= TIGHT
                if score > best and busiest < LOAD:
                    best, via = score, v
        if via >= 0:
            for end in (u, w):
                load[end, via] += min(abs(weight[u, w]) / (abs(weight[end, via]) + 1e-9), 1.0)
                load[via, end] = load[end, via]
            triangles[count], triangles[count + 1], triangles[count + 2] = edge[u, w], edge[u, via], edge[w, via]
            count += 3
    return triangles[:count]
