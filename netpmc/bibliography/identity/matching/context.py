"""What stands around each authorship, as tables of tokens, and how much of it two pieces share."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from netpmc.bibliography.identity.matching.lexicon import Lexicon
from netpmc.bibliography.identity.matching.pieces import Pieces
from netpmc.bibliography.identity.matching.tables import Table, entries, ranks, table, table_of
from netpmc.bibliography.names import name_key
from netpmc.bibliography.records import Publication
from netpmc.core.arrays import Floats, Ints
from netpmc.core.compiling import kernel

# Of a longer list of authors only so many count as co-authors, which keeps the cost linear.
WITNESSES = 20
# A co-author brings this many of their own closest co-authors into a circle.
PARTNERS = 3
_WORD = re.compile(r"([^\W\d_]{3,6})\w*")
_PLACE = re.compile(r"[^\W\d_]{2,}(?:[^\w,;]+[^\W\d_]{2,})*")

Singles = NDArray[np.float32]


class Channel(NamedTuple):
    """One kind of token."""

    tokens: Table
    """A row for each authorship, or for each paper."""
    share: Floats
    """By token: the share of the papers that have it."""


def title_words(paper: Publication) -> list[str]:
    """Cut to six letters, which joins most forms of a word."""
    return _WORD.findall(" ".join([paper.title, *paper.keywords]).lower())


def venue_of(paper: Publication) -> tuple[str, ...]:
    return paper.venues or ((paper.venue.casefold(),) if paper.venue else ())


def places(addresses: Sequence[str]) -> list[str]:
    """The parts of the addresses: institutions, departments, towns and countries."""
    return [name_key(part) for address in addresses for part in _PLACE.findall(address)]


class Context:
    def __init__(self, papers: list[Publication], lexicon: Lexicon) -> None:
        self.papers = len(papers)
        self.paper = np.repeat(np.arange(len(papers)), [len(paper.authors) for paper in papers])
        self.year = np.array([paper.year for paper in papers], np.float64)[self.paper]
        authors = np.bincount(self.paper)[self.paper]
        place = np.arange(len(self.paper)) - np.searchsorted(self.paper, self.paper)
        self.roles = {
            "first author": place == 0,
            "last author": place == authors - 1,
            "team size": np.log(authors),
        }
        name = lexicon.name
        self.block = lexicon.block[name]
        # Two long lists that overlap choose the same witnesses.
        order, rank = ranks(self.paper, self.block * 2654435761 % 2**32)
        self._witness = np.sort(order[rank < WITNESSES])
        self.fixed = {
            "co-author's initial": self._coauthors(self._witness, self.block),
            "venue": self._channel(table_of(map(venue_of, papers))),
            "title": self._channel(table_of(map(title_words, papers))),
        }
        addresses = [
            author.affiliations or paper.affiliations for paper in papers for author in paper.authors
        ]
        parts = {address: places(address) for address in set(addresses)}
        at = table_of(map(parts.__getitem__, addresses)) if any(parts) else Table((len(name), 0))
        on_papers = table(self.paper, np.arange(len(name)), len(papers)) @ at
        known = max(int(np.count_nonzero(np.diff(on_papers.indptr))), 1)
        self.fixed["affiliation"] = Channel(at, np.bincount(on_papers.indices, minlength=at.shape[1]) / known)

    def _channels(self, pieces: Pieces) -> dict[str, Channel]:
        """With those that depend on who the co-authors are."""
        n = len(pieces.size)
        on_papers = table(self.paper[self._witness], pieces.piece[self._witness], self.papers, n)
        recurring = self._witness[pieces.size[pieces.piece[self._witness]] > 1]
        ties = (on_papers.T @ table(self.paper[recurring], pieces.piece[recurring], self.papers, n)).tocsr()
        piece, partner = entries(ties)
        order, rank = ranks(piece, ties.data + 0.5 * pieces.size[partner] / pieces.size.max())
        # The closest of all is the piece itself.
        closest = order[rank <= PARTNERS]
        circles = on_papers @ table(piece[closest], partner[closest], n, n)
        return self.fixed | {"co-author": self._channel(on_papers), "circle": self._channel(circles)}

    def _channel(self, on_papers: Table) -> Channel:
        on_papers.data[:] = 1
        return Channel(on_papers, np.bincount(on_papers.indices, minlength=on_papers.shape[1]) / self.papers)

    def _coauthors(self, witnesses: Ints, token: Ints) -> Channel:
        width = int(token.max()) + 1
        on_papers, share = self._channel(table(self.paper[witnesses], token[witnesses], self.papers, width))
        others = on_papers[self.paper]
        others.data[others.indices == token[entries(others)[0]]] = 0
        others.eliminate_zeros()
        return Channel(others, share)

    def tokens_of(self, pieces: Pieces, wanted: Ints) -> dict[str, tuple[Table, Floats]]:
        """By channel: on how many papers of each wanted piece each token stands, and the tokens' shares."""
        members = pieces.members[wanted]
        paper = self.paper[members.indices].astype(members.indptr.dtype)
        papers = Table((members.data, paper, members.indptr), (len(wanted), self.papers))
        return {
            name: ((members if tokens.shape[0] == len(self.paper) else papers) @ tokens, share)
            for name, (tokens, share) in self._channels(pieces).items()
        }


def overlaps(tokens: Table, share: Floats, size: Ints, large: Ints, small: Ints) -> Singles:
    """Shape (4, pairs): the best and the summed log-likelihood ratio of the tokens that two rows share, the
    part of the small row that those make up, and its size if they share none. `large` must be sorted."""
    starts, token = tokens.indptr.astype(np.int64), tokens.indices.astype(np.int32, copy=False)
    count = tokens.data.astype(np.float32, copy=False)
    ratio = np.log1p(count / (np.repeat(size, np.diff(starts)) * share[token]), dtype=np.float32)
    found = np.zeros((4, len(large)), np.float32)
    _overlaps(starts, token, count, ratio, large, small, np.zeros(len(share), np.float32), found)
    return found


@kernel
def _overlaps(
    starts: Ints,
    token: Ints,
    count: Singles,
    ratio: Singles,
    large: Ints,
    small: Ints,
    spread: Singles,
    found: Singles,
) -> None:
    for pair in range(len(large)):
        row = large[pair]
        if pair == 0 or large[pair - 1] != row:
            for at in range(starts[row], starts[row + 1]):
                spread[token[at]] = ratio[at]
        best = total = shared = everything = 0.0
        for at in range(starts[small[pair]], starts[small[pair] + 1]):
            value = spread[token[at]]
            everything += count[at]
            if value > 0:
                best, total, shared = max(best, value), total + value, shared + count[at]
        if shared:
            found[0, pair], found[1, pair], found[2, pair] = best, total, shared / everything
        elif starts[row] < starts[row + 1]:
            found[3, pair] = everything
        if pair + 1 == len(large) or large[pair + 1] != row:
            for at in range(starts[row], starts[row + 1]):
                spread[token[at]] = 0
