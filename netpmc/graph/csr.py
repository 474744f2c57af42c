"""The adjacency arrays that the kernels work on, and their contraction.

Indices are unsigned throughout, which spares each array access a test for a negative index.
"""

from typing import NamedTuple

import numpy as np

from netpmc.core.arrays import Floats, Indices, Labels
from netpmc.core.compiling import kernel
from netpmc.core.prefetch import AHEAD, PREFETCH_NODES, prefetch


class Graph(NamedTuple):
    """The arcs of node u are start[u]:start[u + 1]; each edge gives two."""

    start: Indices
    head: Indices
    weight: Floats
    node_weight: Floats


def edges_of(graph: Graph) -> tuple[Labels, Floats]:
    """Each edge once, in the order of its first node, and its weight."""
    tail = np.repeat(np.arange(len(graph.node_weight), dtype=np.uint32), np.diff(graph.start))
    forward = np.flatnonzero(tail < graph.head)
    return np.column_stack([tail[forward], graph.head[forward]]).view(np.int32), graph.weight[forward]


@kernel
def build_arcs(n: int, ends: Indices) -> tuple[Indices, Indices, Indices]:
    """Arc starts, arc heads and the edge behind each arc, from edge ends laid out as u0, v0, u1, v1..."""
    start, slots = members_by_group(ends, n)
    head = np.empty(len(ends), np.uint32)
    for arc in range(len(ends)):
        head[arc] = ends[slots[arc] ^ 1]
        slots[arc] >>= 1
    return start, head, slots


@kernel
def members_by_group(groups: Indices, count: int) -> tuple[Indices, Indices]:
    """A stable counting sort: group g is members[start[g]:start[g + 1]]."""
    start = np.zeros(count + 2, np.uint32)
    for group in groups:
        start[group + 2] += 1
    for group in range(count):
        start[group + 2] += start[group + 1]
    members = np.empty(len(groups), np.uint32)
    for node in range(len(groups)):
        slot = groups[node] + 1
        members[start[slot]] = node
        start[slot] += 1
    return start[: count + 1], members


@kernel
def identity(n: int) -> Indices:
    values = np.empty(n, np.uint32)
    for index in range(n):
        values[index] = index
    return values


@kernel
def gathered(values: Indices, positions: Indices) -> Indices:
    """values[positions], which numba is slow to compile."""
    result = np.empty(len(positions), np.uint32)
    for index in range(len(positions)):
        result[index] = values[positions[index]]
    return result


@kernel
def renumber(labels: Indices) -> int:
    """Close the gaps between labels, which are below len(labels); return how many there are."""
    new = np.zeros(len(labels), np.uint32)
    for label in labels:
        new[label] = 1
    count = 0
    for label in range(len(labels)):
        used = new[label]
        new[label] = count
        count += used
    for node in range(len(labels)):
        labels[node] = new[labels[node]]
    return count


@kernel
def contract(graph: Graph, groups: Indices, count: int) -> Graph:
    """One node for each group. A partition of the groups keeps its value, up to a constant."""
    start, head, weight, node_weight = graph
    first_member, members = members_by_group(groups, count)
    new_start = np.zeros(count + 1, np.uint32)
    new_head = np.empty(len(head) + 1, np.uint32)
    new_weight = np.empty(len(head), np.float64)
    new_node_weight = np.zeros(count, np.float64)
    link = np.zeros(count, np.float64)
    seen_from = np.zeros(count, np.uint32)
    arcs = np.uint64(0)
    for group in range(count):
        stamp = np.uint32(group + 1)
        seen_from[group] = stamp
        for slot in range(np.uint64(first_member[group]), np.uint64(first_member[group + 1])):
            if len(node_weight) > PREFETCH_NODES and slot + np.uint64(3 * AHEAD) < len(node_weight):
                farthest = start[members[slot + np.uint64(3 * AHEAD)]]
                prefetch(head, farthest)
                prefetch(weight, farthest)
                far, near = members[slot + np.uint64(2 * AHEAD)], members[slot + np.uint64(AHEAD)]
                for arc in range(np.uint64(start[far]), np.uint64(start[far + 1])):
                    prefetch(groups, head[arc])
                for arc in range(np.uint64(start[near]), np.uint64(start[near + 1])):
                    prefetch(link, groups[head[arc]])
                    prefetch(seen_from, groups[head[arc]])
            node = members[slot]
            new_node_weight[group] += node_weight[node]
            for arc in range(np.uint64(start[node]), np.uint64(start[node + 1])):
                other = groups[head[arc]]
                link[other] += weight[arc]
                # Always written, kept only if new: a branch here would be unpredictable.
                new_head[arcs] = other
                arcs += np.uint64(seen_from[other] != stamp)
                seen_from[other] = stamp
        link[group] = 0.0
        for arc in range(np.uint64(new_start[group]), arcs):
            new_weight[arc] = link[new_head[arc]]
            link[new_head[arc]] = 0.0
        new_start[group + 1] = arcs
    return Graph(new_start, new_head[: new_start[count]], new_weight[: new_start[count]], new_node_weight)


@kernel
def value(graph: Graph, labels: Indices) -> float:
    """What the search maximises: a constant less twice the cost."""
    start, head, weight, node_weight = graph
    totals = np.zeros(len(node_weight), np.float64)
    inside = 0.0
    for node in range(len(node_weight)):
        own = labels[node]
        totals[own] += node_weight[node]
        for arc in range(np.uint64(start[node]), np.uint64(start[node + 1])):
            inside += weight[arc] * (labels[head[arc]] == own)
    for total in totals:
        inside -= total * total
    return inside


@kernel
def common_parts(graph: Graph, first: Indices, second: Indices) -> Indices:
    """The connected sets of nodes that both partitions keep together, numbered from 0."""
    start, head, _, node_weight = graph
    parts = np.empty(len(node_weight), np.uint32)
    reached = np.zeros(len(node_weight), np.uint32)
    queue = np.empty(len(node_weight) + 1, np.uint32)
    count = 0
    for root in range(len(node_weight)):
        if reached[root]:
            continue
        reached[root] = 1
        queue[0] = root
        done, queued = 0, 1
        while done < queued:
            node = queue[done]
            done += 1
            parts[node] = count
            for arc in range(np.uint64(start[node]), np.uint64(start[node + 1])):
                other = head[arc]
                new = (reached[other] == 0) & (first[other] == first[root]) & (second[other] == second[root])
                queue[queued] = other
                queued += new
                reached[other] |= new
        count += 1
    return parts
