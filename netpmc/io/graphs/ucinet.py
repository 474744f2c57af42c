"""UCINET's DL language: full and half matrices, edge lists and node lists, with one mode or two."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from netpmc.core.errors import InputError
from netpmc.core.files import PathLike
from netpmc.core.notes import note
from netpmc.graph.building import check_node_count, keyed_by_label, two_mode_table
from netpmc.graph.table import GraphTable
from netpmc.io.markup import visible
from netpmc.io.tables.numbers import is_number

_WORD = re.compile(r'"([^"]*)"|([^\s,]+)')
_DATA = re.compile(r"\bdata\s*:|^\s*data\s*$", re.I | re.M)
# A label may hold the word too.
_DATA_LINE = re.compile(r"^[ \t]*data[ \t]*:[ \t]*$", re.I | re.M)
_SIDE = r"(?:\b(row|col|column|matrix|level)\s+)?"
_KEYWORD = re.compile(
    rf"{_SIDE}\blabels(\s*:?\s*embedded\s*:?|\s*:)|\b(n|nr|nc|nm|format|diagonal)"
    r"(?:\s*[=:]\s*|[ \t]+(?=\d|absent|present|full|edge|node|upper|lower))(\w+)|\b(embedded)\b",
    re.I,
)
_ABBREVIATIONS = {
    "fm": "fullmatrix",
    "uh": "upperhalf",
    "lh": "lowerhalf",
    "el": "edgelist",
    "nl": "nodelist",
}

# A row, a column and a weight.
Tie = tuple[int, int, float]


@dataclass
class _Side:
    """The rows or the columns."""

    size: int
    is_embedded: bool
    labels: list[str]
    _positions: dict[str, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._positions = {label.casefold(): at for at, label in enumerate(self.labels)}

    def position(self, word: str) -> int:
        if self.is_embedded or not word.isdecimal():
            if word.casefold() not in self._positions:
                self._positions[word.casefold()] = len(self.labels)
                self.labels.append(word)
            return self._positions[word.casefold()]
        if not 1 <= int(word) <= self.size:
            raise ValueError(f"there is no node {word} among {self.size}")
        return int(word) - 1

    def names(self) -> list[str]:
        count = len(self.labels) if self.is_embedded else self.size
        return self.labels + [str(number + 1) for number in range(len(self.labels), count)]


def read_dl(path: PathLike, text: str) -> GraphTable:
    text = visible(text)
    header, *body = (_DATA_LINE if _DATA_LINE.search(text) else _DATA).split(text, 1)
    try:
        if not body:
            raise ValueError("it has no line DATA:")
        settings, labels = _header(header)
        layout = settings.get("format", "fullmatrix")
        if layout[:2] in _ABBREVIATIONS:
            layout = _ABBREVIATIONS[layout[:2]] + layout[2:]
        rows, columns = _sides(path, settings, labels, layout, len(text))
        layers = int(settings.get("nm", 1))
        if layers > 1:
            note(f"{Path(path).name}: read the first of its {layers} matrices.")
        first = re.split(r"(?m)^\s*[!|]\s*$", body[0])[0]
        if "list" in layout:
            ties = list(_listed(first, layout, rows, columns))
        else:
            ties = list(
                _matrix(_words(first), layout, settings.get("diagonal") != "absent", rows, columns, layers)
            )
    except InputError:
        raise
    except (ValueError, IndexError) as error:
        raise InputError(f"{path} is not a valid UCINET DL file: {error}") from error
    source, target, weights = np.array(ties, np.float64).reshape(-1, 3).T
    ends = source.astype(np.int32), target.astype(np.int32)
    if rows is not columns:
        return two_mode_table(rows.names(), columns.names(), *ends)
    names = rows.names()
    node_data = {"label": names} if rows.labels else {}
    return keyed_by_label(
        GraphTable(list(range(1, len(names) + 1)), *ends, dict(node_data), {"weight": weights})
    )


def _header(text: str) -> tuple[dict[str, str], dict[str, list[str]]]:
    """The settings, and the labels for "row", "col" or "", which is both."""
    settings, labels = {}, {}
    keywords = list(_KEYWORD.finditer(text))
    for keyword, end in zip(keywords, [*(found.start() for found in keywords[1:]), len(text)], strict=False):
        side = (keyword[1] or "").lower()[:3]
        if keyword[3]:
            settings[keyword[3].lower()] = keyword[4].lower()
        elif "embedded" in keyword[0].lower():
            settings[f"{side} embedded"] = "yes"
        else:
            labels[side] = text[keyword.end() : end]
    sizes = {
        side: settings.get({"row": "nr", "col": "nc"}.get(side, "n"), settings.get("n")) for side in labels
    }
    return settings, {side: _labels(listed, sizes[side]) for side, listed in labels.items()}


def _labels(text: str, size: str | None) -> list[str]:
    """Labels with spaces need quotes, but some programs write one on each line without."""
    readings = _words(text), [label for piece in re.split("[,\n]", text) if (label := piece.strip(' \t"'))]
    return next((labels for labels in readings if str(len(labels)) == size), readings[0])


def _sides(
    path: PathLike, settings: dict[str, str], labels: dict[str, list[str]], layout: str, length: int
) -> tuple[_Side, _Side]:
    """One and the same, unless the data has two modes."""
    sides = []
    for side in ("row", "col"):
        size = check_node_count(path, int(settings.get(f"n{side[0]}", settings.get("n", 0))), length)
        own = labels.get(side, labels.get("", []))
        is_embedded = " embedded" in settings or f"{side} embedded" in settings
        if own and len(own) != size:
            raise ValueError(f"it declares {size} nodes but has {len(own)} labels")
        sides.append(_Side(size, is_embedded, list(own)))
    rows, columns = sides
    are_unlike = rows.labels and columns.labels and set(rows.labels).isdisjoint(columns.labels)
    if rows.size != columns.size or layout.endswith("2") or are_unlike:
        return rows, columns
    return (rows, rows) if rows.labels or not columns.labels else (columns, columns)


def _listed(text: str, layout: str, rows: _Side, columns: _Side) -> Iterator[Tie]:
    for number, words in enumerate(filter(None, map(_cells, text.split("\n")))):
        row = number if layout.endswith("b") else rows.position(words[0])
        if layout.startswith("node"):
            yield from ((row, columns.position(word), 1) for word in words[1:])
        elif len(words) > 1:
            column, weight = columns.position(words[1]), _number(words[2]) if len(words) > 2 else 1
            yield from [(row, column, weight)] * bool(weight)


def _matrix(
    words: list[str], layout: str, has_diagonal: bool, rows: _Side, columns: _Side, layers: int
) -> Iterator[Tie]:
    if not layout.startswith(("full", "upper", "lower")):
        raise ValueError(f"the format {layout} is not read; export it as a full matrix")
    remaining = words[::-1]
    try:
        order = [
            columns.position(remaining.pop()) if columns.is_embedded else at for at in range(columns.size)
        ]
        for number in range(rows.size):
            row = rows.position(remaining.pop()) if rows.is_embedded else number
            start, end = number if "upper" in layout else 0, number + 1 if "lower" in layout else columns.size
            for at in range(start, end):
                if (has_diagonal or at != number) and (weight := _number(remaining.pop())):
                    yield row, order[at], weight
    except IndexError:
        raise ValueError(f"it has too few values for {rows.size} by {columns.size}") from None
    if remaining and layers == 1:
        raise ValueError(f"it has {len(remaining):,} values more than {rows.size} by {columns.size}")


def _number(word: str) -> float:
    """UCINET writes a missing value as a full stop, or as 1E38."""
    if word.upper() in (".", "NA") or (is_number(word) and float(word) >= 1e37):
        return 0
    return float(word)


def _cells(line: str) -> list[str]:
    """Scripts put commas or tabs between names with spaces, and no quotes around them."""
    mark = "\t" if re.match(r"[^\t]*[^\d\s] +[^\d\s][^\t]*\t[^\d\s]", line) else ","
    if '"' in line or not re.search(rf"\S{mark}\S", line):
        return _words(line)
    return [cell for part in line.split(mark) if (cell := part.strip())]


def _words(text: str) -> list[str]:
    return [quoted or bare for quoted, bare in _WORD.findall(text)]
