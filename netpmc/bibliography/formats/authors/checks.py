"""Whether the authors that were read from a file make sense."""

import re
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from netpmc.bibliography.identifiers import scheme_of
from netpmc.bibliography.names import CJK, PARTICLES, is_organisation, name_key
from netpmc.bibliography.records import Author, Publication
from netpmc.core.errors import InputError
from netpmc.core.notes import counted, note

# Longer names are very rare: "Maria do Carmo Ferreira da Silva Santos" has five words beside its particles.
MOST_WORDS = 6
_CJK_RUN = re.compile(rf"[{CJK}]{{2,}}")
_CJK_ORGANISATION = re.compile("[组組会會学學院所心部司局队隊室厅委·・]|[\u30a0-\u30ff]")
_SIGN = re.compile(r"\w\s?[/+·•:_]\s?\w")
_DEBRIS = re.compile(r"[<>=#^$:\[\]]|^[\W\d]+$|^[^(]*\)|\([^)]*$|\b\d{4}[).-]|^NA$")
_ADVICE = "name what separates authors with --authors-separator, or their column with --authors-column"


def check_names(file: str, publications: Sequence[Publication], is_settled: bool) -> None:
    """Stop if the names hold whole lists or nobody is tied. If the user named the separator, only warn."""
    names = {author.name for paper in publications for author in paper.authors if author.name}
    alone = [paper.authors[0].name for paper in publications if len(paper.authors) == 1]
    has_few_ties = len(alone) > 0.9 * len(publications)
    if lists := sorted(name for name in names if _holds_several(name, has_few_ties)):
        example = repr(max(lists[:50], key=len)[:90])
        most = 0.2 * len(names) if has_few_ties else max(0.3 * len(names), 1)
        if not is_settled and len(lists) > min(most, 4 + 0.1 * len(names)):
            raise InputError(
                f"{file}: whole lists or titles were read as names, such as {example}; {_ADVICE}"
            )
        entries = counted(len(lists), "name")
        note(f"{Path(file).name}: {entries} may hold several people, such as {example}; each is one node.")
    elif not has_few_ties and (debris := _debris(names)):
        note(
            f"{Path(file).name}: {counted(len(debris), 'name')} may hold more than a name, such as "
            f"{debris[0][:60]!r}; each is one node, so mend the list or join them with --aliases."
        )
    elif has_few_ties and len(names) > 2:
        if not is_settled and all(re.fullmatch(r"[\d\W]+", name) for name in names):
            raise InputError(f"{file}: the authors are numbers, such as {min(names)}; {_ADVICE}")
        share = f"{len(alone):,} of its {counted(len(publications), 'publication')}"
        note(f"{Path(file).name}: {share} have a single author, and so make no tie; if wrong, {_ADVICE}.")


def without_false_ids(file: str, publications: list[Publication]) -> list[Publication]:
    """Numbers beside names may be footnotes or positions. That shows where unlike names share them."""
    names = defaultdict(set)
    for paper in publications:
        for author in paper.authors:
            if scheme_of(author.id) in ("id", "scopus") and len(author.id) < 14:
                names[author.id].add(author.name)
    mixed = [identifier for identifier, own in names.items() if len(own) > 1 and _are_unlike(own)]
    if len(mixed) <= 0.2 * len(names):
        return publications
    example = " and ".join(sorted(names[mixed[0]])[:2])
    note(f"{Path(file).name}: did not use the authors' numbers as IDs, since {example} share one.")
    return [
        paper._replace(authors=tuple(_unnumbered(one) for one in paper.authors)) for paper in publications
    ]


def _unnumbered(author: Author) -> Author:
    return author._replace(id="") if scheme_of(author.id) in ("id", "scopus") else author


def _are_unlike(names: set[str]) -> bool:
    words = [{word for word in name_key(name).split() if len(word) > 1} for name in names]
    return not set.intersection(*words)


def _debris(names: set[str]) -> list[str]:
    """Names with signs or dates in them, and numbers among words. Where all are so, they are codes."""
    odd = [name for name in names if _DEBRIS.search(name) and not is_organisation(name)]
    return sorted(odd) if len(odd) < 0.9 * len(names) else []


def _holds_several(name: str, is_suspect: bool) -> bool:
    """Where a file has almost no ties, less is enough."""
    if len(name) < 7 or (name.count(" ") < 3 and name.isascii() and not is_suspect):
        return False
    if runs := _CJK_RUN.findall(name):
        return sum(map(len, runs)) > 6 and not _CJK_ORGANISATION.search(name)
    words = [word for word in name.split() if len(word.strip(".")) > 1 and "." not in word]
    count = sum(word.lower() not in PARTICLES for word in words)
    if is_suspect and count > 1 and _SIGN.search(name):
        return True
    return (count > (3 if is_suspect else MOST_WORDS) or name.count(",") > 2) and not is_organisation(name)
