"""A greedy start for sparse signed problems.

Without masses nothing holds clusters back, so node moves from a cold start spill over weak borders.
Contracting the strongest edges first does not.
"""

import numpy as np

from netpmc.solvers.auto.graph import Graph, Indices, edges_of
from netpmc.solvers.base import Stop
from netpmc.solvers.contraction import contract_greedily

# Smaller or denser problems gain more from the same time spent on kicks.
MIN_NODES = 100
MAX_MEAN_DEGREE = 50


def starts_greedily(graph: Graph) -> bool:
    n = len(graph.mass)
    return n >= MIN_NODES and len(graph.head) <= MAX_MEAN_DEGREE * n and not graph.mass.any()


def greedy_start(graph: Graph, stop: Stop) -> Indices:
    return contract_greedily(*edges_of(graph), graph.mass, stop.flag).view(np.uint32)
