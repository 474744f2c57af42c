"""Whether two names can be one person's, and how much of them agrees."""

from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from netpmc.bibliography.identity.matching.spelling import (
    Liberty,
    Name,
    Reading,
    is_pinyin,
    is_syllable,
    parse,
    skeleton,
)


class Agreement(NamedTuple):
    family: str
    first: str
    """The first given name as far as both have it: an initial, or in full."""
    in_full: int
    """How many of the two have it in full."""
    further: int
    """How many further given names or initials agree."""
    lone_initials: int
    """How many initials only one of the two has."""
    lone_words: int
    liberty: Liberty

    @property
    def is_same_full_name(self) -> bool:
        return self.in_full == 2 and not (self.lone_initials or self.lone_words or self.liberty)

    @property
    def rank(self) -> tuple[int, ...]:
        return -self.liberty, len(self.first) > 1, -self.lone_words, -self.lone_initials, self.in_full


def agreement(one: Name, other: Name) -> Agreement | None:
    """That of the readings which fit best; None if the names contradict each other."""
    if _differ(one.generation, other.generation) or _differ(one.characters, other.characters):
        return None
    best = None
    for this, sound in zip(one.readings, one.sounds, strict=True):
        if sound not in other.sounds:
            continue
        for that, other_sound in zip(other.readings, other.sounds, strict=True):
            if sound != other_sound or (this.liberty and that.liberty):
                continue
            if (found := _of_readings(this, that)) and (best is None or found.rank > best.rank):
                best = found
    if best and one.generation != other.generation:
        return best._replace(lone_initials=best.lone_initials + 1)
    return best


@lru_cache(maxsize=1 << 16)
def names_fit(one: str, other: str) -> bool:
    """For two names that are known to have one family name. It may stand alone."""
    if one == other:
        return True
    this, that = parse(one), parse(other)
    return not (this.readings[0].given and that.readings[0].given) or bool(agreement(this, that))


def _differ(one: str, other: str) -> bool:
    return bool(one and other) and one != other


def _of_readings(this: Reading, that: Reading) -> Agreement | None:
    family, these, those = min(this.family, that.family), this.given, that.given
    liberty = (
        this.liberty or that.liberty or (Liberty.NONE if this.family == that.family else Liberty.VARIANT)
    )
    if not (these and those):
        return None if these or those or liberty else Agreement(family, "", 2, 0, 0, 0, liberty)
    in_full = (len(these[0]) > 1) + (len(those[0]) > 1)
    if in_full == 2 and (joined := "".join(these)) == "".join(those):
        whole = joined if is_pinyin(joined) or len(these) != len(those) else these[0]
        return Agreement(family, whole, 2, (len(these) - 1) * (whole != joined), 0, 0, liberty)
    if liberty == Liberty.SWAP or these[0][0] != those[0][0]:
        return None
    chinese = is_syllable(family)
    if in_full == 2 and these[0] != those[0]:
        shorter = min(these, those, key=lambda given: len(given[0]))
        # Young-bin is no short form of Youngtaek.
        goes_on = len(shorter) > 1 and len(shorter[1]) > 1 and len(these) != len(those)
        if liberty or goes_on or not _are_variants(these[0], those[0], chinese):
            return None
        liberty = Liberty.VARIANT
    first = min((len(these[0]), these[0]), (len(those[0]), those[0]))[1]
    if len(these) == len(those) == 1:
        return Agreement(family, first, in_full, 0, 0, 0, liberty)
    if chinese and in_full == 1:
        these, those = _with_syllables(these, those), _with_syllables(those, these)
    fewer, more = sorted((these[1:], those[1:]), key=len)
    if (lone := _left_over(fewer, more)) is None:
        return None
    words = sum(len(word) > 1 for word in lone)
    return Agreement(family, first, in_full, len(fewer), len(lone) - words, words, liberty)


@lru_cache(maxsize=1 << 16)
def _are_variants(one: str, other: str, chinese: bool) -> bool:
    """Sergei and Sergey, or Chris and Christopher, but neither Paul and Paula nor Jian and Jianwei."""
    short, long = sorted((one, other), key=len)
    if chinese and is_pinyin(short):
        return False
    if skeleton(one) == skeleton(other) or (long.startswith(short) and 3 <= len(short) <= len(long) - 3):
        return True
    return len(short) > 5 and one[-1] == other[-1] and SequenceMatcher(None, short, long).ratio() > 0.85


def _with_syllables(given: tuple[str, ...], initials: tuple[str, ...]) -> tuple[str, ...]:
    """Zhiwei as Zhi Wei, where the other name has Z. W."""
    if len(given) == 1 and len(initials) == 2 and len(initials[0]) == 1:
        word = given[0]
        for at in range(1, len(word) - 1):
            if word[at] == initials[1] and is_syllable(word[:at]):
                return word[:at], word[at:]
        if is_pinyin(word) and not is_syllable(word):
            # Its second syllable then contradicts the second initial.
            return next((word[:at], word[at:]) for at in range(1, len(word)) if _are_syllables(word, at))
    return given


def _are_syllables(word: str, at: int) -> bool:
    return is_syllable(word[:at]) and is_syllable(word[at:])


def _left_over(fewer: tuple[str, ...], more: tuple[str, ...]) -> list[str] | None:
    """What remains of `more` once each of `fewer` is found in it, in order."""
    lone, found = [], 0
    for word in more:
        if found < len(fewer) and _fit(word, fewer[found]):
            found += 1
        else:
            lone.append(word)
    return lone if found == len(fewer) else None


def _fit(one: str, other: str) -> bool:
    return one[0] == other[0] if 1 in (len(one), len(other)) else skeleton(one) == skeleton(other)
