"""Graphs of other libraries as GraphTables, and a Network as a networkx graph."""

import sys
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from netpmc.errors import InputError
from netpmc.model.network import Network
from netpmc.notes import note
from netpmc.sources.building import numbered_table
from netpmc.sources.columns import columns_of, is_numeric, records_of
from netpmc.sources.headers import default_weight, end_columns, find_column
from netpmc.sources.matrices import matrix_table
from netpmc.sources.table import Column, GraphTable

if TYPE_CHECKING:
    import igraph
    import networkx as nx
    import pandas as pd


def is_instance(value: Any, module: str, *classes: str) -> bool:
    """Without importing the library: if it is not loaded, nothing is of its types."""
    library = sys.modules.get(module)
    return library is not None and isinstance(value, tuple(getattr(library, name) for name in classes))


def networkx_table(graph: "nx.Graph") -> GraphTable:
    positions = {node: position for position, node in enumerate(graph)}
    edges = list(graph.edges(data=True))
    return GraphTable(
        list(positions),
        np.array([positions[edge[0]] for edge in edges], np.int32),
        np.array([positions[edge[1]] for edge in edges], np.int32),
        columns_of(graph.nodes.values()),
        columns_of(edge[2] for edge in edges),
        dict(graph.graph),
        str(graph.name or ""),
    )


def igraph_table(graph: "igraph.Graph") -> GraphTable:
    ends = np.array(graph.get_edgelist(), np.int32).reshape(-1, 2)
    node_data = {name: graph.vs[name] for name in graph.vs.attributes()}
    graph_data = {name: graph[name] for name in graph.attributes()}
    names = node_data.get("name", [None])
    is_named = all(isinstance(name, Hashable) and name is not None for name in names)
    return GraphTable(
        list(names if is_named and len(set(names)) == len(names) else range(graph.vcount())),
        ends[:, 0],
        ends[:, 1],
        node_data,
        {name: graph.es[name] for name in graph.es.attributes()},
        graph_data,
        str(graph_data.get("name") or ""),
    )


def frame_table(frame: "pd.DataFrame", weight: Any, columns: Sequence[Any] | None) -> GraphTable:
    """A row is an edge, unless rows and columns have the same names: then it is an adjacency matrix."""
    names = list(frame.columns)
    if len(names) < 2 or not frame.columns.is_unique:
        raise InputError(f"a DataFrame of edges needs two or more columns with distinct names; got {names}")
    if columns is None and _is_adjacency(frame):
        from scipy import sparse

        return matrix_table(sparse.coo_array(frame.loc[names].to_numpy(np.float64)), names)
    first, second = end_columns(names, columns)
    table = _ends_table(frame.iloc[:, [first, second]])
    others = [name for at, name in enumerate(names) if at not in (first, second)]
    table.edge_data = {name: _column(frame[name]) for name in others}
    chosen = None if weight is None or (at := find_column(others, weight)) is None else others[at]
    if chosen is None and weight == "weight":
        numeric = [name for name in others if is_numeric(table.edge_data[name])]
        if (chosen := default_weight(numeric, [*names, None][max(first, second) + 1])) is not None:
            note(f"The column {chosen!r} is the weight; weight=None or another column's name changes that.")
    if chosen is not None:
        column = table.edge_data[chosen]
        is_list = isinstance(column, list)
        table.edge_data[weight] = (
            [np.nan if value is None else value for value in column] if is_list else column
        )
    return table


def as_networkx(network: Network, node_order: Sequence[Hashable]) -> "nx.Graph":
    import networkx as nx

    graph = nx.Graph()
    graph.graph.update({"name": network.name} | network.graph_data)
    graph.add_nodes_from(node_order)
    for node, attributes in zip(network.nodes, records_of(network.node_data, network.n), strict=True):
        graph.nodes[node].update(attributes)
    source, target = ([network.nodes[end] for end in ends] for ends in network.edges.T.tolist())
    graph.add_edges_from(zip(source, target, records_of(network.edge_data, len(source)), strict=True))
    return graph


def _is_adjacency(frame: "pd.DataFrame") -> bool:
    if frame.shape[0] != frame.shape[1] or set(frame.index) != set(frame.columns):
        return False
    if not all(kind.kind in "biuf" for kind in frame.dtypes):
        return False
    # A few edges under pandas' default labels are square by chance.
    is_numbered = list(frame.columns) == list(range(len(frame)))
    return not is_numbered or len(frame) > 4 or np.array_equal(frame, frame.T)


def _ends_table(ends: "pd.DataFrame") -> GraphTable:
    if (is_missing := ends.isna().any(axis=1)).any():
        raise InputError(
            f"row {ends.index[is_missing].tolist()[0]!r} of the DataFrame lacks one of its two nodes; "
            "pandas reads names such as NA as missing unless it is given keep_default_na=False"
        )
    if all(kind.kind == "i" for kind in ends.dtypes):
        return numbered_table(ends.to_numpy(np.int64))
    positions: dict[Hashable, int] = {}
    try:
        flat = [positions.setdefault(node, len(positions)) for node in ends.astype(object).to_numpy().flat]
    except TypeError as error:
        raise InputError(f"the nodes of a DataFrame must be names or numbers ({error})") from error
    return GraphTable(list(positions), np.array(flat[::2], np.int32), np.array(flat[1::2], np.int32))


def _column(series: "pd.Series") -> Column:
    if isinstance(series.dtype, np.dtype) and series.dtype.kind in "biuf":
        return series.to_numpy()
    return [None if absent else value for value, absent in zip(series.tolist(), series.isna(), strict=True)]
