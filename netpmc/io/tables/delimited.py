"""The rows of a CSV, TSV or xlsx table as people save it. Every cell is text, stripped of spaces."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from netpmc.core.errors import InputError
from netpmc.core.files import PathLike
from netpmc.core.notes import counted, note
from netpmc.io.options import FileOptions
from netpmc.io.tables.workbooks import Sheet, is_workbook, read_sheets
from netpmc.io.text import HEAD_BYTES, lines_of, read_head, read_text, rereadable

# Where several fit, the earlier wins: commas are the likeliest to stand inside names and numbers.
DELIMITERS = "\t;|,"
SPACES = " "
"""As a delimiter: any run of spaces and tabs."""
NO_DELIMITER = "\x1f"
"""For a table of one column."""
HEAD_ROWS = 200
MAX_TITLE_ROWS = 20

_EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.I)
_WORD = re.compile(r'"((?:[^"]|"")*)"(?!\S)|(\S+)')
csv.field_size_limit(2**31 - 1)  # one cell may list thousands of authors


class Row(NamedTuple):
    line: int
    """Where the row starts, from 1."""
    cells: list[str]
    """Without the empty cells at the end, and never none."""

    def get(self, column: int | None) -> str:
        """The cell, or "" if the row is shorter or there is no such column."""
        return self.cells[column] if column is not None and column < len(self.cells) else ""


def read_rows(path: PathLike, encoding: str | None = None, *, delimiter: str | None = None) -> list[Row]:
    """All rows that are not blank, titles and header included. Of a workbook, the first sheet."""
    path = rereadable(path)
    if is_workbook(path):
        return sheet_rows(next(iter(read_sheets(path).values()), []))
    text = read_text(path, encoding)
    return list(text_rows(path, text, delimiter or tell_delimiter(text) or ","))


def read_tables(path: PathLike, options: FileOptions, *, only_head: bool = False) -> dict[str, list[Row]]:
    """The rows of each sheet, or of the chosen one. A text file has one, without a name.

    The head is for telling formats: its last row may be cut short, and bad quoting raises no error.
    """
    if is_workbook(path):
        sheets = read_sheets(path, HEAD_ROWS if only_head else None)
        names = [name for name in sheets if column_key(name) == column_key(str(options.sheet))]
        if options.sheet is not None and not names:
            raise InputError(f"{path} has no sheet {options.sheet!r}; it has {', '.join(map(repr, sheets))}")
        chosen = [options.sheet] if options.sheet in sheets else names[: options.sheet is not None] or sheets
        return {name: _unpacked(path, sheet_rows(sheets[name]), options) for name in chosen}
    if options.sheet is not None:
        raise InputError(f"--sheet is for workbooks, and {path} is not one")
    text = (read_head if only_head else read_text)(path, options.encoding)
    is_spaced = str(options.authors_column).isdecimal() and options.authors_separator is None
    delimiter = options.separator or tell_delimiter(text) or (SPACES if is_spaced else ",")
    return {"": sheet_rows(_sample(text, delimiter)) if only_head else list(text_rows(path, text, delimiter))}


def _unpacked(path: PathLike, rows: list[Row], options: FileOptions) -> list[Row]:
    """A spreadsheet that expects semicolons puts each line of a CSV file into one cell."""
    if len(rows) < 3 or any(len(row.cells) > 1 for row in rows) or options.authors_separator:
        return rows
    head = "\n".join(row.cells[0] for row in rows[:MAX_TITLE_ROWS])
    delimiter = options.separator or tell_delimiter(head)
    if not delimiter or len(set(map(len, _sample(head, delimiter)))) > 1 or ", " in rows[0].cells[0]:
        return rows
    return list(text_rows(path, "\n".join(row.cells[0] for row in rows), delimiter))


def note_swallowed_rows(path: PathLike, rows: Iterable[Row], width: int) -> None:
    """Two stray quotation marks make one cell of the rows between them."""
    for row in rows:
        for _, *lines in (cell.split("\n") for cell in row.cells if "\n" in cell):
            for mark in DELIMITERS:
                counts = [line.count(mark) for line in lines]
                is_whole = all(count == width - 1 for count in counts[:-1]) and counts[-1] < width
                if is_whole and counts[0] == width - 1 > 0 and not lines[0].count(f"{mark} "):
                    note(
                        f"{Path(path).name}, line {row.line}: a quoted cell holds "
                        f"{counted(len(lines), 'line')} like rows, from {lines[0][:40]!r} on; "
                        "if those are rows, remove the stray quotation marks."
                    )
                    return


def find_header(rows: Iterable[Row], fits: Callable[[list[str]], object]) -> int | None:
    """The index of the first row, below any titles, whose `column_key`s fit."""
    for index, row in enumerate(islice(rows, MAX_TITLE_ROWS)):
        if fits([column_key(cell) for cell in row.cells]):
            return index
    return None


def column_key(name: str) -> str:
    """A column's name without case, spaces and punctuation: "Author(s) ID" gives "authorsid"."""
    return re.sub(r"[\W_]+", "", name.casefold())


def tell_delimiter(text: str) -> str | None:
    """The delimiter that gives most rows one number of cells; None if none splits half of them."""
    if hint := _EXCEL_HINT.match(text):
        return hint[1]
    head = text[:HEAD_BYTES]
    head = re.sub(r"(?m)^[#%](?!\w).*\n", "", head) or head
    shares = {delimiter: _regularity(head, delimiter) for delimiter in DELIMITERS if delimiter in head}
    best = max(shares, key=shares.__getitem__, default=None)
    return best if best and shares[best] >= 0.5 else None


def text_rows(path: PathLike, text: str, delimiter: str) -> Iterator[Row]:
    if hint := _EXCEL_HINT.match(text):
        text = text[hint.end() - 1 :]
    if '"' in text:
        numbered = _quoted_words(text) if delimiter == SPACES else _quoted_cells(path, text, delimiter)
    else:
        separator = None if delimiter == SPACES else delimiter
        numbered = enumerate((line.split(separator) for line in lines_of(text)), 1)
    return _rows(numbered)


def sheet_rows(sheet: Sheet) -> list[Row]:
    return list(_rows(enumerate(sheet, 1)))


def _rows(numbered: Iterable[tuple[int, list[str]]]) -> Iterator[Row]:
    for line, raw in numbered:
        cells = list(map(str.strip, raw))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(line, cells)


def _sample(head: str, delimiter: str) -> Sheet:
    reader = csv.reader(head.splitlines(keepends=True), delimiter=delimiter, skipinitialspace=True)
    return list(islice(reader, HEAD_ROWS))


def _regularity(head: str, delimiter: str) -> float:
    rows = [cells for cells in _sample(head, delimiter) if "".join(cells).strip()]
    widths = Counter(len(cells) for cells in rows if sum(bool(cell.strip()) for cell in cells) > 1)
    # Rows of another width count for a little less: some programs leave out empty cells at the end.
    return (3 * widths.total() + max(widths.values(), default=0)) / (4 * len(rows) or 1)


def _quoted_words(text: str) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(lines_of(text), 1):
        yield number, [bare or quoted.replace('""', '"') for quoted, bare in _WORD.findall(line)]


def _quoted_cells(path: PathLike, text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    quote = None if delimiter == "\t" and not _is_well_quoted(text) else '"'
    exhausted = False

    def lines() -> Iterator[str]:
        nonlocal exhausted
        for line in lines_of(text):
            yield "\n" if line.startswith(("# ", "% ")) and line.count('"') % 2 else line + "\n"
        exhausted = True

    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True, quotechar=quote)
    start = 1
    for cells in reader:
        if exhausted:
            raise InputError(f"{path}, line {start}: a quotation mark is opened and never closed")
        yield start, cells
        start = reader.line_num + 1


def _is_well_quoted(text: str) -> bool:
    """Many programs write tab-delimited text without quoting, so a cell may begin with a bare quote."""
    try:
        reader = csv.reader(lines_of(text), delimiter="\t", strict=True)
        return not any("\t" in cell for cells in reader for cell in cells)
    except csv.Error:
        return False
