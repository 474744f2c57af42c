"""The typed wrapper of the kernels: node order, effort, and labels in the problem's terms."""

from dataclasses import replace

import numpy as np

from netpmc.core.arrays import Floats, Indices, Labels
from netpmc.core.compiling import kernel
from netpmc.core.randomness import new_state
from netpmc.core.stopping import Stop, flag_raised_at_deadline
from netpmc.graph.components import connected_labels
from netpmc.graph.csr import Graph, build_arcs, common_parts, edges_of, identity
from netpmc.multicut.problem import ImplicitProblem
from netpmc.multicut.solvers.base import Solution, unproven
from netpmc.multicut.solvers.multilevel.annealing import SHORT_SCHEDULE, annealed, annealing_temperature
from netpmc.multicut.solvers.multilevel.crossover import Search
from netpmc.multicut.solvers.multilevel.cycle import BLOCK, IN_ORDER, LOCAL_NODES, SHUFFLED, solve_coarsened
from netpmc.multicut.solvers.multilevel.ensemble import FULL, Effort, Ensemble
from netpmc.multicut.solvers.multilevel.greedy import greedy_start, starts_greedily
from netpmc.multicut.solvers.multilevel.kicks import search
from netpmc.multicut.solvers.multilevel.restart import restarted

# A weak solver's mistakes look like uncertainty, so a sample gets kicks where they are affordable.
SAMPLE_KICKS_TIMES_NODES = 4_000
SAMPLE_KICKS_TIMES_ARCS = 2_000_000
CONSENSUS_LEVELS = 2
FINE_WEIGHT_FACTOR = 10


class AutoSolver:
    """Keeps no state between calls, so threads may share one instance."""

    def __init__(self, problem: ImplicitProblem, once: bool = False) -> None:
        """`once` skips the preparation that pays only over many solves."""
        self._problem = problem
        n, arcs = problem.n, 2 * len(problem.edges)
        self._kicks = min(SAMPLE_KICKS_TIMES_NODES // n, SAMPLE_KICKS_TIMES_ARCS // (arcs + 1), 4 * n)
        degrees = np.bincount(problem.edges.ravel(), minlength=n)
        self._arrange(
            np.argsort(degrees.astype(np.min_scalar_type(degrees.max())), kind="stable")
        )  # by radix
        self._starts_greedily = starts_greedily(self._graph(problem.weights))
        if n > LOCAL_NODES and not once:
            self._arrange(np.lexsort((degrees, self._local_order() // BLOCK)))

    def best(self, rng: np.random.Generator, stop: Stop, workers: int = 1) -> Solution:
        with flag_raised_at_deadline(stop):
            return unproven(self._problem, self.searched(self._problem.weights, FULL, rng, stop, workers))

    def searched(
        self, weights: Floats, effort: Effort, rng: np.random.Generator, stop: Stop, workers: int = 1
    ) -> Labels:
        """Solve with any edge weights by the ensemble search."""
        graph = self._graph(weights)
        # Whatever the time limit, one cycle runs to its end.
        first = search(graph, self._singletons, IN_ORDER, 0, new_state(rng), Stop().flag)
        annealing = annealing_temperature(replace(self._problem, weights=weights), first[self._place])
        return self._labels(Ensemble(effort, rng, workers, stop).best(graph, first, annealing))

    def sample_from(self, weights: Floats, start: Labels, rng: np.random.Generator, stop: Stop) -> Labels:
        """Solve with other edge weights, from a good solution for similar ones. Its labels are below n."""
        graph, steps = self._graph(weights), Search(new_state(rng), stop)
        labels = restarted(graph, start.astype(np.uint32)[self._order], steps)
        return self._labels(steps.improved(graph, labels, self._kicks) if self._kicks else labels)

    def sample(self, weights: Floats, rng: np.random.Generator, stop: Stop) -> Labels:
        graph, state, start, run = self._graph(weights), new_state(rng), self._singletons, IN_ORDER
        if self._starts_greedily:
            start, run = search(graph, greedy_start(graph, stop), IN_ORDER, 0, state, stop.flag), SHUFFLED
        return self._labels(search(graph, start, run, self._kicks, state, stop.flag))

    def consensus(self, temperature: float, rng: np.random.Generator, stop: Stop) -> Indices:
        """For `sample_within`: the sets of nodes that two independent annealed solutions agree on."""
        graph = self._graph(self._problem.weights)
        return common_parts(
            graph, *(annealed(graph, temperature * SHORT_SCHEDULE, new_state(rng), stop) for _ in range(2))
        )

    def sample_within(
        self, weights: Floats, consensus: Indices, rng: np.random.Generator, stop: Stop
    ) -> Labels:
        graph, state = self._graph(weights), new_state(rng)

        def cold(coarse: Graph, _: Indices) -> Indices:
            return search(coarse, identity(len(coarse.node_weight)), IN_ORDER, 0, state, stop.flag)

        labels = solve_coarsened(graph, consensus, CONSENSUS_LEVELS, cold, stop.flag)
        return self._labels(search(graph, labels, SHUFFLED, self._kicks, state, stop.flag))

    def _graph(self, weights: Floats) -> Graph:
        return Graph(self._start, self._head, _arc_weights(weights, self._edge_of_arc), self._node_weight)

    def _labels(self, found: Indices) -> Labels:
        return _in_problem_order(connected_labels(self._edges, found.view(np.int32)), self._place)

    def _local_order(self) -> np.ndarray:
        """For a graph too large for the processor's cache: ranks that keep rough clusters side by side."""
        graph, state, flag = self._graph(self._problem.weights), np.zeros(1, np.uint64), Stop().flag
        finer = graph._replace(node_weight=graph.node_weight * FINE_WEIGHT_FACTOR)
        fine, coarse = (search(each, self._singletons, IN_ORDER, 0, state, flag) for each in (finer, graph))
        return np.argsort(np.lexsort((fine, coarse)))[self._place]

    def _arrange(self, order: np.ndarray) -> None:
        """Store the graph with its nodes in `order`."""
        self._singletons = identity(len(order))
        self._order = order
        self._place = np.empty(len(order), np.uint32)
        self._place[order] = self._singletons
        ends = self._place.take(self._problem.edges.ravel())
        self._start, self._head, self._edge_of_arc = build_arcs(len(order), ends)
        self._node_weight = self._problem.node_weight[order]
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
