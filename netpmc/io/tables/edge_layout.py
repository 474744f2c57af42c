"""Where an edge table starts, and what its columns hold."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from typing import Any

from netpmc.core.errors import InputError
from netpmc.core.notes import counted, note
from netpmc.graph.building import at_line
from netpmc.io.tables.delimited import HEAD_ROWS, MAX_TITLE_ROWS, SPACES, Row, column_key
from netpmc.io.tables.ends import (
    DATE,
    SURE_COUNT,
    YEAR,
    counts_rows,
    describe_first_pair,
    guessed_ends,
    refuse_lists,
    refuse_references,
    refuse_serial_columns,
    starts_with_times,
)
from netpmc.io.tables.grids import Grid
from netpmc.io.tables.headers import (
    are_default_names,
    are_twins,
    chosen_column,
    default_weight,
    find_column,
    has_header_word,
    is_header,
    is_label_name,
    is_place_name,
    is_weight_name,
    named_ends,
    numbered_ends,
    serial_columns,
)
from netpmc.io.tables.numbers import is_number

# Seconds or milliseconds since 1970, or a calendar date.
_MOMENT = re.compile(rf"\d{{9,13}}(?:\.\d+)?|{DATE.pattern}")
_COUNT = re.compile(r"\d{1,12}")
_NOT_FINITE = ("nan", "inf", "-inf", "infinity")


@dataclass(frozen=True)
class EdgeLayout:
    first_line: int
    """The line of the first edge."""
    names: list[str]
    """One for each column; "" for a column to pass over."""
    ends: tuple[int, int]
    weight: int | None
    """The column that is the attribute "weight", or the one that the user asked for."""
    has_header: bool = False
    is_named: bool = False
    """The header or the user says which columns are the ends."""


def tell_layout(grid: Grid, weight: Any) -> EdgeLayout:
    titles, header, body = _split_head(grid)
    if not (grid.options.format or grid.options.columns or header):
        refuse_references(grid)
    if not body:
        raise InputError(f"{grid.path} is empty: it lists no edges")
    if titles:
        skipped = f"{counted(len(titles), 'line')} above the table"
        note(f"{Path(grid.path).name}: passed over {skipped}, from {' '.join(titles[0].cells)[:40]!r} on.")
    return layout_of(
        grid, _header_names(header, body) if header else _commented_names(grid, body), body, weight
    )


def layout_of(grid: Grid, header: list[str], body: list[Row], weight: Any) -> EdgeLayout:
    """From the header, which may be empty, and the first rows. Notes name the columns that were guessed."""
    chosen, names = grid.options.columns, header or _positional_names(grid, body)
    told = named_ends(header) or numbered_ends(header)
    if chosen:
        margin = _margin(header, body)
        told = (
            chosen_column(names[margin:], chosen[0]) + margin,
            chosen_column(names[margin:], chosen[1]) + margin,
        )
    is_timed = not told and starts_with_times(body)
    is_open = grid.options.format is None and not (chosen or is_timed or named_ends(header))
    if is_open and not header:
        refuse_lists(grid, body)
    ends = told or ((1, 2) if is_timed else guessed_ends(grid, names, body, bool(header)))
    if is_open and describe_first_pair(header, ends, body):
        ends, told = (0, 1), None
    if is_open and header:
        refuse_serial_columns(grid, header, ends, body)
    if is_timed and not header:
        names[0] = "time"
    if len(names) <= max(ends):
        raise at_line(grid.path, body[0].line, one_name(body[0]))
    if not chosen:
        _check_ends(grid, names, ends, body)
    if not header:
        _name_further_columns(grid, names, ends, body)
    at = _weight_column(grid, names, ends, body, weight)
    return EdgeLayout(body[0].line, names, ends, at, bool(header), bool(told))


def note_guesses(grid: Grid, layout: EdgeLayout, weight: Any) -> None:
    """Say which columns were taken for what, where neither the header nor the user said so."""
    names = [repr(name) if layout.has_header else str(at + 1) for at, name in enumerate(layout.names)]
    file, (first, second) = Path(grid.path).name, layout.ends
    # Two countries may be the ends, or describe a pair in other columns.
    are_places = len(names) > 3 and is_place_name(layout.names[first]) and not grid.options.columns
    if (are_places or not layout.is_named) and (
        layout.has_header or len(list(filter(None, layout.names))) > 2
    ):
        note(
            f"{file}: took the columns {names[first]} and {names[second]} for an edge's ends; "
            "--columns changes that."
        )
    at = layout.weight
    if at is not None and weight == "weight" and not (layout.has_header and column_key(names[at]) == weight):
        note(f"{file}: the column {names[at]} is the weight; --weight or --unweighted changes that.")


def one_name(row: Row) -> str:
    if sum(map(bool, row.cells)) > 1:
        return f"an edge needs two names, but one is empty in {' | '.join(row.cells)[:60]!r}"
    return (
        f"an edge needs two names, but this line has {' '.join(row.cells).strip()[:60]!r}; "
        "if another character separates them, name it with --delimiter"
    )


def _check_ends(grid: Grid, names: list[str], ends: tuple[int, int], body: list[Row]) -> None:
    """Where a column of names is missing, the weights move into its place."""
    first, second = ([row.get(at) for row in body] for at in ends)
    is_fractional = all(map(is_number, second)) and any("." in cell or "," in cell for cell in second)
    is_amiss = is_fractional and not all(map(is_number, first)) and set(first).isdisjoint(second)
    if names[ends[1]].lower() == "weight" or is_amiss:
        cause = (
            f"column {ends[1] + 1} holds weights rather than nodes; name an edge's two ends with --columns"
        )
        raise at_line(grid.path, body[0].line, cause)


def _split_head(grid: Grid) -> tuple[list[Row], Row | None, list[Row]]:
    """Titles, header and the first rows of data."""
    rows, options = grid.head, grid.options
    start = 1 if _starts_with_counts(grid) else _table_start(rows)
    if options.header is not False:
        for at, row in enumerate(rows[:MAX_TITLE_ROWS]):
            chosen = [name for name in options.columns or () if not str(name).isdecimal()]
            is_chosen = chosen and all(find_column(row.cells, name) is not None for name in chosen)
            is_in_place = at == start or not _is_among_data(rows, at)
            is_sentence = grid.delimiter == SPACES and at < start
            if is_chosen or (named_ends(row.cells) and is_in_place and not is_sentence):
                return rows[:at], row, rows[at + 1 :]
    titles, rows = rows[:start], rows[start:]
    if rows and (options.header or (options.header is None and _is_header(grid, rows[0], rows[1:]))):
        return titles, rows[0], rows[1:]
    return titles, None, rows


def _starts_with_counts(grid: Grid) -> bool:
    """Whether the first line holds the numbers of nodes and edges. In a short list it may by chance."""
    cells = [cell for row in grid.head for cell in row.cells[:2]]
    if len(cells) < 20 or len(grid.head[0].cells) != 2 or not all(map(_COUNT.fullmatch, cells)):
        return False
    nodes, edges, *ends = map(int, cells)
    return nodes >= max(ends) and grid.text.rstrip().count("\n") + 1 - grid.head[0].line == edges


def _is_among_data(rows: list[Row], at: int) -> bool:
    """In a network of words, "from" and "to" are nodes."""
    above, own = rows[:at], rows[at].cells
    recurs = any(row.cells != own and not set(own).isdisjoint(row.cells) for row in rows)
    return (at > 2 or recurs) and all(len(row.cells) == len(own) for row in above)


def _table_start(rows: list[Row]) -> int:
    """Titles have a single cell, or are words of another number than the columns of numbers below."""
    if not rows:
        return 0
    width = Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]
    is_numbered = all(map(is_number, rows[-1].cells))

    def is_title(row: Row) -> bool:
        is_text = not any(map(is_number, row.cells[:2]))
        is_prose = len(row.cells) > width + 1 and not any(map(is_number, row.cells[2:3]))
        is_misfit = len(row.cells) != width and is_numbered and not is_number(row.cells[0])
        return sum(map(bool, row.cells)) == 1 or is_misfit or (is_text and is_prose)

    count = len(list(takewhile(is_title, rows[:MAX_TITLE_ROWS])))
    return count if count < len(rows) else 0


def _is_header(grid: Grid, first: Row, rest: list[Row]) -> bool:
    named = [cell for cell in first.cells if cell]
    below = {cell for row in rest for cell in row.cells}
    if rest and len(named) > 1 and named == list(map(str, range(len(named)))):  # as pandas writes
        return not first.cells[0] or not any(is_number(row.cells[0]) for row in rest)
    if not rest or any(
        is_number(cell) or DATE.fullmatch(cell) or cell.lower() in _NOT_FINITE for cell in named
    ):
        return False
    if any(cell in below for cell in named[:2]):
        return any(is_weight_name(cell) and is_number(rest[0].get(at)) for at, cell in enumerate(first.cells))
    if "weight" in map(str.lower, named[2:]) or is_header(named) or named[:2] in (["u", "v"], ["i", "j"]):
        return True
    if any(cell and all(is_number(row.get(at)) for row in rest) for at, cell in enumerate(first.cells)):
        return True
    if _shape(named[0]) in map(_shape, below):
        return False
    if are_default_names(named) and not any(_occurs_twice(grid, cell) for cell in named[:2]):
        return True
    if (serial := serial_columns(first.cells)) and _shape(first.cells[serial[0]]) not in map(_shape, below):
        return True
    are_names = len(rest) > 4 and not any(cell.islower() for row in rest for cell in row.cells[:2])
    if len(named) > 1 and are_twins(*named[:2]):
        lengths = {len(cell) for row in rest for cell in row.cells[:2]}
        if len(named[0]) not in lengths and named[0].split()[0] not in {
            cell.split()[0] for cell in below if cell
        }:
            return True
    if numbered_ends(first.cells) or (are_names and all(map(str.islower, named))):
        return True
    if any(_occurs_twice(grid, cell) for cell in named[:2]) and not all(map(has_header_word, named[:2])):
        return False
    line = f"{Path(grid.path).name}, line {first.line}: took {' - '.join(named[:2])!r}"
    if _stands_out(named[:2], [cell for row in rest for cell in row.cells[:2] if cell]):
        note(f"{line} for the header; if it is an edge, use --no-header.")
        return True
    if grid.delimiter != SPACES:
        note(f"{line} for an edge; if it names the columns, use --header.")
    return False


def _stands_out(pair: list[str], names: list[str]) -> bool:
    """Whether two words that never recur differ from the names below, in their look or their vocabulary."""
    if len(pair) < 2 or len(names) < SURE_COUNT:
        return False
    looks = Counter(map(_look, names))
    is_strange = all(looks[_look(cell)] < len(names) / 50 for cell in pair)
    return is_strange or (all(map(has_header_word, pair)) and not any(map(has_header_word, names)))


def _look(name: str) -> tuple[bool, ...]:
    return name[0].isupper(), name[0] < "\u0250", " " in name, any(map(str.isdigit, name))


def _shape(name: str) -> str:
    return re.sub(r"\d+", "0", name)


def _occurs_twice(grid: Grid, name: str) -> bool:
    return len(grid.head) == HEAD_ROWS and grid.text.count(name) > 1


def _margin(header: list[str], body: list[Row]) -> int:
    """The number of empty columns on the left."""
    rows = [row.cells for row in body] + [header] * any(header)
    return min(next(at for at, cell in enumerate(cells) if cell) for cells in rows)


def _header_names(header: Row, body: list[Row]) -> list[str]:
    # R leaves out the header's cell above its row numbers.
    has_row_names = all(
        len(row.cells) == len(header.cells) + 1 and row.cells[0] == str(number)
        for number, row in enumerate(body, 1)
    )
    names = [""] * (has_row_names and len(body) > 1) + header.cells
    return [f"{name} {at + 1}" if name and name in names[:at] else name for at, name in enumerate(names)]


def _commented_names(grid: Grid, body: list[Row]) -> list[str]:
    """A header in the last comment, such as "# source target year"."""
    above = list(takewhile(lambda row: row.line < body[0].line, grid.rows_and_comments()))
    names = [name for cell in above[-1].cells if (name := cell.lstrip("#% "))] if above else []
    return names if len(names) == len(body[0].cells) and (named_ends(names) or numbered_ends(names)) else []


def _positional_names(grid: Grid, body: list[Row]) -> list[str]:
    widths, margin = Counter(len(row.cells) for row in body), _margin([], body)
    # Among words split at spaces, a longer row is rather a name with a space than a further column.
    is_numeric = all(is_number(cell) for row in body for cell in row.cells[2:])
    width = max(widths) if is_numeric else widths.most_common(1)[0][0]
    return [f"column {at + 1}" if at >= margin else "" for at in range(width)]


def _name_further_columns(grid: Grid, names: list[str], ends: tuple[int, int], body: list[Row]) -> None:
    """After the ends come a weight and a time, as SNAP and KONECT have them."""
    others = {at: [row.get(at) for row in body] for at in range(max(ends) + 1, len(names))}
    for name, pattern in (("time", _MOMENT), ("year", YEAR)):
        if timed := [at for at, cells in others.items() if all(map(pattern.fullmatch, cells))]:
            names[timed[0]] = name
    for at, cells in list(others.items())[:1]:
        if names[at] in ("time", "year"):
            remark = f"column {at + 1} looks like {names[at]}s; --weight {names[at]} would use it"
            note(f"{Path(grid.path).name}: {remark}.")
        elif any(map(is_number, cells)) or (grid.delimiter == SPACES and len(others) > 1 and not ends[0]):
            names[at] = names[at] if _is_no_amount(grid, names[at], cells) else "weight"


def _weight_column(
    grid: Grid, names: list[str], ends: tuple[int, int], body: list[Row], weight: Any
) -> int | None:
    others = [name if at not in ends else "" for at, name in enumerate(names)]
    if (at := find_column(others, weight or "weight")) is not None or weight != "weight":
        if at is not None and weight == "weight" and all(YEAR.fullmatch(row.get(at)) for row in body):
            note(f"{Path(grid.path).name}: the weights look like years; --unweighted would ignore them.")
        return at
    numeric = [
        name
        for at, name in enumerate(others)
        if name
        and not name.startswith("column ")
        and 2 * sum(is_number(row.get(at)) for row in body) >= len(body)
    ]
    chosen = default_weight(numeric, others[max(ends) + 1] if max(ends) + 1 < len(others) else None)
    if chosen is None or _is_no_amount(grid, chosen, [row.get(others.index(chosen)) for row in body]):
        return None
    return others.index(chosen)


def _is_no_amount(grid: Grid, name: str, cells: list[str]) -> bool:
    """Whether a column that would be the weight holds years, row numbers or IDs."""
    is_mostly_one = cells.count("1") == max(Counter(cells).values()) > 1  # as counts are
    if is_label_name(name) and (name.lower().endswith("id") or not is_mostly_one):
        return True
    is_counting = len(cells) > 4 and counts_rows(cells)
    if all(map(YEAR.fullmatch, cells)) or (is_counting and (len(cells) >= SURE_COUNT or cells[0] == "0")):
        kind = "row numbers" if is_counting else "years"
        note(f"{Path(grid.path).name}: {name!r} looks like {kind}; --weight {name!r} would use it.")
        return True
    if is_counting:
        note(f"{Path(grid.path).name}: the weights count 1, 2, 3; if they number the rows, use --unweighted.")
    return False
