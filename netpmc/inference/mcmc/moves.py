"""Two moves that each leave eq. 8 invariant: Gibbs updates of nodes, and of random groups of nodes.

A partition with connected clusters has a probability proportional to exp(beta * its weight inside).
Labels are any numbers below n.
"""

import numpy as np

from netpmc.arrays import Floats
from netpmc.compiling import kernel
from netpmc.solvers.auto.graph import Graph, Indices, contract, gathered, renumber
from netpmc.solvers.auto.randomness import State, fraction

# Groups are smallest when an attracting edge of average weight bonds with about this probability.
WEAKEST_BOND = 0.3


@kernel
def move_nodes(graph: Graph, labels: Indices, beta: float, state: State) -> None:
    """Redraw each node's cluster given the partition of the others.

    If their clusters stay connected without the node, it may join any that it touches or be alone.
    If not, it has only one place.
    """
    start, head, weight, _ = graph
    n = len(labels)
    sizes, unused, touched = np.zeros(n, np.uint32), np.zeros(n, np.uint32), np.zeros(n, np.uint32)
    seen_by, pull = np.zeros(n, np.uint32), np.zeros(n, np.float64)
    search = np.zeros((5, n), np.int64)
    unused_count = 0
    for label in labels:
        sizes[label] += 1
    for label in range(n):
        if sizes[label] == 0:
            unused[unused_count] = label
            unused_count += 1
    for node in range(n):
        count = 0
        for arc in range(start[node], start[node + 1]):
            label = labels[head[arc]]
            if seen_by[label] != node + 1:
                seen_by[label], pull[label], touched[count] = node + 1, 0.0, label
                count += 1
            pull[label] += beta * weight[arc]
        own, choice = labels[node], _choose(pull, touched, count, state)
        if choice == count:
            if sizes[own] == 1:
                continue
            target = unused[unused_count - 1]
        else:
            target = touched[choice]
        if target == own or not _connected_without(graph, labels, node, search):
            continue
        labels[node] = target
        unused_count -= choice == count
        sizes[target] += 1
        sizes[own] -= 1
        if sizes[own] == 0:
            unused[unused_count] = own
            unused_count += 1


@kernel
def move_groups(graph: Graph, labels: Indices, beta: float, state: State) -> None:
    """Swendsen-Wang with partial decoupling (Higdon 1998), which also splits and merges clusters.

    An attracting edge inside a cluster bonds with probability 1 - exp(-share * beta * weight). Given
    the bonds, the groups that they form follow eq. 8 again, with that share of each attraction removed.
    The share is drawn anew each time, whatever the partition, so that groups of all sizes occur.
    """
    start, head, weight, mass = graph
    attraction, attracting = 0.0, 0
    for value in weight:
        attraction += max(value, 0.0)
        attracting += value > 0
    if attracting == 0:
        return
    least_share = min(WEAKEST_BOND * attracting / (beta * attraction), 1.0)
    share = min(least_share ** (1.25 * fraction(state) - 0.25), 1.0)
    groups, roots = _bond(graph, labels, share * beta, state)
    remaining = np.empty(len(weight), np.float64)
    for arc in range(len(weight)):
        remaining[arc] = weight[arc] - share * max(weight[arc], 0.0)
    renumber(labels)
    group_labels = gathered(labels, roots)
    move_nodes(contract(Graph(start, head, remaining, mass), groups, len(roots)), group_labels, beta, state)
    for node in range(len(labels)):
        labels[node] = group_labels[groups[node]]


@kernel
def _bond(graph: Graph, labels: Indices, rate: float, state: State) -> tuple[Indices, Indices]:
    """Each node's group, and a member of each group. Only bonds that would extend a group are drawn."""
    start, head, weight, _ = graph
    n = len(labels)
    groups, roots = np.zeros(n, np.uint32), np.zeros(n, np.uint32)
    reached, queue = np.zeros(n, np.uint32), np.zeros(n, np.uint32)
    count = 0
    for root in range(n):
        if reached[root]:
            continue
        reached[root], queue[0], roots[count] = 1, root, root
        done, queued = 0, 1
        while done < queued:
            node = queue[done]
            done += 1
            groups[node] = count
            for arc in range(start[node], start[node + 1]):
                other = head[arc]
                is_open = weight[arc] > 0 and labels[other] == labels[root] and not reached[other]
                if is_open and fraction(state) > np.exp(-rate * weight[arc]):
                    reached[other], queue[queued] = 1, other
                    queued += 1
        count += 1
    return groups, roots[:count]


@kernel
def _choose(pull: Floats, touched: Indices, count: int, state: State) -> int:
    """A position in `touched` with odds exp(pull), or `count`, for being alone, with odds 1."""
    top = 0.0
    for position in range(count):
        top = max(top, pull[touched[position]])
    total = np.exp(-top)
    for position in range(count):
        pull[touched[position]] = np.exp(pull[touched[position]] - top)
        total += pull[touched[position]]
    total *= fraction(state)
    for position in range(count):
        total -= pull[touched[position]]
        if total < 0:
            return position
    return count


@kernel
def _connected_without(graph: Graph, labels: Indices, node: int, search: np.ndarray) -> bool:
    """Whether the rest of the node's cluster is connected. `search` is scratch space, of zeros at first.

    One search starts from each of the node's neighbours, and they advance in turn until all have met or
    one has nowhere to go. That takes the time of the shortest way round, not that of the whole cluster.
    """
    start, head = graph.start, graph.head
    seen_for, finder, queue, merged_into, waiting = search[0], search[1], search[2], search[3], search[4]
    queued = 0
    for arc in range(start[node], start[node + 1]):
        other = head[arc]
        if labels[other] == labels[node]:
            seen_for[other], finder[other], queue[queued] = node + 1, queued, other
            merged_into[queued], waiting[queued] = queued, 1
            queued += 1
    searches, done = queued, 0
    while searches > 1:
        current = queue[done]
        done += 1
        mine = finder[current]
        while merged_into[mine] != mine:
            mine = merged_into[mine]
        for arc in range(start[current], start[current + 1]):
            other = head[arc]
            if labels[other] != labels[node] or other == node:
                continue
            if seen_for[other] != node + 1:
                seen_for[other], finder[other], queue[queued] = node + 1, mine, other
                queued += 1
                waiting[mine] += 1
                continue
            theirs = finder[other]
            while merged_into[theirs] != theirs:
                theirs = merged_into[theirs]
            if theirs != mine:
                merged_into[theirs] = mine
                waiting[mine] += waiting[theirs]
                searches -= 1
        waiting[mine] -= 1
        if waiting[mine] == 0 and searches > 1:
            return False
    return True
