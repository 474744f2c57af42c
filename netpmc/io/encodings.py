"""Telling a file's encoding from its bytes."""

import codecs
import re
from typing import NamedTuple

from netpmc.core.errors import InputError

# The name of an error handler: in UTF-8 that was pasted together, stray bytes are Windows-1252.
STRAY_BYTES = "netpmc-stray-bytes"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LATIN_PAGES = ("cp1252", "cp1250", "mac_roman", "cp850")
_OTHER_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "big5", "koi8_r"]
_FOREIGN_WORD = re.compile(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*")
_CYRILLIC_NAME = re.compile(rb"[\xc0-\xdf][\xe0-\xff]{2,}")
_PUNCTUATION = "‘’“”–—…«»°©®€·´\xa0"
_ALPHABETS = (
    "àâæçèéêëîïôùûüÿœ",  # French
    "áàâãçéèêíïñóòôõúüªº",  # the Iberian languages
    "àèéìíòóù",  # Italian
    "äéëïöüß",  # German, Dutch
    "åäæéèöøóòüšžõ",  # the Nordic languages, Estonian
    "áæðéíóöúýþ",  # Icelandic
    "áäčďéěíĺľňóôöŕřšťúůüýž",  # Czech, Slovak
    "ąćęłńóśźż",  # Polish
    "áéíóöőúüű",  # Hungarian
    "čćđšž",  # Croatian, Slovene
    "ăâîşţ",  # Romanian
    "âçîöşü",  # Turkish
)
_SAMPLE_WORDS = 2_000


class Encoding(NamedTuple):
    name: str
    guessed: bool = False

    @property
    def errors(self) -> str:
        return STRAY_BYTES if self.guessed and self.name == "utf-8" else "strict"


def check_encoding(name: str) -> None:
    try:
        "a".encode(name)
    except (LookupError, TypeError, ValueError) as error:
        raise InputError(f"unknown encoding {name!r}; examples are utf-8, cp1252 and shift_jis") from error


def tell_encoding(data: bytes, given: str | None, declared: str | None = None) -> Encoding:
    """A byte-order mark counts most, then the user's word, valid UTF-8, and the file's own word."""
    if given is not None:
        check_encoding(given)
    if name := next((name for mark, name in _MARKS if data.startswith(mark)), given) or _wide(data):
        # No option outranks a mark, so stray bytes behind one cannot be an error.
        return Encoding(name, guessed=data.startswith(codecs.BOM_UTF8) and not _decodes(data, "utf-8"))
    if data.isascii():
        return Encoding(declared or "utf-8")
    if _decodes(data, "utf-8"):
        return Encoding("utf-8")
    return Encoding(declared) if declared else Encoding(_guess(data), guessed=True)


def _decodes(data: bytes, name: str) -> bool:
    """The last character may be cut short, as a head's is."""
    try:
        codecs.getincrementaldecoder(name)().decode(data)
    except UnicodeDecodeError:
        return False
    return True


def _wide(data: bytes) -> str | None:
    """UTF-16 without a mark shows in the zero that goes with each ASCII character."""
    even, odd = data[0:2000:2], data[1:2000:2]
    for zeros, others, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 5 + 4 * others.count(0):
            return name
    return None


def _guess(data: bytes) -> str:
    lines = [line for line in data.splitlines() if not line.isascii()][:_SAMPLE_WORDS]
    words = _FOREIGN_WORD.findall(b"\n".join(lines))[:_SAMPLE_WORDS]
    if sum("\ufffd" not in word.decode("utf-8", "replace") for word in words) >= len(words) / 2:
        return "utf-8"
    letters = b"".join(words)
    is_latin_script = sum(byte > 127 for byte in letters) < 0.6 * len(letters) or len(letters) < 4
    is_greek = sum(word.endswith(b"\xf2") for word in words) > max(1, len(words) / 5)  # a final sigma
    if sum(map(bool, map(_CYRILLIC_NAME.fullmatch, words))) > 0.7 * len(words) > 1 and not is_greek:
        return "cp1251"
    if page := _east_asian_page(lines, is_latin_script):
        return page
    if not is_latin_script:
        from charset_normalizer import from_bytes

        if best := from_bytes(b"\n".join(lines), cp_isolation=_OTHER_PAGES).best():
            return best.encoding
    # Statistical detectors do badly on lists of names, where a look at the spelling does well.
    return min(_LATIN_PAGES, key=lambda page: sum(_oddities(word.decode(page, "replace")) for word in words))


def _east_asian_page(lines: list[bytes], is_latin_script: bool) -> str | None:
    """A few names are too little for a detector, but each standard keeps its everyday characters together."""
    text = b"\n".join(lines)
    runs = re.findall(rb"(?:[\x80-\xff][\x40-\xff]?)+", text)
    pairs = [run[at : at + 2] for run in runs for at in range(0, len(run), 2)]
    # Cyrillic, Greek, Hebrew and Arabic have words of odd length, and hardly a byte below C0.
    is_alphabet = min(b"".join(runs)) >= 0xC0 and (len(runs) > 4 or any(len(run) > 6 for run in runs))
    if is_alphabet or len(pairs) < 2 or sum(len(run) % 2 for run in runs) > len(runs) / 50:
        return None

    def share(codes: bytes) -> float:
        return sum(bool(re.fullmatch(codes, pair)) for pair in pairs) / len(pairs)

    # Hangul and its punctuation. About half of Chinese lies there too.
    if share(rb"[\xa1-\xa3\xb0-\xc8][\xa1-\xfe]") >= 0.95 and share(rb"[\xb0-\xc8].") >= 0.6:
        shares = {"cp949": 1.0}
    else:
        shares = {"gb18030": share(rb"[\xb0-\xd7][\xa1-\xfe]") + share(rb"[\xd8-\xf7][\xa1-\xfe]") / 2}
    if not is_latin_script:  # or an accent and the next letter would pass for a character
        shares |= {"big5": share(rb"[\xa4-\xc6]."), "cp932": share(rb"[\x82-\x98].")}
    fitting = [page for page in shares if shares[page] >= 0.6 and _decodes(text, page)]
    return max(fitting, key=shares.__getitem__, default=None)


def _oddities(word: str) -> int:
    """Symbols and capitals where a word would have a small letter, and letters of different languages."""
    accented = {letter for letter in word.lower() if letter.isalpha() and not letter.isascii()}
    count = int(len(accented) > 1 and not any(accented.issubset(letters) for letters in _ALPHABETS))
    count += word.endswith("iæ")  # the -ić of Slavic names
    for before, character, after in zip(f" {word}", word, f"{word[1:]} ", strict=False):
        if character == "\ufffd":
            count += 100
        elif character.isalpha() and not character.isascii():
            count += character.isupper() and before.islower()
        elif not character.isascii():
            is_inside = before.isalpha() and after.islower() and character not in "’´–—·\xa0"
            count += is_inside or character not in _PUNCTUATION
    return count


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(STRAY_BYTES, _as_windows_1252)
