"""Eq. 8 by plain enumeration, and small problems to try it on. Shares no inference code with the package."""

import networkx as nx
import numpy as np
from scipy.special import logsumexp
from scipy.stats import chisquare
from support import all_labelings, clusters_are_connected, random_signed_graph

from netpmc import MulticutProblem


def normal_weights(graph, seed=0):
    graph = nx.convert_node_labels_to_integers(graph)
    weights = np.random.default_rng(seed).normal(size=graph.number_of_edges())
    return MulticutProblem(len(graph), list(graph.edges), weights)


def random_problem(seed, n=6):
    """Of any density, with its edges shuffled and some of them reversed."""
    rng = np.random.default_rng(seed)
    edges, weights = random_signed_graph(rng, n, rng.uniform(0.25, 1))
    return MulticutProblem(n, rng.permuted(rng.permutation(edges), axis=1), weights)


def cuts(problem, labelings):
    return labelings[:, problem.edges[:, 0]] != labelings[:, problem.edges[:, 1]]


def exact_law(problem, temperature=1.0):
    """All valid partitions, their probabilities, and the log-partition function."""
    labelings = np.array(
        [row for row in all_labelings(problem.n) if clusters_are_connected(problem.edges, row)]
    )
    scores = cuts(problem, labelings) @ problem.weights / -temperature
    return labelings, np.exp(scores - logsumexp(scores)), logsumexp(scores)


def exact_cut(problem, temperature=1.0):
    labelings, probabilities, _ = exact_law(problem, temperature)
    return probabilities @ cuts(problem, labelings)


def fit_to_law(problem, samples, temperature=1.0):
    """The p-value of a chi-square test over whole partitions. The rarest ones count as one."""
    labelings, probabilities, _ = exact_law(problem, temperature)
    position = {tuple(row): index for index, row in enumerate(labelings.tolist())}
    counts = np.bincount([position[tuple(row)] for row in samples.tolist()], minlength=len(labelings))
    expected = probabilities * len(samples)
    rarest_first = np.argsort(expected)
    cells = [0, *range(np.searchsorted(expected[rarest_first], 5) + 1, len(expected))]
    return chisquare(*(np.add.reduceat(each[rarest_first], cells) for each in (counts, expected))).pvalue
