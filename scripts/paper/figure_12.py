"""Fig. 12: who has published with whom among a group of people. The plot shows no names."""

import argparse
import warnings
from fractions import Fraction

import networkx as nx
import numpy as np
from figure_tools import draw_network, panels, parser, print_table, run, save

import netpmc

# A tie between two communities counts as open if its ends share a cluster this often.
OPEN = 0.05


def layout(edges: np.ndarray, labels: np.ndarray) -> np.ndarray:
    """Communities drawn together, and people without ties in a row below."""
    graph = nx.Graph()
    graph.add_weighted_edges_from((u, v, 1.0 if labels[u] == labels[v] else 0.25) for u, v in edges.tolist())
    places = np.zeros((len(labels), 2))
    for node, place in nx.spring_layout(graph, k=2 / np.sqrt(len(graph)), iterations=300, seed=0).items():
        places[node] = place
    alone = np.flatnonzero(labels < 0)
    places[alone, 1] = places[:, 1].min() - 0.15
    places[alone, 0] = np.linspace(places[:, 0].min(), places[:, 0].max(), len(alone))
    return places


def main(options: argparse.Namespace) -> None:
    graph = netpmc.read(options.inputs, **({"roster": options.roster} if options.roster else {}))
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*pair")  # that it joins strangers; the table measures it
        results = [
            netpmc.analyze(
                graph, weight=None, noise="pairs", temperature=float(each), samples=options.samples
            )
            for each in options.temperatures
        ]
    people, ties = results[0].nodes, results[0].edges
    edges = np.column_stack([people.index.get_indexer(ties[end]) for end in ("source", "target")])
    alone = ~np.isin(np.arange(len(people)), edges)
    labels = np.where(alone, -1, people["community"])
    between, places = labels[edges[:, 0]] != labels[edges[:, 1]], layout(edges, labels)
    print(
        f"{len(people)} people, {alone.sum()} without ties; {len(edges)} ties, {between.sum()} of them "
        f"between {len(set(labels[~alone]))} communities; modularity {results[0].modularity:.6f}\n"
    )

    views = {"input graph": np.zeros(len(edges)), "best clustering": between}
    rows = []
    for temperature, result in zip(options.temperatures, results, strict=True):
        cut = views[f"marginals, T = {temperature}"] = 1 - result.edges["together"].to_numpy()
        joined = [np.bincount(sample)[sample[alone]] > 1 for sample in result.samples]
        changed, opened = np.abs(cut - between).mean(), (cut[between] <= 1 - OPEN).sum()
        rows.append([temperature, f"{changed:.1%}", opened, f"{np.mean(joined):.0%}" if alone.any() else ""])
    print_table(["T", "ties unlike the best", "open ties between communities", "loners in a cluster"], rows)

    figure, grid = panels(2, 2, 5, 4.2)
    for axes, (title, cut) in zip(grid.flat, views.items(), strict=True):
        shown = np.full(len(labels), -1) if title == "input graph" else labels
        draw_network(axes, places, edges, cut, shown)
        axes.set_title(title)
    save(figure, options.output / "figure-12.png")


if __name__ == "__main__":
    arguments = parser(__doc__, samples=100)
    arguments.add_argument("inputs", nargs="+", help="a graph file, DBLP person pages, or bibliographies")
    arguments.add_argument("--roster", help="the people to keep from the bibliographies")
    paper = [Fraction(1, 10_000), Fraction(1, 50_000)]
    arguments.add_argument("--temperatures", nargs=2, type=Fraction, default=paper, metavar="T")
    run(main, arguments)
