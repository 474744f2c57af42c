"""The order and the limits of what `explain` lists, and how it accounts for a home without ties."""

import networkx as nx
import numpy as np
import pytest
from report_cases import analysis_of, doubtful_ice, field_papers, two_camps, two_fields, with_draws

from netpmc.reports.text.explanation import print_placement
from netpmc.results.placement import escort_of, placement_of


@pytest.fixture
def explain(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")

    def printed(analysis, node):
        node = analysis.network.display_names.index(node) if isinstance(node, str) else node
        print_placement(analysis, node)
        return " ".join(capsys.readouterr().out.split())

    return printed


def with_tail(ties, changes):
    """Cliques 0-5 and 6-11. Further nodes belong to the first, but for (samples, nodes, their cluster)."""
    graph = nx.disjoint_union(nx.complete_graph(6), nx.complete_graph(6))
    graph.add_weighted_edges_from(ties)
    labels = [0] * 6 + [1] * 6 + [0] * (len(graph) - 12)
    samples = np.tile(labels, (10, 1))
    for which, nodes, cluster in changes:
        samples[np.ix_(which, nodes)] = cluster
    return analysis_of(graph, labels, samples)


def test_ties_are_listed_by_size_and_then_by_how_often_they_hold():
    analysis = with_tail([(12, 0, 1), (12, 1, 1), (12, 2, -3), (12, 3, 2)], [(range(4), [0], 1)])
    (pull,) = placement_of(analysis, 12, 0).pulls
    assert pull.ties == [(2, -3, 1), (3, 2, 1), (1, 1, 1), (0, 1, 0.6)]


def test_the_best_connected_fellow_comes_first():
    analysis = with_tail([(12, 13, 1), (13, 14, 1), (14, 0, 5)], [(range(4), [12, 13, 14], 1)])
    assert placement_of(analysis, 12, 0).fellows.tolist() == [14, 13]


@pytest.mark.parametrize(("along", "escort"), [(1, [13]), (2, [13, 14])])
def test_an_escort_comes_along_on_half_of_the_visits(along, escort):
    ties = [(12, 13, 1), (12, 14, 1), (13, 6, 1), (13, 7, 4), (13, 8, -1), (14, 9, 2)]
    analysis = with_tail(ties, [(range(4), [12, 13], 1), (range(along), [14], 1)])
    found = escort_of(analysis, 12, 1)
    assert found.nodes.tolist() == escort
    assert found.links == [(13, 7), *[(14, 9)] * (14 in escort), (13, 6)]


def test_a_node_does_not_count_towards_its_own_home():
    """In the cluster {12, 13, 6}, one other node is from each community."""
    analysis = with_tail([(12, 13, 1), (13, 6, 1)], [(range(4), [12, 13, 6], 2)])
    assert escort_of(analysis, 12, 1).links == [(13, 6)]


def test_many_links_are_given_by_example(explain):
    ties, changes = [(12, 13, 1), (13, 6, 3), (13, 7, 2)], [(range(4), [12, 13], 1)]
    assert "It has 2 ties into C1: 13 with 6; 13 with 7." in explain(with_tail(ties, changes), 12)
    more = with_tail([*ties, (13, 8, 1)], changes)
    assert "It has 3 ties into C1, such as 13 with 6; 13 with 7." in explain(more, 12)


def test_an_escort_without_links_explains_nothing(explain):
    text = explain(with_tail([(12, 13, 1), (13, 0, 1)], [(range(4), [12, 13], 1)]), 12)
    assert "12 has no tie in C1, and gets there with neighbours who differ" in text


def test_only_its_one_member_is_all_of_a_community(explain):
    assert "15 is all of C2" in explain(two_camps(), 15)
    analysis = two_camps()
    analysis.samples[:2, [5, 15]] = 9
    assert "5 has no tie in C2" in explain(analysis, 5)
    analysis = with_tail([(12, 6, 1)], [])
    assert "12 has no tie in C0" in explain(analysis, 12)


@pytest.mark.parametrize(("count", "rest"), [(8, ""), (11, "... and 3 more.")])
def test_ties_beyond_the_limit_are_counted(explain, count, rest):
    labels = [0] * (count + 1)
    text = explain(analysis_of(nx.star_graph(count), labels, [labels]), 0)
    assert text.endswith(f"7 1 100% 8 1 100% {rest}".strip())


def test_papers_come_latest_first_and_ties_cite_joint_ones(explain, tmp_path):
    papers = field_papers()
    papers[3] = {tag: text for tag, text in papers[3].items() if tag != "TI"}
    analysis = two_fields(tmp_path, papers)
    text = explain(analysis, "Kim Ice")
    assert text.endswith(
        "6 papers, the latest first From pole to tropics (2008) Ice flow 4 (2005) Untitled (2004) "
        "Ice flow 2 (2003) Ice flow 1 (2002) ... and 1 more."
    )
    assert "Kim Firn 1.5 100% 2 Ice flow 2 (2003)" in text
    assert explain(analysis, "Kim Reef").endswith("Warm seas 0 (2011) From pole to tropics (2008)")


def test_one_paper_has_no_order(explain, tmp_path):
    papers = [*field_papers(), {"AF": ["Ice", "Drift"], "TI": "Snow"}]
    assert explain(two_fields(tmp_path, papers), "Kim Drift").endswith("1 paper Snow")


def test_a_sure_second_spelling_is_shown_too(explain, tmp_path):
    papers = field_papers()
    papers[2]["AF"][0] = "Ice, K."
    assert "Written as Ice, Kim (5); Ice, K. (1)." in explain(two_fields(tmp_path, papers), "Kim Ice")
    assert "Who is who" not in explain(doubtful_ice(tmp_path), "Kim Reef")


def test_a_doubtful_name_can_be_the_way_to_a_home(explain, tmp_path):
    """Kim Drift's one paper may be by Kay Drift, who writes on corals."""
    extra = [{"AF": ["Ice", "Drift"], "TI": "Snow"}, {"AF": ["Reef", "Drift, Kay"], "TI": "Sand"}]
    analysis = two_fields(tmp_path, [*field_papers(), *extra])
    names, corpus = analysis.network.display_names, analysis.provenance.corpus
    kim, kay = names.index("Kim Drift"), names.index("Kay Drift")
    written = [author.written for author in corpus.authors]
    own, other = written.index("Drift, Kim"), written.index("Drift, Kay")
    analysis.labels[kay] = analysis.samples[:, kay] = analysis.samples[5:8, kim] = 1
    text = explain(with_draws(analysis, own, corpus.person[[own, own, own, other]]), kim)
    assert "no tie in C1, but may get there by a name: Kim Drift may be its Kay Drift." in text
    assert "Written as Drift, Kim (1)." in text


@pytest.mark.parametrize(("joined", "says_why"), [(1, True), (3, False)])
def test_a_join_against_the_odds_says_why(explain, tmp_path, joined, says_why):
    analysis = two_fields(tmp_path)
    corpus = analysis.provenance.corpus
    at = [author.written for author in corpus.authors].index("Tarn, Kim")
    doubted = with_draws(analysis, at, [corpus.person[at]] * joined + [len(corpus.people)] * (4 - joined))
    assert ("kept as one, since a full name is split only" in explain(doubted, "Kim Tarn")) == says_why
