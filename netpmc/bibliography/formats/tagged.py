"""Formats with a tag or a label in front of each field. A dialect says how they look and what they mean."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from netpmc.bibliography.formats.entries import Entry
from netpmc.bibliography.formats.vocabulary import WORDS, meanings
from netpmc.bibliography.names import PARTICLES, is_initials
from netpmc.io.text import lines_of

# A tag, and the lines of its value.
Field = tuple[str, list[str]]

_ALL_VALUES = ("addresses", "person_ids", "paper", "type", "date", "doi")
_BORDER = re.compile(r"\s*(?:[-_=*]{10,}|<(?:RECORD )?\d+>|Record #\d+ of \d+)\s*$")
_DASHED = r"\s*([A-Z][A-Z0-9])\s{1,2}[-–](?:\s(.*))?$"
_BARE = r"([A-Z][A-Z0-9]|vo|is)(?:\s(.*))?$"


class Dialect(NamedTuple):
    mark: str
    """What tells a file of this kind."""
    line: str
    """A line that begins a field, with the tag and the value as groups."""
    tags: str
    """As "meaning=TAG,TAG"; the first tag that a record has counts. Without any, the vocabulary decides."""
    start: str = ""
    """The tag that each record has once, usually in front."""
    mend: Callable[[Entry, list[Field]], None] | None = None
    """Sets what the table of tags cannot."""


def read_entries(text: str, dialect: Dialect) -> list[Entry]:
    entries = []
    for line, record in _records(text, dialect):
        by_tag = defaultdict(list)
        for tag, lines in record:
            if value := " ".join(lines).strip():
                by_tag[tag].append(value)
        entry = Entry(line)
        for meaning, tags in _tags(dialect.tags or tuple(by_tag)).items():
            if found := [by_tag[tag] for tag in tags if tag in by_tag]:
                entry.values[meaning] = sum(found, []) if meaning in _ALL_VALUES else found[0]
        if dialect.mend:
            dialect.mend(entry, record)
        if dialect.start in by_tag or "title" in entry.values or "authors" in entry.values:
            entries.append(entry)
    return entries


@lru_cache(maxsize=1 << 10)
def _tags(table: str | tuple[str, ...]) -> dict[str, list[str]]:
    if isinstance(table, str):
        return {meaning: tags.split(",") for meaning, tags in (item.split("=") for item in table.split())}
    found = {meaning: [table[at] for at in positions] for meaning, positions in meanings(table).items()}
    return found | {"authors": found.get("authors", []) + found.get("author", [])}


def _records(text: str, dialect: Dialect) -> Iterator[tuple[int, list[Field]]]:
    """A record also ends where the next begins or the text ends, so a missing ER loses nothing."""
    tagged, record, tags, first_line, after_gap = (
        re.compile(dialect.line),
        list[Field](),
        set[str](),
        0,
        False,
    )
    has_borders = not dialect.start and any(map(_BORDER.match, text[:100_000].split("\n")))
    for number, line in enumerate(lines_of(text), 1):
        match = tagged.match(line)
        if not match and not _BORDER.match(line):
            if not line.strip():
                after_gap = True
            elif record and (dialect.tags or not after_gap):
                record[-1][1].append(line.strip())
            continue
        tag = match[1] if match else "ER"
        if record and (
            tag == "ER"
            or (tag == dialect.start and (tag in tags or (after_gap and len(tags) > 2)))
            or (tag == record[0][0] != record[-1][0] and not has_borders and (after_gap or not dialect.tags))
        ):
            yield first_line, record
            record, tags = [], set()
        if match and tag not in ("ER", "EF", "FN", "VR"):
            first_line = first_line if record else number
            record.append((tag, [(match[2] or "").strip()]))
            tags.add(tag)
        after_gap = False
    if record:
        yield first_line, record


def _lines(record: list[Field], *tags: str) -> list[str]:
    return [line for tag, lines in record if tag in tags for line in lines if line]


def _names(record: list[Field], *tags: str) -> list[str]:
    """Some programs list further authors on untagged lines, and others wrap a long name."""
    names = []
    for tag, lines in record:
        if tag in tags:
            names += lines if all("," in line.strip(",") for line in lines) else [" ".join(lines)]
    return names


def _mend_ris(entry: Entry, record: list[Field]) -> None:
    """A2 to A4 hold editors, translators and, from Ovid, the authors of cited works."""
    is_edited = entry.first("type") == "EDBOOK"
    entry.values["editors" if is_edited else "authors"] = _names(record, "AU", "A1")
    entry.values["keywords"] = _lines(record, "KW")
    entry.values["citations"] = [
        text for text in entry.all("citations") if text.lower().startswith("cited by")
    ]
    entry.values.setdefault("addresses", []).extend(text for text in entry.all("named") if ": " in text)


def _mend_wos(entry: Entry, record: list[Field]) -> None:
    short, full = _lines(record, "AU"), _lines(record, "AF")
    # Older records repeat the abbreviated name as the full one.
    entry.values["authors"], entry.abbreviated = full or short, full in ([], short)
    entry.values["addresses"] = ["; ".join(_lines(record, "C1")), " ".join(_lines(record, "RP"))]


def _mend_pubmed(entry: Entry, record: list[Field]) -> None:
    """An author's fields follow the name."""
    people: list[dict[str, Any]] = []
    previous, is_open = "", False
    for tag, lines in record:
        value = " ".join(lines)
        if tag == "FAU" or (tag == "AU" and previous != "FAU"):
            people.append({"name": value if "," in value else _with_comma(value), "affiliation": []})
            is_open = True
        elif tag == "AUID" and is_open and value.startswith("ORCID"):
            people[-1]["orcid"] = value
        elif tag == "AD" and is_open:
            people[-1]["affiliation"].append(value)
        elif tag not in ("AU", "AUID"):
            is_open = False
        previous = tag
    entry.values["authors"] = people
    entry.values["doi"] = [text for text in entry.all("doi") if text.endswith("[doi]") or "doi.org/" in text]
    major = [f"{term.partition('/')[0]};" for term in entry.all("mesh") if "*" in term]
    entry.values.setdefault("keywords", major)


def _mend_ovid(entry: Entry, record: list[Field]) -> None:
    """Two spaces separate names, which have the family name in front."""
    names = [name for text in entry.all("authors") for name in re.split(r"(?<=\S)\s{2,}", text)]
    entry.values["authors"] = [
        name if re.search("[,;]", name) else _with_comma(name.rstrip(".")) for name in names
    ]
    entry.values["title"] = [re.sub(r"\.?\s*\[[^\[\]]*\]$", "", entry.first("title"))]
    entry.values["venue"] = [entry.first("venue").partition(". ")[0]]


def _mend_endnote(entry: Entry, record: list[Field]) -> None:
    """CNKI puts all authors on one line, each with its tag."""
    entry.values["authors"] = [name for text in _names(record, "A") for name in re.split(r"\s*%A\s", text)]
    entry.values["keywords"] = _lines(record, "K")


def _mend_cssci(entry: Entry, record: list[Field]) -> None:
    for meaning in ("authors", "keywords", "addresses"):
        entry.values[meaning] = [text.strip("/").replace("/", "; ") for text in entry.all(meaning)]


def _with_comma(name: str) -> str:
    """ "van Dam B" or "van Dam Bo" as "van Dam, B"."""
    words = name.split()
    family = 1 + next((at for at, word in enumerate(words) if word.lower() not in PARTICLES), 0)
    if len(words) > 1 and is_initials(words[-1]):
        family = len(words) - 1 - (len(words) > 2 and is_initials(words[-2]))
    return ", ".join(filter(None, [" ".join(words[:family]), " ".join(words[family:])]))


def _label(*meanings: str) -> str:
    words = "|".join(
        word for meaning in meanings for word in WORDS[meaning] if len(word) > 2 or not word.isascii()
    )
    return rf"^[{{【]?(?i:{words})(?:\(s\)|-\w+)?(?:\}}?[:：]|】)"


_RECURS = rf"{_label('title')}(?s:.*?){_label('title')}"

DIALECTS = {
    "Ovid": Dialect(
        r"^<\d+>[ \t]*\n(?:\s*[A-Z]{2} {1,2}- .*\n)(?!(?s:.{0,9000}?)^ER {1,2}-)",
        _DASHED,
        "authors=FA,AU title=TI venue=JN,SO date=YR,DP,SO doi=DO,DI keywords=KW,ID addresses=IN type=PT",
        mend=_mend_ovid,
    ),
    "Ovid with labels": Dialect(
        r"^<\d+>[ \t]*\n(?:[A-Z][\w /()&-]{1,40}\n(?:[ \t]+\S.*\n)+){2}",
        r"([A-Z][\w /()&-]{1,40}?)()[ \t]*$",
        "",
        mend=_mend_ovid,
    ),
    "RIS": Dialect(
        r"^[ \t]*TY[ \t\xa0]{1,2}-\s+[A-Za-z]+\s*\n\s*[A-Z][A-Z0-9][ \t\xa0]{1,2}-"
        r"|^(?:AU|A1|TI|T1) {1,2}- .*\n(?=(?s:.{0,9000}?)^(?:ER|PY|Y1|T1|JO|JF) {1,2}-)",
        _DASHED,
        "title=TI,T1 date=PY,Y1,DA venue=T2,JF,JO,JA doi=DO citations=N1 addresses=AD named=M2 person_ids=AI "
        "type=TY editors=ED paper=UR,AN",
        "TY",
        _mend_ris,
    ),
    "PubMed": Dialect(
        r"^[ \t]*(?:PMID- *\d+|OWN - [A-Z]+)[ \t]*$",
        r" {0,3}([A-Z][A-Z0-9]{1,3})\s*-(?:\s(.*))?$",
        "title=TI,BTI date=DP venue=JT,TA doi=AID,LID keywords=OT mesh=MH type=PT editors=ED pubmed=PMID",
        "PMID",
        _mend_pubmed,
    ),
    "Web of Science": Dialect(
        r"\A\s*FN .*\n\s*VR \d|^PT [A-Z][a-z]*[ \t]*\n\s*(?:(?:AN|DT) .*\n){0,2}(?:AU|AF|BE|CA|GP|TI) .*[ ,]",
        _BARE,
        "title=TI date=PY,EA venue=SO doi=DI citations=TC,Z9 keywords=DE,ID person_ids=OI,RI type=DT "
        "editors=BE paper=UT pubmed=PM",
        "PT",
        _mend_wos,
    ),
    "RefWorks": Dialect(
        r"^RT [^\W\d][\w ,/]{2,40}\n(?=(?s:.{0,3000}?)^T1 )(?=(?s:.{0,3000}?)^(?:A1|YR) )",
        _BARE,
        "authors=A1 title=T1 date=YR,FD venue=JF,T2,JO doi=DO keywords=K1 addresses=AD editors=A2",
        "RT",
    ),
    "EndNote": Dialect(
        r"^%[0AT] .*\n(?=\s*%[0-9A-Z] )(?=(?:\s*%.*\n){0,30}?\s*%[AE] )",
        r"\s*%(\S)(?:\s(.*))?$",
        "authors=A title=T date=D,8 venue=J,B doi=R keywords=K addresses=+ type=0 editors=E paper=U,M",
        "0",
        _mend_endnote,
    ),
    "AMiner": Dialect(
        r"^#\*.*\n#@",
        r"#(\*|@|index|year|conf|citation|arnetid|[tco%!])(.*)$",
        "authors=@ title=* date=year,t venue=conf,c citations=citation author_addresses=o",
        "*",
    ),
    "Cochrane": Dialect(
        r"^Record #\d+ of \d+\s*\n[A-Z]{2}: ",
        r"([A-Z]{2,3}):(?:\s(.*))?$",
        "authors=AU title=TI date=YR venue=SO doi=DOI keywords=KY",
    ),
    "CSSCI": Dialect(r"^【来源(?:篇名|作者)】", r"【([^【】]{1,20})】(.*)$", "", mend=_mend_cssci),
    "NoteExpress": Dialect(r"^\{Reference Type\}:", r"\{([^{}]{1,40})\}:(.*)$", "", "Reference Type"),
    "labelled text": Dialect(
        rf"^SrcDatabase-|^ProQuest document ID:"
        rf"|\A(?=(?s:.*?){_label('authors', 'author')})(?=(?s:.*?){_RECURS})",
        r"([^\W\d][\w ()/-]{0,40})[:：](?!//)(.*)$",
        "",
    ),
}
