"""Findings with samples written by hand or by a simple rule, so that the truth about them is known."""

from dataclasses import replace

import networkx as nx
import numpy as np

import netpmc
from netpmc.graph.network import Network
from netpmc.results.analysis import Analysis
from netpmc.sampling.settings import Settings
from netpmc.significance.structure import StructureTest

CLEAR = StructureTest("rewiring", 0.6, [0.3, 0.31, 0.29], 0.0001)
CHANCE = StructureTest("rewiring", 0.3, [0.3, 0.31, 0.29], 0.5)
AWKWARD_NAMES = [
    "</script><script>document.title='run'</script>",
    "<img src=x onerror=\"document.title='run'\">",
    "O'Brien & Søn",
    "王小明",
    "=HYPERLINK(A1)",
    "[bold red]Rich[/] :smile:",
    "<!--<script> {{ 7 * 7 }} &amp;",
    "$\\frac{ $ href",
    "José  Giménez",
]


def analysis_of(graph, labels, samples, names=None, node_data=None, structure=CLEAR, **fields):
    """The graph's nodes are 0 to n - 1."""
    rows = sorted((min(u, v), max(u, v), weight) for u, v, weight in graph.edges(data="weight", default=1.0))
    network = Network(
        names or list(range(len(graph))),
        np.array([row[:2] for row in rows], np.int32),
        np.array([row[2] for row in rows], np.float64),
        node_data or {},
        name="example",
    )
    fields = {"settings": Settings(), "temperature": 0.01, "relative_temperature": 0.3, **fields}
    return Analysis(
        network,
        labels=np.array(labels, np.int32),
        samples=np.array(samples, np.int16),
        known_structure=structure,
        rewirings=None if structure else 0,
        workers=1,
        **fields,
    )


def two_camps(**options):
    """Cliques 0-5 and 6-11, with 10 samples.

    The pair 12-13 belongs to the first and joins the second in 3 samples. Node 14 belongs to the second
    and joins the first in 4 others. Node 15 has no ties.
    """
    graph = nx.disjoint_union(nx.complete_graph(6), nx.complete_graph(6))
    graph.add_edges_from([(12, 13), (12, 0), (13, 6), (14, 7), (14, 1), (0, 6)])
    graph.add_node(15)
    labels = [0] * 6 + [1] * 6 + [0, 0, 1, 2]
    samples = np.tile(labels, (10, 1))
    samples[:3, 12:14], samples[3:7, 14] = 1, 0
    samples[::2] = 2 - samples[::2]  # a cluster's number means nothing
    return analysis_of(graph, labels, samples, **options)


def split_camp(**options):
    """The first community is the cliques 0-4 and 5-8, which part in 6 of 10 samples. The second holds."""
    graph = nx.disjoint_union_all(map(nx.complete_graph, (5, 4, 4)))
    graph.add_edges_from([(0, 5), (1, 6), (0, 9)])
    labels = [0] * 9 + [1] * 4
    samples = np.tile(labels, (10, 1))
    samples[:6, 5:9] = 2
    return analysis_of(graph, labels, samples, **options)


def awkward_camps(**options):
    plain = [f"Person {letter}" for letter in "ABCDEFG"]
    return two_camps(names=[*AWKWARD_NAMES[:5], *plain, *AWKWARD_NAMES[5:]], **options)


def planted(sizes, seed=0, samples=30, pairs=0, **options):
    """Sparse communities of falling `sizes`, then detached pairs. A tenth of the nodes wander."""
    rng = np.random.default_rng(seed)
    graph = nx.disjoint_union_all([nx.barabasi_albert_graph(size, 2, seed) for size in sizes])
    core = len(graph)
    graph.add_edges_from((u, v) for u, v in rng.integers(core, size=(core // 8, 2)).tolist() if u != v)
    graph.add_edges_from((core + 2 * pair, core + 2 * pair + 1) for pair in range(pairs))
    labels = np.repeat(np.arange(len(sizes) + pairs), [*sizes, *[2] * pairs])
    wandering = (rng.random(len(labels)) < 0.1) & (np.arange(len(labels)) < core)
    leaves = wandering & (rng.random((samples, len(labels))) < 0.5)
    drawn = np.where(leaves, rng.integers(len(sizes), size=leaves.shape), labels)
    return analysis_of(graph, labels, drawn, names=[f"n{node}" for node in range(len(labels))], **options)


GLACIER, CORAL = ["Ice", "Firn", "Moraine", "Serac", "Tarn"], ["Reef", "Atoll", "Lagoon", "Polyp"]
HOSTILE = {
    "title": "</script><img src=x onerror=\"document.title='run'\"> {{ 7 * 7 }} <!-- $x^",
    "keyword": "=1+<script>alert(1)</script>",
    "address": "@SUM(1) <svg onload=alert(1)> Univ, Oslo, Norway",
    "venue": "+<iframe src=//example.invalid>",
    "doi": "10.1000/<img>javascript:alert(1)x",
}


def web_of_science(path, papers):
    """Each paper is a dict of Web of Science's tags; AF lists family names, and C1 is everyone's address."""
    lines = ["FN Clarivate Analytics Web of Science", "VR 1.0"]
    for paper in papers:
        authors = [name if "," in name else f"{name}, Kim" for name in paper["AF"]]
        fields = {"PT": "J", **paper, "AF": "\n   ".join(authors)}
        if "C1" in paper:
            fields["C1"] = f"[{'; '.join(authors)}] {paper['C1']}."
        lines += [*(f"{tag} {text}" for tag, text in fields.items()), "ER", ""]
    path.write_text("\n".join([*lines, "EF"]), encoding="utf-8")
    return path


def field_papers(
    title="Ice flow",
    keyword="glacier melt",
    address="Univ Oslo, Dept Geol, Oslo, Norway",
    venue="J Ice",
    doi="10.1000/ice",
):
    """Five write on glaciers in 2001-2005, and four on corals in 2011-2014. Ice and Reef share one paper."""
    glaciers = [
        {
            "AF": [*dict.fromkeys(["Ice", name, GLACIER[k - 1]])],
            "TI": f"{title} {k}",
            "SO": venue,
            "PY": 2001 + k,
        }
        | {"DE": f"{keyword}; climate", "C1": address, "TC": 10 * k, "DI": f"{doi}{k}"}
        for k, name in enumerate(GLACIER)
    ]
    corals = [
        {
            "AF": [*dict.fromkeys(["Reef", name, CORAL[k - 1]])],
            "TI": f"Warm seas {k}",
            "SO": "J Sea",
            "PY": 2011 + k,
        }
        | {"DE": "coral bleaching; climate", "C1": "Univ Tokyo, Tokyo, Japan", "TC": k}
        for k, name in enumerate(CORAL)
    ]
    return [*glaciers, *corals, {"AF": ["Ice", "Reef"], "TI": "From pole to tropics", "PY": 2008, "TC": 0}]


def two_fields(folder, papers=None, **options):
    """The papers of `field_papers`, analysed. In 3 of 10 samples, Polyp and Lagoon join the glaciers."""
    source = web_of_science(folder / "fields.txt", papers or field_papers())
    analysis = netpmc.analyze(source, samples=10, rewirings=0, workers=1, **options)._analysis
    families = [name.split()[-1] for name in analysis.network.display_names]
    labels = np.isin(families, CORAL).astype(np.int32)
    samples = np.tile(labels, (10, 1)).astype(np.int16)
    samples[:3, np.isin(families, ["Polyp", "Lagoon"])] = 0
    return replace(analysis, labels=labels, samples=samples, known_structure=CLEAR)


def doubtful_ice(folder):
    """One of Kim Ice's papers says "Ice, K.", and a quarter of the draws give it to someone else."""
    papers = field_papers()
    papers[2]["AF"][0] = "Ice, K."
    analysis = two_fields(folder, papers)
    corpus = analysis.provenance.corpus
    (at,) = (number for number, author in enumerate(corpus.authors) if author.written == "Ice, K.")
    return with_draws(analysis, at, [corpus.person[at]] * 3 + [len(corpus.people)])


def with_draws(analysis, authorship, people):
    """Only this authorship is in doubt, and each draw gives it to one of `people`."""
    draws = np.array(people, np.int32)[:, None]
    doubted = replace(analysis.provenance.corpus, doubtful=np.array([authorship]), draws=draws)
    network = replace(analysis.network, provenance=replace(analysis.provenance, corpus=doubted))
    return replace(analysis, network=network)
