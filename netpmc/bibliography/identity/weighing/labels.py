"""What to call the people that resolution found."""

from collections import Counter
from collections.abc import Iterator

from netpmc.bibliography.corpus import Corpus
from netpmc.bibliography.identity.matching.agreement import agreement
from netpmc.bibliography.identity.matching.spelling import Name, parse
from netpmc.bibliography.names import name_key, tidy

LONGEST_HINT = 40


def fullest_first(counts: dict[str, int], parsed: dict[str, Name]) -> tuple[str, ...]:
    """One person's spellings. Slips, nicknames and swapped orders yield to the usual form."""
    if len(counts) == 1:
        return tuple(counts)
    names = {text: parsed.get(text) or parse(text) for text in counts}
    usual = names[min(counts, key=lambda text: (not names[text].readings[0].is_full, -counts[text], text))]

    def rank(text: str) -> tuple[object, ...]:
        agreed, key = agreement(names[text], usual), name_key(text)
        flaws = not agreed or bool(agreed.liberty), not names[text].readings[0].is_full, not key.isascii()
        # Müller is no shorter than Mueller.
        letters = len(key.replace(" ", "")) + sum(map(text.lower().count, "äöüøå"))
        return *flaws, text.isupper(), -letters, text.isascii(), -counts[text], text

    return tuple(sorted(counts, key=rank))


def hints(corpus: Corpus, authorships: list[int], name_of: list[str]) -> Iterator[str]:
    """What tells a person from namesakes, the most telling first. `name_of` goes by authorship."""
    papers = corpus.paper[authorships].tolist()
    addresses = (address for at in authorships for address in corpus.authors[at].affiliations)
    yield from _commonest(Counter(address.partition(",")[0] for address in addresses), 1)
    others = (at for paper in papers for at in range(*corpus.starts[paper : paper + 2])[:50])
    coauthors = Counter(name_of[at] for at in others)
    del coauthors[name_of[authorships[0]]]
    yield from (f"with {name}" for name in _commonest(coauthors, 3))
    yield from _commonest(Counter(corpus.papers[paper].venue for paper in papers), 1)
    if years := [year for paper in papers if (year := corpus.papers[paper].year)]:
        yield f"since {min(years)}"


def _commonest(counts: Counter[str], most: int) -> list[str]:
    """Without the commas that would make a label read as "Family, Given", and the semicolons of lists."""
    texts = sorted(filter(None, counts), key=lambda text: (-counts[text], -len(text), text))[:most]
    return [tidy(text.replace(",", " ").replace(";", " ")[:LONGEST_HINT]) for text in texts]
