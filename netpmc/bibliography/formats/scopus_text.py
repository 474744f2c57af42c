"""Scopus's plain text: a paragraph like a citation for each record, and then fields with labels."""

import re

from netpmc.bibliography.formats.entries import Entry
from netpmc.io.text import lines_of

MARK = (
    r"\A\s*Scopus\s+EXPORT DATE|^\((?:1[89]|20)\d\d\) .*\n(?:.*\n){0,30}?"
    r"(?:SOURCE: Scopus|https?://(?:www[.-])?scopus[.-]com)"
)

_SOURCE = re.compile(r"\(((?:1[89]|20)\d\d)\) (.*?)(?:, (?:\d|pp?\. |art\. no|\.|Cited ).*|\.\s*)?$")
_CITED = re.compile(r"Cited (\d+) times?")
_IDS = re.compile(r"[\d; ]+|\[No author id available\]", re.I)
_LABEL = re.compile(r"([A-Z][A-Z /]{2,40}):(.*)")
_MEANINGS = {
    "DOI": "doi",
    "AFFILIATIONS": "addresses",
    "AUTHOR KEYWORDS": "keywords",
    "INDEX KEYWORDS": "keywords",
    "PUBMED ID": "pubmed",
    "EDITORS": "editors",
}


def read_entries(text: str) -> list[Entry]:
    entries: list[Entry] = []
    paragraph: list[str] = []
    label = ""
    for number, line in enumerate(map(str.strip, lines_of(text)), 1):
        labelled = _LABEL.match(line)
        if not line or line == "Scopus" or line.startswith(("EXPORT DATE", "SOURCE: Scopus")):
            paragraph, label = [], ""
        elif paragraph and not label and (source := _SOURCE.match(line)):
            entries.append(_entry(number - len(paragraph), paragraph, source))
            label = "the rest of the citation"
        elif labelled and (label or not paragraph) and labelled[1] != "AUTHOR FULL NAMES" and entries:
            label = labelled[1]
            entries[-1].values.setdefault(_MEANINGS.get(label, "other"), [labelled[2].strip()])
        elif not label:
            paragraph.append(line)
        elif label == "AFFILIATIONS":
            entries[-1].values["addresses"].append(line)
        elif "scopus.com/" in line:
            entries[-1].values.setdefault("paper", [line])
    return entries


def _entry(line: int, lines: list[str], source: re.Match[str]) -> Entry:
    *people, title = lines
    full = [text.partition(":")[2].strip() for text in people if text.startswith("AUTHOR FULL NAMES:")]
    ids = list(filter(_IDS.fullmatch, people))
    values = {
        "authors": full or [text for text in people[:1] if text not in ids],
        "author_ids": ids,
        "title": [title],
        "date": [source[1]],
        "venue": [source[2]],
        "citations": _CITED.findall(source[0]) or ["0"],
    }
    return Entry(line, values, abbreviated=not full, has_scopus_ids=True)
