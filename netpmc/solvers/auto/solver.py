"""The typed wrapper of the kernels: node order, effort, and labels in the problem's terms."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from netpmc.arrays import Floats, Labels
from netpmc.compiling import kernel
from netpmc.model.problem import ImplicitProblem
from netpmc.solvers.auto.ensemble import Ensemble
from netpmc.solvers.auto.graph import Graph, Indices, build_arcs, gathered, identity
from netpmc.solvers.auto.kicks import search
from netpmc.solvers.auto.multilevel import BLOCK
from netpmc.solvers.auto.randomness import State, new_state
from netpmc.solvers.base import Solution, Stop, unproven
from netpmc.solvers.components import connected_labels

# A weak solver's mistakes look like uncertainty, so a sample gets kicks where they are affordable.
SAMPLE_KICKS_TIMES_NODES = 4_000
SAMPLE_KICKS_TIMES_ARCS = 2_000_000


class AutoSolver:
    """Keeps no state between calls, so threads may share one instance."""

    def __init__(self, problem: ImplicitProblem, workers: int = 1) -> None:
        self._problem = problem
        self._workers = workers
        n, arcs = problem.n, 2 * len(problem.edges)
        self._kicks = min(SAMPLE_KICKS_TIMES_NODES // n, SAMPLE_KICKS_TIMES_ARCS // (arcs + 1), 4 * n)
        degrees = np.bincount(problem.edges.ravel(), minlength=n)
        self._arrange(np.argsort(degrees, kind="stable"))
        if n > 2 * BLOCK:
            # Too large for the processor's cache: keep the nodes of a rough cluster side by side.
            rough = self._solve(problem.weights, np.zeros(1, np.uint64), Stop())
            blocks = np.argsort(np.argsort(rough, kind="stable")) // BLOCK
            self._arrange(np.lexsort((degrees, blocks)))

    def best(self, rng: np.random.Generator, stop: Stop) -> Solution:
        graph = Graph(self._start, self._head, self._problem.weights[self._edge_of_arc], self._mass)
        first = search(graph, identity(self._problem.n), False, 0, new_state(rng), np.zeros(1, np.uint8))
        with _flag_raised_at_deadline(stop):
            found = Ensemble(rng, self._workers, stop).best(graph)
        candidates = [connected_labels(self._problem.edges, labels[self._place]) for labels in (found, first)]
        return unproven(self._problem, min(candidates, key=self._problem.cost))

    def sample(self, weights: Floats, rng: np.random.Generator, stop: Stop) -> Labels:
        return self._solve(weights, new_state(rng), stop)

    def _solve(self, weights: Floats, state: State, stop: Stop) -> Labels:
        graph = Graph(self._start, self._head, _arc_weights(weights, self._edge_of_arc), self._mass)
        labels = search(graph, self._singletons, False, self._kicks, state, stop.flag)
        return connected_labels(self._problem.edges, gathered(labels, self._place).view(np.int32))

    def _arrange(self, order: np.ndarray) -> None:
        """Store the graph with its nodes in `order`."""
        self._singletons = identity(len(order))
        self._place = np.argsort(order).astype(np.uint32)
        ends = self._place[self._problem.edges.ravel()]
        self._start, self._head, self._edge_of_arc = build_arcs(len(order), ends)
        self._mass = self._problem.mass[order]


@kernel
def _arc_weights(weights: Floats, edge_of_arc: Indices) -> Floats:
    result = np.empty(len(edge_of_arc), np.float64)
    for arc in range(len(edge_of_arc)):
        result[arc] = weights[edge_of_arc[arc]]
    return result


@contextmanager
def _flag_raised_at_deadline(stop: Stop) -> Iterator[None]:
    """Kernels watch the flag; they cannot read a clock."""
    timer = threading.Timer(min(stop.seconds_left, threading.TIMEOUT_MAX), stop.request)
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
