"""Generated graphs whose communities are known."""

import igraph
import numpy as np

Planted = tuple[igraph.Graph, np.ndarray]


def lfr(n: int, degree: int, mixing: float, seed: int) -> Planted:
    """An LFR graph (Lancichinetti, Fortunato and Radicchi 2008), from NetworKit's generator."""
    import networkit

    networkit.setNumberOfThreads(1)
    networkit.setSeed(seed, False)
    generator = networkit.generators.LFRGenerator(n)
    generator.generatePowerlawDegreeSequence(degree, 5 * degree, -2)
    generator.generatePowerlawCommunitySizeSequence(max(30, n // 40), n // 8, -1)
    generator.setMu(mixing)
    generator.run()
    return _giant(n, np.array(list(generator.getGraph().iterEdges())), generator.getPartition().getVector())


def block_model(n: int, degree: int, mixing: float, seed: int, blocks: int = 10) -> Planted:
    """A degree-corrected block model, in which `mixing` of the edges leave their block."""
    return _giant(n, *block_model_edges(n, n * degree // 2, mixing, seed, blocks))


def block_model_edges(n: int, m: int, mixing: float, seed: int, blocks: int) -> tuple[np.ndarray, np.ndarray]:
    """Edges of shape (m, 2), a few of them repeats or self-loops, and each node's block."""
    rng = np.random.default_rng(seed)
    block = rng.integers(blocks, size=n)
    order = np.argsort(block)
    reach = np.concatenate([[0], np.cumsum(np.minimum(rng.pareto(2, n) + 1, 10))])
    borders = reach[np.concatenate([[0], np.cumsum(np.bincount(block, minlength=blocks))])]

    def node_at(points: np.ndarray) -> np.ndarray:
        return order[np.searchsorted(reach, points, side="right") - 1]

    source = node_at(rng.uniform(0, reach[-1], m))
    within = rng.uniform(borders[block[source]], borders[block[source] + 1])
    anywhere = rng.random(m) < mixing * blocks / (blocks - 1)
    target = node_at(np.where(anywhere, rng.uniform(0, reach[-1], m), within))
    return np.column_stack([source, target]), block


def coauthorship_edges(n: int, m: int, mixing: float, seed: int, blocks: int) -> np.ndarray:
    """About m edges that form the cliques of papers, with nodes numbered at random.

    People belong to labs of about eight, and labs to fields. A paper's further authors come from its
    first author's lab, or else from the field or, with probability `mixing`, from anywhere.
    """
    rng = np.random.default_rng(seed)
    edges = []
    for size, share in ((2, 0.12), (3, 0.28), (4, 0.3), (6, 0.3)):
        papers = int(m * share / (size * (size - 1) / 2))
        first = rng.integers(n, size=(papers, 1))
        reach = rng.choice([8, n // blocks, n], (papers, size), p=[0.8 - mixing, 0.2, mixing])
        team = np.minimum(first // reach * reach + rng.integers(reach), n - 1)
        edges.append(team[:, np.column_stack(np.triu_indices(size, 1))].reshape(-1, 2))
    return rng.permutation(n)[np.concatenate(edges)]


def _giant(n: int, edges: np.ndarray, truth: list[int] | np.ndarray) -> Planted:
    """The largest component: nothing in the graph could place the other nodes."""
    graph = igraph.Graph(n, edges, vertex_attrs={"truth": list(truth)}).simplify()
    giant = graph.connected_components().giant()
    return giant, np.unique(giant.vs["truth"], return_inverse=True)[1]
