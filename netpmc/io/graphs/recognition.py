"""Telling a graph file's format from its content, and reading it."""

import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from netpmc.core.errors import InputError
from netpmc.core.files import PathLike
from netpmc.core.notes import note
from netpmc.graph.table import GraphTable
from netpmc.io.graphs.gdf import read_gdf
from netpmc.io.graphs.gml import read_gml
from netpmc.io.graphs.joining import join_tables
from netpmc.io.graphs.json_graphs import read_json
from netpmc.io.graphs.metis import may_be_metis, read_metis
from netpmc.io.graphs.neighbour_lists import ends_in_sif, list_format, read_adjacency_list, read_sif
from netpmc.io.graphs.pajek import read_pajek
from netpmc.io.graphs.signatures import refuse_other_formats, signed_format, suffix_of
from netpmc.io.graphs.ucinet import read_dl
from netpmc.io.held import Held
from netpmc.io.options import FileOptions
from netpmc.io.tables.edge_lists import read_edge_list
from netpmc.io.tables.ends import SURE_COUNT
from netpmc.io.tables.frames import frame_table
from netpmc.io.tables.grids import Grid, text_grid, workbook_grids
from netpmc.io.tables.headers import chosen_column, named_ends
from netpmc.io.tables.matrices import is_incidence, is_matrix, read_incidence, read_matrix, read_matrix_market
from netpmc.io.tables.node_lists import is_node_list, read_node_list
from netpmc.io.tables.workbooks import frame_of, is_workbook
from netpmc.io.text import read_head, read_text

_TEXT_READERS = {
    "gml": read_gml,
    "pajek": read_pajek,
    "metis": read_metis,
    "mtx": read_matrix_market,
    "json": read_json,
    "gdf": read_gdf,
    "dl": read_dl,
}
_LIST_READERS = {"adjacency": read_adjacency_list, "sif": read_sif}
_LIST_SUFFIXES = (".adjlist", ".sif")
_METIS_SUFFIXES = (".graph", ".metis")
_TABLE_SUFFIXES = (
    *(".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xls", ".parquet"),
    *(".edges", ".edgelist", ".el", ".ncol", ".konect", *_LIST_SUFFIXES),
)
_SENTENCE = re.compile(r"(?:\s*[A-Z][a-z]*(?: +[^\s\d]+){7}.*\n)(?:[^\s\d]+(?: +\S+){5})")
_PROSE = re.compile(r"readme|licen[cs]e|copying|changelog|citation\b|notes?\b|gprops\b", re.I)


def read_graph_files(paths: list[PathLike], options: FileOptions, weight: Any) -> GraphTable:
    """One graph from all the files. `weight` tells tables which column must hold numbers."""
    if len(paths) == 1 and not isinstance(paths[0], Held) and (network := _network_of_map(paths[0], options)):
        note(f"{Path(paths[0]).name} is a VOSviewer map; its links were read from {network.name}.")
        paths = [*paths, network]
    by_file = [(path, table) for path in paths for table in _tables(path, options, weight, len(paths) > 1)]
    tables = [table for _, table in by_file]
    with_edges = sum(bool(len(table.source)) for table in tables)
    if with_edges > 1:
        labels = [path for path, table in by_file if _gives_groups(table)]
        if 0 < len(labels) < with_edges and not (options.format or options.columns):
            raise InputError(
                f"{labels[0]} seems to give each node a group, not to list edges; leave it out, or start it "
                "with a header such as id,group. If it does list edges, use --format edges"
            )
        note(f"Joined {with_edges} graphs into one; nodes with the same name are the same node.")
    return join_tables(tables)


def _gives_groups(table: GraphTable) -> bool:
    """Whether each node has one row, with one of a few values."""
    rows, n = len(table.source), len(table.nodes)
    if table.edge_data or table.node_data or not SURE_COUNT <= rows <= n:
        return False
    firsts, seconds = (np.count_nonzero(np.bincount(ends)) for ends in (table.source, table.target))
    return bool(firsts == rows and 1 < seconds < rows / 4)


def is_graph_file(path: PathLike, encoding: str | None) -> bool:
    """Whether a file in a folder is meant as input."""
    is_table = suffix_of(path) in _TABLE_SUFFIXES + _METIS_SUFFIXES or Path(path).name.startswith("out.")
    head = read_head(path, encoding)
    is_prose = _PROSE.match(Path(path).name) or (suffix_of(path) == ".txt" and _SENTENCE.match(head))
    return bool(signed_format(head)) or (is_table and not is_prose)


def check_one_kind(folder: PathLike, files: list[PathLike]) -> None:
    """Parts of one graph share a format. Files in several are more likely copies, or other graphs."""
    if len({suffix_of(path) for path in files}) > 1:
        names = ", ".join(Path(path).name for path in files[:5]) + ", ..." * (len(files) > 5)
        raise InputError(f"{folder} holds graph files of several kinds ({names}); name the ones to read")


def _network_of_map(path: PathLike, options: FileOptions) -> Path | None:
    """VOSviewer's users save NAME_map.txt beside NAME_network.txt."""
    before, word, after = Path(path).name.rpartition("map")
    network = Path(path).with_name(f"{before}network{after}")
    is_map = word and network.is_file() and re.match(r"id\W+label\b", read_head(path, options.encoding))
    return network if is_map else None


def _tables(path: PathLike, options: FileOptions, weight: Any, has_company: bool) -> list[GraphTable]:
    frame = frame_of(path)
    if frame is not None and (table := frame_table(path, frame, options, weight, has_company)):
        return [table]
    if is_workbook(path):
        return _workbook_tables(path, options, weight, has_company)
    if options.sheet is not None:
        raise InputError(f"--sheet is for workbooks, and {path} is not one")
    head = read_head(path, options.encoding)
    name = options.format or signed_format(head)
    if name is None:
        refuse_other_formats(path, head)
    elif name not in ("edges", "matrix", *_LIST_READERS) and not has_company:
        _refuse_table_options(path, name, options)
    if name in ("graphml", "gexf"):
        from netpmc.io.graphs.xml_graphs import read_gexf, read_graphml

        return [(read_graphml if name == "graphml" else read_gexf)(path, options.encoding)]
    text = read_text(path, options.encoding, has_lines=name != "json")
    if name in _TEXT_READERS:
        return [_TEXT_READERS[name](path, text)]
    grid = text_grid(path, text, options)
    return [(None if name else _as_metis(grid)) or _grid_table(grid, weight, has_company)]


def _refuse_table_options(path: PathLike, name: str, options: FileOptions) -> None:
    for option in ("delimiter", "decimal", "header", "columns"):
        if getattr(options, option) is not None:
            raise InputError(f"--{option} is for tables, but the format of {path} is {name}")


def _as_metis(grid: Grid) -> GraphTable | None:
    """METIS has no signature, but an edge list is most unlikely to pass its checks."""
    if replace(grid.options, encoding=None) != FileOptions():
        return None
    if suffix_of(grid.path) in _METIS_SUFFIXES and len({len(row.cells) for row in grid.head}) > 1:
        return read_metis(grid.path, grid.text)
    if may_be_metis(grid.text):
        with suppress(InputError):
            return read_metis(grid.path, grid.text)
    return None


def _grid_table(grid: Grid, weight: Any, has_company: bool) -> GraphTable:
    name = grid.options.format
    if name is None and grid.options.columns is None:
        is_list = (suffix := suffix_of(grid.path)) in _LIST_SUFFIXES
        if not is_list and is_matrix(grid):
            return read_matrix(grid)
        if not is_list and is_incidence(grid.head):
            return read_incidence(grid)
        name = list_format(grid, suffix)
        if name == "sif" and suffix == ".sif" and (ends := ends_in_sif(grid)):
            note(f"{Path(grid.path).name} is no plain SIF; its ends are columns {ends[0]} and {ends[1]}.")
            return read_edge_list(replace(grid, options=replace(grid.options, columns=ends)), weight)
    if name in _LIST_READERS:
        return _LIST_READERS[name](grid)
    if name == "matrix":
        return read_matrix(grid)
    if (
        grid.options.authors_column is not None
        and grid.head
        and not grid.text.startswith("%")
        and not has_company
    ):
        chosen_column(grid.head[0].cells, grid.options.authors_column)
    is_chosen = not has_company and (name or grid.options.columns)
    if is_chosen or not is_node_list(grid, has_company=has_company):
        return read_edge_list(grid, weight)
    if not has_company:
        raise InputError(
            f"{grid.path} lists nodes, not edges; give the table of edges (VOSviewer's network file) "
            "as a second input, or name the columns of an edge's ends with --columns"
        )
    return read_node_list(grid)


def _workbook_tables(
    path: PathLike, options: FileOptions, weight: Any, has_company: bool
) -> list[GraphTable]:
    """The one sheet of edges, and any sheet of nodes."""
    grids = workbook_grids(path, options)
    if not grids:
        raise InputError(f"{path} is empty: it lists no edges")
    if len(grids) == 1:
        return [_grid_table(grid, weight, has_company) for grid in grids.values()]
    nodes = [name for name, grid in grids.items() if is_node_list(grid, has_company=True)]
    others = [name for name in grids if name not in nodes and any(row.get(1) for row in grids[name].head)]
    edges = [name for name in others if any(named_ends(row.cells) for row in grids[name].head[:20])] or others
    if len(edges) != 1:
        names = ", ".join(map(repr, edges or grids))
        raise InputError(f"{path} has several sheets ({names}); name the one with the edges with --sheet")
    used = [*nodes[:1], *edges]
    note(f"{Path(path).name}: read {' and '.join(map(repr, used))} of its {len(grids)} sheets.")
    return [_grid_table(grids[name], weight, has_company=True) for name in used]
