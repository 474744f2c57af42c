"""From whatever a user has to a graph."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from netpmc.api.options import check_option_names
from netpmc.api.sources import listed_graph
from netpmc.bibliography.provenance import with_papers
from netpmc.core.errors import InputError, check_number
from netpmc.graph import adapters
from netpmc.graph.largest import largest_component
from netpmc.graph.network import Network
from netpmc.graph.simplifying import simplify
from netpmc.graph.table import GraphTable
from netpmc.multicut.modularity import implicit_modularity
from netpmc.multicut.problem import MulticutProblem

if TYPE_CHECKING:
    import networkx as nx


def read(source: Any, *, weight: str | None = "weight", **options: Any) -> "nx.Graph":
    """Read graph files, bibliographies, a table in memory or a named dataset as a simple undirected graph.

    The format is told from the content. An edge listed in both directions is one edge, with the mean of
    the two weights; repeats add their weights; self-loops are dropped. Notes on stderr give the counts.

    Parameters
    ----------
    source : path, list of paths, open file, DataFrame, array, list of pairs or dict
        A path may be a file, a folder, a zip archive, a pattern such as ``*.bib``, "-" for standard
        input, or a dataset's name such as "karate". A DataFrame may hold edges, a matrix or publications.
    weight : str or None, default "weight"
        The attribute or column that becomes the attribute "weight"; None leaves weights out.
    **options
        The options that `analyze`, `scan` and `timeline` take too.

        format : str
            A graph file's format: "edges", "matrix", "adjacency", "sif", "gml", "graphml", "gexf",
            "gdf", "pajek", "dl", "metis", "mtx" or "json".
        encoding : str
            The text's encoding, where it is neither UTF-8 nor marked.
        delimiter, decimal : str
            A table's cell separator, and its decimal mark, "." or ",".
        header : bool
            Whether a table's first row names its columns.
        columns : pair of str or int
            The two columns of an edge's ends, by name or by number from 1.
        sheet : str
            The name of a workbook's sheet.
        authors_column : str or int
            A table's column of authors; or the people's side of two-mode data, "rows" or "columns".
        authors_separator : str
            What stands between the authors in a list.
        largest_component : bool
            Keep only the largest connected component.
        counting : {"fractional", "full"}
            For bibliographies, as are the rest: a paper gives each tie 1 / (authors - 1), or 1.
        years : int, str or pair of int
            Such as 2020, "2015-2020" or (2015, 2020).
        min_papers, max_authors : int
            Leave out people with fewer papers, and papers with more authors.
        roster : path or list of str
            The only people to keep.
        aliases : path or mapping
            Who is meant by which other name.
        names : {"resolve", "exact"}
            "resolve" joins spellings and splits namesakes where IDs are missing; "exact" takes each
            full name for one person.
        unit : {"author", "institution", "country"}
            What the nodes are; the last two need affiliations.

    Returns
    -------
    networkx.Graph
        With the input's attributes. That of a bibliography brings its papers along to `analyze`.

    Raises
    ------
    InputError
        If the input cannot be read, or its reading makes no sense. The message says what to do.

    Examples
    --------
    >>> graph = read("karate")
    >>> len(graph), graph.number_of_edges()
    (34, 78)
    >>> import pandas as pd
    >>> papers = pd.DataFrame({"authors": ["Quill, Ada; Tarn, Bo", "Bo Tarn and Cy Vole"]})
    >>> sorted(read(papers).edges)
    [('Ada Quill', 'Bo Tarn'), ('Bo Tarn', 'Cy Vole')]
    """
    check_option_names(options, read)
    table, is_multigraph = as_table(source, weight, **options)
    # Published files have infinite weights, and whoever wants to mend them must be able to read them.
    network = simplify(table, weight, multigraph=is_multigraph, allow_infinite=True)
    edge_data = dict(network.edge_data)
    if weight is None:
        edge_data.pop("weight", None)
    elif weight != "weight" or _has_text(edge_data.get("weight")):
        edge_data["weight"] = network.weights
    return adapters.as_networkx(
        replace(network, edge_data=edge_data, provenance=table.provenance), table.nodes
    )


def _has_text(column: Any) -> bool:
    return isinstance(column, list) and any(isinstance(value, str) for value in column)


def modularity_problem(graph: Any, weight: str | None = "weight", resolution: float = 1.0) -> MulticutProblem:
    """Modularity as a multicut problem on the complete graph (Kappes et al. 2016, eq. 28).

    The pair u, v weighs (A_uv - resolution * d_u * d_v / 2m) / 2m, so a partition's modularity is
    1 - resolution - 2 * cost. The size grows with the square of the nodes, and is limited to 3,000.

    Parameters
    ----------
    graph : graph, path or table
        Whatever `analyze` takes.
    weight : str or None, default "weight"
        The edge attribute that holds the weights; None ignores weights.
    resolution : float, default 1.0
        Above 1 favours smaller communities.

    Returns
    -------
    MulticutProblem
        Its node i is the graph's own i-th node: ``list(graph)[i]`` for networkx, vertex or row i for
        igraph and matrices, and ``list(read(graph))[i]`` for files and tables.

    References
    ----------
    Kappes, J. H., Swoboda, P., Savchynskyy, B., Hazan, T. and Schnörr, C. (2016). Multicuts and
    Perturb & MAP for probabilistic graph clustering. Journal of Mathematical Imaging and Vision 56.

    Examples
    --------
    >>> problem = modularity_problem("karate")
    >>> problem.n, len(problem.edges)
    (34, 561)
    """
    resolution = check_number("resolution", resolution, allow_zero=True)
    table, is_multigraph = as_table(graph, weight)
    network = simplify(table, weight, multigraph=is_multigraph)
    implicit = implicit_modularity(network, resolution)
    canonical = np.array([network.positions[node] for node in table.nodes])
    own = np.argsort(canonical).astype(np.int32)
    explicit = replace(
        implicit, edges=own[implicit.edges], node_weight=implicit.node_weight[canonical]
    ).on_all_pairs()
    return MulticutProblem(network.n, explicit.edges, explicit.weights)


def as_network(graph: Any, weight: str | None, **read_options: Any) -> Network:
    """Anything that `analyze` takes, as arrays. Files do not pass through networkx."""
    if isinstance(graph, Network):
        return graph
    return network_of(*as_table(graph, weight, **read_options), weight)


def network_of(table: GraphTable, is_multigraph: bool, weight: str | None) -> Network:
    return with_papers(simplify(table, weight, multigraph=is_multigraph), table.provenance)


def as_table(graph: Any, weight: Any, **read_options: Any) -> tuple[GraphTable, bool]:
    """The graph with every repeat of an edge, and whether those count even without weights."""
    if isinstance(weight, bool) or not isinstance(weight, str | int | None):
        raise InputError(f"weight must be the name of an edge attribute, or None; got {weight!r:.60}")
    check_option_names(read_options)
    options = {name: value for name, value in read_options.items() if value is not None}
    only_largest = options.pop("largest_component", False)
    if not isinstance(only_largest, bool | np.bool_):
        raise InputError(f"largest_component must be True or False; got {only_largest!r}")
    table, is_multigraph = listed_graph(graph, weight, options)
    return largest_component(table) if only_largest else table, is_multigraph
