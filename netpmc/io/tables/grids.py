"""A file seen as rows of cells, without its comments, before it is known what the table holds."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from netpmc.core.errors import InputError
from netpmc.core.files import PathLike
from netpmc.io.markup import visible
from netpmc.io.options import FileOptions
from netpmc.io.tables.delimited import HEAD_ROWS, SPACES, Row, read_tables, tell_delimiter, text_rows
from netpmc.io.tables.headers import named_ends
from netpmc.io.tables.numbers import NumberReader
from netpmc.io.text import HEAD_BYTES, LONGEST_LINE

MOST_COLUMNS = 100_000
COMMENT_MARKS = ("#", "%")
# What networkx's write_edgelist puts after each pair.
ATTRIBUTE_DICTIONARY = re.compile(r"[ \t,;]+(\{(?:['\"].*)?\})[ \t]*$", re.M)
# Lines whose commas, if any, are decimal marks, in quotes or in comments.
_SPACED_LINE = re.compile(
    r"[ \t]*\d+ +\d+(?:\s.*)?|[^\s,;|]+ +[^\s,;|]+ +-?\d+(?:,\d+)?\s*|\s*|[#%](?!\w).*"
    r'|(?:(?:"[^"]*+"|[^\s,;|"]++)(?: ++|$)){2,}+'
)

_ITEM = r"""(?:'([^'\n]*)'|"([^"\n]*)"|([-\w.]+))"""
_PRINTED_EDGES = (
    re.compile(
        r"^([^\t\n,;|]{1,200}?)(?: +(?:<?-+>?|[–—→]) +|::)"
        r"([^\t\n,;|]{1,200}?)(?<! \d)(?:(?: *: *|::)(\d[\d.]*))?$",
        re.M,
    ),
    re.compile(rf"^[(\[]{_ITEM}, ?{_ITEM}(?:, ?([-\d.e]+))?[)\]],?$", re.M),
    re.compile(r"^#(\d+)\t(\d+)\t(\d+)$", re.M),  # AMiner's co-authors
)


@dataclass
class Grid:
    path: PathLike
    options: FileOptions
    text: str = ""
    delimiter: str | None = None
    """None for a sheet of a workbook."""
    sheet: list[Row] | None = None

    def rows(self) -> Iterator[Row]:
        for row in self.rows_and_comments():
            first = row.cells[0]
            if not first.startswith(COMMENT_MARKS) or (self.has_hashtags and _is_hashtag(first)):
                yield row

    def rows_and_comments(self) -> Iterator[Row]:
        if self.sheet is not None:
            return iter(self.sheet)
        return text_rows(self.path, self.text, self.delimiter or SPACES)

    @cached_property
    def head(self) -> list[Row]:
        return list(islice(self.rows(), HEAD_ROWS))

    @cached_property
    def numbers(self) -> NumberReader:
        return NumberReader(self.path, self.delimiter, self.options.decimal)

    @cached_property
    def has_hashtags(self) -> bool:
        """Names may begin with #. That shows in a second column, or below a header."""
        rows = list(islice(self.rows_and_comments(), HEAD_ROWS))
        if self.delimiter != SPACES and rows and named_ends(rows[0].cells):
            return not rows[0].cells[0].startswith(COMMENT_MARKS)
        return any(_is_hashtag(row.get(1)) for row in rows)


def text_grid(path: PathLike, text: str, options: FileOptions) -> Grid:
    text = visible(text) if options.delimiter else _with_tabs(visible(text))
    if text.startswith("# index, "):  # graph-tool's table of nodes
        text = text.replace("# index", "id", 1)
    head = ATTRIBUTE_DICTIONARY.sub("", text[:HEAD_BYTES])
    is_spaced = all(map(_SPACED_LINE.fullmatch, head.split("\n")[:HEAD_ROWS]))
    delimiter = options.separator or (not is_spaced and tell_delimiter(head)) or SPACES
    for line in text[:LONGEST_LINE].split("\n", HEAD_ROWS)[:HEAD_ROWS]:
        if line.count(delimiter) > MOST_COLUMNS and options.format != "adjacency":
            raise InputError(
                f"{path} has a row of over {MOST_COLUMNS:,} cells; if its line ends were lost, save it "
                "again, and if it lists a node's neighbours, use --format adjacency"
            )
    return Grid(path, options, text, delimiter)


def _with_tabs(text: str) -> str:
    """Edges that were printed as "a -> b" or "(a, b)", as a table."""
    lines = [
        line for line in text[:HEAD_BYTES].split("\n")[:HEAD_ROWS] if re.match(r"\s*[^\s#]|#\d+\t", line)
    ]
    for pattern in _PRINTED_EDGES:
        if lines and all(map(pattern.fullmatch, lines[:-1] or lines)):
            return pattern.sub(lambda edge: "\t".join(cell for cell in edge.groups() if cell), text)
    return text


def workbook_grids(path: PathLike, options: FileOptions) -> dict[str, Grid]:
    """The chosen sheet, or all."""
    return {name: Grid(path, options, sheet=rows) for name, rows in read_tables(path, options).items()}


def _is_hashtag(cell: str) -> bool:
    return cell.startswith(COMMENT_MARKS) and cell[1:2].isalnum()
