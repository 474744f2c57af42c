"""The ways to read a written name as given names and a family name."""

import re
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from anyascii import anyascii

from netpmc.bibliography.names import is_organisation, name_key, without_number

_PARTICLES = frozenset(
    """al bin ben da dal das de degli dei del della dem den der des di do dos du el ibn la le mac mc san st
    ten ter van vande vanden vander von zu zum zur""".split()  # noqa: SIM905
)
_GENERATIONS = {"jr": "jr", "sr": "sr", "ii": "jr", "2nd": "jr", "iii": "iii", "3rd": "iii", "iv": "iv"}
_TITLES = frozenset(("dr", "prof", "professor"))
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
_HYPHENATED_END = re.compile(r"(?<!\S)[^\s.]{2,}[-\u2010-\u2014][^\s.]{2,}$")
_ASIDE = re.compile(r' (\([^()]*\)|"[^"]*") ')
_EAST_ASIAN = re.compile("[\u3400-\u9fff\uac00-\ud7a3]{2,4}")
_CAPITALS = re.compile(r"(?<![^\s.])[A-Z]{2,3}(?!\S)")
_SYLLABLE = (
    r"(?:[zcs]h|[b-df-hj-np-tw-z])?"
    r"(?:[iu]?(?:a(?:ng|[ino])?|e(?:ng|[inr])?|o(?:ng|u)?)|i(?:ng|[nu])?|u[in]?|v)"
)
_ONE_SYLLABLE = re.compile(_SYLLABLE)
_PINYIN = re.compile(f"(?:{_SYLLABLE}){{1,2}}")
_SOUNDS = {"sch": "sh", "tch": "ch", "kh": "h", "ph": "f", "ck": "k", "ou": "u", "ff": "v", "x": "ks"}
_SOUNDS |= {"w": "v", "tz": "ts", "gue": "ge", "ae": "a", "oe": "o", "ue": "u", "y": "i", "j": "i", "'": ""}
_SOUND = re.compile("|".join(_SOUNDS))
_DOUBLED = re.compile(r"(.)\1+")
# Only those that do not begin like the name: Chris fits Christopher without a list.
_NICKNAMES = dict(
    re.findall(
        r"(\w+):(\w+)",
        """andy:andrew becky:rebecca beth:elizabeth bill:william bob:robert charlie:charles chuck:charles
        danny:daniel dave:david dick:richard drew:andrew ed:edward hank:henry jack:john jake:jacob
        jenny:jennifer jim:james jimmy:james joe:joseph kate:katherine katie:katherine larry:lawrence
        liz:elizabeth maggie:margaret mike:michael misha:mikhail nate:nathan nick:nicholas paco:francisco
        peggy:margaret pete:peter rick:richard sasha:alexander steve:steven sue:susan ted:edward tom:thomas
        tony:anthony""",
    )
)


class Liberty(IntEnum):
    """What must be assumed for two names to fit."""

    NONE = 0
    VARIANT = 1
    """Another transliteration, a nickname or a slip."""
    PART = 2
    """A part of the family name, or a first initial, is left out."""
    SWAP = 3


class Reading(NamedTuple):
    given: tuple[str, ...]
    """Single letters are initials."""
    family: str
    liberty: Liberty = Liberty.NONE

    @property
    def is_full(self) -> bool:
        return bool(self.given) and len(self.given[0]) > 1


class Name(NamedTuple):
    readings: tuple[Reading, ...]
    """The first is the likeliest."""
    sounds: tuple[str, ...]
    """The skeleton of each reading's family name."""
    generation: str = ""
    characters: str = ""
    """Of a Chinese or Korean name, which its transliteration does not determine."""


@lru_cache(maxsize=1 << 16)
def parse(text: str) -> Name:
    """`text` has the given names first, as far as its reader could tell."""
    text = without_number(text)
    if "(" in text or '"' in text:
        text = _ASIDE.sub(" ", text)
    if not text.isascii() and _EAST_ASIAN.fullmatch(characters := text.replace(" ", "")):
        family, given = (anyascii(part).lower() for part in (characters[0], characters[1:]))
        return Name((Reading((given,), family),), (skeleton(family),), characters=characters)
    words, generation = _words(text), ""
    if len(words) > 2 and words[-1] in _GENERATIONS:
        generation, text = _GENERATIONS[words.pop()], text.rpartition(" ")[0]
    if len(words) < 2 or is_organisation(text):
        whole = " ".join(words) or text
        return Name((Reading((), whole),), (skeleton(whole),))
    versions = [words]
    if not text.istitle() and _CAPITALS.search(text):
        versions = _with_joined_initials(text, words)
    if not text.isascii() and (spelt_out := text.lower().translate(_UMLAUTS)) != text.lower():
        versions.append(_words(spelt_out))
    hyphenated = len(words) > 2 and ("-" in text or not text.isascii()) and bool(_HYPHENATED_END.search(text))
    readings = dict.fromkeys([reading for version in versions for reading in _readings(version, hyphenated)])
    return Name(tuple(readings), tuple([skeleton(reading.family) for reading in readings]), generation)


@lru_cache(maxsize=1 << 16)
def skeleton(word: str) -> str:
    """What the common transliterations of a word share."""
    if len(word) < 4 or is_pinyin(word) or not word.isalpha():
        return word
    return _DOUBLED.sub(r"\1", _SOUND.sub(lambda match: _SOUNDS[match[0]], word))


@lru_cache(maxsize=1 << 16)
def is_syllable(word: str) -> bool:
    """Of Pinyin. Such names differ in ways that are mere variants elsewhere: Xu and Xue, Jia and Jian."""
    return bool(_ONE_SYLLABLE.fullmatch(word))


def is_pinyin(word: str) -> bool:
    return bool(_PINYIN.fullmatch(word))


def _words(text: str) -> list[str]:
    key = name_key(text)
    if not key.isascii():
        # One letter of another script stays one initial.
        letters = name_key(anyascii(text).replace("'", "")).split()
        pairs = zip(key.split(), letters, strict=False)
        key = " ".join(plain[:1] if len(word) == 1 else plain for word, plain in pairs)
    words = key.split()
    return words[1:] if len(words) > 2 and words[0] in _TITLES else words


def _with_joined_initials(text: str, words: list[str]) -> list[list[str]]:
    """ "AB QUILL" and "Quill AB" have two initials, but "YI WANG" and "Wei LI" may well have none."""
    parts = text.split()
    if _CAPITALS.fullmatch(parts[0]) and len(parts) > 1:
        capitals, rest = words[0], words[1:]
    elif _CAPITALS.fullmatch(parts[-1]):
        capitals, rest = words[-1], words[:-1]
    else:
        return [words]
    as_initials = [*capitals, *rest]
    if set(capitals).isdisjoint("aeiouy"):
        return [as_initials]
    is_word = is_syllable(capitals) or (len(capitals) == 3 and text.isupper())
    return [words, as_initials] if is_word else [as_initials, words]


def _readings(words: list[str], hyphenated: bool) -> list[Reading]:
    # "Quill A. B."
    while len(words[-1]) == 1 and len(words[0]) > 1:
        start = max(at for at, word in enumerate(words) if len(word) > 1) + 1
        words = words[start:] + words[:start]
    *before, family = words
    given = (before[0], *(word for word in before[1:] if word not in _PARTICLES))
    readings = [Reading(given, family)]
    if len(given) < len(before):
        first = next(at for at, word in enumerate(before) if at and word in _PARTICLES)
        readings += [Reading(tuple(before), family), Reading(tuple(before[:first]), "".join(words[first:]))]
    if len(given) > 1 and len(given[-1]) > 2 and (hyphenated or not is_syllable(family)):
        compound = Reading(given[:-1], given[-1] + family)
        readings.insert(0 if hyphenated else len(readings), compound)
        readings.append(Reading(given[:-1], given[-1], Liberty.PART))
    if len(given) > 1 and len(given[0]) == 1 and len(given[1]) > 1 and not hyphenated:
        readings.append(Reading(given[1:], family, Liberty.PART))
    if given[0] in _NICKNAMES:
        readings.append(Reading((_NICKNAMES[given[0]], *given[1:]), family, Liberty.VARIANT))
    if len(words) <= 3 and len(words[0]) > 1 and len(words[1]) > 1:
        readings.append(Reading(tuple(words[1:]), words[0], Liberty.SWAP))
    return readings
