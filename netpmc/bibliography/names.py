"""Personal names: putting them in reading order, and comparing them."""

import re
import unicodedata
from functools import lru_cache

from netpmc.bibliography.records import OTHERS, Author
from netpmc.io.markup import visible

CJK = "\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"
PARTICLES = frozenset(
    ("al", "bin", "da", "das", "de", "del", "della", "den", "der", "di", "do", "dos", "du", "el", "la", "le")
) | {"ten", "ter", "van", "von"}
EMAIL = re.compile(
    r"(?:(?:electronic address|e-?mail):\s*)?<?(?<![\w.+-])[\w.+-]++@[\w-]+(?:\.[\w-]+)+>?", re.IGNORECASE
)

_ET_AL = re.compile(
    rf"(?:^|[\s,]+)(?:et\.? al\.?|(?:and )?others|и др\.?|\.\.\.|…)$|(?<=[{CJK}]{{2}})等$", re.I
)
_NOBODY = re.compile(
    r"\[?(anon\.?|anonymous|unknown( authors?)?|n/a|(?-i:nan|null|None|N\.A\.)|eds\.?|(?-i:ed\.)"
    r"|editors?|no author(s|ship)?( .*)?|(not (available|found),? ?)+|佚名)\]?,?|\W*",
    re.I,
)
# A role or a footnote's sign after a name. "Lee, Ed" has none.
_APPENDAGE = re.compile(r"[ ,]+(?:[Ee]ds\.?|ed\.?|[Ee]ditors?|Hrsg\.?|null)$|[*†‡§¹²³⁴⁵⁶⁷⁸⁹]++(?!\w)")
_TWO_WORDS = re.compile(r"([A-Z][a-z]+)(,?) ([A-Z][a-z]{2,})")
_NO_NAMES = ("Author", "Authors", "Editor", "Editors", "Eds", "Hrsg", "Others")
_GENERATION = re.compile(r"[JS]r\.?|J[Rr]\.?|II|III|IV|2nd|3rd|4th")
_ORGANISATION = re.compile(
    r"\b(academy|administration|agency|association|cent(er|re)s?|collaboration|collaborators|commission"
    r"|committee|consortium|council|department|foundation|group|inc|initiative|institutes?|investigators"
    r"|laboratory|ltd|ministry|network|office|organi[sz]ation|project|society|team|university)\b",
    re.I,
)
_DOTTED_INITIALS = re.compile(r"(?:-?[^\W\d_]\.[ ]?)+|(?:[^\W\d_][.-]+)+[^\W\d_]\.?")
_ACCENTS = re.compile("[\u0300-\u036f]")
_WORD_BREAKS = dict.fromkeys(".,-~()\u2010\u2011\u2012\u2013\u2014", " ")
_IGNORED = dict.fromkeys("'`\"*{}\u2018\u2019\u02bc\u00ad\u200b\ufeff", "")
_PLAIN_LETTERS = {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "ȷ": "j", "æ": "ae", "œ": "oe", "þ": "th"}
_FOLDING = str.maketrans(_WORD_BREAKS | _IGNORED | _PLAIN_LETTERS)


def tidy(text: str) -> str:
    return " ".join((text if text.isascii() else unicodedata.normalize("NFC", visible(text))).split())


def name_key(name: str) -> str:
    """The name without case, accents and punctuation. Names with one key are taken for one person."""
    if not name.isascii():
        name = _ACCENTS.sub("", unicodedata.normalize("NFKD", name))
    name = name.casefold()
    is_plain = name.isascii() and name.replace(" ", "").isalnum()
    return " ".join((name if is_plain else name.translate(_FOLDING)).split())


def without_number(name: str) -> str:
    """The name without the number by which DBLP tells namesakes apart."""
    return name[:-5] if name[-4:].isdecimal() and name[-5:-4] == " " else name


@lru_cache(maxsize=1 << 16)
def last_name(name: str) -> str:
    words = name_key(without_number(name)).split()
    while len(words) > 1 and words[-1] in ("jr", "sr", "ii", "iii", "iv"):
        words.pop()
    return words[-1] if words else ""


@lru_cache(maxsize=1 << 16)
def is_organisation(name: str) -> bool:
    return bool(_ORGANISATION.search(name))


def is_initials(text: str) -> bool:
    return text.isupper() and bool(_DOTTED_INITIALS.fullmatch(text) or (text.isalpha() and len(text) <= 3))


def is_generation(text: str) -> bool:
    return bool(_GENERATION.fullmatch(text))


@lru_cache(maxsize=1 << 16)
def authors_named(text: str, abbreviated: bool = False) -> tuple[Author, ...]:
    """The author in one entry of an author list, if it names one, then OTHERS for an "et al.".

    `abbreviated` says that the source writes initials, as in "Doe JA" or "DOE, JA".
    """
    if (plain := _TWO_WORDS.fullmatch(text)) and plain[3] not in _NO_NAMES:
        return (Author(f"{plain[3]} {plain[1]}", written=text) if plain[2] else Author(text),)
    name, others = _ET_AL.subn("", tidy(text))
    name = _APPENDAGE.sub("", name).strip()
    if name.count('"') == 1:
        name = name.replace('"', "").strip()
    ordered = "" if _NOBODY.fullmatch(name) else reading_order(name, abbreviated)
    named = (Author(ordered, written="" if ordered == name else name),) if ordered else ()
    return (*named, OTHERS) if others else named


def reading_order(name: str, abbreviated: bool = False) -> str:
    """ "Doe, Jane", "Doe, Jr., Jane" or "Doe J.A." with the given names first."""
    parts = [part.strip() for part in name.split(",") if part.strip()]
    # "Doe, JR" has initials, but "Doe, Jane, JR" and "Jane Doe, Jr." have none.
    generation = [
        part for part in parts[1:] if is_generation(part) and (len(parts) > 2 or not part.isupper())
    ]
    parts = [part for part in parts if part not in generation]
    if not parts or len(parts) > 2 or (is_organisation(name) and len(name.split()) > 2):
        return name.strip(" ,")
    family, given = parts if len(parts) == 2 else _split_off_initials(parts[0], abbreviated)
    *first_names, final = given.split() or [""]
    if first_names and is_generation(final) and not final.isupper():
        given, generation = " ".join(first_names), [final]
    if abbreviated or not family.isupper() or not re.search("[AEIOUY]|[^A-Z]", given):
        given = " ".join(_spaced_initials(word, 4 if abbreviated else 3) for word in given.split())
    return " ".join(filter(None, [given, family, *generation]))


def _split_off_initials(name: str, abbreviated: bool) -> tuple[str, str]:
    words = name.split()
    for position in range(1, len(words)):
        rest = " ".join(words[position:])
        undotted = abbreviated and rest.isalpha() and rest.isupper()
        if undotted or ("." in rest and is_initials(rest) and "." not in words[0]):
            return " ".join(words[:position]), rest
    return name, ""


def _spaced_initials(word: str, longest: int) -> str:
    if word.isupper() and word.isalpha() and len(word) <= longest:
        return " ".join(f"{letter}." for letter in word)
    return word
