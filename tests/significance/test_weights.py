"""How much of a weight is credited to its nodes, where the truth is known."""

import networkx as nx
import numpy as np
import pytest

from netpmc.significance.weights import WeightModel

NODES = 600


def fitted(node_spread, edge_spread):
    """The fitted effects, and the best linear prediction of them, which knows both spreads."""
    rng, edges = np.random.default_rng(0), np.array(nx.gnm_random_graph(NODES, 3 * NODES, seed=0).edges)
    logs = rng.normal(0, node_spread, NODES)[edges].sum(axis=1) + rng.normal(0, edge_spread, len(edges))
    model = WeightModel.fit(edges, np.exp(logs), np.ones((len(edges), 1)), NODES)
    ends = np.eye(NODES)[edges].sum(axis=1)
    covariance = node_spread**2 * ends.T @ ends + edge_spread**2 * np.eye(NODES)
    return model.effects, np.linalg.solve(covariance, node_spread**2 * ends.T @ (logs - logs.mean()))


@pytest.mark.parametrize(("node_spread", "edge_spread"), [(0.5, 0.2), (0.5, 0.5), (2, 3)])
def test_node_effects_are_shrunk_as_far_as_the_true_spreads_call_for(node_spread, edge_spread):
    effects, best = fitted(node_spread, edge_spread)
    assert np.linalg.norm(effects - best) < 0.05 * np.linalg.norm(best)


def test_independent_weights_are_not_credited_to_nodes():
    assert fitted(0, 1)[0].std() < 0.05
