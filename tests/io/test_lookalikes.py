"""Ordinary edge lists and matrices that resemble something which is refused or read otherwise."""

import io

import networkx as nx
import pytest

import netpmc

EDGES = list(nx.circulant_graph(20, [1, 3]).edges)


def read(rows, header="", between=","):
    return netpmc.read(io.StringIO(header + "".join(between.join(map(str, row)) + "\n" for row in rows)))


@pytest.mark.parametrize("name", [int, "Wren{}".format])
@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("user1,user2,wave1,wave2,wave3", lambda n: (1, n % 2, n % 3)),
        ("a,b,q1,q2,q3", lambda n: ("yes", "no", ["yes", "no"][n % 2])),
        ("a,b,country1,country2", lambda n: ("Toy", ["Toy", "Moss"][n % 2])),
        ("node_1,node_2,title,researchers", lambda n: (f"On moss {n}", "many")),
        ("first_author,second_author,title", lambda n: (f"On moss {n}",)),
        ("person,colleague,paper", lambda n: (n // 3,)),
        ("firm,partner", lambda n: ()),
        ("cluster,neighbour", lambda n: ()),
    ],
)
def test_further_columns_and_their_names_change_no_edge(header, cells, name):
    pairs = [(name(u), name(v)) for u, v in EDGES]
    graph = read(((*pair, *cells(n)) for n, pair in enumerate(pairs)), f"{header}\n")
    assert nx.utils.edges_equal(graph.edges, pairs)


@pytest.mark.parametrize("egos", [[0], [1, 2, 3]])
def test_weights_may_look_like_the_nodes_of_a_few_people_s_ties(egos):
    rows = [(ego, other, 4 + (7 * other + ego) % 26) for ego in egos for other in range(ego + 1, 30)]
    assert sorted(read(rows, between=" ").edges(data="weight")) == rows


def test_three_columns_with_a_layer_in_front_are_still_refused():
    with pytest.raises(netpmc.InputError, match="--columns 2 3"):
        read([(layer, u, v) for layer in (1, 2) for u, v in EDGES])


def test_a_node_may_be_called_total():
    names = ["Ash", "Elm", "Oak", "Yew", "Total"]
    text = nx.to_pandas_adjacency(nx.path_graph(names), dtype=int).to_csv()
    assert nx.utils.edges_equal(netpmc.read(io.StringIO(text)).edges, nx.path_graph(names).edges)


def test_counts_under_a_singular_name_are_weights():
    counts = [[1, 1, 2, 3, 4][n % 5] for n in range(len(EDGES))]
    graph = read(((*pair, count) for pair, count in zip(EDGES, counts, strict=True)), "from,to,meeting\n")
    assert graph.size("weight") == sum(counts)


def test_one_word_of_a_header_does_not_make_a_first_edge_one():
    rows = [("Col Moss", "Ida Fern"), *[("Ada Quill", "Bo Tarn"), ("Bo Tarn", "Cy Vole")] * 10]
    assert read(rows).has_edge("Col Moss", "Ida Fern")


def test_relations_in_sif_may_be_numbers(tmp_path):
    (tmp_path / "a.sif").write_text("".join(f"{u} {1 + u % 2} {v + 100}\n" for u, v in EDGES))
    assert nx.utils.edges_equal(netpmc.read(tmp_path / "a.sif").edges, [(u, v + 100) for u, v in EDGES])


def test_few_edges_among_many_numbered_nodes_may_share_no_node():
    pairs = [(3 * n, 3 * n + 1) for n in range(40)]
    assert nx.utils.edges_equal(read(pairs).edges, pairs)
    with pytest.raises(netpmc.InputError, match="two-mode"):
        read([(n % 8, 8 + n % 5) for n in range(40)])


def test_the_hub_of_a_star_may_look_unlike_its_neighbours():
    assert read([("R2", name) for name in ("Ash", "Elm", "Oak")], "from,to\n").degree["R2"] == 3
