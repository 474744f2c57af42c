"""A lower bound in linear memory, by packing conflicted cycles (Lange, Karrenbauer and Andres 2018).

If two nodes repel and a path of attracting edges links them, every partition disappoints the pair or
an edge of the path. Sending flow from one to the other, within the weights as capacities, therefore
raises the bound that pleases everyone by the amount sent. One tree serves all pairs of a source.
"""

import numpy as np

from netpmc.arrays import Floats
from netpmc.compiling import kernel
from netpmc.model.problem import ImplicitProblem
from netpmc.solvers.arcs import Arcs
from netpmc.solvers.auto.graph import Graph, Indices
from netpmc.solvers.base import Stop, unproven

# Arcs that the kernel visits before the clock is read again.
WORK_PER_CALL = 10_000_000


def packing_bound(problem: ImplicitProblem, stop: Stop) -> float:
    """The best of several packings, with ever longer paths."""
    arcs = Arcs(problem)
    first, second = problem.edges.T
    net = problem.weights - problem.mass[first] * problem.mass[second]
    graph = arcs.weighted(net)
    best, radius = 0.0, 2
    while not stop.due:
        capacity = np.maximum(net, 0.0)
        flow, source = 0.0, 0
        while source < problem.n and not stop.due:
            sent, source = _send_from(source, radius, graph, arcs.edge, capacity)
            flow += sent
        if flow <= best and (best > 0 or radius > problem.n):
            break
        best, radius = flow, radius + 1 + radius // 4
    return unproven(problem, np.arange(problem.n, dtype=np.int32)).lower_bound + best * (1 - 1e-9)


@kernel
def _send_from(source: int, radius: int, graph: Graph, edge: Indices, capacity: Floats) -> tuple[float, int]:
    """Serve sources from `source` on, each with half of each pair's repulsion. Returns the flow and the next."""
    start, head, net, mass = graph
    n = len(mass)
    seen, order, depth = np.full(n, -1, np.int64), np.empty(n, np.int64), np.empty(n, np.int64)
    above, link = np.empty(n, np.int64), np.empty(n, np.int64)
    demand, listed = np.empty(n, np.float64), np.full(n, -1.0, np.float64)
    flow, work = 0.0, 0
    while source < n and work < WORK_PER_CALL:
        for arc in range(start[source], start[source + 1]):
            listed[head[arc]] = max(-net[arc], 0.0)
        # The tree is stored by position in the order of the search.
        order[0], depth[0], demand[0], seen[source] = source, 0, 0.0, source
        done, count = 0, 1
        while done < count and depth[done] < radius:
            node = order[done]
            for arc in range(np.uint64(start[node]), np.uint64(start[node + 1])):
                other = head[arc]
                if seen[other] != source and capacity[edge[arc]] > 0:
                    seen[other] = source
                    order[count], depth[count], above[count], link[count] = (
                        other,
                        depth[done] + 1,
                        done,
                        edge[arc],
                    )
                    demand[count] = (listed[other] if listed[other] >= 0 else mass[source] * mass[other]) / 2
                    count += 1
            work += 1 + np.int64(start[node + 1]) - np.int64(start[node])
            done += 1
        flow += _fill_tree(above[:count], link, demand, capacity)
        for arc in range(start[source], start[source + 1]):
            listed[head[arc]] = -1.0
        source += 1
    return flow, source


@kernel
def _fill_tree(above: np.ndarray, link: np.ndarray, demand: Floats, capacity: Floats) -> float:
    """Send what the tree can carry from its root to the demands, and use up that capacity."""
    passed = np.empty(len(above), np.float64)
    for position in range(len(above) - 1, 0, -1):
        passed[position] = min(demand[position], capacity[link[position]])
        demand[above[position]] += passed[position]
    total = demand[0]
    # From here on, `demand` is what has arrived at a node and is not yet handed on.
    for position in range(1, len(above)):
        demand[position] = min(passed[position], demand[above[position]])
        demand[above[position]] -= demand[position]
        capacity[link[position]] -= demand[position]
    return total
