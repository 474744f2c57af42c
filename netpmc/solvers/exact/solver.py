"""The exact solver: reduce, split, and prove each part by the cheapest means that does it."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from netpmc.arrays import Floats, Ints, Labels
from netpmc.errors import InputError
from netpmc.model.problem import ImplicitProblem
from netpmc.solvers.arcs import Arcs
from netpmc.solvers.auto import AutoSolver
from netpmc.solvers.base import Solution, Stop, unproven
from netpmc.solvers.components import connected_labels
from netpmc.solvers.deadlines import flag_raised_at_deadline, share_of
from netpmc.solvers.exact import subsets
from netpmc.solvers.exact.backend import Backend
from netpmc.solvers.exact.packing import packing_bound
from netpmc.solvers.exact.pool import Pool
from netpmc.solvers.exact.reduction import Part, reduce
from netpmc.solvers.exact.search import CuttingPlanes, needs_all_pairs

# The largest part, after reduction, that gets a variable for every pair or for every edge.
MAX_DENSE_NODES = 1_500
MAX_EDGES = 1_200_000
# A larger part gets the heuristic's full effort, and under a time limit a packing bound to fall back on.
SMALL_NODES = 100


def _highs() -> Backend:
    from netpmc.solvers.exact.highs import HighsBackend

    return HighsBackend()


@dataclass
class _Task:
    """A part, its best partition so far, and how much cheaper another may be."""

    part: Part
    labels: Labels
    gap: float
    search: CuttingPlanes | None = None


class ExactSolver:
    """Without a `backend`, small parts are enumerated and the others go to HiGHS."""

    def __init__(self, problem: ImplicitProblem, backend: Callable[[], Backend] | None = None) -> None:
        self._problem = problem
        self._backend = backend or _highs
        self._max_enumerated = 0 if backend else subsets.MAX_NODES
        self._arcs = Arcs(problem)
        self._pool = Pool(problem.n)

    def best(self, rng: np.random.Generator, stop: Stop) -> Solution:
        def start(part: Part, _: Ints) -> Labels:
            heuristic = AutoSolver(part.problem)
            if part.problem.n > SMALL_NODES:
                return heuristic.best(rng, stop).labels
            return heuristic.sample(part.problem.weights, rng, stop)

        return self._prove(start, stop)

    def best_from(self, labels: Ints, stop: Stop) -> Solution:
        """Like `best`, from a partition that is kept unless a better one is found."""
        given = connected_labels(self._problem.edges, labels)
        found = self._prove(lambda _, nodes: np.unique(given[nodes], return_inverse=True)[1], stop)
        cost = self._problem.cost(given)
        if cost > found.cost + 1e-12 * np.maximum(self._problem.weights, 0.0).sum():
            return found
        return Solution(given, cost, cost if found.optimal else min(found.lower_bound, cost), found.optimal)

    def sample(self, weights: Floats, rng: np.random.Generator, stop: Stop) -> Labels:
        problem = self._problem
        if problem.n <= min(self._max_enumerated, 10):
            return connected_labels(problem.edges, subsets.best_partition(problem.edges, weights, problem.mass))
        with flag_raised_at_deadline(stop):
            groups, parts = reduce(self._arcs.weighted(weights), stop)
            _check_sizes(parts)
            earlier, self._pool = self._pool, Pool(problem.n)
            solved = [(part, self._sample_part(part, groups, earlier, rng, stop)) for part in parts]
        return self._assemble(groups, solved)

    def _sample_part(
        self, part: Part, groups: Ints, earlier: Pool, rng: np.random.Generator, stop: Stop
    ) -> Labels:
        problem = part.problem
        if problem.n <= self._max_enumerated:
            return subsets.best_partition(problem.edges, problem.weights, problem.mass)
        start = AutoSolver(problem).sample(problem.weights, rng, stop)
        search = CuttingPlanes(problem, start, self._backend)
        if earlier:
            place = np.full(len(groups), -1)
            place[part.groups] = np.arange(problem.n)
            search.programme.add(earlier.rows_for(search.problem.edges, place[groups]))
        search.run(stop)
        if earlier and search.labels is not start and not stop.due:
            # Kept rows may confirm the start, but must not choose between equally good partitions.
            search = CuttingPlanes(problem, start, self._backend)
            search.run(stop)
        self._pool.add(search.programme.tight_rows(), _one_member(groups)[part.groups][search.problem.edges])
        return search.labels

    def _prove(self, start: Callable[[Part, Ints], Ints], stop: Stop) -> Solution:
        """`start` gives a first partition of a part, from the part and one original node for each of its own."""
        with flag_raised_at_deadline(stop):
            groups, parts = reduce(self._arcs.weighted(self._problem.weights), stop)
            if math.isinf(stop.seconds_left):
                _check_sizes(parts)
            members = _one_member(groups)
            tasks = []
            for part in parts:
                problem = part.problem
                if problem.n <= self._max_enumerated:
                    labels, gap = subsets.best_partition(problem.edges, problem.weights, problem.mass), 0.0
                else:
                    labels = start(part, members[part.groups]).astype(np.int32)
                    gap = problem.cost(labels) - unproven(problem, labels).lower_bound
                tasks.append(_Task(part, labels, gap))
            self._close_gaps(tasks, stop)
        labels = self._assemble(groups, [(task.part, task.labels) for task in tasks])
        cost, gap = self._problem.cost(labels), sum(task.gap for task in tasks)
        return Solution(labels, cost, cost - gap, optimal=gap == 0)

    def _close_gaps(self, tasks: list[_Task], stop: Stop) -> None:
        """Open parts share the time; what the easy ones leave goes to those that ran out."""
        waiting = [task for task in tasks if task.gap]
        while waiting and not stop.due:
            unfinished = []
            for done, task in enumerate(waiting):
                share = share_of(stop, 1 / min(len(waiting) - done, 4))
                if not stop.due:
                    self._advance(task, share)
                if task.gap and task.search and share.due:
                    unfinished.append(task)
            waiting = unfinished

    def _advance(self, task: _Task, stop: Stop) -> None:
        problem = task.part.problem
        if task.search is None:
            fits = _fits(problem)
            if problem.n > SMALL_NODES and not math.isinf(stop.seconds_left):
                bound = packing_bound(problem, share_of(stop, 0.3 if fits else 1))
                task.gap = min(task.gap, problem.cost(task.labels) - bound)
            if not fits or stop.due:
                return
            task.search = CuttingPlanes(problem, task.labels, self._backend)
        task.search.run(stop)
        gained = problem.cost(task.labels) - problem.cost(task.search.labels)
        task.labels, task.gap = task.search.labels, max(min(task.search.gap, task.gap - gained), 0.0)
        if not task.gap:
            task.search = None

    def _assemble(self, groups: Ints, solved: list[tuple[Part, Labels]]) -> Labels:
        clusters = np.arange(len(groups))
        for part, labels in solved:
            clusters[part.groups] = part.groups[labels]
        return connected_labels(self._problem.edges, clusters[groups])


def _one_member(groups: Ints) -> Ints:
    members = np.empty(len(groups), np.int64)
    members[groups] = np.arange(len(groups))
    return members


def _fits(part: ImplicitProblem) -> bool:
    return part.n <= MAX_DENSE_NODES if needs_all_pairs(part) else len(part.edges) <= MAX_EDGES


def _check_sizes(parts: list[Part]) -> None:
    for problem, _ in parts:
        if not _fits(problem):
            raise InputError(
                f"an exact solution is limited to components of {MAX_DENSE_NODES:,} nodes for modularity and "
                f"dense problems, and of {MAX_EDGES:,} edges for sparse ones; after reduction, one here has "
                f'{problem.n:,} nodes and {len(problem.edges):,} edges. Use the solver "auto"; for a bound, '
                "add --certify to analyze, or give solve a time limit"
            )
