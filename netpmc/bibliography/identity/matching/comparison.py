"""Which pairs of pieces are compared, and the features of each pair."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from netpmc.bibliography.identity.matching.context import Context, overlaps
from netpmc.bibliography.identity.matching.habits import Habits
from netpmc.bibliography.identity.matching.model import Weights
from netpmc.bibliography.identity.matching.pieces import Pieces
from netpmc.bibliography.identity.matching.spelling import Liberty
from netpmc.bibliography.identity.matching.tables import (
    Table,
    distinct,
    ends,
    entries,
    pair_keys,
    pairs_within,
    ranks,
)
from netpmc.core.arrays import Floats, Ints, Mask

# In a crowded block, pieces are compared if they share one of these.
LEADS = ("co-author's initial", "circle", "affiliation")
LEAD_HUBS = 3
# A piece is contested if two partners who cannot be one person are this close in log-odds.
MARGIN = 2.5
_COMMONNESS = (
    *("family name in DBLP", "family name here", "first name in DBLP", "first name here", "rivals"),
    *("rare family name", "rare first name", "length of the family name"),
)


class Pairs(NamedTuple):
    """Of pieces that may be one person, sorted by `large`."""

    large: Ints
    small: Ints
    kind: Ints
    """A column of `names`."""
    names: Floats
    """How the names agree; see `Comparison._name_features` for the rows."""

    @property
    def same_full_name(self) -> Mask:
        return self.names[0, self.kind] > 0

    @property
    def in_full(self) -> Ints:
        """How many of the two have the first name in full. Each case has weights of its own."""
        return self.names[1].astype(np.int64)[self.kind]


class Comparison:
    def __init__(self, context: Context, pieces: Pieces, habits: Habits) -> None:
        self._context, self._pieces, self._habits = context, pieces, habits
        blocks = pieces.names @ pieces.lexicon.blocks
        piece, block = entries(blocks)
        shared = np.bincount(block)[block] > 1
        self._piece, self._block = piece[shared], block[shared]
        self._active = distinct(self._piece)
        self._row = np.zeros(len(pieces.size), np.int64)
        self._row[self._active] = np.arange(len(self._active))

    @cached_property
    def _tokens(self) -> dict[str, tuple[Table, Floats]]:
        return self._context.tokens_of(self._pieces, self._active)

    def candidates(self, hubs: int) -> Ints:
        """All pairs of a small block. In a larger one, those with its largest pieces or with a lead."""
        piece, block, size = self._piece, self._block, self._pieces.size
        lexicon = self._pieces.lexicon
        is_full = self._pieces.names @ lexicon.is_full > 0
        crowded = np.bincount(block)[block] > hubs + 2
        groups = [(block, piece, block, hubs)]
        for name in LEADS:
            place, token = entries(self._tokens[name][0][self._row[piece[crowded]]])
            own = block[crowded][place]
            groups.append((own << 32 | token, piece[crowded][place], own, LEAD_HUBS))
        found = []
        for group, member, own, most in groups:
            by_initial = lexicon.by_initial[own]
            for chosen in (by_initial, ~by_initial):
                keys = pairs_within(group[chosen], member[chosen], size[member[chosen]], most)
                one, other = ends(keys)
                found.append(keys[~(is_full[one] & is_full[other])] if chosen is by_initial else keys)
        return distinct(np.concatenate(found))

    def possible(self, keys: Ints) -> Pairs:
        """Those of the pairs whose names fit and which share no mark."""
        pieces, (one, other) = self._pieces, ends(keys)
        swapped = pieces.size[one] < pieces.size[other]
        large, small = ends(np.sort(np.where(swapped, other << 32 | one, keys)))
        fitting = pieces.may_fit(large, small)
        large, small = large[fitting], small[fitting]
        allowed = overlaps(pieces.marks, np.ones(pieces.marks.shape[1]), pieces.size, large, small)[0] == 0
        large, small = large[allowed], small[allowed]
        number, sets = pieces.name_sets
        kinds, kind = np.unique(pair_keys(number[large], number[small]), return_inverse=True)
        lexicon = pieces.lexicon
        agreed = list(map(lexicon.agreement, *(map(sets.__getitem__, end.tolist()) for end in ends(kinds))))
        fits = np.array([bool(found) for found in agreed], bool)
        rows = [(a.is_same_full_name, *a[2:], *lexicon.commonness(a.family, a.first)) for a in agreed if a]
        kept = fits[kind]
        names = np.array(rows, np.float64).reshape(-1, 6 + len(_COMMONNESS)).T
        return Pairs(large[kept], small[kept], (np.cumsum(fits) - 1)[kind[kept]], names)

    def uncontested(self, pairs: Pairs, log_odds: Floats, threshold: float) -> Mask:
        """Which pairs pass the threshold, and have no piece that could as well be someone else."""
        close = log_odds > threshold - MARGIN
        both, score = (pairs.large[close], pairs.small[close]), np.tile(log_odds[close], 2)
        order, rank = ranks(np.concatenate(both), score)
        piece, partner, score = np.concatenate(both)[order], np.concatenate(both[::-1])[order], score[order]
        best = np.arange(len(rank)) - rank
        rival = np.flatnonzero((rank > 0) & (rank < 4) & (score > score[best] - MARGIN))
        keys = pair_keys(partner[rival], partner[best[rival]])
        fitting = self.possible(distinct(keys))
        is_contested = np.zeros(len(self._pieces.size), bool)
        is_contested[piece[rival[~np.isin(keys, pair_keys(fitting.large, fitting.small))]]] = True
        # Even so, a large piece may take in a small one.
        is_even = self._pieces.size[pairs.large] <= 2 * self._pieces.size[pairs.small]
        return (log_odds > threshold) & ~is_contested[pairs.small] & ~(is_contested[pairs.large] & is_even)

    def log_odds(self, pairs: Pairs, weights: Weights) -> Floats:
        total, level = np.zeros(len(pairs.kind)), pairs.in_full
        for name, values in self.features(pairs):
            if name in weights:
                total += np.array(weights[name])[level] * values
        return total

    def features(self, pairs: Pairs) -> Iterator[tuple[str, Floats]]:
        for name, values in self._name_features(pairs.names):
            yield name, values[pairs.kind]
        yield from self._size_features(pairs)
        yield from self._year_features(pairs)
        for name, role in self._context.roles.items():
            usual = np.bincount(self._pieces.piece, role) / self._pieces.size
            yield f"{name}: the smaller", usual[pairs.small]
            yield f"{name}: difference", np.abs(usual[pairs.large] - usual[pairs.small])
        large, small, size = self._row[pairs.large], self._row[pairs.small], self._pieces.size[self._active]
        for name, (tokens, share) in self._tokens.items():
            if not tokens.shape[1]:
                continue
            best, total, part, missed = overlaps(tokens, share, size, large, small)
            yield f"{name}: rarest shared", best
            yield f"{name}: others shared", np.log1p(total - best)
            yield f"{name}: part shared", part
            yield f"{name}: none shared", np.log1p(missed)
            if name == "affiliation":
                yield f"{name}: known of both", best + missed > 0

    def _name_features(self, names: Floats) -> Iterator[tuple[str, Floats]]:
        _, _, further, lone_initials, lone_words, liberty, *commonness = names
        always, lone, habits = np.ones(len(further)), lone_initials + lone_words > 0, self._habits
        yield "constant", always
        yield "papers here", always * np.log(self._context.papers)
        yield "how often people recur here", always * np.log(habits.recurrence)
        yield "share of full names here", always * habits.in_full
        yield from zip(_COMMONNESS, commonness, strict=True)
        yield "middle name agrees", further > 0
        yield "middle name missing", lone
        yield "middle name missing: a whole word", lone_words > 0
        yield "middle name missing: how usual here", lone * np.log(habits.looseness)
        yield "middle name missing: family name in DBLP", lone * commonness[0]
        for kind in list(Liberty)[1:]:
            yield f"liberty: {kind.name.lower()}", liberty == kind

    def _size_features(self, pairs: Pairs) -> Iterator[tuple[str, Floats]]:
        pieces, lexicon, habits = self._pieces, self._pieces.lexicon, self._habits
        piece, name = entries(pieces.names)
        order, rank = ranks(piece, habits.teams[name])
        name = name[order[rank == 0]]
        size, own, family = np.log(pieces.size), lexicon.block[name], lexicon.family[name]
        in_block, large, small = np.bincount(own)[own], pairs.large, pairs.small
        yield "papers of the larger", size[large]
        yield "papers of the smaller", size[small]
        yield "pieces in the block", np.log(np.maximum(in_block - 1, 1))[small]
        relatives = np.bincount(family)[family] - in_block
        yield "other pieces of the family name", np.log1p(relatives)[small]
        # If a block has more pieces than its family name and its initial explain, one person has many.
        origin = lexicon.is_chinese[name].astype(np.int64)
        initial = lexicon.initial[name] * 2 + origin
        elsewhere = np.bincount(initial)[initial] - in_block  # negative if a block has both origins
        share = np.maximum(elsewhere + 2, 1) / (np.bincount(origin)[origin] + 40)
        expected = (relatives + 1) * share
        yield "how common the initial is here", np.log(share)[small]
        yield "pieces to be expected in the block", np.log1p(expected)[small]
        yield "share of the pieces beyond those", np.maximum(1 - (1 + expected) / in_block, 0)[small]
        yield "papers in the block", np.log(np.bincount(self._context.block)[own])[large]
        # Where most of an initial's full names are one name, so are most of its abbreviations.
        teams = np.maximum(habits.teams[name[large]], habits.teams[name[small]])
        yield "teams of the full name", np.log1p(teams)
        yield "teams of its rivals", np.log1p(np.maximum(habits.teams_in_block[name[large]] - teams, 0))

    def _year_features(self, pairs: Pairs) -> Iterator[tuple[str, Floats]]:
        piece, year = self._pieces.piece, self._context.year
        year = np.where(year > 0, year, np.nan)
        first, last = np.full((2, len(self._pieces.size)), np.nan)
        np.fmin.at(first, piece, year)
        np.fmax.at(last, piece, year)
        gap = np.maximum(first[pairs.large] - last[pairs.small], first[pairs.small] - last[pairs.large])
        gap = np.maximum(np.nan_to_num(gap, nan=2), 0)
        yield "years apart", np.minimum(gap, 40) / 10
        yield "years apart: logarithm", np.log1p(gap)
        span = np.maximum(last[pairs.large], last[pairs.small]) - np.minimum(
            first[pairs.large], first[pairs.small]
        )
        yield "years spanned: logarithm", np.log1p(np.nan_to_num(span, nan=4))
