"""A node and its neighbours on each line: adjacency lists, and Cytoscape's SIF with a relation between."""

import re
from dataclasses import replace
from itertools import islice
from pathlib import Path
from string import digits

import numpy as np

from netpmc.core.notes import note
from netpmc.graph.building import at_line, typed_names
from netpmc.graph.table import GraphTable
from netpmc.io.tables.delimited import SPACES
from netpmc.io.tables.grids import Grid
from netpmc.io.tables.headers import is_header, named_ends, numbered_ends, serial_columns
from netpmc.io.tables.numbers import is_number

_LEADER = re.compile(r"\w+:")
_USUAL_RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts", "interacts with"}


def read_adjacency_list(grid: Grid) -> GraphTable:
    return _read(grid, has_relations=False)


def list_format(grid: Grid, suffix: str) -> str | None:
    """ "adjacency" or "sif", if the file's name or its rows say so."""
    if not grid.head or grid.options.header or _has_header(grid):
        return None
    if suffix == ".adjlist" or (
        grid.delimiter == SPACES and all(_LEADER.fullmatch(row.cells[0]) for row in grid.head)
    ):
        return "adjacency"
    if suffix != ".sif" and _has_relations(grid):
        note(f"{Path(grid.path).name}: took the second column for the kind of tie, as in Cytoscape's SIF.")
        return "sif"
    return "sif" if suffix == ".sif" else None


def ends_in_sif(grid: Grid) -> tuple[int, int] | None:
    """The ends' columns, from 1, if a .sif file has weights, or no relation in the middle."""
    rows = [row.cells for row in grid.head[1:] or grid.head if len(row.cells) > 1]
    if len(widths := set(map(len, rows))) != 1 or max(widths) > 4:
        return None
    first, second, *further = map(set, zip(*rows, strict=True))
    if not further:
        return (1, 2) if first & second else None
    if len(further) == 2 and all(map(is_number, further[1])) and not any(map(is_number, first)):
        return 1, 3
    is_relation_last = first.isdisjoint(further[0]) and len(further[0]) <= len(second)
    return (1, 2) if first & second and is_relation_last else None


def read_sif(grid: Grid) -> GraphTable:
    """Tabs separate if there is any, and then names may hold spaces."""
    if "\t" not in grid.text and " interacts with " in grid.text:  # Cytoscape's own word for a tie
        grid = replace(grid, text=grid.text.replace(" interacts with ", "\tinteracts with\t"), delimiter="\t")
    if grid.sheet is None and grid.options.delimiter is None and not _has_relations(grid):
        grid = replace(grid, delimiter="\t" if "\t" in grid.text else SPACES)
    return _read(grid, has_relations=True)


def _has_header(grid: Grid) -> bool:
    if grid.options.header is not None or not grid.head:
        return bool(grid.options.header)
    top = grid.head[0].cells
    is_numbered = numbered_ends(top) and not any(
        cell in row.cells for row in grid.head[1:] for cell in top[:1]
    )
    is_serial = any(row.cells[0].rstrip(digits) == top[0].rstrip(digits) for row in grid.head[1:])
    names = {cell.rstrip(digits) for row in grid.head[1:] for cell in row.cells}
    has_places = any(top[at].rstrip(digits) not in names for at in serial_columns(top))
    return bool(named_ends(top) or is_header(top) or (is_numbered and not is_serial) or has_places)


def _has_relations(grid: Grid) -> bool:
    """Whether the second cells are a few words that never stand first or later, where the nodes do."""
    rows = [row.cells for row in grid.head if len(row.cells) > 1]
    if not rows or any(len(cells) < 3 or is_number(cells[1]) for cells in rows):
        return False
    sources, relations = {cells[0] for cells in rows}, {cells[1] for cells in rows}
    targets = {cell for cells in rows for cell in cells[2:]}
    if relations & (sources | targets) or any(map(is_number, targets)) != any(map(is_number, sources)):
        return False
    is_usual = relations <= _USUAL_RELATIONS
    return is_usual or (len(relations) <= min(len(rows) / 3, 10) and bool(sources & targets))


def _listed(cell: str) -> list[str]:
    """The names in a column of neighbours."""
    if cell.startswith("[") and cell.endswith("]"):
        return ["".join(found) for found in re.findall(r"""'([^']*)'|"([^"]*)"|([\w.-]+)""", cell)]
    return [name.strip() for name in re.split("[;|]" if re.search("[;|]", cell) else ",", cell)]


def _read(grid: Grid, has_relations: bool) -> GraphTable:
    positions: dict[str, int] = {}
    source, target, relations = [], [], []
    has_header = _has_header(grid)
    for line, (name, *others) in islice(grid.rows(), has_header, None):
        if not has_relations:
            name = name.removesuffix(":")
            if has_header and len(others) == 1:
                others = _listed(others[0])
        if not name or (has_relations and len(others) == 1):
            wanted = (
                "a node, a relation and its other nodes" if has_relations else "a node and its neighbours"
            )
            raise at_line(grid.path, line, f"expected {wanted}, but found {' '.join([name, *others])[:60]!r}")
        own = positions.setdefault(name, len(positions))
        neighbours = [
            positions.setdefault(other, len(positions)) for other in others[has_relations:] if other
        ]
        source += [own] * len(neighbours)
        target += neighbours
        relations += others[:1] * len(neighbours)
    table = GraphTable(typed_names(list(positions)), np.array(source, np.int32), np.array(target, np.int32))
    if has_relations:
        table.edge_data["interaction"] = relations
    return table
