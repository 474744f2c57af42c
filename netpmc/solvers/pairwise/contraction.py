"""Greedy additive edge contraction (Keuper et al. 2015): join the two clusters that attract most."""

import heapq

import numpy as np

from netpmc.arrays import Floats, Ints, Labels
from netpmc.compiling import kernel

_NONE = -1


@kernel
def contract_greedily(edges: Labels, weights: Floats, mass: Floats, flag: np.ndarray) -> Labels:
    """Each node's cluster, named after one of its nodes.

    Edge e has the ends 2e and 2e + 1, chained by cluster. A hash table finds the edge between two clusters.
    """
    n, m = len(mass), len(edges)
    cluster, weight, mass = edges.copy().reshape(2 * m), weights.copy(), mass.copy()
    first_end, next_end, degree = (
        np.full(n, _NONE, np.int64),
        np.empty(2 * m, np.int64),
        np.zeros(n, np.int64),
    )
    for end in range(2 * m):
        next_end[end], first_end[cluster[end]] = first_end[cluster[end]], end
        degree[cluster[end]] += 1
    table = np.full(3 * m + 1, _NONE, np.int64)
    heap = [(0.0, 0)][:0]
    for edge in range(m):
        table[_slot(table, cluster, cluster[2 * edge], cluster[2 * edge + 1])] = edge
        pull = weight[edge] - mass[cluster[2 * edge]] * mass[cluster[2 * edge + 1]]
        if pull > 0:
            heap.append((-pull, edge))
    heapq.heapify(heap)
    joined_to = np.full(n, _NONE, np.int32)
    while heap and not flag[0]:
        key, edge = heapq.heappop(heap)
        small, large = cluster[2 * edge], cluster[2 * edge + 1]
        if small == _NONE:
            continue
        pull = weight[edge] - mass[small] * mass[large]
        if pull < -key:  # a fall in attraction is noticed only here
            if pull > 0:
                heapq.heappush(heap, (-pull, edge))
            continue
        if degree[small] > degree[large]:
            small, large = large, small
        joined_to[small] = large
        mass[large] += mass[small]
        degree[large] += degree[small]
        following = first_end[small]
        while following != _NONE:
            end, following = following, next_end[following]
            edge, other = end >> 1, cluster[end ^ 1]
            if other == _NONE:
                continue
            table[_slot(table, cluster, small, other)] = table[edge]
            table[edge] = _NONE
            slot = _slot(table, cluster, large, other)
            parallel = table[slot]
            if other != large and parallel == _NONE:
                table[slot], cluster[end] = edge, large
                next_end[end], first_end[large] = first_end[large], end
                continue
            cluster[end] = cluster[end ^ 1] = _NONE
            if other != large:
                weight[parallel] += weight[edge]
                pull = weight[parallel] - mass[large] * mass[other]
                if pull > 0 and weight[edge] > 0:
                    heapq.heappush(heap, (-pull, parallel))
    return _roots(joined_to)


@kernel
def _slot(table: Ints, cluster: Labels, first: int, second: int) -> int:
    """The place in `table` that holds the edge between two clusters, or would.

    The first m places link each edge to the next in its bucket; the buckets follow.
    """
    m = len(cluster) // 2
    low, high = np.uint64(min(first, second)), np.uint64(max(first, second))
    scrambled = (low * np.uint64(0x9E3779B97F4A7C15) + high * np.uint64(0xC2B2AE3D27D4EB4F)) >> np.uint64(32)
    slot = m + np.int64(scrambled * np.uint64(len(table) - m) >> np.uint64(32))
    while table[slot] != _NONE:
        u, v = cluster[2 * table[slot]], cluster[2 * table[slot] + 1]
        if (u == first and v == second) or (u == second and v == first):
            break
        slot = table[slot]
    return int(slot)


@kernel
def _roots(joined_to: Labels) -> Labels:
    """Chains are short, because the cluster with fewer edges always joins the other."""
    roots = np.empty(len(joined_to), np.int32)
    for node in range(len(joined_to)):
        roots[node] = node
        while joined_to[roots[node]] != _NONE:
            roots[node] = joined_to[roots[node]]
    return roots
