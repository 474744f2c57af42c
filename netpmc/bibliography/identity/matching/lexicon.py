"""The distinct names of a corpus: which are worth comparing, and how common they are."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from netpmc.bibliography.identity.matching.agreement import Agreement, agreement
from netpmc.bibliography.identity.matching.model import Model
from netpmc.bibliography.identity.matching.spelling import (
    Liberty,
    Name,
    Reading,
    is_syllable,
    parse,
)
from netpmc.bibliography.identity.matching.tables import entries, numbered, table
from netpmc.core.arrays import Ints

# Given names that may be variants of each other share this many letters.
STEM = 3


class Lexicon:
    def __init__(self, spellings: Sequence[str], model: Model) -> None:
        spelling, texts = numbered(spellings)
        self.parsed = {text: parse(text) for text in texts}
        number, self.names = numbered(self.parsed.values())
        self.name: Ints = number[spelling]
        """By authorship: a position in `names`."""
        likeliest = [name.readings[0] for name in self.names]
        self.is_full = np.array([reading.is_full or not reading.given for reading in likeliest])
        self.parts = np.array([len(reading.given) for reading in likeliest])
        self.block, blocks = numbered((name.sounds[0], _initial(name.readings[0])) for name in self.names)
        """By name: its family name and first initial."""
        self.family, self.initial = (numbered(part)[0][self.block] for part in zip(*blocks, strict=True))
        self.full_name, _ = numbered((reading.family, reading.given[:1]) for reading in likeliest)
        self._index_blocks()
        self._index_sounds()
        self._model = model
        forms = {(reading.family, reading.given[0]) for reading in likeliest if reading.given}
        full = [(family, first) for family, first in forms if len(first) > 1]
        self._rivals = Counter((family, first[0]) for family, first in full)
        forms.difference_update(self._rivals)
        self._bearers = Counter(family for family, _ in forms), Counter(first for _, first in full)
        self.is_rare = np.array([self._is_rare(reading.family) for reading in likeliest])
        """By name: whether few people bear its family name."""
        self.is_chinese = np.array([is_syllable(reading.family) for reading in likeliest])
        names = self.names
        self._of_names = cache(lambda one, other: agreement(names[one], names[other]))
        self.agreement, self.commonness = cache(self._agreement), cache(self._commonness)

    def _index_blocks(self) -> None:
        """Names are compared only within a block: by initial if one of them has no more, else by stem."""
        listed = [(at, block) for at, name in enumerate(self.names) for block in _blocks(name)]
        block, blocks = numbered(block for _, block in listed)
        self.blocks = table(np.array([at for at, _ in listed]), block, len(self.names))
        self.by_initial = np.array([len(start) == 1 for _, start in blocks])
        name, block = entries(self.blocks)
        has_initials = np.bincount(block, ~self.is_full[name]) > 0
        self.blocks.data[self.by_initial[block] & ~has_initials[block]] = 0
        self.blocks.eliminate_zeros()

    def _index_sounds(self) -> None:
        sound, _ = numbered(sound for name in self.names for sound in name.sounds)
        name = np.repeat(np.arange(len(self.names)), [len(name.sounds) for name in self.names])
        is_plain = np.array([not reading.liberty for name in self.names for reading in name.readings])
        self.sounds = table(name, sound, len(self.names))
        self.plain_sounds = table(name[is_plain], sound[is_plain], *self.sounds.shape)
        """Of the readings that take no liberty. Two names fit only if one has such a sound of the other."""

    def _agreement(self, these: tuple[int, ...], those: tuple[int, ...]) -> Agreement | None:
        """Between two people's names. Those of one family must all fit, unless a person has them both.

        A double name must not become a bridge between the bearers of its two halves.
        """
        if len(these) == len(those) == 1:
            return self._of_names(these[0], those[0])
        best, across = None, []
        for one in these:
            for other in those:
                if found := self._of_names(one, other):
                    best = found if best is None or found.rank > best.rank else best
                elif not (one in those or other in these):
                    if self.family[one] == self.family[other]:
                        return None
                    across.append((self.names[one].readings[0], self.names[other].readings[0]))
        for this, that in across if best else ():
            if this.is_full and that.is_full:
                if this.given[0] not in (that.given[0], that.family):
                    return None
            elif best and best.liberty == Liberty.PART:
                return None
        return best

    def share(self, name: Name) -> float:
        """Roughly the share of all people who bear the name."""
        given, family, _ = name.readings[0]
        model, families = self._model, self._bearers[0]
        share = max(
            (model.families.get(family, 0) + 1) / model.names, (families[family] - 1) / len(self.names)
        )
        if not given or len(given[0]) == 1:
            return share / 10 ** min(len(given), 2)
        return share * (model.given.get(given[0], 0) + 1) / model.names

    def _is_rare(self, family: str) -> bool:
        return len(family) > 4 and family not in self._model.families

    def _commonness(self, family: str, first: str) -> tuple[float, ...]:
        """Logarithms of how many bear the family name and the first name, in DBLP and here, and of how many
        first names here have that initial; whether either name is rare; and the family name's length."""
        (families, firsts), model = self._bearers, self._model
        counts = (
            model.families.get(family, 0) + 1,
            families[family],
            model.given.get(first, 0) + 1,
            firsts[first],
            self._rivals[family, first],
        )
        rarity = self._is_rare(family), len(first) > 4 and first not in model.given
        return *(math.log(count or 1) for count in counts), *rarity, min(len(family), 10) / 10


def _initial(reading: Reading) -> str:
    return reading.given[0][0] if reading.given else ""


def _blocks(name: Name) -> Iterator[tuple[str, str]]:
    for reading, sound in zip(name.readings, name.sounds, strict=True):
        if reading.liberty != Liberty.SWAP:
            yield sound, _initial(reading)
        if reading.is_full:
            yield sound, reading.given[0][:STEM]
            if len(reading.given[0]) < STEM and len(reading.given) > 1:
                yield sound, "".join(reading.given)[:STEM]
