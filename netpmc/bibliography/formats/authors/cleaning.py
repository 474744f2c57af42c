"""Taking away what stands beside the names in a list of authors: footnotes, roles, degrees, dates, markup."""

import re
from collections.abc import Sequence

from netpmc.bibliography.formats.authors.commas import is_full_name
from netpmc.bibliography.names import CJK, EMAIL, is_organisation
from netpmc.io.markup import unescaped, visible

_YEAR = r"(?:19|20)\d\d[a-z]?"
# It may be all that tells two namesakes apart.
_ID = r"[A-Za-z:_-]{0,9}\d\d[\dX-]*+"
_END_OF_NAME = r"(?=\s*(?:[,;|&]|and\s|$))"
_NEEDS_CLEANING = re.compile(
    r"[^A-Za-z ,;.'|-]|\.\s?\.|et\.? ?al|P[hH]|Sc\b|MBBS|FRCP|Dr\b|Prof|, author|^with |^[Bb]y |[a-z]\.$"
)
_CUT = re.compile(
    r"…|\.\s?\.\s?\.(?!\.)|[\s,]et\.? ?al\b\.?|[(+]?\d+ (?:more|additional authors)[^,;]*|\+ ?\d+ authors?",
    re.I,
)
_BRACKETS = re.compile(r"\s?[(\[（]([^()\[\]（）]*)[)\]）]")
_CLOSING_BRACKETS = re.compile(
    rf"(?<=[\w.]) ?\((?!{_ID}\))(?=[^()]*[A-Za-z])(?:[^()]|\([^()]*\))*+\)(?=[*†‡]*{_END_OF_NAME})"
)
_ROLE = re.compile(
    r"eds?\.?|editors?|hrsg\.?|hg\.|author|corresponding.*|orcid.*|https?:.*|\d\d?(?: and \d\d?)?|\W*",
    re.I,
)
# Lists of publications on the web mark their own people, and put footnotes above the line.
_MARKUP = re.compile(r"<sup>[^<]*</sup>|</?(?:[abiu]|em|strong|span)\b(?: [^<>]*)?>", re.I)
_LINK = re.compile(r"\[([^\[\]]+)\]\([^()\s]+\)")
_LINE_BREAK = re.compile(r"<br ?/?>", re.I)
_BESIDE_NAMES = re.compile(
    "|".join(
        [
            r"\$\^[^$]{1,20}\$|(?<!\\)\^(?:\{[^{}]{1,20}\}|[\d,*†]+\^|[\d*†]+)",  # raised footnotes
            rf"(?!(?<=\b[A-Z])\*[A-Z])\\?\*|\b__(?=[A-Z])|(?<=[a-z.])__\b|(?<=[^\W\d_]{{2}}|[A-Z]\.)[#+]{{1,3}}{_END_OF_NAME}",
            r",\s*1\d{3}-(?:\d{4})?\.?|, author\.?(?=\s*(?:[;|]|$))",  # as libraries write
            r"::[\w-]+::-?\d+",  # DSpace's authority keys
            r"\(\(1\)(?s:.*)",  # arXiv's list of affiliations
            rf" - (?:[^;]{{0,200}}, )?{_YEAR} - .*",  # Google Scholar's venue, year and publisher
        ]
    )
)
_AROUND_LISTS = re.compile(
    r"^(?:with |[Bb]y:? |Authors?: ?)(?=\S+ )(?![A-Z. -]+(?:[,;]|$))"
    r"|\b(?:Prof|Dr)\b\.?(?:-Ing\.)? (?=[^\s,;]+ [^\s,;])"
    rf"|(?:(?<!\d)[.,] {_YEAR}| \({_YEAR}\))\.?$"
)
_FULL_STOP = re.compile(r"(?<=[a-z]{3})(?<!Corp|Bros)\.$")
_ANY_FULL_STOP = re.compile(r"(?<=[a-z])(?<! [JS]r)(?<!, [A-Z][a-z])\.$")
_NUMBERING = re.compile(r"(?:^|(?<![\s,;])[\s,;]++)\d\d?[.)] (?=[^\W\d])")
_WORKPLACE = re.compile(r"[,:][^,;|]*\b(?:Universi|Institut|College|Hospital)[^;|]*")
_DEGREE = re.compile(r",?\s+(?:Ph\.? ?D|M\.?Sc|B\.?Sc|MPH|MBBS|PharmD|DPhil|FRCP\w*)\b\.?")
_SHORT_DEGREE = re.compile(r",?\s+(?:M\.?D|M\.?S|R\.?N|MBA|D\.?O|M\.?A|B\.?[AS])\b\.?(?=\s*(?:[,;]|$))")
_FOOTNOTES = re.compile(r"(?<=[^\W\d_]{2})\s?(?:\d\d?(?:(?:\s?,\s?| )\d\d?)*)(?=[†‡]*\s*(?:[,;]|and\s|$))")
_BETWEEN = re.compile(r",|\band\b|&")
_BREAK = re.compile(r"(?<![ \t])[ \t]*+\n\s*")


class Cleaner:
    """For the fields of one file, of which it takes a sample."""

    def __init__(self, sample: Sequence[str], is_free: bool, is_latex: bool) -> None:
        self._is_free, self._is_latex = is_free, is_latex
        # Now and then brackets hold a nickname or an acronym. After many names, they hold workplaces.
        bracketed = [field for field in sample if "(" in field and not is_organisation(field.split("(")[0])]
        self._has_workplaces = sum(map(bool, map(_CLOSING_BRACKETS.search, bracketed))) > max(
            1, 0.3 * len(sample)
        )
        listed = [field for field in sample if ";" in field and not is_organisation(field.split(",")[0])]
        addressed = sum(len(_WORKPLACE.findall(field)) > 1 for field in listed)
        self._has_addresses = is_free and addressed > 0.3 * len(sample)
        # After a short word it may mark an abbreviation, as in "Yu.", unless most lists end so.
        is_usual = 2 * sum(map(bool, map(_ANY_FULL_STOP.search, sample))) > len(sample) > 2
        self._full_stop = _ANY_FULL_STOP if is_usual else _FULL_STOP
        self._has_wrapped_lists = any("\n" in field for field in sample) and any(
            "\n" not in field and _is_list(field) for field in sample
        )

    def unwrapped(self, field: str) -> str:
        """Without the line breaks that only wrap a name or a list."""
        if "\n" not in field:
            return field
        lines = _BREAK.split(field.strip())
        may_wrap = self._has_wrapped_lists and not all(map(_is_one_name, lines))
        pieces = lines[:1]
        for before, after in zip(lines, lines[1:], strict=False):
            ends = _BETWEEN.split(before)[-1].strip(), _BETWEEN.split(after)[0].strip()
            is_wrap = not all(ends) or (may_wrap and not all(map(is_full_name, ends)))
            pieces += [" " if is_wrap else "\n", after]
        return "".join(pieces)

    def cleaned(self, field: str) -> tuple[str, bool]:
        """The names with what separates them, and whether the list was cut short."""
        if not (self._has_addresses or _NEEDS_CLEANING.search(field)):
            return field, False
        text = _without_markup(visible(unescaped(self.unwrapped(field))))
        if self._is_free:
            is_enclosed = text.startswith("[") and text.find("]") == len(text) - 1
            text = _without_surroundings(text[1:-1] if is_enclosed else text, self._full_stop)
        text = _BRACKETS.sub(lambda found: "" if _is_remark(found[1], text) else found[0], text)
        if self._has_workplaces:
            text = _CLOSING_BRACKETS.sub("", text)
        if self._has_addresses:
            text = _WORKPLACE.sub("", text)
        if "@" in text and re.search(r"\w", without := EMAIL.sub("", text)):
            text = without
        if not self._is_latex and " " in text and len(_FOOTNOTES.findall(text)) > 1 and _has_surnames(text):
            text = _FOOTNOTES.sub("", text)
        text, degrees = _DEGREE.subn("", text)
        text = _SHORT_DEGREE.sub("", text) if degrees else text
        text = re.sub(rf"(?<![{CJK}])，|，(?![{CJK}])", ",", text) if "，" in text else text
        text, cuts = _CUT.subn(",", text)
        return (re.sub(r"(?:\s*,)++\s*", ", ", text).strip(",; ") if cuts else text), bool(cuts)


def _without_markup(text: str) -> str:
    if "<" in text:
        text = _LINE_BREAK.sub("; ", _MARKUP.sub("", text) if "</" in text else text)
    return _BESIDE_NAMES.sub("", _LINK.sub(r"\1", text) if "](" in text else text).strip()


def _without_surroundings(text: str, full_stop: re.Pattern[str]) -> str:
    """A list that was cut from a citation keeps a word in front, or the year and a full stop behind."""
    if text.startswith(("1. ", "1) ")):
        text = _NUMBERING.sub("; ", text).lstrip("; ")
    if len(re.findall(r"\(\d+\)", text)) < 2:  # several such numbers are IDs
        text = _AROUND_LISTS.sub("", text)
    if text.endswith(".") and not is_organisation(re.split("[,;]", text)[-1]):
        return full_stop.sub("", text)
    return text


def _is_list(field: str) -> bool:
    names = [name for part in _BETWEEN.split(field) if (name := part.strip())]
    return len(names) > 1 and all(map(is_full_name, names)) and not is_organisation(field)


def _is_one_name(line: str) -> bool:
    family, *others = _BETWEEN.split(line)
    return not others or (len(others) == 1 and "," in line and not is_full_name(family))


def _has_surnames(text: str) -> bool:
    """In "Person 1, Person 2" the numbers are part of the names."""
    return all(map(is_full_name, filter(str.strip, re.split("[,;]", _FOOTNOTES.sub("", text))[:1])))


def _is_remark(bracketed: str, field: str) -> bool:
    """An address or a role, rather than a nickname, an acronym or Scopus's ID."""
    if bracketed.isdecimal() and len(bracketed) == 2 and "," in field:
        return False
    return bool(_ROLE.fullmatch(bracketed) or re.search("[,;@]", bracketed) or is_organisation(bracketed))
