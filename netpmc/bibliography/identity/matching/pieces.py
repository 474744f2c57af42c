"""Pieces: sets of authorships that are taken for one person's, and how they grow."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from netpmc.bibliography.identity.matching.lexicon import Lexicon
from netpmc.bibliography.identity.matching.tables import (
    Table,
    distinct,
    ends,
    entries,
    numbered,
    pairs_within,
    table,
)
from netpmc.core.arrays import Floats, Ints, Mask


@dataclass(frozen=True, eq=False)
class Pieces:
    lexicon: Lexicon
    piece: Ints
    """By authorship; the numbers have no gaps."""
    marks_of_authorships: Table
    """Two pieces that share a mark are two people: it stands for a paper, a scheme of IDs or a verdict."""

    @classmethod
    def of(cls, lexicon: Lexicon, known: Ints, paper: Ints) -> "Pieces":
        """Authorships with one number in `known` are one person's, and those of one paper are not."""
        marks = table(np.arange(len(paper)), paper, len(paper))
        return cls(lexicon, np.unique(known, return_inverse=True)[1], marks)

    @cached_property
    def size(self) -> Ints:
        return np.bincount(self.piece)

    @cached_property
    def members(self) -> Table:
        return table(self.piece, np.arange(len(self.piece)), len(self.size))

    @cached_property
    def marks(self) -> Table:
        return self.members @ self.marks_of_authorships

    @cached_property
    def names(self) -> Table:
        return table(self.piece, self.lexicon.name, len(self.size))

    @cached_property
    def name_sets(self) -> tuple[Ints, list[tuple[int, ...]]]:
        """By piece: a position in the list of the distinct sets of names."""
        starts, names = self.names.indptr, self.names.indices
        number, several = names[starts[:-1]].astype(np.int64), np.flatnonzero(np.diff(starts) > 1)
        listed = names.tolist()
        spans = zip(starts[several].tolist(), starts[several + 1].tolist(), strict=True)
        further, sets = numbered(tuple(listed[start:end]) for start, end in spans)
        number[several] = further + len(self.lexicon.names)
        return number, [*zip(range(len(self.lexicon.names))), *sets]

    @cached_property
    def _sounds(self) -> tuple[Table, Table]:
        return self.names @ self.lexicon.plain_sounds, self.names @ self.lexicon.sounds

    def may_fit(self, one: Ints, other: Ints) -> Mask:
        """A quick test of the family names, which spares many pairs the comparison of their names."""
        plain, every = self._sounds
        shared = plain[one].multiply(every[other]) + every[one].multiply(plain[other])
        return np.diff(shared.indptr) > 0

    def marked(self, groups: Iterable[Sequence[int]]) -> "Pieces":
        """With a new mark on each group of authorships, whose pieces can then never join."""
        group, authorship = _flattened(groups)
        if not len(group):
            return self
        marks = sparse.hstack([self.marks_of_authorships, table(authorship, group, len(self.piece))], "csr")
        return replace(self, marks_of_authorships=marks)

    def gathered(self, groups: Iterable[Sequence[int]]) -> "Pieces":
        """With each group of authorships joined, whatever their names, as far as their marks allow."""
        group, authorship = _flattened(groups)
        if not len(group):
            return self
        piece = self.piece[authorship]
        one, other = ends(distinct(pairs_within(group, piece, self.size[piece], 1)))
        return self.joined(one, other, np.maximum(self.size[one], self.size[other]), any_names=True)

    def joined(self, one: Ints, other: Ints, strength: Floats | Ints, any_names: bool = False) -> "Pieces":
        """With those pairs joined, the strongest first, as far as their names and marks allow."""
        n = len(self.size)
        count, component = connected_components(table(one, other, n, n), directed=False)
        piece, mark = entries(self.marks)
        shared_marks = table(component[piece], mark, count)
        is_delicate = np.diff(table(component, self.name_sets[0], count).indptr) > 1
        is_delicate[entries(shared_marks)[0][shared_marks.data > 1]] = True
        delicate = np.flatnonzero(is_delicate[component[one]])
        delicate = delicate[np.argsort(-strength[delicate], kind="stable")]
        roots = self._joined_one_by_one(one[delicate], other[delicate], any_names)
        label = np.where(is_delicate[component], count + roots, component)
        return Pieces(
            self.lexicon, np.unique(label, return_inverse=True)[1][self.piece], self.marks_of_authorships
        )

    def _joined_one_by_one(self, one: Ints, other: Ints, any_names: bool) -> Ints:
        root = list(range(len(self.size)))
        starts, indices = self.marks.indptr.tolist(), self.marks.indices
        number, sets = self.name_sets
        names = [sets[at] for at in number.tolist()]
        marks: dict[int, set[int]] = {}

        def find(piece: int) -> int:
            while root[piece] != piece:
                root[piece] = root[root[piece]]
                piece = root[piece]
            return piece

        for a, b in zip(one.tolist(), other.tolist(), strict=True):
            a, b = find(a), find(b)
            if a == b or not (
                any_names or names[a] == names[b] or self.lexicon.agreement(names[a], names[b])
            ):
                continue
            for piece in (a, b):
                if piece not in marks:
                    marks[piece] = set(indices[starts[piece] : starts[piece + 1]].tolist())
            if marks[a].isdisjoint(marks[b]):
                a, b = (a, b) if len(marks[a]) >= len(marks[b]) else (b, a)
                marks[a] |= marks.pop(b)
                root[b], names[a] = a, tuple(sorted({*names[a], *names[b]}))
        roots = np.array(root)
        while not np.array_equal(roots, higher := roots[roots]):
            roots = higher
        return roots


def _flattened(groups: Iterable[Sequence[int]]) -> tuple[Ints, Ints]:
    listed = list(groups)
    members = np.array([member for group in listed for member in group], np.int64)
    return np.repeat(np.arange(len(listed)), np.array([len(group) for group in listed], np.int64)), members
