"""What speaks for and against a decision on who is who, in words."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from netpmc.bibliography.corpus import Corpus
from netpmc.bibliography.identifiers import scheme_of
from netpmc.bibliography.identity.decisions import JOINED, Decision, Side
from netpmc.bibliography.identity.matching.agreement import agreement
from netpmc.bibliography.identity.matching.model import shipped
from netpmc.bibliography.identity.matching.spelling import Liberty, parse
from netpmc.bibliography.identity.splits import plain_name
from netpmc.bibliography.names import name_key
from netpmc.bibliography.provenance import Provenance
from netpmc.core.notes import counted

# Only so many of a side's papers are described.
MOST_PAPERS = 300
# The share of all names from which a family name is called common.
COMMON = 0.001
_SAME_FULL_NAME = "the same full name"
_LIBERTIES = {
    Liberty.VARIANT: "a variant spelling",
    Liberty.PART: "part of the name is left out",
    Liberty.SWAP: "the order of the names is swapped",
}
_SCHEMES = {"orcid": "ORCID", "scopus": "Scopus ID", "openalex": "OpenAlex ID", "dblp": "DBLP ID"}


class _Surroundings(NamedTuple):
    papers: set[int]
    ids: set[str]
    coauthors: Counter[int]
    institutions: Counter[str]
    venues: Counter[str]
    words: Counter[str]
    years: list[int]


def evidence(provenance: Provenance, decision: Decision) -> str:
    """A few phrases, the weightiest first."""
    corpus = provenance.corpus
    one, other = _around(corpus, decision.one), _around(corpus, decision.other)
    phrases = [*_certainties(one, other), _of_names(decision.one.name, decision.other.name)]
    if shared := _shared(one.coauthors, other.coauthors):
        names = ", ".join(plain_name(corpus.people[person]) for person in shared[:3])
        phrases.append(
            f"{counted(len(shared), 'co-author')} in common ({names}{', ...' * (len(shared) > 3)})"
        )
    else:
        phrases.append("no co-author in common")
    if places := _shared(one.institutions, other.institutions):
        phrases.append(f"both at {places[0]}")
    elif one.institutions and other.institutions:
        phrases.append(" against ".join(side.institutions.most_common(1)[0][0] for side in (one, other)))
    if venues := _shared(one.venues, other.venues):
        phrases.append(f"both in {venues[0]}")
    if words := _shared(one.words, other.words):
        phrases.append(f"titles share {', '.join(words[:3])}")
    if one.years and other.years:
        phrases.append(f"{_span(one.years)} and {_span(other.years)}")
    if decision.kind == JOINED and decision.probability < 0.5 and phrases[0].startswith(_SAME_FULL_NAME):
        phrases.append("kept as one, since a full name is split only on strong evidence")
    return "; ".join(phrases)


def _around(corpus: Corpus, side: Side) -> _Surroundings:
    own = side.authorships[:MOST_PAPERS]
    numbers = corpus.paper[own]
    papers, authors = [corpus.papers[number] for number in numbers], [corpus.authors[at] for at in own]
    coauthors = Counter(corpus.person[corpus.authorships_of(numbers)].tolist())
    del coauthors[corpus.person[own[0]]]
    return _Surroundings(
        set(numbers.tolist()),
        {each for author in authors for each in (author.id, *author.other_ids) if each},
        coauthors,
        _counts(address.partition(",")[0] for author in authors for address in author.affiliations),
        _counts(paper.venue for paper in papers),
        _counts(word for paper in papers for word in name_key(paper.title).split() if _is_telling(word)),
        [year for year in corpus.years[corpus.paper[side.authorships]].tolist() if year],
    )


def _certainties(one: _Surroundings, other: _Surroundings) -> Iterator[str]:
    if one.papers & other.papers:
        yield "both are authors of one paper"
    for scheme, words in _SCHEMES.items():
        these, those = ({each for each in side.ids if scheme_of(each) == scheme} for side in (one, other))
        if these and those:
            yield f"the same {words}" if these & those else f"different {words}s"


def _of_names(one: str, other: str) -> str:
    agreed, model = agreement(parse(one), parse(other)), shipped()
    if agreed is None:
        return "the names differ"
    if agreed.liberty:
        phrase = _LIBERTIES[agreed.liberty]
    elif agreed.in_full < 2:
        phrase = "the initials fit" if agreed.further else "one initial fits"
    else:
        phrase = _SAME_FULL_NAME if agreed.is_same_full_name else "only one has a middle name"
    return phrase + ", a common family name" * (model.families.get(agreed.family, 0) > COMMON * model.names)


def _is_telling(word: str) -> bool:
    return len(word) > 5 and word.isalpha() and word not in ("between", "through", "towards", "without")


def _counts(texts: Iterable[str]) -> Counter[str]:
    return Counter(filter(None, texts))


def _shared(these: Counter[Any], those: Counter[Any]) -> list[Any]:
    return [item for item, _ in (these & those).most_common()]


def _span(years: list[int]) -> str:
    return str(years[0]) if min(years) == max(years) else f"{min(years)}-{max(years)}"
