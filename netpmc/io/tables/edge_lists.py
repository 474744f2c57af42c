"""Tables with one edge a row: SNAP, KONECT, CSV, TSV, xlsx, and networkx's edge lists."""

import ast
import re
from array import array
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from netpmc.core.errors import InputError
from netpmc.core.notes import counted, note
from netpmc.graph.building import MODE, at_line, typed_names
from netpmc.graph.columns import columns_of
from netpmc.graph.table import GraphTable
from netpmc.io.tables.delimited import SPACES, Row, note_swallowed_rows
from netpmc.io.tables.edge_checks import check_edges
from netpmc.io.tables.edge_layout import EdgeLayout, note_guesses, one_name, tell_layout
from netpmc.io.tables.grids import ATTRIBUTE_DICTIONARY, Grid
from netpmc.io.tables.numeric_edges import read_numeric_edges
from netpmc.io.text import HEAD_BYTES, lines_of

_TWO_MODES = re.compile(r"%\s*bip\b")
_WHOLE = re.compile(r"-?\d+(?:\.0)?")
_HASHTAG = re.compile(r"^[#%]\w", re.M)
_NUMPY_SCALAR = re.compile(r"np\.\w+\(([^()]*)\)")


def read_edge_list(grid: Grid, weight: Any) -> GraphTable:
    if ATTRIBUTE_DICTIONARY.search(grid.text, 0, HEAD_BYTES) and not grid.options.header:
        return _with_dictionaries(grid)
    layout = tell_layout(grid, weight)
    table = read_numeric_edges(grid, layout) or _read_rows(grid, layout, weight)
    is_bipartite = bool(_TWO_MODES.match(grid.text))
    if not is_bipartite:
        check_edges(grid, layout, table)
    note_guesses(grid, layout, weight)
    if layout.weight is not None:
        name, wanted = layout.names[layout.weight], weight or "weight"
        is_same_word = name.casefold() == str(wanted).casefold()
        table.edge_data[wanted] = table.edge_data.pop(name) if is_same_word else table.edge_data[name]
    return _with_two_modes(grid, table) if is_bipartite else table


def _read_rows(grid: Grid, layout: EdgeLayout, weight: Any) -> GraphTable:
    (first, second), width = layout.ends, len(layout.names)
    columns: dict[int, list[str]] = {
        at: [] for at, name in enumerate(layout.names) if name and at not in layout.ends
    }
    positions: dict[str, int] = {}
    shared: dict[str, str] = {}  # equal cells share one string, which saves most of the memory
    ends, lines, lone = array("i"), array("i"), list[Row]()
    for row in grid.rows():
        line, cells = row
        if line < layout.first_line:
            continue
        if len(cells) != width:
            cells = _padded(grid, line, cells, width)
        source, target = cells[first], cells[second]
        if not (source and target):
            lone.append(row)
            continue
        if source == layout.names[first] and target == layout.names[second]:
            continue  # the header again, in files that were joined
        ends.append(positions.setdefault(source, len(positions)))
        ends.append(positions.setdefault(target, len(positions)))
        lines.append(line)
        for at, column in columns.items():
            column.append(shared.setdefault(cells[at], cells[at]))
    for source, target in (("source", "target"), ("Source", "Target")):
        if (
            layout.has_header
            and not layout.is_named
            and positions.get(target) == positions.get(source, -2) + 1
        ):
            raise InputError(f"{grid.path} has a second table, of edges, below the first; save it on its own")
    for name in _lone_names(grid, layout, lone, len(lines)):
        positions.setdefault(name, len(positions))
    edge_data = {
        layout.names[at]: grid.numbers.weights(cells, lines)
        if at == layout.weight and weight is not None and any(cells)
        else grid.numbers.attribute(cells)
        for at, cells in columns.items()
    }
    _note_doubts(grid, layout, positions)
    pairs = np.array(ends, np.int32).reshape(-1, 2)
    if '"' in grid.text and any("\n" in cell for cells in (positions, shared) for cell in cells):
        note_swallowed_rows(grid.path, grid.rows(), width)
    names, pairs = _without_decimal_zeros(list(positions), pairs)
    return GraphTable(typed_names(names), pairs[:, 0], pairs[:, 1], edge_data=edge_data)


def _lone_names(grid: Grid, layout: EdgeLayout, rows: list[Row], edges: int) -> list[str]:
    """Below a header, the second end may be empty for someone without ties, and both in a spare row."""
    lines = grid.text.split("\n") if rows else []
    for row in rows:
        has_gap = grid.delimiter is None or (
            grid.delimiter != SPACES and grid.delimiter in lines[row.line - 1]
        )
        is_bare = not row.get(layout.ends[1]) and not (row.get(layout.weight) and row.get(layout.ends[0]))
        if not (layout.has_header and has_gap and is_bare and len(rows) < edges):
            raise at_line(grid.path, row.line, one_name(row))
    if rows:
        note(
            f"{Path(grid.path).name}: no edge in {counted(len(rows), 'row')} without a second name, "
            f"such as line {rows[0].line}; a first name there is kept as a node."
        )
    return [name for row in rows if (name := row.get(layout.ends[0]))]


def _without_decimal_zeros(names: list[str], pairs: np.ndarray) -> tuple[list[str], np.ndarray]:
    """pandas writes one column's whole numbers as 2.0 if it ever had a gap, and the other's as 2."""
    if len(pairs) and all(map(_WHOLE.fullmatch, names)):
        is_float = np.array([name.endswith(".0") for name in names])[pairs]
        if (is_float == is_float[0]).all() and is_float[0].sum() == 1:
            merged, place = np.unique([name.removesuffix(".0") for name in names], return_inverse=True)
            return merged.tolist(), place[pairs].astype(np.int32)
    return names, pairs


def _note_doubts(grid: Grid, layout: EdgeLayout, names: Collection[str]) -> None:
    file = Path(grid.path).name
    if gap := next(
        (name for name in ("NA", "N/A", "nan", "NaN", "None", "NULL", "null") if name in names), None
    ):
        note(f"{file}: {gap!r} is a node; if it stands for a missing name, leave those cells empty.")
    spellings: dict[str, str] = {}
    for name in names:
        if (other := spellings.setdefault(" ".join(name.casefold().replace("’", "'").split()), name)) != name:
            note(f"{file}: {other!r} and {name!r} are nearly the same, but such names stay separate nodes.")
            break
    for found in _HASHTAG.finditer(grid.text):
        if (line := grid.text.count("\n", 0, found.start()) + 1) > layout.first_line:
            if not grid.has_hashtags:
                note(f"{file}, line {line}: took this for a comment, as it starts with {found[0][0]}.")
            break


def _padded(grid: Grid, line: int, cells: list[str], width: int) -> list[str]:
    if len(cells) > width and not cells[width].startswith("#"):
        raise at_line(
            grid.path,
            line,
            f"found {len(cells)} cells where the table has {width} columns; put quotes around names "
            "and numbers that hold the delimiter, or name another with --delimiter",
        )
    return cells + [""] * (width - len(cells))


def _with_dictionaries(grid: Grid) -> GraphTable:
    """Lines such as `a b {'weight': 2}`."""
    records = []
    for line, text in enumerate(lines_of(grid.text), 1):
        if text.strip() and not text.lstrip().startswith("#"):
            found = ATTRIBUTE_DICTIONARY.search(text)
            try:
                records.append(dict(ast.literal_eval(_NUMPY_SCALAR.sub(r"\1", found[1]))) if found else {})
            except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError) as error:
                raise at_line(grid.path, line, "the attributes are no dictionary of plain values") from error
    pairs = replace(grid, text=ATTRIBUTE_DICTIONARY.sub("", grid.text))
    table = _read_rows(pairs, EdgeLayout(1, ["", ""], (0, 1), None), None)
    if len(records) != len(table.source):
        raise at_line(grid.path, None, "some lines hold attributes but no edge")
    return replace(table, edge_data=columns_of(records))


def _with_two_modes(grid: Grid, table: GraphTable) -> GraphTable:
    """KONECT numbers the two sides of a bipartite graph separately."""
    left, source = np.unique(table.source, return_inverse=True)
    right, target = np.unique(table.target, return_inverse=True)
    names = [f"{side}{table.nodes[at]}" for side, used in (("L", left), ("R", right)) for at in used]
    if grid.options.authors_column is None:
        note(
            f"{Path(grid.path).name} is bipartite, so its nodes are named L1, L2, ... and R1, R2, ...; "
            "--authors-column 1 or 2 would tie one side by the other."
        )
    else:
        table.node_data[MODE] = np.repeat([0, 1], [len(left), len(right)])
    return replace(table, nodes=list(names), source=source, target=target + len(left))
