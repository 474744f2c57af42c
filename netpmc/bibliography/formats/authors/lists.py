"""From the author fields of a file, in any format, to each record's authors."""

import re
from collections.abc import Mapping, Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import Any

from netpmc.bibliography.formats.authors.cleaning import Cleaner
from netpmc.bibliography.formats.authors.commas import Commas, Piece, is_full_name, is_inverted_name
from netpmc.bibliography.formats.authors.glued import are_glued, unglued
from netpmc.bibliography.formats.authors.rare_marks import usual_marks, with_usual_marks
from netpmc.bibliography.formats.authors.structured import (
    listed_items,
    lumped_names,
    person_from,
    person_in_parts,
)
from netpmc.bibliography.formats.latex import is_one_group, plain_text, split_outside_braces
from netpmc.bibliography.identifiers import person_id
from netpmc.bibliography.names import CJK, authors_named, is_organisation, tidy
from netpmc.bibliography.records import OTHERS, Author
from netpmc.core.errors import InputError

# What one place in a list holds: an author, nobody, or the mark that the list was cut.
Slot = tuple[Author, ...]

_SEPARATORS = rf"[;|；、؛]|(?<!:)//|\s/\s|(?<=[{CJK}])\s*[/，]\s*(?=[{CJK}])"
_HAS_SEPARATOR = re.compile(_SEPARATORS)
_CJK_BY_SPACES = re.compile(rf"[{CJK}]{{2,4}}(?:\s+[{CJK}]{{2,4}}){{2,}}|[{CJK}]{{3}}\s+[{CJK}]{{3}}")
_AND = r"(?<![\s,])[\s,]++(?:and|&|und(?=\s+\S+\s))(?=\s)"
_BIBTEX_AND = r"(?<!\s)\s++and(?!\S)"
_HAS_AND = re.compile(r"and(?!\S)|&|und\s", re.I)
_LEADING_AND = re.compile(r"^(?:and|&)\s+(?!others$)", re.I)
_PLAIN_NAME = re.compile(r"[A-Z][a-z]++(?:(?:,? |-)(?!And |Et )[A-Z](?:[a-z]{2,}+|\.))++")
_SCOPUS_ID = re.compile(r"\s*\((\d{2,})\)$")
_ORCID = re.compile(r"\s*[(\[]((?:\d{4}-){3}\d{3}[\dX])[)\]]$")
_SCOPUS_LIST = re.compile(r"(?:[^;()&<@]++\(\d{6,}\)(?:; |$))++")
_TRAILING_CAPITALS = re.compile(r"[ ,]([A-Z]{1,4})\.?$")
_VOWEL = re.compile("[AEIOUY]")


class Style(Enum):
    FREE = auto()
    """A table's cells, which may hold anything."""
    TAGGED = auto()
    """One "Family, Given" in each field is the rule."""
    BIBTEX = auto()


class UnclearCommasError(InputError):
    def __init__(self, position: int, text: str) -> None:
        super().__init__(
            f"cannot tell which commas separate authors in {text[:80]!r}; put semicolons between authors, "
            "or, if every comma separates two, use --authors-separator ,"
        )
        self.position = position


class AuthorLists:
    """The lists of one file. Each is a sequence of fields, which are text, or objects as in JSON."""

    def __init__(self, lists: Sequence[Sequence[Any]], style: Style, separator: str | None = None) -> None:
        self._style, self._separator = style, separator
        sample = [
            field for fields in lists[:: 1 + len(lists) // 500] for field in fields if isinstance(field, str)
        ]
        self._cleaner = Cleaner(sample, style is Style.FREE, style is Style.BIBTEX)
        self._marks = {} if separator else usual_marks(list(map(self._cleaner.unwrapped, sample)))
        self._items = [self._split(fields) for fields in lists]
        texts = [[item for item in items if isinstance(item, Piece)] for items in self._items]
        entries = [piece.text for pieces in texts for piece in pieces]
        self._is_glued = not separator and are_glued(entries, sum(map(bool, texts)))
        self._commas = Commas(texts, style is not Style.FREE)
        self._plain, self._capitals = _use_of_initials(entries)

    @property
    def doubtful(self) -> list[str]:
        """Entries that were taken for one person, and may be two."""
        return list(self._commas.doubtful)

    def slots(self, position: int, abbreviated: bool = False) -> list[Slot]:
        """`abbreviated` says that the format writes this list with initials, as in "Doe JA"."""
        items, slots = self._items[position], []
        has_inverted = len(items) > 1 and any(
            is_inverted_name(item.text) for item in items[:9] if isinstance(item, Piece) and "," in item.text
        )
        for item in items:
            if not isinstance(item, Piece):
                slots.append(item)
                continue
            for name in self._names(item, has_inverted, position):
                is_short = abbreviated or (
                    self._capitals if name.isupper() else self._plain and "," not in name
                )
                slots.append(_slot(name, is_short, self._style is Style.BIBTEX))
        return slots

    def _names(self, piece: Piece, beside_inverted: bool, position: int) -> list[str]:
        if self._is_glued and len(names := unglued(piece.text)) > 1:
            return names
        if self._separator or "," not in piece.text or _SCOPUS_ID.search(piece.text):
            return [piece.text]
        if (found := self._commas.names(piece, beside_inverted)) is None:
            raise UnclearCommasError(position, piece.text)
        return found

    def _split(self, fields: Sequence[Any]) -> list[Piece | Slot]:
        if len(fields) > 1 and not (self._separator or self._marks) and all(map(_is_plain_name, fields)):
            return [Piece(field, True) for field in fields]
        if len(fields) == 1 and isinstance(cell := fields[0], str):
            is_usual = self._style is Style.BIBTEX and not (self._separator or self._marks)
            if is_usual and all(map(_PLAIN_NAME.fullmatch, names := cell.split(" and "))):
                return [Piece(name, False) for name in names]
            if not self._separator and _SCOPUS_LIST.fullmatch(cell):
                return [_slot(name, False, False) for name in cell.split("; ")]
            fields = fields if (listed := listed_items(cell)) is None else listed
        entries: list[Any] = []
        is_cut = False
        for field in fields:
            if isinstance(field, Mapping) and (lumped := lumped_names(field)):
                field = lumped
            if isinstance(field, str):
                text, was_cut = self._cleaner.cleaned(field)
                entries += self._between_separators(with_usual_marks(text, self._marks))
                is_cut |= was_cut
            elif isinstance(field, Mapping):
                entries.append(person_from(field))
            elif isinstance(field, list | tuple):
                entries.append(person_in_parts(field))
        is_listed = len(entries) > 1
        items: list[Piece | Slot] = []
        for entry in entries:
            if isinstance(entry, str):
                items += [Piece(text, is_listed) for text in self._between_ands(entry.strip(), is_listed)]
            else:
                items.append(entry)
        return [*items, (OTHERS,)] if is_cut else items

    def _between_separators(self, text: str) -> list[str]:
        if self._separator:
            mark = re.escape(self._separator)
            return split_outside_braces(text, rf"\s{mark}\s" if self._separator.isalpha() else mark)
        if _HAS_SEPARATOR.search(text):
            return split_outside_braces(text, _SEPARATORS)
        if self._style is Style.FREE and "\n" in text:  # beside semicolons, a line break only wraps a name
            return text.strip().split("\n")
        return text.split() if not text.isascii() and _CJK_BY_SPACES.fullmatch(text.strip()) else [text]

    def _between_ands(self, entry: str, is_listed: bool) -> list[str]:
        if not _HAS_AND.search(entry):
            return [entry]
        entry = _LEADING_AND.sub("", entry)
        if self._style is Style.BIBTEX:
            entries = split_outside_braces(entry, _BIBTEX_AND)
            return [side for one in entries for side in (_sides(one, True) if "&" in one else [one.strip()])]
        return _sides(entry, is_listed or self._style is Style.TAGGED)


def _is_plain_name(field: Any) -> bool:
    """Most fields need no cleaning and no splitting."""
    return isinstance(field, str) and bool(_PLAIN_NAME.fullmatch(field))


def _sides(entry: str, is_likely_one: bool) -> list[str]:
    """The parts around "and", which may also stand within the name of an organisation."""
    sides = [side.strip() for side in split_outside_braces(entry.replace(" \\& ", " & "), _AND)]
    if is_likely_one and (is_organisation(entry) or not all(map(is_full_name, sides))):
        return [entry.strip()]
    joined = sides[:1]
    for side in sides[1:]:
        if _is_one_organisation(joined[-1], side):
            joined[-1] += f" and {side}"
        else:
            joined.append(side)
    return joined


def _is_one_organisation(left: str, right: str) -> bool:
    """As in "Food and Drug Administration": one side is an organisation and one is no full name."""
    before, after = left.rpartition(",")[2].strip(), right.partition(",")[0].strip()
    if ("," in left and not is_full_name(before)) or ("," in right and not is_full_name(after)):
        return False
    is_open = not (is_full_name(before) and is_full_name(after)) or bool(re.search(r" (of|for|on) ", before))
    return is_open and (is_organisation(before) or is_organisation(after)) and right.lower() != "others"


def _use_of_initials(entries: list[str]) -> tuple[bool, bool]:
    """Whether the column writes "Doe JA", and whether its names in capitals are like "DOE, JA"."""
    names = [name for entry in entries[:2_000] for name in re.split(r",(?= ?\w+ \w)", entry)]
    verdicts = []
    for group in ([name for name in names if not name.isupper()], list(filter(str.isupper, names))):
        endings = [found[1] for name in group if (found := _TRAILING_CAPITALS.search(name))]
        unspeakable = sum(len(ending) == 1 or not _VOWEL.search(ending) for ending in endings)
        verdicts.append(len(endings) > 0.7 * len(group) and unspeakable > len(endings) / 3)
    return verdicts[0], verdicts[1] or (verdicts[0] and not any(map(str.isupper, names)))


@lru_cache(maxsize=1 << 16)
def _slot(name: str, abbreviated: bool, is_latex: bool) -> Slot:
    identifier = ""
    if name.endswith((")", "]")) and (found := _SCOPUS_ID.search(name) or _ORCID.search(name)):
        name, identifier = (
            name[: found.start()],
            person_id(found[1]) if "-" in found[1] else f"scopus:{found[1]}",
        )
    if abbreviated and _TRAILING_CAPITALS.search(name) and " " not in name[-3:]:
        name = name if "." in name[:-1] else name.removesuffix(".")  # PubMed ends a list with a full stop
    text = plain_text(name) if is_latex or "{" in name or "\\" in name or "~" in name else name
    named = authors_named(text, abbreviated)
    if named and OTHERS not in named and is_one_group(name):
        named = (Author(tidy(text)),)
    return (named[0]._replace(id=identifier),) if identifier and named and named[0].name else named
