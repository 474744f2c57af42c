"""What the names of a table's columns mean."""

import re
from collections.abc import Sequence
from itertools import combinations
from typing import Any

from netpmc.core.errors import InputError
from netpmc.graph.columns import is_amount
from netpmc.io.tables.delimited import column_key

_END_WORDS = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "trg"),
    ("source", "destination"),
    ("source", "dest"),
    ("origin", "destination"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("ego", "alter"),
    ("author", "coauthor"),
    ("autor", "coautor"),
    ("follower", "followee"),
    ("follower", "followed"),
    ("citing", "cited"),
    ("name", "friend"),
    ("person", "friend"),
    ("quelle", "ziel"),
    ("von", "nach"),
    ("source", "cible"),
    ("origine", "destination"),
    ("origen", "destino"),
    ("fuente", "destino"),
    ("origem", "destino"),
    ("origine", "destinazione"),
    ("bron", "doel"),
    ("źródło", "cel"),
    ("kaynak", "hedef"),
    ("источник", "цель"),
    ("源", "目标"),
    ("源节点", "目标节点"),
    ("起点", "终点"),
    ("始点", "終点"),
)
_NODE_WORD = (
    "(?:node|vertex|id|name|person|author|user|actor|member|character|protein|gene|label|researcher|inventor"
    "|participant|interactor|country|institution|autore?|auteur|nodo|knoten|автор|作者|节点|著者|저자)"
)
_NUMBERED = re.compile(rf"({_NODE_WORD}+)(1|2|a|b|i|j|u|v)({_NODE_WORD}*)")
_FILLER = re.compile(rf"^{_NODE_WORD}+(?=from$|to$|source$|target$)|(?<=..){_NODE_WORD}+$")
_WORD = re.compile(r"[A-Z]?[^\W\d_A-Z]+|[A-Z]+(?![a-z])|\d+")
_OPPOSITES = (
    "0/1",
    "1/2",
    "a/b",
    "i/j",
    "u/v",
    "x/y",
    "head/tail",
    "left/right",
    "first/second",
    "start/end",
)
_WEIGHT_WORDS = (
    *("weights", "edgeweight", "strength", "value", "count", "w", "frequency", "rating", "score", "sign"),
    *("gewicht", "peso", "poids", "waga", "вес", "权重", "重み"),
)
ROW_NUMBERS = (
    "",
    "id",
    "index",
    "idx",
    "row",
    "rowid",
    "no",
    "nr",
    "n",
    "number",
    "unnamed0",
    "level0",
    "edgeid",
)
_PERSON = re.compile(
    rf"(?!firstname|lastname)(?:co|first|last|full|second|other)?"
    rf"(?:{_NODE_WORD}|partner|collaborator|friend|colleague|advis[eo][re]|supervisor|student|mentor|mentee"
    r"|respondent|employee|manager|player|contact|scientist|faculty)s?(?:name|id)?\d?|level\d"
)
_THING = re.compile(
    r"(?:paper|article|publication|work|doi|title|event|meeting|movie|film|item|product|project|group|club"
    r"|committee|board|course|patent|book|repo(?:sitory)?|keyword|class|company|firm|tag|venue)s?(?:id|name|title|key|no)?"
)
_HEADER_WORD = re.compile(
    rf"(?:co|ko|со)?{_NODE_WORD}s?|col(?:umn)?|var|scholar|co(?:ll?aborador|nnection)|investigador|имя|姓名|合作者"
)
_MEASURE = re.compile(
    r"(?:in|out|weighted)?degree|(?:betweenness|closeness|eigenvector)(?:centrality)?|pagerank|papers|citations"
    r"|age|community|cluster|modularityclass"
)
_SERIAL = re.compile(r"(?!(?:v|x|c|f|w|var|col|column|field|unnamed|weight|value|attr)1)(\D+)1")
_OTHER_WORDS = re.compile(
    r"weight|year|date|time|type|relation(?:ship)?|interaction|subject|predicate|object|department|affiliation"
    r"|journal|venue|abstract|role|gender|age|city|email|url|category|description|organi[sz]ation|university"
)


def named_ends(names: Sequence[Any]) -> tuple[int, int] | None:
    """The columns called source and target, or the like."""
    keys = [column_key(str(name)) for name in names]
    if {"vertex 1", "vertex 2"} <= {str(name).lower() for name in names}:  # NodeXL
        return keys.index("vertex1"), keys.index("vertex2")
    for words in (keys, [_FILLER.sub("", key) for key in keys]):
        for first, second in _END_WORDS:
            if first in words and second in words:
                return words.index(first), words.index(second)
    return None


def numbered_ends(names: Sequence[Any]) -> tuple[int, int] | None:
    """Columns such as author1 and author2. A row of data may look the same."""
    found = [
        (at, match) for at, name in enumerate(names) if (match := _NUMBERED.fullmatch(column_key(str(name))))
    ]
    found.sort(key=lambda item: is_place_name(item[1][1]))  # people go before their places
    for (first, one), (second, other) in combinations(found[:20], 2):
        if (one[1], one[3]) == (other[1], other[3]) and one[2] + other[2] in ("12", "ab", "ij", "uv"):
            return first, second
    return None


def are_twins(first: str, second: str) -> bool:
    """Whether two names of columns differ only as "inst_i" and "inst_j" or "head" and "tail" do."""
    one, other = (_WORD.findall(name) for name in (first, second))
    unlike = [pair for pair in zip(one, other, strict=False) if pair[0].lower() != pair[1].lower()]
    return len(one) == len(other) and len(unlike) == 1 and "/".join(unlike[0]).lower() in _OPPOSITES


def find_column(names: Sequence[Any], wanted: Any) -> int | None:
    """By its exact name, else by its name in any case and spacing."""
    if wanted in names:
        return list(names).index(wanted)
    keys, key = [column_key(str(name)) for name in names], column_key(str(wanted))
    return keys.index(key) if key and key in keys else None


def is_header(cells: Sequence[str]) -> bool:
    """Whether most cells are words by which columns are usually called."""
    keys = [column_key(cell) for cell in cells if cell]
    usual = sum(
        bool(
            _OTHER_WORDS.fullmatch(key)
            or key in _WEIGHT_WORDS[:5]
            or _THING.fullmatch(key)
            or _PERSON.fullmatch(key)
        )
        for key in keys
        if key.isalpha()
    )
    return usual > 1 and 3 * usual >= len(keys)


def are_default_names(cells: Sequence[str]) -> bool:
    """V1, V2, ... or X1, X2, ..., as R calls columns that were given no names."""
    return len(cells) > 1 and any(
        all(cell == f"{stem}{number}" for number, cell in enumerate(cells, 1)) for stem in "VX"
    )


def has_header_word(cell: str) -> bool:
    """As "Main author" and "col1" have."""
    return any(_HEADER_WORD.fullmatch(word.casefold()) for word in _WORD.findall(cell))


def serial_columns(names: Sequence[str]) -> list[int]:
    """The first three of columns such as friend1, friend2 and friend3, if there are that many."""
    keys = [column_key(name) for name in names]
    for stem in filter(None, map(_SERIAL.fullmatch, keys)):
        if {f"{stem[1]}2", f"{stem[1]}3"} <= set(keys):
            return [keys.index(f"{stem[1]}{number}") for number in "123"]
    return []


def is_measure_name(name: str) -> bool:
    """Whether the column says something about a node."""
    return bool(_MEASURE.fullmatch(column_key(name)))


def is_label_name(name: str) -> bool:
    """Whether numbers in the column would say where a tie was seen, unless they are counts."""
    is_single_thing = is_thing_name(name) and not column_key(name).endswith("s")
    return is_single_thing or bool(
        re.search(r"[a-z]I[Dd]$|(?i:^(?:pmid|[ep]id|season|episode|chapter|line|layer)$)", name)
    )


def is_node_name(name: str) -> bool:
    return bool(_PERSON.fullmatch(column_key(name))) and not is_thing_name(name)


def is_place_name(name: str) -> bool:
    return column_key(name).startswith(("country", "institution"))


def is_relation_name(name: str) -> bool:
    """Whether the column holds another of the same kind as its neighbour does."""
    return bool(re.search("partner|collaborator|friend|colleague|contact|neighbou?r", column_key(name)))


def is_attribute_name(name: str) -> bool:
    return bool(_OTHER_WORDS.fullmatch(column_key(name)))


def is_thing_name(name: str) -> bool:
    """Whether the column holds what people take part in."""
    return bool(_THING.fullmatch(column_key(name)))


def is_weight_name(name: str) -> bool:
    return column_key(name) in ("weight", *_WEIGHT_WORDS)


def default_weight(numeric: Sequence[Any], third: Any) -> Any:
    """Which of the numeric columns is the weight, when none is called so; None if none is likely."""
    for word in _WEIGHT_WORDS:
        if (at := find_column(numeric, word)) is not None:
            return numeric[at]
    return third if third in numeric and is_amount(third) else None


def chosen_column(names: Sequence[Any], wanted: Any) -> int:
    if (at := find_column(names, wanted)) is not None:
        return at
    if str(wanted).isdecimal() and 1 <= int(wanted) <= len(names):
        return int(wanted) - 1
    raise InputError(f"there is no column {wanted!r}; the columns are {', '.join(map(repr, names[:20]))}")
