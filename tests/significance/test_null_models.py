"""What the random graphs keep of the given one, and what they forget."""

from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from chance import KINDS, PLANTED, teams
from scipy import stats

from netpmc.api.read import as_network
from netpmc.significance.authorships import ShuffledAuthorships, papers_behind
from netpmc.significance.rewiring import Rewiring
from netpmc.significance.swaps import swapped


def as_graph(edges, weights):
    graph = nx.Graph()
    graph.add_weighted_edges_from(zip(*edges.T.tolist(), weights.tolist(), strict=True))
    assert graph.number_of_edges() == len(edges) and not nx.number_of_selfloops(graph)
    return graph


def rewired(graph):
    """The graph and a random one like it, with the same numbers for their nodes."""
    network, rng = as_network(graph, "weight"), np.random.default_rng(0)
    model = Rewiring(network.edges, network.weights, network.n, rng)
    return as_graph(network.edges, network.weights), as_graph(*model.draw(rng))


def shuffled(graph):
    network = as_network(graph, "weight")
    model = ShuffledAuthorships(papers_behind(network), network.weights, network.n)
    return as_graph(network.edges, network.weights), as_graph(*model.draw(np.random.default_rng(0)))


def strength_ratios(given, random):
    return np.array([random.degree(node, "weight") / given.degree(node, "weight") for node in given])


@pytest.mark.parametrize("kind", KINDS)
def test_rewiring_keeps_degrees_and_strengths_and_little_else(kind):
    given, random = rewired(KINDS[kind](400, PLANTED, np.random.default_rng(0)))
    assert dict(random.degree) == dict(given.degree)
    assert np.abs(np.log(strength_ratios(given, random))).max() < np.log(1.21)
    assert nx.intersection(given, random).number_of_edges() < 0.25 * given.number_of_edges()


def test_weights_that_follow_from_degrees_still_do():
    _, random = rewired(KINDS["weights 1 / (du dv)"](200, PLANTED, np.random.default_rng(0)))
    for u, v, weight in random.edges(data="weight"):
        assert weight == pytest.approx(1 / (random.degree[u] * random.degree[v]))


@pytest.mark.parametrize("density", [0.2, 0.8, 1])
def test_each_node_keeps_its_numbers_of_friends_and_of_foes(density):
    rng, graph = np.random.default_rng(0), nx.gnp_random_graph(30, density, seed=0)
    nx.set_edge_attributes(graph, {edge: rng.normal() for edge in graph.edges}, "weight")
    given, random = (
        [(u, v, weight > 0) for u, v, weight in part.edges(data="weight")] for part in rewired(graph)
    )
    before, after = (Counter((end, sign) for *ends, sign in part for end in ends) for part in (given, random))
    assert before == after
    assert len(set(given) & set(random)) < 0.8 * len(given)


@pytest.mark.parametrize("bipartite", [False, True])
def test_every_graph_with_the_degrees_is_as_likely(bipartite):
    edges = np.array([(0, 3), (0, 4), (0, 5), (1, 3), (1, 4), (2, 3), (2, 6)])
    edges = edges if bipartite else edges[:-1]
    pairs = [pair for pair in combinations(np.unique(edges), 2) if not bipartite or pair[0] < 3 <= pair[1]]
    degrees = Counter(edges.ravel())
    possible = {
        frozenset(map(frozenset, chosen))
        for chosen in combinations(pairs, len(edges))
        if Counter(sum(chosen, ())) == degrees
    }
    rng, kinds = np.random.default_rng(0), np.zeros(len(edges), np.int64)
    drawn = Counter(
        frozenset(map(frozenset, swapped(edges, kinds, rng, bipartite=bipartite))) for _ in range(1500)
    )
    assert set(drawn) == possible
    assert stats.chisquare(list(drawn.values())).pvalue > 0.001


def test_shuffled_authorships_keep_each_person_s_strength():
    given, random = shuffled(teams(300, PLANTED, np.random.default_rng(0)))
    assert strength_ratios(given, random) == pytest.approx(1)
    assert nx.intersection(given, random).number_of_edges() < 0.25 * given.number_of_edges()


@pytest.mark.parametrize(
    "rule",
    [
        pytest.param(lambda tie, a, b: tie / (a * b), id="association strength"),
        pytest.param(lambda tie, a, b: tie / np.sqrt(a * b), id="cosine"),
        pytest.param(lambda tie, a, b: tie / min(a, b), id="inclusion"),
        pytest.param(lambda tie, a, b: tie / (a + b - tie), id="Jaccard"),
    ],
)
def test_a_reweighting_is_applied_to_the_shuffled_papers(rule):
    def new_weights(graph):
        totals = dict(graph.degree(weight="weight"))
        return {(u, v): rule(tie, totals[u], totals[v]) for u, v, tie in graph.edges(data="weight")}

    graph = teams(300, PLANTED, np.random.default_rng(0))
    expected = new_weights(shuffled(graph)[1])
    nx.set_edge_attributes(graph, new_weights(graph), "weight")
    found = nx.get_edge_attributes(shuffled(graph)[1], "weight")
    assert found == pytest.approx(expected)


def test_ignored_weights_stay_ignored():
    graph = teams(100, PLANTED, np.random.default_rng(0))
    nx.set_edge_attributes(graph, 1, "weight")
    assert set(nx.get_edge_attributes(shuffled(graph)[1], "weight").values()) == {1}


@pytest.mark.parametrize("scale", [1, 7])
def test_weights_in_other_units_are_still_those_of_the_papers(scale):
    """So the random graphs need no estimated rule, and keep each person's strength."""
    graph = teams(200, PLANTED, np.random.default_rng(0))
    expected = dict(shuffled(graph)[0].degree(weight="weight"))
    for *_, data in graph.edges(data=True):
        data["weight"] *= scale
    assert dict(shuffled(graph)[1].degree(weight="weight")) == pytest.approx(expected)


def test_what_no_rule_explains_is_dealt_out_among_the_random_ties():
    graph = teams(300, PLANTED, np.random.default_rng(0))
    for *_, data in list(graph.edges(data=True))[::20]:
        data["weight"] *= 1000
    weights = np.array([weight for *_, weight in shuffled(graph)[1].edges(data="weight")])
    assert np.mean(weights > 30) == pytest.approx(0.05, abs=0.01)


@pytest.mark.parametrize("weight", ["0", "-1", "inf"])
def test_papers_with_impossible_weights_are_not_used(weight):
    graph = nx.complete_graph(3)
    nx.set_node_attributes(graph, "0:0.5", "authorships")
    assert papers_behind(as_network(graph, None)) is not None
    nx.set_node_attributes(graph, f"0:{weight}", "authorships")
    assert papers_behind(as_network(graph, None)) is None


def test_a_small_graph_s_strengths_get_more_room():
    given, random = rewired(KINDS["independent weights"](30, PLANTED, np.random.default_rng(0)))
    widest = np.abs(np.log(strength_ratios(given, random))).max()
    assert np.log(1.2) < widest <= np.log(1 + 8 / np.sqrt(given.number_of_edges()))
