"""Figs. 4 and 5: errors of marginals on complete graphs and grids with N(0, 1) weights."""

import argparse
from collections import Counter
from pathlib import Path

import networkx as nx
import numpy as np
from figure_tools import count, estimate, normal_problem, panels, parser, print_table, run, save

TEMPERATURES = (0.25, 0.5, 1.0)
COMPLETE = {f"K{n}": nx.complete_graph(n) for n in (3, 5, 7, 9)}
GRIDS = {f"{a}x{b}": nx.grid_2d_graph(a, b) for a, b in ((2, 2), (2, 3), (3, 3), (4, 4))}
METHODS = ("LOCAL", "JTA-n", "JTA-e", "LBP-n", "LBP-e", "TRBP", "GBP", "L-P&M")
MCMC_SAMPLES_FACTOR = 20

Errors = dict[tuple[str, float], dict[str, np.ndarray]]
"""By graph, temperature and method: absolute errors, of shape (instances, edges)."""


def measure(graphs: dict[str, nx.Graph], methods: list[str], options: argparse.Namespace) -> Errors:
    errors: Errors = {}
    unconverged: Counter[str] = Counter()
    for name, graph in graphs.items():
        problems = [normal_problem(graph, seed) for seed in range(options.instances)]
        for temperature in TEMPERATURES:
            exact = np.array([estimate("BF", problem, temperature, 1).cut for problem in problems])
            errors[name, temperature] = {}
            for method in methods:
                samples = options.samples * (MCMC_SAMPLES_FACTOR if method == "MCMC" else 1)
                chosen = problems[: options.mcmc_instances] if method == "MCMC" else problems
                found = [
                    estimate(method, each, temperature, samples, seed) for seed, each in enumerate(chosen)
                ]
                errors[name, temperature][method] = np.abs([each.cut for each in found] - exact[: len(found)])
                unconverged[method] += sum(not each.converged for each in found)
    report(errors, methods, unconverged)
    return errors


def report(errors: Errors, methods: list[str], unconverged: Counter[str]) -> None:
    rows = [
        [name, f"{t:g}", *(found[each].mean() for each in methods)] for (name, t), found in errors.items()
    ]
    largest = [max(found[method].max() for found in errors.values()) for method in methods]
    worst = [max(found[method].mean(axis=1).max() for found in errors.values()) for method in methods]
    rows.append(["worst problem", "", *worst])
    rows.append(["worst edge", "", *largest])
    rows.append(["not converged", "", *(unconverged[method] for method in methods)])
    print_table(["graph", "T", *methods], rows)


def plot(errors: Errors, path: Path) -> None:
    figure, grid = panels(len(errors) // 3, 3, 3.6, 2.1, sharex=True, sharey=True)
    for axes, ((name, temperature), found) in zip(grid.flat, errors.items(), strict=True):
        axes.boxplot(
            [each.ravel() for each in found.values()],
            showmeans=True,
            meanprops={"marker": "D", "markersize": 3},
            medianprops={"color": "red"},
            flierprops={"marker": "+", "markeredgecolor": "red", "markersize": 3},
            manage_ticks=False,
        )
        axes.set_xticks(range(1, len(found) + 1), list(found), rotation=90)
        axes.set_title(f"{name}, T = {temperature:g}", fontsize=10)
    figure.supylabel("absolute error of an edge's cut probability")
    save(figure, path)


def main(options: argparse.Namespace) -> None:
    for number, graphs, heuristic in ((4, COMPLETE, "L-P&M-KL"), (5, GRIDS, "L-P&M-CGC")):
        smallest = dict(list(graphs.items())[: options.sizes])
        errors = measure(smallest, [*METHODS, heuristic, "MCMC"], options)
        plot(errors, options.output / f"figure-{number}.png")


if __name__ == "__main__":
    arguments = parser(__doc__, samples=1000)
    arguments.epilog = f"MCMC draws {MCMC_SAMPLES_FACTOR} times as many samples."
    arguments.add_argument("--instances", type=count, default=10, help="of each graph; default: %(default)s")
    arguments.add_argument("--mcmc-instances", type=count, default=3, help="default: %(default)s")
    arguments.add_argument("--sizes", type=count, default=4, help="use only so many of the smallest graphs")
    run(main, arguments)
