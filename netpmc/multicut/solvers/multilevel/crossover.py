"""Crossing partitions: contract what all of them agree on, and solve the small graph that is left.

After Ovelgönne and Geyer-Schulz 2013, "An ensemble learning strategy for graph clustering".
"""

from dataclasses import dataclass
from functools import partial, reduce

import numpy as np

from netpmc.core.arrays import Indices
from netpmc.core.randomness import State
from netpmc.core.stopping import Stop
from netpmc.graph.csr import Graph, common_parts, contract, identity, renumber, value
from netpmc.multicut.solvers.multilevel.cycle import IN_RUNS, Solve, labels_of_groups, sorted_by_degree
from netpmc.multicut.solvers.multilevel.greedy import greedy_start, starts_greedily
from netpmc.multicut.solvers.multilevel.kicks import search

# A contraction that removes less than this share of the nodes ends the recursion.
MIN_SHRINKAGE = 0.1
JITTER = 0.3
HASH_FACTOR = np.uint32(2_654_435_761)


@dataclass(frozen=True)
class Search:
    """The steps of a search on one thread, with its random state."""

    state: State
    stop: Stop
    fresh_parents: int = 3
    """How many cold solutions of each overlay are crossed in."""

    def improved(self, graph: Graph, labels: Indices, kicks: int = 0) -> Indices:
        return search(graph, labels, IN_RUNS, kicks, self.state, self.stop.flag)

    def cold(self, graph: Graph) -> Indices:
        """One cycle that knows of no earlier solution."""
        start = identity(len(graph.node_weight))
        if starts_greedily(graph):
            # Greedy contraction has no randomness of its own, so it sees jittered weights.
            jitter = np.random.default_rng(self.state).uniform(1 - JITTER, 1 + JITTER, len(graph.weight))
            start = greedy_start(graph._replace(weight=graph.weight * jitter), self.stop)
        return self.improved(graph, start)

    def crossed(self, graph: Graph, parents: list[Indices]) -> Indices:
        """A partition at least as good as every parent."""
        return solve_overlay(graph, parents, self.crossed_with_fresh)

    def crossed_with_fresh(self, graph: Graph, labels: Indices) -> Indices:
        if self.stop.due:
            return labels
        fresh = [self.cold(graph) for _ in range(self.fresh_parents)]
        return self.improved(graph, self.crossed(graph, [labels, *fresh]))


def solve_overlay(graph: Graph, parents: list[Indices], solve: Solve) -> Indices:
    """`solve` the graph of the parts that no parent cuts, from the best parent, if that graph is smaller."""
    best = max(parents, key=partial(value, graph)).copy()
    parts = common_parts(graph, best, overlay_key(parents))
    count = renumber(parts)
    # Parents need not be connected, so there can be more parts than clusters, but never fewer.
    if not renumber(best) < count <= (1 - MIN_SHRINKAGE) * len(parts):
        return best
    parts = sorted_by_degree(graph, parts, count)
    return _without_isolated(contract(graph, parts, count), labels_of_groups(best, parts, count), solve)[
        parts
    ]


def overlay_key(partitions: list[Indices]) -> Indices:
    """A hash of each node's labels. A collision would only keep two parts together."""
    return reduce(lambda key, labels: key * HASH_FACTOR + labels, partitions)


def _without_isolated(graph: Graph, labels: Indices, solve: Solve) -> Indices:
    """Small components have become single nodes, often most of the graph. Each is a cluster."""
    tied = graph.start[1:] > graph.start[:-1]
    count = np.count_nonzero(tied)
    if count == len(tied):
        return solve(graph, labels)
    if not count:
        return identity(len(tied))
    numbers = np.cumsum(tied, dtype=np.uint32) - np.uint32(1)
    result = np.cumsum(~tied, dtype=np.uint32) + np.uint32(count - 1)
    start = np.append(graph.start[:-1][tied], graph.start[-1])
    rest = Graph(start, numbers[graph.head], graph.weight, graph.node_weight[tied])
    result[tied] = solve(rest, np.unique(labels[tied], return_inverse=True)[1].astype(np.uint32))
    return result


def relaxed(graph: Graph, factor: float) -> Graph:
    """The graph with all repulsion scaled down, as at a lower resolution.

    Greedy moves leave too many clusters, since two may merge only if some of their nodes go elsewhere.
    Merging on the relaxed graph, and then solving the true one again, crosses that barrier.
    """
    if graph.node_weight.any():
        return graph._replace(node_weight=graph.node_weight * np.sqrt(factor))
    return graph._replace(weight=np.maximum(graph.weight, graph.weight * factor))
