"""Whether what was read as edges makes sense. Any table has two first columns, so this is what earns it."""

import math
import re
from collections.abc import Hashable, Sequence
from pathlib import Path

import numpy as np

from netpmc.core.arrays import Ints
from netpmc.core.errors import InputError
from netpmc.core.notes import counted, note
from netpmc.graph.columns import values_of
from netpmc.graph.table import GraphTable
from netpmc.io.tables.delimited import HEAD_ROWS, column_key
from netpmc.io.tables.edge_layout import EdgeLayout
from netpmc.io.tables.ends import SURE_COUNT
from netpmc.io.tables.grids import Grid
from netpmc.io.tables.headers import (
    are_twins,
    is_attribute_name,
    is_measure_name,
    is_node_name,
    is_relation_name,
    is_thing_name,
)
from netpmc.io.tables.numbers import is_number

_SAMPLE = 1_000
_NAME = r"\s*[^\W\d_][^\d;|、；:=]{0,45}"
_FULL_NAME = r"\s*(?:[A-ZÀ-Þ][\w.'’-]*+ ){1,3}[A-ZÀ-Þ][\w.'’-]*+"
_LIST = re.compile(
    rf"{_NAME}(?:[;|、；]{_NAME})+;?|{_FULL_NAME}(?:,{_FULL_NAME}){{2,}}"
    rf"|\[(?:['\"]{_NAME}['\"], )+['\"]{_NAME}['\"]\]"
)
_MEASUREMENT = re.compile(r"-?\d{1,3}[.,]\d*[1-9]\d*(?:[eE][-+]?\d+)?")


def check_edges(grid: Grid, layout: EdgeLayout, table: GraphTable) -> None:
    """The user's choice of columns or format is believed."""
    if grid.options.columns or grid.options.format or not len(table.source):
        return
    used = [_marked(table, ends) for ends in (table.source, table.target)]
    shared, smaller = _shared_nodes(table), min(int(is_used.sum()) for is_used in used)
    is_tied = shared > smaller / 100
    if not layout.has_header and layout.weight == 2:
        _refuse_layers(grid, layout, table, used)
    sides = [_sample(table.nodes, is_used) for is_used in used]
    called = [_called(layout, at) for at in layout.ends]
    flags = [_argument(layout, at) for at in layout.ends]
    as_edges = f"to take each row as an edge all the same, use --columns {flags[0]} {flags[1]}"
    if "shared name" in layout.names and not layout.is_named:
        raise InputError(
            f"{grid.path} is one of Cytoscape's tables; export the network as JSON, GraphML or SIF"
        )
    is_announced = layout.is_named or _has_node_columns(layout)
    columns = dict(zip(layout.ends, sides, strict=True))
    for at in range(0 if is_announced or is_tied else len(layout.names)):
        columns.setdefault(at, [row.get(at) for row in grid.head if row.line >= layout.first_line])
    if not (is_tied and all(map(_lists_in, sides))):  # addresses and works look like lists, but on both sides
        _refuse_teams(grid, layout, columns, as_edges)
    pair = f"columns {called[0]} and {called[1]}"
    if cause := _why_no_nodes(layout, table, sides, shared, smaller):
        raise InputError(
            f"{grid.path} is no list of edges: {pair} hold {cause}. {_choices(layout)}; {as_edges}"
        )
    if is_tied or (shared and all(map(is_number, sides[0]))):
        return
    if _is_two_mode(layout, sides, len(table.source), smaller):
        if (_has_title_column(layout) or any(map(_has_titles, sides))) and not any(map(_has_people, sides)):
            kind = "seems to list publications, but has no authors column that netpmc knows"
        else:
            kind = "seems to hold records or two-mode data, not ties"
        examples = f"{sides[0][0][:40]!r} and {sides[1][0][:40]!r}"
        raise InputError(
            f"{grid.path} {kind}: {pair} hold different things, such as {examples}. "
            f"{_choices(layout)}; {as_edges}"
        )
    if len(table.source) > 5 and smaller > 1:
        note(
            f"{Path(grid.path).name}: {pair} share {counted(shared, 'name')}. If this is two-mode data, "
            "--authors-column with the people's column ties those who share a paper or an event."
        )


def _refuse_layers(grid: Grid, layout: EdgeLayout, table: GraphTable, used: list[np.ndarray]) -> None:
    """Multiplex networks have the layer in front, so that an edge's second end would be its weight."""
    firsts, seconds = (int(is_used.sum()) for is_used in used)
    if 3 * firsts >= seconds or seconds < 10 or not isinstance(table.nodes[0], int):
        return
    # The ties of a few people look the same, but name each pair once, and have no further weight.
    pairs = table.source.astype(np.int64) * len(table.nodes) + table.target
    if layout.names[3:] != ["column 4"] and len(np.unique(pairs)) > 0.8 * len(pairs):
        return
    thirds = set(values_of(table.edge_data["weight"]))
    if 2 * sum(table.nodes[at] in thirds for at in np.flatnonzero(used[1])) > max(seconds, len(thirds)):
        raise InputError(
            f"{grid.path}: the first column has only {counted(firsts, 'value')}, and the next two share "
            "theirs. If it holds a layer or a time, use --columns 2 3; if it holds nodes, --columns 1 2"
        )


def _shared_nodes(table: GraphTable) -> int:
    """Those that stand in both columns, other than beside themselves."""
    is_tie = table.source != table.target
    ties = slice(None) if is_tie.all() else is_tie
    return int((_marked(table, table.source[ties]) & _marked(table, table.target[ties])).sum())


def _marked(table: GraphTable, ends: Ints) -> np.ndarray:
    is_used = np.zeros(len(table.nodes), bool)
    is_used[ends] = True
    return is_used


def _refuse_teams(grid: Grid, layout: EdgeLayout, columns: dict[int, list[str]], otherwise: str) -> None:
    found = [
        f"--authors-column {_argument(layout, at)} for {lists[0][:60]!r}"
        for at, cells in columns.items()
        if (lists := _lists_in(cells))
    ]
    if found and len(layout.names) == 2 and layout.has_header:
        otherwise = f"if they are the neighbours of the row's first node, use --format adjacency; {otherwise}"
    if found:
        raise InputError(
            f"{grid.path} seems to list teams, with several names in a cell. If those are a paper's authors, "
            f"use {' or '.join(found[:4])}; {otherwise}"
        )


def _lists_in(cells: list[str]) -> list[str]:
    """The cells that hold several names, if they are many."""
    lists = [cell for cell in cells if len(cell) < 5_000 and _LIST.fullmatch(cell)]
    return lists if len(lists) > 0.2 * len(cells) else []


def _has_node_columns(layout: EdgeLayout) -> bool:
    names = [layout.names[at] for at in layout.ends]
    return layout.has_header and (all(map(is_node_name, names)) or are_twins(*names))


def _why_no_nodes(
    layout: EdgeLayout, table: GraphTable, sides: list[list[str]], shared: int, smaller: int
) -> str:
    rows, names = len(table.source), [layout.names[at] for at in layout.ends]
    if layout.is_named:
        return ""
    are_numbers = all(is_number(node) for side in sides for node in side)
    # People and papers that are numbered separately share their numbers.
    may_share_by_chance = are_numbers and not any(map(is_relation_name, names))
    is_apart = not shared or (may_share_by_chance and any(map(is_node_name, names)))
    if layout.has_header and sum(map(is_thing_name, names)) == 1 and is_apart:
        return "different things, as in a table of publications or other two-mode data"
    if layout.has_header and may_share_by_chance and any(map(is_measure_name, names)):
        return "measurements"
    # Among many columns of records, some two share a value.
    is_searched = layout.has_header and len(layout.names) > 5 and layout.ends[0] > 0
    is_trait = sum(map(is_attribute_name, names)) == 1 or (len(table.nodes) < 10 and rows > HEAD_ROWS)
    if is_searched and is_trait and 2 * shared < smaller and not _has_node_columns(layout):
        return "different things, as in a table of records"
    if rows > 2 and 2 * (table.source == table.target).sum() > rows and not _has_node_columns(layout):
        return "mostly the same values"
    is_vague = layout.has_header and not any(map(is_node_name, names))
    is_sparse = len(table.nodes) > 1.5 * rows
    is_measured = any(2 * len(list(filter(_MEASUREMENT.fullmatch, side))) > len(side) for side in sides)
    are_apart = 2 * len(set(sides[0]) & set(sides[1])) < min(map(len, sides))
    if len(table.nodes) > _SAMPLE:  # the sides are samples
        are_apart = is_vague or 2 * shared < smaller
    if rows > 5 and is_measured and are_apart and (is_vague or is_sparse or len(layout.names) > 3):
        return "measurements"
    is_wide = len(layout.names) > (5 if is_vague else 6 if not layout.has_header else math.inf)
    if is_wide and sum(is_number(node) for side in sides for node in side) > 0.8 * sum(map(len, sides)):
        return "numbers of unknown meaning"
    are_marks = len(layout.names) > 3 and rows > 4 and {"0", "1"} <= {*sides[0], *sides[1]}
    is_monotonous = len(table.nodes) < 4 and (rows >= SURE_COUNT or are_marks)
    return "hardly any different values" if is_vague and is_monotonous else ""


def _is_two_mode(layout: EdgeLayout, sides: list[list[str]], rows: int, smaller: int) -> bool:
    """For sides that share no node, as those of a few edges or of a star may by chance."""
    first, second = map(_kind, sides)
    is_announced = layout.is_named or _has_node_columns(layout)
    if first != second and "mixed" not in (first, second):
        if "titles" in (first, second) or _has_title_column(layout):
            return rows > 2 or (layout.has_header and not is_announced)
        return rows > 2 and not (is_announced and smaller < 2)
    names = [layout.names[at] for at in layout.ends]
    if is_announced:
        return False
    if _has_title_column(layout):
        return True
    if smaller < 2:
        return False
    if layout.has_header and min(len(column_key(name)) for name in names) > 1:
        return rows > 2
    return rows >= (6 if first != "codes" else HEAD_ROWS if _are_interleaved(sides) else SURE_COUNT)


def _are_interleaved(sides: list[list[str]]) -> bool:
    """Two kinds of node that never share a number are usually numbered one kind after the other."""
    if not all(node.isdecimal() and len(node) < 20 for side in sides for node in side):
        return False
    first, second = (list(map(int, side)) for side in sides)
    return min(first) < max(second) and min(second) < max(first)


def _kind(side: list[str]) -> str:
    if _has_titles(side):
        return "titles"
    coded = sum(len(node) < 2 and node.isascii() or any(map(str.isdigit, node)) for node in side)
    return "codes" if coded == len(side) else "mixed" if coded else "words"


def _has_title_column(layout: EdgeLayout) -> bool:
    return any(column_key(name).endswith(("title", "doi")) for name in layout.names)


def _has_titles(side: list[str]) -> bool:
    return 2 * sum(len(node.split()) > 4 for node in side) > len(side)


def _has_people(side: list[str]) -> bool:
    return 2 * sum(bool(re.fullmatch(_FULL_NAME, node.replace(",", ""))) for node in side) > len(side)


def _choices(layout: EdgeLayout) -> str:
    names = ", ".join(repr(name[:30]) for name in layout.names[:8] if name) + ", ..." * (
        len(layout.names) > 8
    )
    among = f"among {names}" if layout.has_header else "by its number"
    return f"If a column holds authors, or those present at events, name it with --authors-column ({among})"


def _called(layout: EdgeLayout, column: int) -> str:
    return repr(layout.names[column]) if layout.has_header else str(column + 1)


def _argument(layout: EdgeLayout, column: int) -> str:
    name = layout.names[column]
    return (name if name.isidentifier() else f'"{name}"') if layout.has_header else str(column + 1)


def _sample(nodes: Sequence[Hashable], is_used: np.ndarray) -> list[str]:
    positions = np.flatnonzero(is_used)
    return [str(nodes[at]) for at in positions[:: 1 + len(positions) // _SAMPLE].tolist()]
