"""BibTeX and BibLaTeX. Macros and crossref parents may stand in any of the files."""

import logging
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from netpmc.bibliography.formats.authors.lists import Style
from netpmc.bibliography.formats.entries import Entry, add_checked, publications_of
from netpmc.bibliography.formats.latex import plain_text, split_outside_braces
from netpmc.bibliography.names import tidy
from netpmc.bibliography.records import Bibliography
from netpmc.bibliography.remarks import some_of
from netpmc.core.errors import InputError
from netpmc.core.notes import note

# Macros that are built from macros can double in length at each step.
LONGEST_VALUE = 1_000_000
DEEPEST_MACRO = 50
_VENUE_FIELDS = ("journal", "journaltitle", "booktitle", "howpublished")
_KEYWORD_FIELDS = ("author_keywords", "keywords", "keyword", "keywords-plus")
_PERSON_ID_FIELDS = ("orcid-numbers", "researcherid-numbers")
_RARER_FIELDS = {
    "note",
    "pmid",
    "affiliation",
    "affiliations",
    "times-cited",
    *_KEYWORD_FIELDS,
    *_PERSON_ID_FIELDS,
}
_FIELDS = {"author", "editor", "title", "year", "date", "doi", "url", "crossref", "eprint", "unique-id"}
_FIELDS |= {*_VENUE_FIELDS, *_RARER_FIELDS}
_KEY_WITH_COMMAS = re.compile(r"^([ \t]*@\w+\s*\{)([^\n={}]*,[^\n={},]*[^\s={},])(?=,[ \t]*$)", re.M)
_MISSING_COMMA = re.compile(r"""^([ \t]*[\w-]+[ \t]*=.*[}"\d])(?=[ \t]*\n\s*[\w-]+[ \t]*=)""", re.M)
_FIELD_START = re.compile(r"^(?=[ \t]*[\w-]+(?: \d+)?[ \t]*=)", re.M)
_ENTRY_START = re.compile(r"@\w+\s*[{(]")
_HEAD = re.compile(r"\s*@(\w+)\s*\{([^={}]*?),?\s*")
_COMMENT_LINE = re.compile(r"^[ \t]*%.*", re.M)

# The parser logs each broken entry; they are counted and reported here instead.
logging.getLogger("bibtexparser").addHandler(logging.NullHandler())


class _Entry(NamedTuple):
    file: str
    line: int
    key: str
    fields: dict[str, str]
    """As typed, with their braces, quotes and macros."""


class _Macro(NamedTuple):
    file: str
    line: int
    value: str


class BibtexFiles:
    def __init__(self, bibliography: Bibliography, separator: str | None = None) -> None:
        self._bibliography, self._separator = bibliography, separator
        self._entries: list[_Entry] = []
        self._by_key: dict[str, list[_Entry]] = defaultdict(list)
        self._macros: dict[str, list[_Macro]] = defaultdict(list)
        self._expanded: dict[_Macro, str] = {}
        self._broken: list[str] = []
        self._undefined: set[str] = set()
        self._disputed: set[str] = set()
        self._missing_parents: set[str] = set()

    def load(self, text: str, file: str) -> None:
        from bibtexparser import model

        for line, block in _blocks(text):
            if isinstance(block, model.String):
                self._macros[block.key.lower()].append(_Macro(file, line, block.value))
            elif isinstance(block, model.Entry):
                # A comment after a field ends up in front of the next field's name.
                named = (
                    ("".join(field.key.lower().split()[-1:]), field.value) for field in block.fields[::-1]
                )
                fields = {name: value for name, value in named if name in _FIELDS}
                self._entries.append(_Entry(file, line, block.key, fields))
                self._by_key[block.key.lower()].append(self._entries[-1])
            elif isinstance(block, model.ParsingFailedBlock):
                self._broken.append(f"{file}, line {line}")

    def finish(self) -> None:
        """Add the entries of all loaded files to the bibliography."""
        for file, own in groupby(self._entries, key=lambda entry: entry.file):
            entries = list(filter(None, map(self._by_meaning, own)))
            publications = publications_of(file, entries, Style.BIBTEX, self._separator)
            editors = [bool(entry.all("editors")) for entry in entries]
            # A file of crossref parents has no authors, and needs none.
            add_checked(
                file, publications, self._bibliography, self._separator, editors, may_lack_authors=True
            )
        if self._broken:
            self._bibliography.skipped["with broken BibTeX syntax"] += len(self._broken)
            note(f"cannot read the BibTeX entry at {some_of(self._broken)}")
        if self._undefined:
            note(f"no file defines the @string {some_of(self._undefined)}; add the one that does")
        if self._disputed:
            note(
                f"the files disagree on the @string {some_of(self._disputed)}; took the text that sorts first"
            )
        if self._missing_parents:
            note(
                f"no file holds the crossref parent {some_of(self._missing_parents)}, so years may be missing"
            )

    def _by_meaning(self, entry: _Entry) -> Entry | None:
        lineage = [entry, *self._parent(entry)]
        names = self._inherited(lineage, "author", strict=True)
        if names is None:
            self._bibliography.skipped["with an undefined @string for an author"] += 1
            return None
        venues = [plain_text(self._text(entry, field)) for field in _VENUE_FIELDS if field in entry.fields]
        unpublished = "eprint" in entry.fields and not any(venues) and len(lineage) == 1
        url, remark = self._text(entry, "url"), self._text(entry, "note")
        parent = self._plain(lineage[-1], *_VENUE_FIELDS, "title") if len(lineage) > 1 else ""
        values = {
            "authors": [names],
            "title": [self._plain(entry, "title")],
            "date": [self._inherited(lineage, "year") or self._inherited(lineage, "date") or ""],
            "venue": [*venues, parent],
            "doi": [self._text(entry, "doi") or (url if "doi.org/" in url else "")],
            "type": ["preprint"] if unpublished else venues[1:],
            "paper": [entry.key, self._plain(entry, "unique-id"), url if "scopus" in url else ""],
            "editors": ["some"] * ("editor" in entry.fields),
        }
        if not entry.fields.keys().isdisjoint(_RARER_FIELDS):
            values |= {
                "citations": [self._plain(entry, "times-cited"), remark * (remark[:8].lower() == "cited by")],
                "keywords": [self._plain(entry, *_KEYWORD_FIELDS)],
                # Web of Science ends each address with a full stop and a line, and puts the reprint's first.
                "addresses": re.split(r"\.\s*\n", self._plain(entry, "affiliation", "affiliations"))[::-1],
                "person_ids": [self._plain(entry, field) for field in _PERSON_ID_FIELDS],
                "pubmed": [self._plain(entry, "pmid")],
            }
        return Entry(entry.line, values)

    def _plain(self, entry: _Entry, *fields: str) -> str:
        """The first of these fields that the entry has, decoded."""
        return next((plain_text(self._text(entry, field)) for field in fields if field in entry.fields), "")

    def _parent(self, entry: _Entry) -> list[_Entry]:
        if not (key := self._text(entry, "crossref").strip()):
            return []
        parents = self._by_key.get(key.lower(), [])
        if not parents and not entry.fields.keys() & {"year", "date"}:
            self._missing_parents.add(key)
        return sorted(parents, key=lambda parent: (parent.file != entry.file, sorted(parent.fields.items())))[
            :1
        ]

    def _inherited(self, lineage: list[_Entry], field: str, strict: bool = False) -> str | None:
        holder = next((entry for entry in lineage if field in entry.fields), lineage[0])
        try:
            return self._expand(holder.fields.get(field, ""), holder)
        except KeyError as undefined:
            if strict:
                self._undefined.add(undefined.args[0])
            return None

    def _text(self, entry: _Entry, field: str) -> str:
        """The field's text; a macro that no file defines stands for itself."""
        if field not in entry.fields:
            return ""
        text = self._inherited([entry], field)
        return entry.fields[field] if text is None else text

    def _expand(self, value: str, place: _Entry | _Macro, depth: int = 0) -> str:
        """Join the parts of a value. Raises KeyError for an undefined macro."""
        text = ""
        for part in _parts(value):
            if part[0] in '{"':
                text += part[1:-1]
            else:
                text += part if part[0].isdigit() else self._macro_text(part, place, depth)
            if len(text) > LONGEST_VALUE + len(value):
                raise InputError(
                    f"{place.file}, line {place.line}: macros expand to over {LONGEST_VALUE:,} characters"
                )
        return text

    def _macro_text(self, name: str, place: _Entry | _Macro, depth: int) -> str:
        if depth > DEEPEST_MACRO:
            raise InputError(f"{place.file}, line {place.line}: the @string {name} is defined by itself")
        macros = [macro for macro in self._macros.get(name.lower(), []) if macro is not place]
        own = [macro for macro in macros if macro.file == place.file]
        macros = [macro for macro in own if macro.line <= place.line][-1:] or own[:1] or macros
        for macro in macros:
            if macro not in self._expanded:
                self._expanded[macro] = self._expand(macro.value, macro, depth + 1)
        if not macros:
            raise KeyError(name)
        meanings = {macro.file: self._expanded[macro] for macro in macros}
        if len(meanings) > 1 and len(set(map(tidy, meanings.values()))) > 1:
            self._disputed.add(name)
        return min(meanings.values())


def _blocks(text: str) -> Iterator[tuple[int, Any]]:
    """Each with its line."""
    from bibtexparser import model

    # Databases make keys of names such as "Board, T", and people forget the comma after a field.
    text = _KEY_WITH_COMMAS.sub(lambda key: key[1] + key[2].replace(",", ""), _COMMENT_LINE.sub("", text))
    text = _MISSING_COMMA.sub(lambda field: field[1] + "," * _is_closed(field[1]), text)
    blocks, lines = list(_parsed(text)), list[str]()
    for block, after in zip(blocks, [*blocks[1:], None], strict=False):
        rest = (after.raw or "") if isinstance(after, model.ImplicitComment) else ""
        ends_early = rest.count("}") > rest.count("{") and _FIELD_START.search(rest)
        line = block.start_line + 1
        if isinstance(block, model.ParsingFailedBlock) or (isinstance(block, model.Entry) and ends_early):
            lines = lines or text.split("\n")
            block = _field_by_field(lines, line - 1) or block
        yield line, block


def _parsed(text: str) -> Iterator[Any]:
    import bibtexparser

    for block in bibtexparser.parse_string(text, parse_stack=[]).blocks:
        # An entry with a repeated key or field comes wrapped in an error, but is whole.
        while (wrapped := getattr(block, "ignore_error_block", None)) is not None:
            block = wrapped
        yield block


def _field_by_field(lines: list[str], start: int) -> Any:
    """An entry without its fields that have a stray brace, as abstracts do. None if its authors are lost."""
    from bibtexparser import model

    end = next((at for at in range(start + 1, len(lines)) if _ENTRY_START.search(lines[at])), len(lines))
    if not (head := _HEAD.fullmatch(lines[start])):
        return None
    fields = []
    for text in _FIELD_START.split("\n".join(lines[start + 1 : end]))[1:]:
        block, *rest = _parsed(f"@misc{{key, {text}\n}}")
        if isinstance(block, model.Entry) and not any(re.search(r"\w", other.raw) for other in rest):
            fields += block.fields
    has_authors = any(field.key.strip().lower() == "author" for field in fields)
    return model.Entry(head[1], head[2], fields) if has_authors else None


def _is_closed(line: str) -> bool:
    return line.count("{") == line.count("}") and len(split_outside_braces(line, '"')) % 2 == 1


def _parts(value: str) -> Iterator[str]:
    """The strings, numbers and macro names that # joins."""
    start, quoted = 0, False
    pieces = split_outside_braces(value, "#") if "#" in value else [value]
    for end, piece in enumerate(pieces, 1):
        quoted ^= len(pieces) > 1 and len(split_outside_braces(piece, '"')) % 2 == 0
        if not quoted or end == len(pieces):
            if part := "#".join(pieces[start:end]).strip():
                yield part
            start = end
