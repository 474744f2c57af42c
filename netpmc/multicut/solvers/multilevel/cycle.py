"""One multi-level cycle: move, group and contract up to the top, then move again on the way down.

The moves on the way down are those of Rotta and Noack 2011, "Multilevel local search algorithms for
modularity clustering".
"""

from collections.abc import Callable

import numpy as np

from netpmc.core.arrays import Indices
from netpmc.core.compiling import inlined_kernel, kernel
from netpmc.core.randomness import State, below
from netpmc.graph.csr import Graph, contract, gathered, identity, members_by_group, renumber
from netpmc.multicut.solvers.multilevel.moves import group_nodes, move_nodes

# Late sweeps on the way up find little that the levels above would not.
SWEEPS_UP = 4
SWEEPS_DOWN = 50
# Levels from this one upwards are cheap, unless they have very many arcs, so they are climbed twice.
REVISITED_LEVEL = 2
REVISITED_ARCS = 1_000_000
# Nodes are sorted by degree within blocks of this many, so that neighbours stay close in memory.
BLOCK = 1 << 13
DEGREE_CLASSES = 256
# A larger graph does not fit the processor's cache, so its runs are shuffled within blocks only.
LOCAL_NODES = 8 * BLOCK
# Nodes of low degree first finds the best partition from a cold start, but always the same one. Runs of
# equal degree vary as much as a full shuffle, in half the time: the processor can predict loop lengths.
IN_ORDER, SHUFFLED, IN_RUNS = 0, 1, 128
MIN_RUNS = 128

# Takes a graph and a partition of it, and returns a better one.
Solve = Callable[[Graph, Indices], Indices]


@inlined_kernel
def cycle(graph: Graph, labels: Indices, run: int, state: State, stop: np.ndarray) -> Indices:
    """Improve `labels`, which is overwritten, and return the result.

    Nodes are visited in shuffled runs of at most `run` nodes, or in order if that is 0.
    """
    finer = [(graph, labels, labels) for _ in range(0)]  # graph, visiting order and groups of each level
    for floor in (REVISITED_LEVEL, 0):
        settled = floor == 0
        while not stop[0]:
            n = len(labels)
            order = visiting_order(state, n, run) if run else identity(n)
            if not settled:
                move_nodes(graph, labels, order, np.int64(SWEEPS_UP), stop)
            settled = False
            clusters = renumber(labels)
            if clusters == n:
                break
            groups = group_nodes(graph, labels, order)
            count = renumber(groups)
            if n - count < (n - clusters) / 4:  # grouping has stalled
                groups, count = labels.copy(), clusters
            groups = sorted_by_degree(graph, groups, count)
            finer.append((graph, order, groups))
            graph, labels = contract(graph, groups, count), labels_of_groups(labels, groups, count)
        while len(finer) > floor and (floor == 0 or len(finer[-1][0].head) <= REVISITED_ARCS):
            graph, order, groups = finer.pop()
            labels = gathered(labels, groups)
            if not stop[0]:
                move_nodes(graph, labels, order, np.int64(SWEEPS_DOWN), stop)
    return labels


def solve_coarsened(
    graph: Graph, labels: Indices, levels: int, solve: Solve, stop: np.ndarray, within: Indices | None = None
) -> Indices:
    """Form groups inside the clusters `levels` times, `solve` that graph, and refine on the way down.

    The first groups keep to the finer partition `within`, if it is given.
    """
    if levels == 0:
        return solve(graph, labels)
    order = identity(len(labels))
    groups = group_nodes(graph, labels if within is None else within, order)
    count = renumber(groups)
    groups = sorted_by_degree(graph, groups, count)
    coarse = contract(graph, groups, count), labels_of_groups(labels, groups, count)
    labels = solve_coarsened(*coarse, levels - 1, solve, stop)[groups]
    move_nodes(graph, labels, order, SWEEPS_DOWN, stop)
    return labels


@kernel
def visiting_order(state: State, n: int, longest_run: int) -> Indices:
    order, run = identity(n), min(longest_run, n // MIN_RUNS + 1)
    reach = BLOCK // run if n > LOCAL_NODES and run > 1 else n
    for index in range(1, n // run):
        other = index - index % reach + below(state, index % reach + 1)
        for offset in range(run):
            here, there = index * run + offset, other * run + offset
            order[here], order[there] = order[there], order[here]
    return order


@kernel
def labels_of_groups(labels: Indices, groups: Indices, count: int) -> Indices:
    coarse = np.empty(count, np.uint32)
    for node in range(len(labels)):
        coarse[groups[node]] = labels[node]
    return coarse


@kernel
def sorted_by_degree(graph: Graph, groups: Indices, count: int) -> Indices:
    """The same groups, numbered by their members' total degree."""
    keys = np.zeros(count, np.uint32)
    for node in range(len(groups)):
        keys[groups[node]] += graph.start[node + 1] - graph.start[node]
    for group in range(count):
        # Exact for small degrees, ever coarser for large ones.
        degree_class = min(keys[group], int(8 * np.sqrt(np.float64(keys[group]))), DEGREE_CLASSES - 1)
        keys[group] = group // BLOCK * DEGREE_CLASSES + degree_class
    _, order = members_by_group(keys, (count // BLOCK + 1) * DEGREE_CLASSES)
    return gathered(labels_of_groups(identity(count), order, count), groups)
