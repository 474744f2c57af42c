"""Which columns hold an edge's ends, where the header does not say."""

import re
from collections.abc import Sequence
from itertools import combinations

from netpmc.core.errors import InputError
from netpmc.graph.columns import is_amount
from netpmc.io.tables.delimited import HEAD_ROWS, SPACES, Row, column_key
from netpmc.io.tables.grids import Grid
from netpmc.io.tables.headers import ROW_NUMBERS, is_node_name, is_place_name, is_weight_name, serial_columns
from netpmc.io.tables.numbers import is_number
from netpmc.io.text import HEAD_BYTES

# So many consecutive numbers are no coincidence.
SURE_COUNT = 20
DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?[./]\d\d?[./]\d{4}.*")
YEAR = re.compile(r"(?:1[89]|20)\d\d(?:\.0)?")
_CITATION = re.compile(
    r"\(\d{4}[a-z]?\)[.:] \w|\[[JMCD](?:/OL)?\]\s?\.|\bPMID: \d|\bdoi: ?10\."
    r"|\d{4}[^;]{0,8};\d+(?:\(\d+\))?:\w|, pp?\. ?\d|\d\(\d+\): ?\d+[-–]\d|^\(https://www\.sciencedirect\.com/"
)
_TAG = re.compile(r"[%{【<]?(?:[A-Z][A-Z0-9]{1,3}\b|[\w ]{2,25}[}】]?:)")


def guessed_ends(grid: Grid, names: Sequence[str], body: list[Row], has_header: bool) -> tuple[int, int]:
    """The first two columns that can be nodes; or, if those share no name, the first two that do."""
    columns = {at: [row.get(at) for row in body] for at, name in enumerate(names) if name}
    usable = [at for at in columns if not _is_other(names[at] if has_header else "", columns, at)]
    if len(usable) < 2:
        usable = [*columns, len(names), len(names) + 1]
    is_numeric = {at: all(map(is_number, filter(None, cells))) for at, cells in columns.items()}
    if not has_header and all(is_numeric.values()):
        _refuse_possible_row_numbers(grid, list(columns.values()))
        return usable[0], usable[1]
    for first, second in combinations([at for at in usable[:12] if at in columns], 2):
        shared = (set(columns[first]) & set(columns[second])) - {""}
        is_first_pair = [first, second] == usable[:2]
        is_alike = is_numeric[first] == is_numeric[second]
        if is_first_pair and is_alike and (shared or is_numeric[first]):
            break
        # Flags and ratings share their few values too.
        is_varied = len({*columns[first], *columns[second]}) > 2
        if is_alike and shared and is_varied and (not is_numeric[first] or first == usable[0]):
            return first, second
    return usable[0], usable[1]


def describe_first_pair(header: list[str], ends: tuple[int, int], body: list[Row]) -> bool:
    """Whether the seeming ends, like two people's countries, only describe the first two columns."""
    names = [name for at, name in enumerate(header) if at in ends]
    are_people = names and all(is_node_name(name) and not is_place_name(name) for name in names)
    if ends == (0, 1) or len(body) < SURE_COUNT or are_people or header[:1] == [""]:
        return False
    if any(is_weight_name(name) or not is_amount(name) and not is_node_name(name) for name in header[:2]):
        return False
    first, second, one, other = ({row.get(at) for row in body} - {""} for at in (0, 1, *ends))
    is_tied = 5 * len(first & second) > max(len(first), len(second), 10) and len(first) < len(body)
    is_paired = 2 * sum(row.get(0) != row.get(1) for row in body) > len(body)
    are_unlike = ends[0] == 0 and all(map(is_number, one)) and not any(map(is_number, other))
    return is_tied and is_paired and (are_unlike or 2 * len(one | other) < len(first | second))


def counts_rows(cells: Sequence[str]) -> bool:
    start = int(cells[0]) if cells[0] in ("0", "1") else 2
    return len(cells) > 1 and all(cell == str(number) for number, cell in enumerate(cells, start))


def starts_with_times(body: list[Row]) -> bool:
    """Lists of contacts have a rising time in front of the two people's numbers."""
    if len(body) < SURE_COUNT or not all(row.get(at).isdecimal() for row in body for at in range(3)):
        return False
    times, first, second = ([float(row.cells[at]) for row in body] for at in range(3))
    is_tied = 4 * len(set(first) & set(second)) > max(len(set(first)), len(set(second))) > 4
    is_rising = times == sorted(times) and times[-1] > max(times[0], *first, *second)
    return is_tied and is_rising and set(times).isdisjoint(first + second)


def refuse_serial_columns(grid: Grid, header: list[str], ends: tuple[int, int], body: list[Row]) -> None:
    """Two of the columns friend1, friend2 and friend3 are no edge, but wave1 to wave3 may follow one."""
    if not (serial := serial_columns(header)):
        return
    own, first, second, third = ({row.get(at) for row in body} - {""} for at in (ends[0], *serial))
    is_survey = len(own) == len(body) and 2 * len(own & first) > len(first) > 5
    if third & (first | second) and (is_survey or not set(ends).isdisjoint(serial)):
        names = ", ".join(repr(header[at]) for at in serial)
        raise InputError(
            f"{grid.path} is no list of edges: it has nodes in the columns {names}. If they are those whom "
            "the row's first node named, use --format adjacency; if each row is a team, call the "
            "columns author1, author2, author3; else name an edge's ends with --columns"
        )


def refuse_references(grid: Grid) -> None:
    """Formatted references have commas enough to pass for a table."""
    lines = [line for line in grid.text[:HEAD_BYTES].split("\n")[:HEAD_ROWS] if line.strip()]
    cited = [line for line in lines if _CITATION.search(line) and "\t" not in line and line[0] != '"']
    if len(cited) > max(1, len(lines) / 20) and not all(line[0] in "#%" for line in cited):
        raise InputError(
            f"{grid.path} seems to hold formatted references, such as {cited[0][:60]!r}; export them as RIS, "
            "BibTeX or CSV instead. If it lists edges, use --format edges"
        )


def refuse_lists(grid: Grid, body: list[Row]) -> None:
    """Stop at rows without a header that are no edges with further columns."""
    is_numbered = all(is_number(row.cells[0]) and not is_number(row.get(1)) for row in body)
    if is_numbered and all(len(row.cells) == 4 and row.cells[2].isdecimal() for row in body):
        return  # each end's number and name
    rows = [[cell for cell in row.cells[is_numbered:] if cell] for row in body]
    rows = [
        cells[: next((at for at, cell in enumerate(cells[2:], 2) if cell[0] == "#"), None)] for cells in rows
    ]
    widths, further = set(map(len, rows)), [cell for cells in rows for cell in cells[2:]]
    ends = {cell for cells in rows for cell in cells[:2]}
    is_text = 2 * sum(map(is_number, further)) < len(further)
    are_nodes = (5 if is_text else 2) * sum(cell in ends for cell in further) >= len(further) > 0
    has_spaces = grid.delimiter == SPACES and all(len(cells) > 3 and cells[3][0].isalpha() for cells in rows)
    if not (len(widths) > 2 and (is_text or are_nodes)) and not (is_text and (are_nodes or has_spaces)):
        return
    shape = f"{min(widths)} to {max(widths)}" if len(widths) > 1 else max(widths)
    if is_text and 2 * sum(bool(_TAG.match(" ".join(cells))) for cells in rows) > len(rows) > 3:
        raise InputError(
            f"{grid.path} seems to hold records with tagged fields, in a layout that netpmc does not know; "
            "export them as RIS, BibTeX or CSV"
        )
    if is_text and not are_nodes and sum(len(" ".join(cells).split()) for cells in rows) > 7 * len(rows):
        raise InputError(
            f"{grid.path} seems to be prose or formatted references, not a table; export publications as "
            "RIS, BibTeX or CSV. If each line only lists a paper's authors, name what is between them with "
            "--authors-separator"
        )
    otherwise = (
        "If names hold spaces, put quotes around them or tabs between them"
        if grid.delimiter == SPACES
        else f"If each lists a paper's authors, use --authors-separator {grid.delimiter or ';'!r}"
    )
    raise InputError(
        f"{grid.path} is no list of edges: its rows have {shape} names. If it is an adjacency list, each row "
        f"a node and its neighbours, use --format adjacency. {otherwise}"
    )


def _is_other(name: str, columns: dict[int, list[str]], at: int) -> bool:
    """Whether the column holds row numbers, times or weights."""
    cells, later = columns[at], [cells for other, cells in columns.items() if other > at][:2]
    if 2 * cells.count("") > len(cells) or all(map(DATE.fullmatch, cells)) or (name, at) == ("t", 0):
        return True
    if name and (
        is_weight_name(name) or (not is_amount(name) and not column_key(name).endswith(("id", "key")))
    ):
        return True
    if len(later) < 2 or not all(map(is_number, cells)):
        return False
    is_before_names = not any(is_number(cell) for column in later for cell in column)
    return is_before_names or (
        column_key(name) in ROW_NUMBERS and bool(name) and len(set(cells)) == len(cells)
    )


def _refuse_possible_row_numbers(grid: Grid, columns: list[list[str]]) -> None:
    if len(columns) < 3 or len(columns[0]) < SURE_COUNT or not counts_rows(columns[0]) or grid.options.format:
        return
    second, third = map(set, columns[1:3])
    if len(second) < len(columns[1]) and all(map(str.isdecimal, third)) and len(second & third) > 2:
        raise InputError(
            f"{grid.path}: the first column may number the rows (then use --columns 2 3), "
            "or hold nodes (--columns 1 2); say which"
        )
