"""What the commas in an entry do: "Quill, Ada" is one person, and "Ada Quill, Bo Tarn" two."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from netpmc.bibliography.formats.latex import is_one_group, plain_text, split_outside_braces
from netpmc.bibliography.names import CJK, PARTICLES, is_generation, is_initials, is_organisation, name_key

# With so many entries of an even number of parts and none of an odd one, the parts come in pairs.
ENOUGH_PAIRED = 5
_CJK_NAME = re.compile(rf"[{CJK}]{{2,}}")


class Piece(NamedTuple):
    """What stands between the plain separators of a list."""

    text: str
    is_listed: bool
    """Its list separates authors by something other than commas and "and"."""


class Commas:
    """Each entry is judged by its own shape first, and by the rest of its column where that is not enough."""

    def __init__(self, lists: Iterable[list[Piece]], is_standard: bool) -> None:
        """`is_standard` says that the format prescribes "Family, Given"."""
        self._is_standard = is_standard
        self._inverting = self._separating = self._undecided = self._paired = 0
        self._has_single_names = False
        self._names: set[str] = set()
        self._keys: set[str] | None = None
        self.doubtful: dict[str, None] = {}
        """Entries that were taken for one person, and may be two."""
        for pieces in lists:
            self._survey(pieces)

    def names(self, piece: Piece, beside_inverted: bool) -> list[str] | None:
        """The entry's names, or None if it cannot be told."""
        text, parts = piece.text, comma_parts(piece.text)
        if len(parts) < 2:
            return [text]
        is_listed = (piece.is_listed or beside_inverted) and self._separating <= 5 * self._inverting
        is_paired = self._paired >= max(ENOUGH_PAIRED, 5 * self._separating)
        if all("," in part for part in parts) and not (is_paired and _may_be_pairs(text)):
            return list(parts)
        if (is_listed or self._is_standard) and any(map(is_organisation, parts)) and not _is_list(parts):
            return [text]
        if len(parts) == 2 and not _may_be_pairs(text):
            return list(parts) if not is_paired and self._are_two(text, *parts, is_listed) else [text]
        if is_paired and (pairs := _pairs(text)):
            return pairs
        if _is_list(parts):
            return list(parts)
        is_given = _is_single(parts[1]) or _ends_in_initial(parts[1]) or self._inverting > self._separating
        if _is_single(parts[0]) and is_given and all(map(_is_full, parts[2:])):
            return [", ".join(parts[:2]), *parts[2:]]  # the Chicago style inverts only the first
        if _may_be_pairs(text) and not self._has_single_names:
            return _pairs(text) if is_listed or self._is_standard or self._separating else None
        if sum(map(_ends_in_initial, parts)) > max(2, len(parts) / 2):  # a list in which one lacks initials
            return list(parts)
        return [text] if is_listed or (self._is_standard and len(parts) == 3) else list(parts)

    def _are_two(self, text: str, first: str, second: str, is_listed: bool) -> bool:
        if _is_single(first) and _is_single(second):
            return self._has_single_names and not is_listed and not self._is_standard
        if _is_inverted(first, second):
            is_usual = self._separating > self._inverting and not self._is_standard and not is_listed
            return is_usual and not (_is_single(first) and _ends_in_initial(second))
        known = self._is_known(first) + self._is_known(second)
        if known == 2 or is_listed:
            return known == 2
        if "," in first + second or _has_initial(first):
            return (
                not self._is_standard or self._separating >= self._inverting or not _ends_in_initial(second)
            )
        if _ends_in_initial(second):
            return self._separating > 5 * self._inverting and not self._is_standard
        if self._separating != self._inverting:
            if 0 < self._separating < self._inverting:
                self.doubtful[text] = None
            return self._separating > self._inverting
        return bool(known) or not self._is_standard or (self._undecided > 2 and not self._inverting)

    def _survey(self, pieces: list[Piece]) -> None:
        inverts = separates = False
        for text, is_listed in pieces:
            if "," not in text:
                self._names.add(text)
            elif len(parts := comma_parts(text)) < 2:
                self._names.add(text)
                inverts |= "," in text.strip(", ") and not is_generation(text.rpartition(",")[2].strip())
            elif len(parts) == 2 and _is_inverted(*parts):
                self._names.add(text)
                inverts = True
            elif text.isupper() and _may_be_pairs(text):  # "LI" may be a name or initials
                self._paired += 1
            elif _is_list(parts) and (len(parts) > 2 or all(map(_has_initial, parts))):
                self._names.update(parts if len(parts) > 2 else ())
                separates = True
            elif len(parts) == 2 and not _may_be_pairs(text):
                self._undecided += 1
            elif _may_be_pairs(text):
                has_given_names = any(map(_ends_in_initial, _bare_parts(text)[1::2]))
                self._paired += ENOUGH_PAIRED if has_given_names else 1
            elif not is_listed and not self._is_standard:
                separates = True
                self._has_single_names |= all(map(_is_single, parts))
        self._inverting += inverts
        self._separating += separates
        self._has_single_names &= not (inverts and pieces[0].is_listed)

    def _is_known(self, name: str) -> bool:
        """Whether the column has it elsewhere as a whole name."""
        if self._keys is None:
            self._keys = set(map(_key, self._names))
        return _key(name) in self._keys


@lru_cache(maxsize=1 << 16)
def comma_parts(text: str) -> tuple[str, ...]:
    """The parts between commas, with initials and a "Jr." kept beside the name that they follow."""
    parts: list[str] = []
    for part in _bare_parts(text):
        if parts and _completes(parts[-1], part):
            parts[-1] += f", {part}"
        else:
            parts.append(part)
    return tuple(parts)


def _bare_parts(text: str) -> list[str]:
    parts: list[str] = []
    for part in filter(None, map(str.strip, split_outside_braces(text, ","))):
        if parts and is_generation(part):
            parts[-1] += f", {part}"
        else:
            parts.append(part)
    return parts


def _pairs(text: str) -> list[str]:
    """Empty if the number of parts is odd."""
    parts = _bare_parts(text)
    return [] if len(parts) % 2 else [", ".join(parts[at : at + 2]) for at in range(0, len(parts), 2)]


def is_inverted_name(text: str) -> bool:
    parts = comma_parts(text)
    return (len(parts) == 2 and _is_inverted(*parts)) or (len(parts) == 1 and "," in parts[0])


def is_full_name(text: str) -> bool:
    return "," in text or _is_full(text)


def _completes(family: str, part: str) -> bool:
    words = _words(part)
    if len(part) == 4 and part.isalpha() and part.isupper() and _is_single(family) and not family.isupper():
        return True
    if (
        not words
        or not all(map(is_initials, words))
        or (len(words) > 1 and max(map(_letters_in_a_row, words)) > 1)
    ):
        return False
    is_word = part.isalpha() and len(part) > 1 and (is_initials(family) or "," in family)
    return not is_word and not (_is_full(family) and _ends_in_initial(family))


def _letters_in_a_row(word: str) -> int:
    return max(map(len, re.split("[.-]", word)))


def _is_list(parts: tuple[str, ...]) -> bool:
    return all(map(is_full_name, parts)) and 2 * sum(map(is_organisation, parts)) < len(parts)


def _may_be_pairs(text: str) -> bool:
    parts = _bare_parts(text) if text.count(",") > 2 else []
    return len(parts) % 2 == 0 and 2 * sum(map(_is_single, parts)) >= len(parts) > 2


def _is_inverted(first: str, second: str) -> bool:
    return _is_single(first) or _is_single(second)


def _is_full(part: str) -> bool:
    return not _is_single(part)


@lru_cache(maxsize=1 << 16)
def _is_single(part: str) -> bool:
    """Whether it is one word, particles aside. Names in Chinese or Korean are whole without a space."""
    if _CJK_NAME.fullmatch(part):
        return False
    family, _, last = part.rpartition(",")
    words = _words(family if family and is_generation(last.strip()) else part)
    # "Das S." and "Quill AL" only look as if they had a particle.
    if len(words) > 1 and _ends_in_initial(" ".join(words)) and not is_one_group(part):
        return False
    return is_one_group(part) or sum(word.lower() not in PARTICLES for word in words) < 2


def _has_initial(part: str) -> bool:
    return not part.isupper() and any(map(is_initials, _words(part))) or _ends_in_initial(part)


def _ends_in_initial(part: str) -> bool:
    last = "".join(_words(part)[-1:])
    return is_initials(last) and (len(last) == 1 or "." in last or not part.isupper())


def _words(part: str) -> list[str]:
    return plain_text(part).split()


def _key(name: str) -> str:
    return " ".join(sorted(name_key(plain_text(name)).split()))
