"""The toy graph in many shapes. Each is read rightly, or refused with advice that leads there."""

import gzip
import io
import json
import os
import re
import sys
import threading
import zipfile

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from toy_papers import (
    PAPERS,
    PEOPLE,
    TIES,
    assert_is_the_toy_graph,
    by_authorship,
    by_paper,
    by_person,
    by_tie,
)

import netpmc

GRAPH = nx.Graph(TIES)
MATRIX = nx.to_pandas_adjacency(GRAPH, PEOPLE, dtype=int)
EDGES = pd.DataFrame(TIES, columns=["source", "target"])
PUBLICATIONS = pd.DataFrame(PAPERS, columns=["title", "year", "authors"])
INCIDENCE = pd.DataFrame(
    {f"E{n}": [int(name in team) for name in PEOPLE] for n, (*_, team) in enumerate(PAPERS)}, PEOPLE
)
TWO_MODES = nx.Graph((name, title) for title, _, team in PAPERS for name in team)
nx.set_node_attributes(TWO_MODES, {node: int(node in PEOPLE) for node in TWO_MODES}, "bipartite")
NUMBERED = np.array([[PEOPLE.index(name) + 1 for name in pair] for pair in TIES])
BIBTEX = by_paper("@article{k«n», author = {‹«name»¦ and ›}, title = {«title»}}")
LABELS, CELLS = by_person('"«name»"'), {"sep": " ", "index": False, "header": False}


def zipped(files):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return packed.getvalue()


def neighbours(template, between):
    return "".join(template % (name, between.join(GRAPH[name])) for name in PEOPLE)


def in_one_column(text):
    pd.Series(text.splitlines()).to_excel(book := io.BytesIO(), header=False, index=False)
    return book.getvalue()


def with_totals(frame):
    wider = frame.assign(Total=frame.sum(axis=1))
    return pd.concat([wider, wider.sum().to_frame("Total").T])


def with_kinds(edges):
    graph = nx.Graph(edges)
    nx.set_node_attributes(graph, {node: "author" if node in PEOPLE else "paper" for node in graph}, "sort")
    return graph


READ = {
    "gephi.dl": by_tie("«family1» «family2» 1.0", "dl\nformat = edgelist1\nn = 5\nlabels embedded:\ndata:\n"),
    "commas.dl": by_tie("«name1»,«name2»,1", "DL n=5\nformat = edgelist1\nlabels embedded:\ndata:\n"),
    "lists.dl": "dl n = 5, format = nodelist1\ndata:\n1 2 3\n2 3 4\n3 4 5\n4 5\n",
    "half.dl": "DL n=5\nformat = lowerhalf diagonal absent\ndata:\n1\n1 1\n0 1 1\n0 0 1 1\n",
    "layers.dl": f"DL\nN=5 NM=2\nROW LABELS:\n{LABELS}COLUMN LABELS:\n{LABELS}LEVEL LABELS:\nA\nB\nDATA:\n"
    + MATRIX.to_csv(**CELLS)
    + (1 - MATRIX).to_csv(**CELLS),
    "events.dl": f"DL NR=5, NC=3\nROW LABELS:\n{LABELS}DATA:\n{INCIDENCE.to_csv(**CELLS)}",
    "gephi.gdf": "nodedef> name VARCHAR,label VARCHAR,color VARCHAR\n"
    + by_person("«id»,\"«family», «given»\",'153,153,153'")
    + by_tie("«id1»,«id2»,1.0,false", "edgedef> node1,node2,weight DOUBLE,directed BOOLEAN\n"),
    "word in a label.dl": f'DL n=5\nLABELS:\n{LABELS}LEVEL LABELS:\n"raw data: 1"\nDATA:\n'
    + MATRIX.to_csv(**CELLS),
    "numbers and names.csv": by_tie("«id1»,«name1»,«id2»,«name2»"),
    "unknown papers first.json": json.dumps([None, *PUBLICATIONS.to_dict("records")]),
    "first and last again.csv": "title,lead author,last author,author\n"
    + "".join(f"{title},{team[0]},{team[-1]},{'; '.join(team)}\n" for title, _, team in PAPERS),
    "sif.txt": by_tie("«family1» coauthor «family2»"),
    "header.sif": by_tie("«name1»\tinteracts with\t«name2»", "source\tinteraction\ttarget\n"),
    "extended.sif": by_tie(
        "«family1»\twith\t«family2»\tKEGG", "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tFROM\n"
    ),
    "triples.csv": by_tie("«name1»,knows,«name2»", "subject,predicate,object\n"),
    "twins.csv": by_tie("«name1»,«name2»", "inst_i,inst_j\n"),
    "write.table.txt": by_tie('"«n»" "«family1», «given1»" "«family2», «given2»"', '"V1" "V2"\n'),
    "pandas.csv": pd.DataFrame(TIES).to_csv(index=False),
    "pandas with index.csv": pd.DataFrame(NUMBERED).to_csv(),
    "row numbers.csv": by_tie("«n»,«name1»,«name2»"),
    "years first.csv": by_tie("200«id1»,«name1»,«name2»"),
    "with places.csv": by_tie("«name1»,Toy U,«name2»,Toy U", "author,affiliation,colleague,place\n"),
    "with names.csv": by_tie("«id1»,«id2»,«name1»,«name2»", "author1,author2,author1_name,author2_name\n"),
    "CNKI.xls": by_paper(
        "<tr><td>«title»</td><td>‹«name»;¦›</td></tr>",
        "<html><table><tr><td>Title-题名</td><td>Author-作者</td></tr>",
    ),
    "with titles.csv": by_tie("On moss «n»,«name1»,«name2»", "title,author1,author2\n"),
    "addresses.tsv": by_tie("«name1», New Moss, Toy Land\t«name2», New Moss, Toy Land"),
    "arrows.txt": by_tie("«name1» -> «name2»"),
    "dashes.txt": by_tie("«name1» - «name2»: 2"),
    "tuples.txt": by_tie("('«name1»', '«name2»')"),
    "neighbours.txt": "1: 2 3\n2: 3 4\n3: 4 5\n4: 5\n",
    "events.csv": INCIDENCE.T.to_csv(),
    "events.graphml": "\n".join(nx.generate_graphml(TWO_MODES)),
    "cytoscape.json": json.dumps(nx.cytoscape_data(GRAPH)),
    "adjacency.json": json.dumps(nx.adjacency_data(GRAPH)),
    "dict.json": json.dumps(nx.to_dict_of_lists(GRAPH)),
    "d3.json": json.dumps({"nodes": [{"id": name} for name in PEOPLE], "links": (NUMBERED - 1).tolist()}),
    "columns.json": EDGES.to_json(),
    "split.json": EDGES.to_json(orient="split"),
    "lines.json": EDGES.to_json(orient="records", lines=True),
    "weights.sif": by_tie("«family1»\tpp\t«family2»\t0.«n»"),
    "relation last.sif": by_tie("«family1»\t«family2»\tpp"),
    "pairs.sif": by_tie("«family1»\t«family2»"),
    "spaces.sif": by_tie("«name1» interacts with «name2»"),
    "numbered header.sif": by_tie("«family1»\tpp\t«family2»", "Node1\tRel\tNode2\n"),
    "posts.gdf": "nodedef>name VARCHAR,post VARCHAR,label VARCHAR\n"
    + by_person('«id»,"moss\non, piers",«family», «given»')
    + by_tie("1,«id1»,«id2»", "edgedef>weight DECIMAL(4,2),node1,node2\n"),
    "tabs.dl": by_tie("«name1»\t«name2»", "dl\ntitle = Moss\nn=5 format=edgelist1\nlabels embedded\ndata:\n"),
    "elements.json": json.dumps(nx.cytoscape_data(GRAPH)["elements"]),
    "by network.json": json.dumps({"moss": nx.cytoscape_data(GRAPH)}),
    "boxes.json": json.dumps(
        [{"data": {"id": "box"}}, *({"data": {"id": name, "parent": "box"}} for name in PEOPLE)]
        + [{"data": {"source": one, "target": other}} for one, other in TIES]
    ),
    "links by name.json": json.dumps(
        {"nodes": [{"id": at, "label": name} for at, name in enumerate(PEOPLE)], "links": TIES}
    ),
    "kinds.graphml": "\n".join(nx.generate_graphml(with_kinds(TWO_MODES.edges))),
    "AMiner.txt": by_tie("#«id1»\t«id2»\t1"),
    "spare rows.csv": by_tie("«name1»,«name2»,«n»", "source,target,id\n", "Ada Quill,,\n,,9\n"),
    "matrix from R.csv": MATRIX.rename(columns=lambda name: name.replace(" ", ".")).to_csv(),
    "matrix with V1.csv": MATRIX.set_axis([f"V{n}" for n in range(1, 6)], axis=1).to_csv(),
    "matrix with numbered rows.csv": MATRIX.reset_index(drop=True).to_csv(),
    "matrix without a header.csv": MATRIX.to_csv(header=False),
    "matrix of marks.csv": MATRIX.map(["", "x"].__getitem__).to_csv(),
    "half a matrix.csv": MATRIX.where(np.tri(5, dtype=bool)).to_csv(na_rep="NA"),
    "matrix with totals.csv": with_totals(MATRIX).to_csv(),
    "events with totals.csv": with_totals(INCIDENCE).to_csv(),
    "wrapped names.xml": by_paper(
        "<record><contributors><authors>‹<author>«family»,\n«initial». B.</author>¦›</authors></contributors>"
        "</record>",
        "<xml><records>",
        "</records></xml>",
    ),
    "joined pages.xml": by_paper(
        '<?xml version="1.0"?>\n<!DOCTYPE PubmedArticleSet SYSTEM "a.dtd">\n<PubmedArticleSet><PubmedArticle>'
        "<MedlineCitation><Article><AuthorList>‹<Author><LastName>«family»</LastName></Author>¦›</AuthorList>"
        "</Article></MedlineCitation></PubmedArticle></PubmedArticleSet>"
    ),
    "listing.xml": by_paper(
        "<item><title>«title»</title><dc:creator>‹«name»¦, ›</dc:creator></item>",
        '<rss xmlns:dc="urn:dc"><channel>',
        "</channel></rss>",
    ),
    "stray braces.bib": "\n".join(
        f"@article{{k{n},\nabstract = {{a {brace} b}},\nauthor = {{{' and '.join(team)}}},\n}}"
        for n, (brace, (*_, team)) in enumerate(zip("{} ", PAPERS, strict=True))
    ),
    "switched off.bib": BIBTEX + "article{old,\nauthor = {Flo Zinn and Gus Wren},\n}\n",
    "no year.ris": by_paper("T1  - «title»\n‹A1  - «family», «given»¦\n›\nJO  - Toy\n"),
    "hard spaces.ris": by_paper("TY\xa0 - JOUR\n‹AU\xa0 - «family», «given»¦\n›\nER\xa0 -\n"),
    "other WoS databases.txt": by_paper("PT J\nAN «n»\nTI «title»\nAU ‹«family», «given»¦\n   ›\nER\n"),
    "short Scopus.txt": by_paper(
        "‹«family», «initial».¦, ›\n«title»\n(«year») Toy, 1.\n", "Scopus\nEXPORT DATE: x\n\n"
    ),
    "Compendex.txt": by_paper("<RECORD «n»>\nTitle:«title»\nAuthors:‹«family», «given» (1, 2)¦; ›\n"),
    "nested.json": json.dumps(
        [
            {"title": title, "metadata": {"creators": [{"name": name} for name in team]}}
            for title, _, team in PAPERS
        ]
    ),
    "own name for authors.csv": by_paper("«title»,‹«name»¦; ›", "title,authors_full\n"),
    "counted authors.csv": by_paper("«title»,3,‹«name»¦; ›", "Title,Authors,Author names\n"),
    "main author.csv": by_paper("«title»,‹«name»¦,›", "Title,Main author,Co-author 1,Co-author 2\n"),
    "middle authors.csv": by_paper("«title»,‹«name»¦,›", "Title,First author,Middle authors,Last author\n"),
    "places first.csv": by_tie("Toy,Moss,«name1»,«name2»", "country1,country2,author1,author2\n"),
    "in one column.xlsx": in_one_column(EDGES.to_csv(index=False)),
    "graph-tool.zip": zipped(
        {
            "edges.csv": by_tie("«id1»,«id2»", "# source, target\n"),
            "nodes.csv": "# index, label\n" + by_person("«id»,«name»"),
            "gprops.csv": "# prop_name, value\nname,moss\n",
        }
    ),
    "papers.parquet": PUBLICATIONS.to_parquet(),
    "matrix.parquet": MATRIX.to_parquet(),
    "papers.zip": zipped({"a/b.bib": BIBTEX, "README.md": "Moss", "__MACOSX/a/._b.bib": "\0"}),
    "gephi.zip": zipped(
        {"n.csv": "Id,Label\n" + by_person("«id»,«name»"), "e.csv": by_tie("«id1»,«id2»", "Source,Target\n")}
    ),
    "described.zip": zipped(
        {
            "a.gml": "\n".join(nx.generate_gml(GRAPH)),
            "a.txt": "The file a.gml holds a network of those who study moss\non piers, as it was in May.\n",
        }
    ),
}
# The text, and the words of the refusal that give the way out.
ADVISED = {
    "no header": (by_paper('«title»,"‹«family», «given»¦; ›",«year»'), "--authors-column 2"),
    "unknown header": (
        by_paper('«title»,"‹«name»¦, ›",«year»', "Werk,Beteiligte,Zeit\n"),
        "--authors-column Beteiligte",
    ),
    "header like data": (by_paper('«title»,"‹«name»¦, ›"', "Werk,Beteiligte\n"), "--authors-column 2"),
    "numbers first": (by_paper("«year»,1«n»,‹«name»¦; ›", "Zeit,Band,Wer\n"), "--authors-column Wer"),
    "old PubMed": (
        by_paper(
            '«title»,"‹«family» «initial»¦, ›.",Toy «n»,Toy «n»', "Title,Description,Details,ShortDetails\n"
        ),
        "--authors-column Description",
    ),
    "teams": (by_paper("‹«name»¦,›"), "--authors-separator ','"),
    "teams after IDs": (by_paper("P«n»,‹«name»¦,›"), "--authors-separator ','"),
    "teams after titles": (by_paper("«title»;‹«name»¦;›"), "--authors-separator ';'"),
    "inverted teams": (by_paper("‹«family», «given»¦; ›"), "--authors-separator ';'"),
    "events": (by_authorship("«name»,E«n»", "person,event\n"), "--authors-column.*'person'"),
    "Gephi's two modes": (by_authorship("«name»,«title»", "source,target\n"), "--authors-column.*'source'"),
    "ego lists": ("author,coauthors\n" + neighbours("%s,%s\n", "; "), "--format adjacency"),
    "first and other authors": (
        "author,coauthors\n" + "".join(f"{team[0]},{'; '.join(team[1:])}\n" for *_, team in PAPERS),
        "--authors-column coauthors",
    ),
    "numbered people and groups": (
        by_authorship("«id»,«n»", "user_id,group_id\n"),
        "--authors-column.*'user_id'",
    ),
    "nominations": ("who,pick1,pick2,pick3,pick4\n" + neighbours("%s,%s\n", ","), "--format adjacency"),
    "three nominations": (
        "who,pick1,pick2,pick3\n" + "".join(f"{name},{','.join([*GRAPH[name]][:3])}\n" for name in PEOPLE),
        "--format adjacency",
    ),
    "adjacency": (neighbours("%s\t%s\n", "\t"), "--format adjacency"),
}
REFUSED = {
    "APA": (by_paper("‹«family», «initial».¦, › («year»). «title». Toy, 1(2), 1-9."), "formatted references"),
    "GB/T 7714": (
        by_paper("[«n»]张三,李四,王五.虚构«n»[J].虚构学报,«year»,12(3):1-9."),
        "formatted references",
    ),
    "PubMed's summary": (
        by_paper("«n»: ‹«family» «initial»¦, ›. «title».\nToy. «year»;1(2):1-9.\n"),
        "references",
    ),
    "Harvard": (
        by_paper("‹«family» «initial»¦, › («year») «title». Toy 6(4): 23–35."),
        "formatted references",
    ),
    "table of nodes": ("id,degree,age\n" + by_person("«id»,«id»,2"), "measurements"),
    "matrix with a bad cell": (
        MATRIX.rename(columns=lambda name: name.replace(" ", ".")).to_csv().replace(",1\n", ",#REF!\n", 1),
        "line 4.*#REF!",
    ),
    "matrix with a spare row": (MATRIX.to_csv().replace("\n", "\n,0,0,0,0,0\n", 1), "must be square"),
    "two tables": (
        "id,name\n" + by_person("«id»,«name»") + by_tie("«id1»,«id2»", "source,target\n"),
        "second table",
    ),
    "one paper without authors": ("Publication ID,Title,PubYear\npub.1,On moss,2020\n", "no authors column"),
    "numbered matrix with a remark": (pd.DataFrame(np.tri(6, k=-1)).to_csv() + ",,,,,,?\n", "must be square"),
    "venues among the authors": (
        "title,authors\n"
        + "".join(
            f'T{n},"Ada Quill{n}, Bo Tarn{n}x, Cy Vole{n}x, On the {n}th way moss grows over old piers"\n'
            for n in range(12)
        ),
        "whole lists or titles",
    ),
    "records that share a value": (
        "code,name,city,state,north,east\n"
        + "".join(f"X{n},Field {n},{'Field' if n < 3 else 'Town'} {n + 1},A,0.5,0.5\n" for n in range(30)),
        "table of records",
    ),
    "TGF": (by_person("«id» «family»") + by_tie("«id1» «id2»", "#\n"), "Trivial Graph Format"),
    "names with spaces": (by_tie("«name1» «name2»"), "put quotes around them or tabs"),
    "staff": ("name,department\n" + by_person("«name»,Room «id»"), "records or two-mode"),
    "measurements": ("length,width\n" + by_tie("«n».5,0.«id2»«n»"), "measurements"),
    "Cytoscape's table": (
        by_tie("«n»,pp,«name1» (pp) «name2»", "SUID,interaction,shared name\n"),
        "Cytoscape",
    ),
    "teams in JSON": (json.dumps([team for *_, team in PAPERS]), "JSON, but neither"),
}
IN_MEMORY = {
    "ends in the index": EDGES.set_index(["source", "target"]).assign(weight=2),
    "one end in the index": EDGES.set_index("source"),
    "reset_index": pd.DataFrame(NUMBERED).reset_index(),
    "counted": EDGES.groupby(["source", "target"]).size().reset_index(),
    "matrix": MATRIX,
    "matrix after reset_index": MATRIX.reset_index(),
    "stacked": MATRIX.stack().loc[lambda weights: weights > 0],
    "publications": PUBLICATIONS,
    "authorships": PUBLICATIONS.explode("authors"),
    "a column of authors": PUBLICATIONS["authors"],
    "incidence": INCIDENCE,
    "array of edges": NUMBERED,
    "edge index": NUMBERED.T,
    "array of names": np.array(TIES),
    "pairs": TIES,
    "set of pairs": set(TIES),
    "edge view": GRAPH.edges(data=True),
    "dict of dicts": nx.to_dict_of_dicts(GRAPH),
    "dict of lists": nx.to_dict_of_lists(GRAPH),
    "records": PUBLICATIONS.to_dict("records"),
    "columns": PUBLICATIONS.to_dict("list"),
}


def saved(folder, name, content):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder / name


@pytest.mark.parametrize("name", READ)
def test_a_file_is_recognised(tmp_path, name):
    assert_is_the_toy_graph(netpmc.read(saved(tmp_path, name, READ[name])))


@pytest.mark.parametrize("name", ADVISED)
def test_the_advice_of_a_refusal_leads_to_the_right_graph(tmp_path, name):
    text, advice = ADVISED[name]
    with pytest.raises(netpmc.InputError, match=advice):
        netpmc.read(path := saved(tmp_path, "a.csv", text))
    option, value = re.fullmatch(r"--([\w-]+)(?: |\.\*)'?(.*?)'?", advice).groups()
    assert_is_the_toy_graph(netpmc.read(path, **{option.replace("-", "_"): value}))


@pytest.mark.parametrize("name", REFUSED)
def test_a_refusal_says_what_the_file_seems_to_be(tmp_path, name):
    text, message = REFUSED[name]
    with pytest.raises(netpmc.InputError, match=message):
        netpmc.read(saved(tmp_path, "a.txt", text))


def test_guessed_columns_are_named(tmp_path, caplog):
    netpmc.read(saved(tmp_path, "a.csv", by_tie("«n»,«name1»,«name2»,2", "id,researcher,partner,papers\n")))
    assert (
        "took the columns 'researcher' and 'partner'" in caplog.text
        and "'papers' is the weight" in caplog.text
    )


def test_two_modes_that_a_file_does_not_mark_are_noted(tmp_path, caplog):
    nx.write_gml(nx.Graph(TWO_MODES.edges), tmp_path / "a.gml")
    assert len(netpmc.read(tmp_path / "a.gml")) == 8
    assert "seems to be two-mode data" in caplog.text


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (nx.Graph(TWO_MODES.edges), "seems to be two-mode data"),
        (list(TWO_MODES.edges), "seems to be two-mode data"),
        (TWO_MODES, "two kinds of node"),
        (with_kinds([*TWO_MODES.edges, (PAPERS[0][0], PAPERS[1][0])]), "kinds 'author' and 'paper'"),
        (by_authorship("«name»\tpp\t«title»"), "seems to be two-mode data"),
        ("% bip\n1 1\n2 1\n", "is bipartite"),
        ('*Vertices 3\n*Edges :1 "kin"\n1 2\n*Edges :2 "work"\n2 3\n', "2 kinds of tie"),
        ("from,to\nAnn,Bob\nAnn,NA\n", "'NA' is a node"),
    ],
)
def test_unlike_things_are_not_mixed_silently(caplog, source, words):
    netpmc.read(io.StringIO(source) if isinstance(source, str) else source)
    assert words in caplog.text


@pytest.mark.parametrize("header", ["Boss,Clerk", "Main Author,Name", "Person One,Person Two", "姓名,合作者"])
def test_an_unknown_header_is_told_from_the_names_below(tmp_path, caplog, header):
    path = saved(tmp_path, "a.csv", f"{header}\n{by_tie('«name1»,«name2»') * 2}")
    assert_is_the_toy_graph(netpmc.read(path))
    assert "--no-header" in caplog.text and len(netpmc.read(path, header=False)) == 7


@pytest.mark.parametrize("stem", "VX")
def test_the_column_names_that_r_makes_up_are_a_header(stem):
    ring = [("Al", "Bo"), ("Bo", "Cy"), ("Cy", "Al")]
    text = f"{stem}1,{stem}2\n" + "".join(f"{one},{other}\n" for one, other in ring)
    assert nx.utils.edges_equal(netpmc.read(io.StringIO(text)).edges, ring)


def test_nodes_may_be_named_as_r_names_columns():
    graph = netpmc.read(io.StringIO("V1,V2\nV3,V4\nV4,V5\nV5,V3\n"))
    assert graph.has_edge("V1", "V2") and graph.number_of_edges() == 4


def test_a_first_edge_that_stands_apart_is_no_header(tmp_path):
    graph = netpmc.read(saved(tmp_path, "a.csv", f"Flo Zinn,Gus Wren\n{by_tie('«name1»,«name2»') * 2}"))
    assert graph.has_edge("Flo Zinn", "Gus Wren")


def test_a_layer_in_front_is_no_node(tmp_path):
    path = saved(tmp_path, "a.edges", "".join(f"{1 + n // 6} {n} {(n + 1) % 12} 1\n" for n in range(12)))
    with pytest.raises(netpmc.InputError, match="--columns 2 3"):
        netpmc.read(path)
    assert nx.utils.edges_equal(netpmc.read(path, columns=(2, 3)).edges, nx.cycle_graph(12).edges)


def test_a_file_of_groups_is_not_joined_to_the_edges(tmp_path):
    saved(tmp_path, "a.csv", "".join(f"{n},{(n + 1) % 24}\n" for n in range(24)))
    saved(tmp_path, "b.csv", groups := "".join(f"{n},{(n + 1) % 3}\n" for n in range(24)))
    with pytest.raises(netpmc.InputError, match="b.csv seems to give each node a group.*id,group"):
        netpmc.read(tmp_path)
    saved(tmp_path, "b.csv", f"id,group\n{groups}")
    graph = netpmc.read(tmp_path)
    assert graph.number_of_edges() == 24 and graph.nodes[5]["group"] == 0


def test_contacts_begin_with_their_time(tmp_path):
    rows = "".join(f"{600 + 20 * n} {n % 10} {(n + 1) % 10} A B\n" for n in range(30))
    assert nx.utils.edges_equal(netpmc.read(saved(tmp_path, "a.dat", rows)).edges, nx.cycle_graph(10).edges)


@pytest.mark.parametrize("name", ["pmid", "paperID", "paper", "season"])
def test_where_a_tie_was_seen_is_not_its_weight(tmp_path, name):
    graph = netpmc.read(saved(tmp_path, "a.csv", by_tie("«name1»,«name2»,«id1»7", f"from,to,{name}\n")))
    assert graph.size("weight") == len(TIES)


def test_weights_that_a_file_writes_as_text_are_numbers(tmp_path):
    graph = netpmc.read(saved(tmp_path, "a.json", '[{"source": "a", "target": "b", "weight": "2.5"}]'))
    assert graph.size("weight") == 2.5


@pytest.mark.parametrize("name", IN_MEMORY)
def test_an_object_is_recognised(name):
    assert_is_the_toy_graph(netpmc.read(IN_MEMORY[name]))


def test_a_dense_matrix_keeps_its_weights_and_lone_nodes():
    graph = netpmc.read(np.array([[0, 2, 0], [2, 0, 0], [0, 0, 0]]))
    assert list(graph) == [0, 1, 2] and list(graph.edges(data="weight")) == [(0, 1, 2)]


def test_open_files_and_standard_input(tmp_path, monkeypatch):
    with saved(tmp_path, "a.bib", BIBTEX).open() as text:
        assert_is_the_toy_graph(netpmc.read(text))
    assert_is_the_toy_graph(netpmc.read(io.BytesIO(gzip.compress(BIBTEX.encode()))))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(EDGES.to_csv().encode("utf-16"))))
    assert_is_the_toy_graph(netpmc.read("-"))


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_read_once(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    threading.Thread(target=pipe.write_text, args=[BIBTEX], daemon=True).start()
    assert_is_the_toy_graph(netpmc.read(pipe))


@pytest.mark.parametrize(
    ("given", "meant"), [("weights", "weight"), ("author_column", "authors_column"), ("sep", "delimiter")]
)
def test_a_misspelt_option_gets_the_right_suggestion(given, meant):
    with pytest.raises(netpmc.InputError, match=f"did you mean '{meant}'"):
        netpmc.read("karate", **{given: 1})


def test_ids_with_a_decimal_point_stay_apart(tmp_path):
    graph = netpmc.read(saved(tmp_path, "a.txt", "1501.00001 1501.00002\n1501.00002 1501.00010\n"))
    assert list(graph) == ["1501.00001", "1501.00002", "1501.00010"]
    graph = netpmc.read(saved(tmp_path, "b.txt", "root 1.1\n1.1 1.2\n1.2 2.1\n"))
    assert list(graph) == ["root", "1.1", "1.2", "2.1"]
