"""Sparse tables of who has which token, and the pairs that they suggest."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable
from itertools import chain, count
from typing import TypeAlias

import numpy as np
from scipy import sparse

from netpmc.core.arrays import Floats, Ints

Table: TypeAlias = sparse.csr_array


def numbered(items: Iterable[Hashable]) -> tuple[Ints, list]:
    """A number for each item, by first appearance, and the distinct items."""
    numbers: dict[Hashable, int] = defaultdict(count().__next__)
    return np.fromiter(map(numbers.__getitem__, items), np.int64), list(numbers)


def table(rows: Ints, columns: Ints, height: int, width: int | None = None) -> Table:
    """How often each pair occurs."""
    width = int(columns.max(initial=-1)) + 1 if width is None else width
    ends = rows.astype(np.int32), columns.astype(np.int32)
    return Table((np.ones(len(rows), np.float32), ends), (height, width))


def table_of(rows: Iterable[Collection[Hashable]]) -> Table:
    """A one for each row's tokens."""
    lengths: list[int] = []

    def measured(row: Collection[Hashable]) -> Collection[Hashable]:
        lengths.append(len(row))
        return row

    # Row by row, so that the tokens need not all be kept.
    columns, _ = numbered(chain.from_iterable(map(measured, rows)))
    found = table(np.repeat(np.arange(len(lengths)), lengths), columns, len(lengths))
    found.data[:] = 1
    return found


def entries(matrix: Table) -> tuple[Ints, Ints]:
    return np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr)), matrix.indices.astype(np.int64)


def ranks(group: Ints, score: Floats | Ints) -> tuple[Ints, Ints]:
    """The order by group and falling score, and each place's rank in its group."""
    order = _by_group_and_score(group, score)
    places = np.arange(len(order))
    is_first = np.diff(group[order], prepend=-1) != 0
    return order, places - np.maximum.accumulate(places * is_first)


def _by_group_and_score(group: Ints, score: Floats | Ints) -> Ints:
    """As `np.lexsort`, but several times faster where a group and a position fit one integer."""
    if not len(group):
        return np.empty(0, np.int64)
    high, low = ends(group.astype(np.int64))
    packed, bits = high * (low.max() + 1) + low, len(group).bit_length()
    if packed.max() >> 63 - bits:
        return np.lexsort((-score, group))
    shortfall = score.max() - score if score.dtype.kind == "i" else None
    key = -score if shortfall is None else shortfall.astype(np.min_scalar_type(shortfall.max()))
    by_score = np.argsort(key, kind="stable")
    return by_score[np.sort(packed[by_score] << bits | np.arange(len(group))) & (1 << bits) - 1]


def pairs_within(group: Ints, member: Ints, score: Floats | Ints, hubs: int) -> Ints:
    """Each member with the `hubs` best of its group and with the next better one, as from `pair_keys`.

    So a small group gives all its pairs, and a large one only linearly many.
    """
    order, rank = ranks(group, score)
    member, partners = member[order], np.minimum(rank, hubs + 1)
    place = np.repeat(np.arange(len(member)), partners)
    partner = np.arange(len(place)) - np.repeat(np.cumsum(partners) - partners, partners)
    other = np.where(partner < hubs, place - rank[place] + partner, place - 1)
    return pair_keys(member[place], member[other])


def pair_keys(one: Ints, other: Ints) -> Ints:
    return np.minimum(one, other).astype(np.int64) << 32 | np.maximum(one, other)


def ends(keys: Ints) -> tuple[Ints, Ints]:
    return keys >> 32, keys & 0xFFFFFFFF


def distinct(keys: Ints) -> Ints:
    """Several times faster than `np.unique`, which hashes."""
    keys = np.sort(keys)
    return keys[np.diff(keys, prepend=-1) != 0]
