"""The cutting-plane loop on one part."""

from collections.abc import Callable

import numpy as np

from netpmc.arrays import Floats, Labels
from netpmc.model.problem import ImplicitProblem, is_cut
from netpmc.solvers.arcs import clipped
from netpmc.solvers.base import Stop
from netpmc.solvers.components import connected_labels
from netpmc.solvers.exact.backend import Backend
from netpmc.solvers.exact.cycles import CycleSeparator
from netpmc.solvers.exact.programme import Programme
from netpmc.solvers.exact.rows import Rows
from netpmc.solvers.exact.triangles import TriangleSeparator

# A partition is optimal if the bound is this near, as a share of the part's attraction.
TOLERANCE = 1e-10
# Costs are scaled to this mean attraction, which puts the LP solver's own tolerances below ours.
MEAN_ATTRACTION = 100.0
# With at least this share of all pairs as edges, a graph is treated as complete.
DENSE = 0.1
# Stronger inequalities are sought while a round of them closes this share of the gap.
MIN_PROGRESS = 0.01


class CuttingPlanes:
    """Holds the best partition and the best bound. `run` may be called again after a stop."""

    def __init__(self, part: ImplicitProblem, labels: Labels, backend: Callable[[], Backend]) -> None:
        complete = needs_all_pairs(part)
        explicit = part.on_all_pairs() if complete else part
        weights = clipped(explicit.weights)
        self._unit = weights[weights > 0].mean() / MEAN_ATTRACTION
        self.problem = ImplicitProblem(explicit.edges, weights / self._unit, explicit.mass)
        self._tolerance = TOLERANCE * np.maximum(self.problem.weights, 0.0).sum()
        self._grain = _common_divisor(weights) / self._unit
        self._separator = (TriangleSeparator if complete else CycleSeparator)(self.problem)
        self.programme = Programme(self.problem.weights, backend())
        self._bound = self.programme.bound
        self._cost = np.inf
        self.labels = labels
        self._offer(labels)
        self._offer(np.arange(part.n, dtype=np.int32))

    @property
    def gap(self) -> float:
        """How much cheaper than `labels` a partition may be, in the part's own weights."""
        gap = self._cost - self._bound + self._tolerance
        if self._grain > 2 * self._tolerance:
            gap = self._grain * np.floor(gap / self._grain)
        return float(gap * self._unit) if gap > 2 * self._tolerance else 0.0

    def run(self, stop: Stop) -> None:
        if self._tighten(stop):
            self._branch(stop)

    def _tighten(self, stop: Stop) -> bool:
        """Add violated inequalities to the relaxation. Returns whether branching has to do the rest."""
        last_gap = np.inf
        while self.gap and not stop.due:
            point = self.programme.solve_relaxed(stop)
            self._bound = max(self._bound, self.programme.bound)
            if point is None:
                break
            self._round(point)
            if not self.gap:
                break
            rows = self._separator.cycles(point, self.labels, stop)
            if len(rows) < self.problem.n and self._cost - self._bound < (1 - MIN_PROGRESS) * last_gap:
                if not len(rows):
                    last_gap = self._cost - self._bound
                rows += self._separator.stronger(point, stop)
            if not len(rows):
                return True
            self.programme.drop_idle_rows()
            self.programme.add(rows)
        return False

    def _branch(self, stop: Stop) -> None:
        """Solve over the integers, again and again while the answer is no partition."""
        while self.gap and not stop.due:
            points, bound = self.programme.solve_integer(is_cut(self.problem.edges, self.labels), stop)
            self._bound = max(self._bound, bound)
            rows = Rows.none()
            for point in points:
                self._round(point)
                rows += self._separator.cycles(point, self.labels, stop)
            if not len(rows):
                return
            self.programme.add(rows)

    def _round(self, point: Floats) -> None:
        joined = self.problem.edges[(point < 0.499) & (self.problem.weights > 0)]
        self._offer(connected_labels(joined, np.zeros(self.problem.n, np.int32)))

    def _offer(self, labels: Labels) -> None:
        cost = float(self.problem.weights[is_cut(self.problem.edges, labels)].sum())
        if cost < self._cost - self._tolerance:
            self.labels, self._cost = labels, cost


def needs_all_pairs(part: ImplicitProblem) -> bool:
    return bool(part.mass.any()) or len(part.edges) >= DENSE * part.n * (part.n - 1) / 2


def _common_divisor(weights: Floats) -> float:
    """The least step between two costs if all weights are whole numbers, or else zero."""
    whole = np.abs(weights).max() < 2**53 and (weights == np.round(weights)).all()
    return float(np.gcd.reduce(weights.astype(np.int64))) if whole else 0.0
