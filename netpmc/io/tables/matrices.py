"""Adjacency matrices: as tables with or without names, and in the Matrix Market format."""

import io
import re
from collections.abc import Hashable
from itertools import dropwhile
from pathlib import Path
from typing import Any

import numpy as np

from netpmc.core.errors import InputError
from netpmc.core.files import PathLike
from netpmc.core.notes import note
from netpmc.graph.building import at_line, check_node_count, two_mode_table, typed_names
from netpmc.graph.table import GraphTable
from netpmc.io.tables.delimited import HEAD_ROWS, Row, column_key
from netpmc.io.tables.grids import Grid
from netpmc.io.tables.headers import is_header, named_ends
from netpmc.io.tables.numbers import is_number
from netpmc.io.text import lines_of

# An edge list has at most this many columns of numbers: two ends, a weight and a time.
_EDGE_COLUMNS = 4
_NO_TIE = ("", "0", "-", "–")
_MARKS = {"x": "1", "true": "1", "false": "0"}
_TOTAL = re.compile(r"(?:grand |row |column )?totals?|sum|all", re.I)


def matrix_table(matrix: Any, nodes: list[Hashable] | None = None, first: int = 0) -> GraphTable:
    """The graph of a SciPy sparse matrix. Zeros are no edges, and a symmetric matrix lists each once."""
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square; this one has shape {matrix.shape}")
    if matrix.dtype.kind not in "biuf":
        raise InputError(f"an adjacency matrix must hold real numbers; this one holds {matrix.dtype}")
    entries = matrix.tocoo()
    kept = entries.data != 0
    if (entries.tocsr() != entries.T.tocsr()).nnz == 0:
        kept &= entries.row <= entries.col
    weights = entries.data[kept].astype(np.float64)
    nodes = list(range(first, first + matrix.shape[0])) if nodes is None else nodes
    return GraphTable(nodes, entries.row[kept], entries.col[kept], edge_data={"weight": weights})


def is_adjacency_array(array: np.ndarray) -> bool:
    """A few edges are square by chance, but hardly have a diagonal of zeros."""
    if array.ndim != 2 or array.shape[0] != array.shape[1] or array.dtype.kind not in "biuf":
        return False
    is_symmetric = len(array) > 2 and np.array_equal(array, array.T)
    return len(array) > _EDGE_COLUMNS or is_symmetric or not array.diagonal().any()


def read_matrix_market(path: PathLike, text: str) -> GraphTable:
    from scipy import sparse
    from scipy.io import mminfo, mmread

    data = "".join(f"{line.strip()}\n" for line in lines_of(text.lstrip())).encode()
    data = b"%%MatrixMarket" + data.lstrip(b"%")[len("MatrixMarket") :]  # some collections write one %
    try:
        rows, columns, entries, _, field, _ = mminfo(io.BytesIO(data))
        check_node_count(path, max(rows, columns), len(data))
        if entries > len(data):
            raise ValueError(f"it is too short for the {entries:,} entries that it declares")
        matrix = sparse.coo_array(mmread(io.BytesIO(data)))
        if rows != columns:
            numbers = ([str(number + 1) for number in range(size)] for size in (rows, columns))
            return two_mode_table(next(numbers), next(numbers), *matrix.nonzero())
        table = matrix_table(matrix, first=1)
    except InputError:
        raise
    except (ValueError, OverflowError, RuntimeError) as error:
        raise InputError(f"{path} is not a valid Matrix Market file: {error}") from error
    if field == "pattern":
        table.edge_data.clear()
    return table


def is_matrix(grid: Grid) -> bool:
    rows = _without_margins(grid.head)
    if len(rows) < 2 or grid.options.columns or named_ends(rows[0].cells):
        return False
    inner = [cell for row in rows[1:20] for cell in row.cells[1:20] if cell.lower() not in _MARKS]
    if 2 * sum(len(cell) > 1 and not is_number(cell) and cell != "NA" for cell in inner) > len(inner):
        return False
    if _has_row_names(rows, is_whole=len(grid.head) < HEAD_ROWS):
        return True
    if _has_one_mode(rows, is_whole=len(grid.head) < HEAD_ROWS):
        return True
    if _resembles_matrix(rows):
        return True  # the reader will name the row that does not fit
    top = rows[0].cells
    is_counting = top == list(map(str, range(len(top)))) and len(rows) == len(top) + 1  # as pandas writes
    body = rows[1:] if is_counting or not all(map(is_number, top)) else rows
    width = len(body[0].cells)
    if not all(len(row.cells) == width and all(map(is_number, row.cells[:HEAD_ROWS])) for row in body):
        return False
    is_square = width == len(body) or (len(grid.head) == HEAD_ROWS and width > len(body))
    if width > _EDGE_COLUMNS:
        return is_square or all(row.get(at) == "0" for at, row in enumerate(body[:width]))
    if width < 3 or not is_square or any(row.cells[at].strip("0.,e+") for at, row in enumerate(body)):
        return False
    if all(row.cells[j] == body[j].cells[i] for i, row in enumerate(body) for j in range(i)):
        return True
    cause = "this may be an adjacency matrix (--format matrix) or a list of edges (--format edges); say which"
    raise at_line(grid.path, body[0].line, cause)


def is_incidence(rows: list[Row]) -> bool:
    """Whether the table marks who took part in what, with few different values and many zeros."""
    top, side, body = _incidence_parts(rows)
    if (
        len(body) < 3
        or len(top) < 3
        or named_ends(top)
        or len(set(side)) < len(side)
        or any(len(cells) > len(top) for cells in body)
    ):
        return False
    cells = [cell for cells in body for cell in cells + [""] * (len(top) - len(cells))]
    is_plain = side[0] == top[0] == "0"
    if is_plain and len({len(cells) for cells in body}) > 1:
        return False
    marks = {cell.lower().removesuffix(".0") for cell in cells}
    is_binary = marks <= {*_NO_TIE, "1", "x", "true", "false"}
    is_counted = len(top) > _EDGE_COLUMNS and all(
        mark in _NO_TIE or (mark.isdecimal() and int(mark[:3]) < 10) for mark in marks
    )
    return is_binary or (is_counted and 2 * sum(map(_is_no_tie, cells)) > len(cells) and not is_header(top))


def read_incidence(grid: Grid) -> GraphTable:
    top, side, body = _incidence_parts(list(grid.rows()))
    ties = [
        (row, at)
        for row, cells in enumerate(body)
        for at, cell in enumerate(cells[: len(top)])
        if not _is_no_tie(cell)
    ]
    return two_mode_table(side, top, *np.array(ties, np.int32).reshape(-1, 2).T)


def _is_no_tie(cell: str) -> bool:
    return cell.lower() in (*_NO_TIE, "false") or bool(re.fullmatch(r"0[.,]0+(?:e\+0+)?", cell))


def _incidence_parts(rows: list[Row]) -> tuple[list[str], list[str], list[list[str]]]:
    """The names of the columns and of the rows, which are numbers if there are none, and the cells."""
    table = [row.cells for row in _without_margins(rows)] or [[""]]
    has_side = any(
        not is_number(cells[0] or "0") and cells[0].lower() not in ("x", "true", "false")
        for cells in table[1:]
    )
    words = sum(not is_number(cell or "0") for cell in table[0][1:])
    has_top = words > len(table[0]) // 10 or not table[0][0]
    has_side |= has_top and not table[0][0]
    body = [cells[has_side:] for cells in table[has_top:]]
    width = max(map(len, body), default=0)
    top = table[0][has_side and len(table[0]) > width :] if has_top else list(map(str, range(width)))
    return (
        top,
        [cells[0] for cells in table[has_top:]] if has_side else list(map(str, range(len(body)))),
        body,
    )


def read_matrix(grid: Grid) -> GraphTable:
    from scipy import sparse

    names, rows = _names_and_rows(grid)
    n = len(rows)
    positions = {name: at for at, name in enumerate(names or ())}
    source, target, cells, lines, gaps = [], [], [], [], 0
    for index, (name, row) in enumerate(rows):
        if len(row.cells) > n or (names and len(names) != n):
            width = max(len(row.cells), len(names or ()))
            cause = f"an adjacency matrix must be square, but this has {n} rows and {width} columns"
            raise at_line(grid.path, row.line, f"{cause}; for a list of edges use --format edges")
        own = index
        if names and name is not None:
            own = _take_column(grid, row.line, positions, name)
            names[own] = name
        ties = [
            at
            for at, cell in enumerate(row.cells)
            if cell not in _NO_TIE and cell != "NA" and (at != own or is_number(cell))
        ]
        gaps += row.cells.count("NA")
        source += [own] * len(ties)
        target += ties
        cells += [_MARKS.get(row.cells[at].lower(), row.cells[at]) for at in ties]
        lines += [row.line] * len(ties)
    matrix = sparse.coo_array((grid.numbers.weights(cells, lines), (source, target)), shape=(n, n))
    if gaps > n:
        note(f"{Path(grid.path).name}: took the {gaps:,} cells with NA for no tie.")
    if names and "" in names:
        note(f"{Path(grid.path).name}: left out the row and column without a name.")
        named = np.flatnonzero(list(map(bool, names)))
        matrix, names = matrix.tocsr()[named][:, named], list(filter(None, names))
    return matrix_table(matrix, typed_names(names) if names else None)


def _take_column(grid: Grid, line: int, unused: dict[str, int], name: str) -> int:
    """The column of a row's name, in any case."""
    matches = [name] if name in unused else [other for other in unused if other.casefold() == name.casefold()]
    if not matches:
        raise at_line(grid.path, line, f"the matrix's row {name!r} matches no column, or is there twice")
    return unused.pop(matches[0])


def _without_margins(rows: list[Row]) -> list[Row]:
    """Without titles above, and without the totals that a pivot table has below and on the right."""
    rows = list(dropwhile(lambda row: len(row.cells) == 1 and not is_number(row.cells[0]), rows))
    if (
        rows
        and len(rows[0].cells) > _EDGE_COLUMNS
        and _TOTAL.fullmatch(rows[0].cells[-1])
        and _ends_in_totals(rows)
    ):
        width = max(len(row.cells) for row in rows) - 1
        rows = [
            Row(rows[0].line, rows[0].cells[:-1]),
            *(Row(line, cells[:width]) for line, cells in rows[1:]),
        ]
    is_total = rows and _TOTAL.fullmatch(last := rows[-1].cells[0])
    return rows[:-1] if is_total and last.casefold() not in map(str.casefold, rows[0].cells) else rows


def _ends_in_totals(rows: list[Row]) -> bool:
    """A firm may be called Total, but then some who have ties have none with it."""
    last = max(len(row.cells) for row in rows) - 1
    return not any(
        _is_no_tie(row.get(last))
        and any(cell[0].isdecimal() and not _is_no_tie(cell) for cell in row.cells[1:] if cell)
        for row in rows[1:-1]
        if not any(cell.startswith("-") for cell in row.cells)
    )


def _has_one_mode(rows: list[Row], is_whole: bool) -> bool:
    """Whether a table is a matrix although its rows and columns are not called alike, or only one of them is.

    As many people as events would hardly give a symmetric table, or one with an empty diagonal.
    """
    top, side, body = _incidence_parts(rows)
    n = len(body)
    is_square = n == len(top) if is_whole else n < len(top)
    if not is_square or n <= _EDGE_COLUMNS or len(set(side)) < n or any(len(row) > len(top) for row in body):
        return False
    cells = np.array([(row + [""] * n)[:n] for row in body], object)
    odd = {
        cell for cell in set(cells.flat) if not (is_number(cell) or cell.lower() in ("na", *_NO_TIE, *_MARKS))
    }
    if sum(cell in odd for cell in cells.flat) > n / 5:  # a few are for the reader to name
        return False
    ties = np.vectorize(lambda cell: cell not in ("NA", *odd) and not _is_no_tie(cell))(cells)
    is_symmetric = (
        (ties != ties.T).sum() <= 2 * len(odd)
        and (cells == cells.T)[ties & ties.T].all()
        and np.triu(ties, 1).any()
    )
    is_hollow = not ties.diagonal().any() and (1 - ties.mean()) ** n < 0.02
    return bool(is_symmetric or is_hollow or (top[0] != "0" and _are_respelled(top, side)))


def _are_respelled(top: list[str], side: list[str]) -> bool:
    """R turns "Ada Quill" into "Ada.Quill" and "7" into "X7" where they name a column."""
    pairs = zip(map(column_key, top), map(column_key, side), strict=False)
    return all(above in (left, f"x{left}") for above, left in pairs)


def _has_row_names(rows: list[Row], is_whole: bool) -> bool:
    """Whether the first column repeats the first row, whose corner is empty, a word or absent."""
    top, side = rows[0].cells, [row.cells[0] for row in rows[1:]]
    has_corner = top[0] not in side
    names = top[1:] if has_corner else top
    if (has_corner and is_number(top[0])) or len(names) < 2 or (is_whole and len(side) != len(names)):
        return False
    is_wider = has_corner or any(len(row.cells) > len(top) for row in rows[1:])
    return is_wider and len(set(side)) == len(side) and set(side) <= set(names)


def _resembles_matrix(rows: list[Row]) -> bool:
    """Whether the first or the last column mostly repeats the names in the first row."""
    has_corner = not rows[0].cells[0] and len(rows[0].cells) > _EDGE_COLUMNS + 1
    names = {column_key(cell) or cell for cell in rows[0].cells if has_corner or not is_number(cell)}
    sides = ({column_key(row.cells[at]) or row.cells[at] for row in rows[1:]} for at in (0, -1))
    repeated = max(len(names & side) for side in sides)
    return repeated >= max(3, len(rows) / 2)


def _names_and_rows(grid: Grid) -> tuple[list[str] | None, list[tuple[str | None, Row]]]:
    rows = _without_margins(list(grid.rows()))
    if len(rows) < 2 and not (rows and all(map(is_number, rows[0].cells))):
        raise InputError(f"{grid.path} is empty: it holds no matrix")
    top, body = rows[0], rows[1:]
    if len(top.cells) == len(rows) + 1 and not is_number(top.cells[0]) and is_number(top.cells[-1]):
        side = [row.cells[0] for row in rows]
        return _distinct(grid, top, side), [(None, Row(line, cells[1:])) for line, cells in rows]
    has_header = not all(map(is_number, top.cells)) or len(body) == len(top.cells)
    if not (has_header if grid.options.header is None else grid.options.header):
        return None, [(None, row) for row in rows]
    has_side = len(top.cells) > len(body) or any(not is_number(row.cells[0] or "0") for row in body)
    has_side = has_side or any(len(row.cells) > len(top.cells) for row in body)
    has_side = has_side or top.cells == ["", *(row.cells[0] for row in body)][: len(top.cells)]
    is_flush = has_side and not top.cells[0] and all(len(row.cells) <= len(top.cells) for row in body)
    names = top.cells[1:] if len(top.cells) > len(body) or is_flush else top.cells
    side = [row.cells[0] for row in body]
    if has_side and len(side) == len(names):
        is_unrelated = {name.casefold() for name in names}.isdisjoint(name.casefold() for name in side)
        if is_unrelated or (side != names and _are_respelled(names, side)):
            note(
                f"{Path(grid.path).name}: took the columns for the same nodes as the rows, in the same order."
            )
            has_names = not all(map(is_number, side)) or all(re.fullmatch(r"\D?\d+", name) for name in names)
            names = side if has_names else names
            return _distinct(grid, top, names), [(None, Row(line, cells[1:])) for line, cells in body]
    labelled: list[tuple[str | None, Row]] = [
        (row.cells[0], Row(row.line, row.cells[1:])) if has_side else (None, row) for row in body
    ]
    return _distinct(grid, top, names), labelled


def _distinct(grid: Grid, top: Row, names: list[str]) -> list[str]:
    if len(set(names)) < len(names):
        raise at_line(grid.path, top.line, "two columns have the same name; give each node its own")
    return names
