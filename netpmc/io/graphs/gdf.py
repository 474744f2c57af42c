"""GDF, the format of GUESS that Gephi and many scrapers write: a table of nodes, then one of edges."""

import re
from collections.abc import Iterator
from typing import Any

from netpmc.core.files import PathLike
from netpmc.graph.building import GraphBuilder, at_line, keyed_by_label, typed_names, typed_value
from netpmc.graph.table import GraphTable

_DEFINITION = re.compile(r"\s*(node|edge)def\s*>(.*)", re.I)
_COLUMN = re.compile(
    r"""['"]?(.*?)['"]?(?:\s+(varchar|bool|double|float|(?:tiny|big)?int|long)\w*(?:\s*\(\d+\))?)?"""
    r"(?:\s+default\s+(.*))?",
    re.I,
)
_CELL = re.compile(r""",\s*+(?:(?:"(.*?)"|'(.*?)')\s*+(?=,|$)|([^,]*))""")
_OPEN_CELL = re.compile(r'(?:^|,)\s*"(?:[^"]|"")*+$')
_CLOSED_CELL = re.compile(r'(?:[^"]|"")*+"\s*(?:,|$)')
_MOST_LINES = 200
_COMMA = re.compile(r",(?!\s*\d+\))")
_ENDS = {"node1": 0, "node2": 1}
_KINDS = {"bool": "boolean", "tinyint": "int", "bigint": "int", "varchar": "string"}


def read_gdf(path: PathLike, text: str) -> GraphTable:
    builder, section, columns = GraphBuilder(path), "", list[tuple[str, str, str]]()
    for line, content in _records(text):
        if definition := _DEFINITION.match(content):
            section, columns = definition[1].lower(), list(map(_column, _COMMA.split(definition[2])))
            order = sorted(range(len(columns)), key=lambda at: _ENDS.get(columns[at][0].lower(), 2))
            columns = [columns[at] for at in order]
        elif section and content.strip():
            cells, keys = _cells(content), 1 if section == "node" else 2
            if columns[-1][0] == "label" and any(cells[len(columns) :]):  # a name with a comma
                cells[len(columns) - 1 :] = [", ".join(filter(None, cells[len(columns) - 1 :]))]
            cells += [""] * (len(columns) - len(cells))
            cells[: len(columns)] = [cells[at] for at in order]
            if any(cells[len(columns) :]) or not all([*cells, ""][:keys]):
                cause = f"found {sum(map(bool, cells))} values where {section}def> names {len(columns)}"
                raise at_line(path, line, f"{cause}; put quotes around a value that holds a comma")
            values: dict[str, Any] = {
                name: typed_value(kind, cell or default)
                for (name, kind, default), cell in zip(columns[keys:], cells[keys:], strict=False)
                if cell or default
            }
            if section == "edge":
                for end in cells[:2]:
                    builder.nodes.setdefault(end, {})
                builder.add_edge(cells[0], cells[1], values, line)
            else:
                builder.nodes[cells[0]] = values
    table = builder.table()
    table.nodes = typed_names(table.nodes)
    return keyed_by_label(table)


def _records(text: str) -> Iterator[tuple[int, str]]:
    """Scrapers leave the line breaks of a post inside its quotes."""
    lines, at = text.split("\n"), 0
    while at < len(lines):
        last = at
        if lines[at].count('"') % 2 and _OPEN_CELL.search(lines[at]):
            later = range(at + 1, min(at + _MOST_LINES, len(lines)))
            end = next((end for end in later if lines[end].count('"') % 2), at)
            last = end if _CLOSED_CELL.match(lines[end]) else at
        yield at + 1, " ".join(lines[at : last + 1])
        at = last + 1


def _column(definition: str) -> tuple[str, str, str]:
    """The name, the type and the default."""
    match = _COLUMN.fullmatch(definition.strip())
    assert match is not None
    name = match[1].lower() if match[1].lower() in ("label", "weight") else match[1]
    kind = (match[2] or ("double" if name == "weight" else "string")).lower()
    return name, _KINDS.get(kind, kind), (match[3] or "").strip("'\"")


def _cells(line: str) -> list[str]:
    """Gephi puts double quotes around labels, and single ones around colours."""
    return [
        double.replace('""', '"').replace('\\"', '"') or single.replace("\\'", "'") or bare.strip()
        for double, single, bare in _CELL.findall(f",{line}")
    ]
