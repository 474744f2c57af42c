"""The typed wrapper of the kernels: node order, effort, and labels in the problem's terms."""

import numpy as np

from netpmc.arrays import Floats, Labels
from netpmc.compiling import kernel
from netpmc.model.problem import ImplicitProblem
from netpmc.solvers.auto.annealing import annealed, annealing_temperature
from netpmc.solvers.auto.ensemble import Ensemble
from netpmc.solvers.auto.graph import Graph, Indices, build_arcs, common_parts, edges_of, identity
from netpmc.solvers.auto.greedy import greedy_start, starts_greedily
from netpmc.solvers.auto.kicks import search
from netpmc.solvers.auto.multilevel import BLOCK, guided_cycle
from netpmc.solvers.auto.randomness import new_state
from netpmc.solvers.base import Solution, Stop, unproven
from netpmc.solvers.components import connected_labels
from netpmc.solvers.deadlines import flag_raised_at_deadline

# A weak solver's mistakes look like uncertainty, so a sample gets kicks where they are affordable.
SAMPLE_KICKS_TIMES_NODES = 4_000
SAMPLE_KICKS_TIMES_ARCS = 2_000_000
GUIDED_LEVELS = 2
FINE_MASS_FACTOR = 10


class AutoSolver:
    """Keeps no state between calls, so threads may share one instance."""

    def __init__(self, problem: ImplicitProblem, workers: int = 1) -> None:
        self._problem = problem
        self._workers = workers
        n, arcs = problem.n, 2 * len(problem.edges)
        self._kicks = min(SAMPLE_KICKS_TIMES_NODES // n, SAMPLE_KICKS_TIMES_ARCS // (arcs + 1), 4 * n)
        degrees = np.bincount(problem.edges.ravel(), minlength=n)
        self._arrange(np.argsort(degrees, kind="stable"))
        self._starts_greedily = starts_greedily(self._graph(problem.weights))
        if n > 8 * BLOCK:
            self._arrange(np.lexsort((degrees, self._local_order() // BLOCK)))

    def best(self, rng: np.random.Generator, stop: Stop) -> Solution:
        graph = self._graph(self._problem.weights)
        # Whatever the time limit, one cycle runs to its end.
        first = self._labels(search(graph, self._singletons, False, 0, new_state(rng), Stop().flag))
        ensemble = Ensemble(rng, self._workers, stop)
        with flag_raised_at_deadline(stop):
            found = ensemble.best(graph)
            if temperature := annealing_temperature(self._problem, self._labels(found)):
                found = ensemble.with_annealing(graph, found, temperature)
        return unproven(self._problem, min(self._labels(found), first, key=self._problem.cost))

    def sample(self, weights: Floats, rng: np.random.Generator, stop: Stop) -> Labels:
        graph, state, start = self._graph(weights), new_state(rng), self._singletons
        if self._starts_greedily:
            start = search(graph, greedy_start(graph, stop), False, 0, state, stop.flag)
        return self._labels(search(graph, start, self._starts_greedily, self._kicks, state, stop.flag))

    def guide(self, temperature: float, rng: np.random.Generator, stop: Stop) -> Indices:
        """For `guided_sample`: the sets of nodes that two independent annealed solutions agree on."""
        graph = self._graph(self._problem.weights)
        return common_parts(graph, *(annealed(graph, temperature, new_state(rng), stop) for _ in range(2)))

    def guided_sample(self, weights: Floats, guide: Indices, rng: np.random.Generator, stop: Stop) -> Labels:
        graph, state = self._graph(weights), new_state(rng)
        labels = guided_cycle(graph, guide, GUIDED_LEVELS, state, stop.flag)
        return self._labels(search(graph, labels, True, self._kicks, state, stop.flag))

    def _graph(self, weights: Floats) -> Graph:
        return Graph(self._start, self._head, _arc_weights(weights, self._edge_of_arc), self._mass)

    def _labels(self, found: Indices) -> Labels:
        return _in_problem_order(connected_labels(self._edges, found.view(np.int32)), self._place)

    def _local_order(self) -> np.ndarray:
        """For a graph too large for the processor's cache: ranks that keep rough clusters side by side."""
        graph, state, flag = self._graph(self._problem.weights), np.zeros(1, np.uint64), Stop().flag
        fine, coarse = (
            search(graph._replace(mass=graph.mass * factor), self._singletons, False, 0, state, flag)
            for factor in (FINE_MASS_FACTOR, 1)
        )
        return np.argsort(np.lexsort((fine, coarse)))[self._place]

    def _arrange(self, order: np.ndarray) -> None:
        """Store the graph with its nodes in `order`."""
        self._singletons = identity(len(order))
        self._place = np.argsort(order).astype(np.uint32)
        ends = self._place[self._problem.edges.ravel()]
        self._start, self._head, self._edge_of_arc = build_arcs(len(order), ends)
        self._mass = self._problem.mass[order]
        self._edges, _ = edges_of(self._graph(self._problem.weights))


@kernel
def _arc_weights(weights: Floats, edge_of_arc: Indices) -> Floats:
    result = np.empty(len(edge_of_arc), np.float64)
    for arc in range(len(edge_of_arc)):
        result[arc] = weights[edge_of_arc[arc]]
    return result


@kernel
def _in_problem_order(parts: Labels, place: Indices) -> Labels:
    """Each of the problem's nodes' part, numbered in order of first appearance."""
    labels, numbers = np.empty(len(place), np.int32), np.zeros(len(place), np.int32)
    count = 0
    for node in range(len(place)):
        part = parts[place[node]]
        if numbers[part] == 0:
            count += 1
            numbers[part] = count
        labels[node] = numbers[part] - 1
    return labels
