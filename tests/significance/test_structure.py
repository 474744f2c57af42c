"""The verdicts of the comparison with random graphs."""

import networkx as nx
import numpy as np
import pytest
from chance import KINDS, NO_STRUCTURE, PLANTED, association_strength, p_values, structure, teams, ties
from scipy import stats

import netpmc
from netpmc.significance.structure import StructureTest, _p_value


def bibliography(path, pools):
    """60 papers of four authors each, drawn from the pools in turn."""
    rng = np.random.default_rng(1)
    teams = [rng.choice(pools[paper % len(pools)], 4, replace=False) for paper in range(60)]
    entries = (
        f"@article{{p{paper}, title={{Paper {paper}}}, year={{2020}}, "
        f"author={{{' and '.join(f'Ann Author{chr(97 + a // 26)}{chr(97 + a % 26)}' for a in team)}}}}}\n"
        for paper, team in enumerate(teams)
    )
    path.write_text("".join(entries))
    return path


def test_karate_has_structure():
    structure = netpmc.analyze("karate", samples=1).structure
    assert structure.significant
    assert structure.null_model == "rewiring"
    assert structure.observed == pytest.approx(0.419790, abs=1e-6)


@pytest.mark.parametrize("seed", range(4))
def test_random_graphs_have_none(seed):
    assert not netpmc.analyze(
        nx.gnm_random_graph(100, 130 + 90 * seed, seed=seed), samples=1
    ).structure.significant


def test_random_teams_are_not_taken_for_communities(tmp_path):
    graph = netpmc.read(bibliography(tmp_path / "random.bib", [range(120)]))
    structure = netpmc.analyze(graph, samples=1).structure
    assert (structure.null_model, structure.significant) == ("authorships", False)
    for _, attributes in graph.nodes(data=True):
        attributes.pop("authorships", None)
    assert netpmc.analyze(graph, samples=1).structure.significant  # rewiring is fooled by the cliques


def test_teams_within_departments_are(tmp_path):
    path = bibliography(tmp_path / "departments.bib", [range(first, first + 20) for first in (0, 19, 38)])
    structure = netpmc.analyze(path, samples=1).structure
    assert (structure.null_model, structure.significant) == ("authorships", True)


def test_the_number_of_random_graphs_is_an_option():
    assert len(netpmc.analyze("florentine", samples=1, rewirings=7).structure.null_scores) == 7
    assert netpmc.analyze("florentine", samples=1, rewirings=0).structure is None


@pytest.mark.parametrize(("affordable", "graphs"), [(10, 3), (200, 10), (10_000, 50)])
def test_a_larger_network_gets_fewer_random_graphs(monkeypatch, affordable, graphs):
    monkeypatch.setattr("netpmc.significance.structure.AFFORDABLE_EDGES", affordable)
    assert len(structure(nx.cycle_graph(20)).null_scores) == graphs


@pytest.mark.parametrize("kind", KINDS)
def test_p_values_of_random_graphs_are_about_uniform(kind):
    found = p_values(kind, 120, NO_STRUCTURE, count=16, graphs=6)
    assert np.sum(found <= 0.01) <= 1
    assert 0.25 < found.mean() < 0.75


@pytest.mark.parametrize("kind", KINDS)
def test_planted_blocks_are_found_whatever_the_weights(kind):
    assert (p_values(kind, 300, PLANTED / 2, count=2, graphs=10) <= 0.01).all()


@pytest.mark.parametrize("generate", [ties, teams])
def test_blocks_that_are_only_in_the_weights_are_found(generate):
    graph = generate(300, NO_STRUCTURE, np.random.default_rng(0))
    assert not structure(graph, graphs=10).significant
    for u, v, data in graph.edges(data=True):
        data["weight"] = data.get("weight", 1) * (20 if u % 4 == v % 4 else 1)
    assert structure(graph, graphs=10).significant


@pytest.mark.parametrize("objective", ["modularity", "multicut"])
@pytest.mark.parametrize("contrast", [0, 1])
def test_complete_graphs_are_judged_by_their_weights(objective, contrast):
    rng, graph = np.random.default_rng(0), nx.complete_graph(24)
    for u, v, data in graph.edges(data=True):
        data["weight"] = rng.random() + contrast * (u % 3 == v % 3) - 0.7 * (objective == "multicut")
    assert structure(graph, graphs=10, objective=objective).significant == bool(contrast)


def test_a_reweighted_bibliography_is_compared_under_its_new_weights(tmp_path):
    graph = netpmc.read(bibliography(tmp_path / "random.bib", [range(120)]))
    before = netpmc.analyze(graph, samples=1).structure
    after = netpmc.analyze(association_strength(graph), samples=1).structure
    assert (after.null_model, after.significant) == ("authorships", False)
    assert np.mean(after.null_scores) > max(before.null_scores)


@pytest.mark.parametrize("graph", [nx.path_graph(2), nx.star_graph(6), nx.complete_graph(5)])
def test_a_graph_that_cannot_be_rewired_is_no_evidence(graph):
    assert structure(graph, graphs=3).p_value == 1


@pytest.mark.parametrize("resolution", [0.5, 2])
def test_the_score_is_the_modularity_at_the_resolution(resolution):
    result = netpmc.analyze(nx.ring_of_cliques(4, 5), resolution=resolution, samples=1, rewirings=3)
    assert result.structure.observed == pytest.approx(result.modularity)


def test_the_score_of_a_signed_graph_is_minus_its_cost():
    graph = nx.Graph([(0, 1, {"weight": 5}), (1, 2, {"weight": 2}), (0, 2, {"weight": -9})])
    assert structure(graph, graphs=3, objective="multicut").observed == pytest.approx(7)


@pytest.mark.parametrize(("p_value", "significant"), [(0.0, True), (0.01, True), (0.0101, False), (1, False)])
def test_the_level_is_one_per_cent(p_value, significant):
    assert StructureTest("rewiring", 0.5, [0.4], p_value).significant is significant


def test_the_p_value_is_the_larger_of_a_t_test_and_a_share():
    scores = np.array([0.30, 0.32, 0.29, 0.33])
    t_test = stats.ttest_ind([0.4], scores, alternative="greater").pvalue
    assert _p_value(0.4, scores) == pytest.approx(t_test)
    assert _p_value(0.9, np.array([0.1] * 49 + [0.9])) == pytest.approx(0.02)
    assert _p_value(0.9, np.full(9, 0.1)) == pytest.approx(0.1)


@pytest.mark.parametrize("score", [1e-9, 0.4, 1e9])
def test_rounding_does_not_make_a_score_higher(score):
    assert _p_value(score, np.full(9, score * (1 - 1e-13))) == 1
