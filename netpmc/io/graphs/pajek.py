"""Pajek's .net files, and the first network of a .paj project."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from netpmc.core.errors import InputError
from netpmc.core.files import PathLike
from netpmc.core.notes import note
from netpmc.graph.building import MODE, at_line, check_node_count, keyed_by_label
from netpmc.graph.columns import columns_of
from netpmc.graph.table import GraphTable
from netpmc.io.tables.numbers import is_number
from netpmc.io.text import lines_of

_WORD = re.compile(r'"((?:[^"\\]|\\.|\\(?="))*?)"(?!\S)|(\S+)')
_RELATION = re.compile(r"^\s*\*(?i:arcs|edges|matrix)\w*\s+:?(\d+):?\s+\S")


@dataclass
class _Network:
    declared: int | None = None
    first_mode: int = 0
    """In a two-mode network, the number of vertices of the first kind."""
    vertices: dict[int, dict[str, Any]] = field(default_factory=dict)
    ends: list[int] = field(default_factory=list)
    weights: list[float | None] = field(default_factory=list)
    matrix_row: int = 0

    def vertex(self, words: list[str]) -> None:
        number = self._number(words[0])
        if number in self.vertices:
            raise InputError(f"vertex {number} is listed twice")
        self.vertices[number] = {"label": words[1]} if len(words) > 1 else {}
        if len(words) > 3 and is_number(words[2]) and is_number(words[3]):
            self.vertices[number].update(x=_float(words[2]), y=_float(words[3]))

    def edge(self, words: list[str]) -> None:
        # Drawing options such as "c Blue" come in pairs, and may stand where the weight would.
        is_option = len(words) > 3 and len(words) % 2 == 0 and words[2].isalpha() and len(words[2]) < 3
        weight = None if len(words) < 3 or is_option else _float(words[2])
        self._add(self._number(words[0]), self._number(words[1]), weight)

    def neighbours(self, words: list[str]) -> None:
        for word in words[1:]:
            self._add(self._number(words[0]), self._number(word.lstrip("-")), None)

    def matrix(self, words: list[str]) -> None:
        self.matrix_row += 1
        row = self._number(str(self.matrix_row))
        for column, weight in enumerate(map(_float, words), self.first_mode + 1):
            if weight:
                self._add(row, self._number(str(column)), weight)

    def _add(self, source: int, target: int, weight: float | None) -> None:
        self.ends += (source, target)
        self.weights.append(weight)

    def _number(self, word: str) -> int:
        number = int(word)
        if number not in self.vertices and not 0 <= number <= (self.declared or number):
            raise InputError(f"there is no vertex {number}; the file declares {self.declared or 'none'}")
        return number


_SECTIONS = {
    "*vertices": _Network.vertex,
    "*edges": _Network.edge,
    "*arcs": _Network.edge,
    "*edgeslist": _Network.neighbours,
    "*arcslist": _Network.neighbours,
    "*matrix": _Network.matrix,
}


def read_pajek(path: PathLike, text: str) -> GraphTable:
    network, section, relations = _Network(), None, set()
    for line, content in enumerate(lines_of(text), 1):
        words = _words(content)
        if not words or words[0].startswith(("%", "#", "/*")):
            continue
        keyword = words[0].lower()
        if section and keyword.startswith("*") and (keyword == "*vertices" or keyword not in _SECTIONS):
            note(f"{Path(path).name}: read the first network, and nothing from line {line} ({words[0]}) on.")
            break
        try:
            if keyword.startswith("*"):
                section, network.matrix_row = _SECTIONS.get(keyword), 0
                relations.update(_RELATION.findall(content))
                if keyword == "*vertices" and len(words) > 1:
                    network.declared = check_node_count("the file", int(words[1]), len(text))
                    network.first_mode = int(words[2]) if len(words) > 2 else 0
            elif section:
                section(network, words)
        except InputError as error:
            raise at_line(path, line, str(error)) from error
        except (ValueError, IndexError) as error:
            raise at_line(
                path, line, f"expected Pajek's numbers, but found {content.strip()[:60]!r}"
            ) from error
    if len(relations) > 1:
        note(f"{Path(path).name} has {len(relations)} kinds of tie, which are all taken together.")
    return keyed_by_label(_table(path, network, len(text)))


def _words(line: str) -> list[str]:
    if '"' not in line:
        return line.split()
    return [bare or quoted.replace('\\"', '"').replace("&#34;", '"') for quoted, bare in _WORD.findall(line)]


def _float(word: str) -> float:
    return float(word.replace(",", "."))


def _table(path: PathLike, network: _Network, length: int) -> GraphTable:
    used = [*network.vertices, *network.ends]
    first = min(min(used, default=1), 1)  # some programs count from 0
    last = check_node_count(path, max(max(used, default=0), (network.declared or 0) + first - 1), length)
    numbers = range(first, last + 1)
    ends = np.array(network.ends, np.int32).reshape(-1, 2) - first
    node_data = columns_of(network.vertices.get(number, {}) for number in numbers) if network.vertices else {}
    table = GraphTable(list(numbers), ends[:, 0], ends[:, 1], node_data)
    if 0 < network.first_mode < len(numbers):
        node_data[MODE] = (np.arange(len(numbers)) >= network.first_mode).astype(int)
    if any(weight is not None for weight in network.weights):
        table.edge_data["weight"] = np.array(
            [1.0 if weight is None else weight for weight in network.weights]
        )
    return table
