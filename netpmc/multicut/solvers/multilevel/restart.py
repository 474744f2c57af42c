"""Solving a problem from a good solution of one with slightly different weights."""

from dataclasses import replace

from netpmc.core.arrays import Indices
from netpmc.graph.csr import Graph, identity, renumber
from netpmc.multicut.solvers.multilevel.crossover import Search, overlay_key
from netpmc.multicut.solvers.multilevel.cycle import (
    IN_ORDER,
    IN_RUNS,
    SWEEPS_UP,
    solve_coarsened,
    visiting_order,
)
from netpmc.multicut.solvers.multilevel.ensemble import size
from netpmc.multicut.solvers.multilevel.kicks import search
from netpmc.multicut.solvers.multilevel.moves import move_nodes

# Cold solutions bring borders that the start lacks. Small graphs get several, and very large ones none.
COLD_WORK = 200_000
MAX_COLD = 3
MAX_COLD_SIZE = 1_000_000
FRESH_PARENTS = 2


def restarted(graph: Graph, start: Indices, steps: Search) -> Indices:
    """Nodes move from `start`, which is overwritten. That is crossed with cold solutions, and improved.

    The finest level takes two thirds of a cycle's time, so all share it. Its groups keep to the borders of
    `start`, and to those that node moves find without knowing of it.
    """
    n, flag = len(start), steps.stop.flag
    if size(graph) > MAX_COLD_SIZE:
        return search(graph, start, IN_ORDER, 0, steps.state, flag)
    unbiased, colds = identity(n), min(COLD_WORK // size(graph), MAX_COLD) or 1
    move_nodes(graph, start, identity(n), SWEEPS_UP, flag)
    renumber(start)  # the labels must be below the number of groups
    move_nodes(graph, unbiased, visiting_order(steps.state, n, IN_RUNS), SWEEPS_UP, flag)

    def crossed_with_cold(coarse: Graph, labels: Indices) -> Indices:
        parents = [labels, *(steps.cold(coarse) for _ in range(colds))]
        crossed = replace(steps, fresh_parents=FRESH_PARENTS).crossed(coarse, parents)
        return search(coarse, crossed, IN_ORDER, 0, steps.state, flag)

    return solve_coarsened(graph, start, 1, crossed_with_cold, flag, overlay_key([start, unbiased]))
