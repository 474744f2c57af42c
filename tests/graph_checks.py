"""Plain views of graphs, for comparing what was read with what was meant."""

import numpy as np


def ties(graph):
    """A networkx graph's weights by unordered pair."""
    return {frozenset((u, v)): weight for u, v, weight in graph.edges(data="weight", default=1)}


def network_ties(network):
    pairs = (frozenset(network.nodes[end] for end in edge) for edge in network.edges)
    return dict(zip(pairs, network.weights.tolist(), strict=True))


def expected_ties(*edges):
    return {frozenset(edge[:2]): edge[2] if len(edge) > 2 else 1 for edge in edges}


def assert_same_network(first, second):
    assert first.nodes == second.nodes
    np.testing.assert_array_equal(first.edges, second.edges)
    assert first.weights.tobytes() == second.weights.tobytes()


def saved(folder, content, name="graph.txt"):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path
