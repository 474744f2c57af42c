"""XML from strangers: no entity of the file's own is expanded, and nothing outside it is opened.

The file's DOCTYPE is replaced by one that declares HTML's named characters, such as &uuml;, so
DBLP's XML reads without its DTD.
"""

import codecs
import re
from collections.abc import Collection, Iterator
from html.entities import name2codepoint
from itertools import chain
from typing import TypeAlias

from lxml import etree

from netpmc.core.errors import InputError
from netpmc.core.files import PathLike
from netpmc.io.encodings import STRAY_BYTES, Encoding, check_encoding, tell_encoding
from netpmc.io.text import HEAD_BYTES, note_guess, open_binary

Element: TypeAlias = etree._Element

_DECLARED = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)""")
_PROLOG = re.compile(
    r"(?:[\s\ufeff]|<\?.*?\?>|<!--.*?-->)*+(<!DOCTYPE[^\[>]*(?:\[.*?(?:\]\s*>|\Z)|>))?", re.S
)
_LATER_PROLOG = re.compile(r"<\?xml [^<>]*>|<!DOCTYPE[^<>\[]*>")
_LONGEST_PROLOG = 1_000
_CHARACTERS = "".join(
    f'<!ENTITY {name} "&#{code};">' for name, code in name2codepoint.items() if code > 127
).join(("<!DOCTYPE document [", "]>"))


def parse_xml(path: PathLike, encoding: str | None = None) -> Element:
    """The root of the whole document."""
    parser = _parser(events=())
    for _ in _events(path, encoding, parser):
        pass
    try:
        return parser.close()
    except etree.XMLSyntaxError as error:
        raise _malformed(path, error) from error


def iter_elements(
    path: PathLike, names: Collection[str], encoding: str | None = None, *, may_be_joined: bool = False
) -> Iterator[Element]:
    """Each complete element with one of these names, in any namespace.

    An element is emptied when the next is asked for, so memory does not grow with their number.
    `may_be_joined` allows for several documents in a row, as scripts save the pages of an answer.
    """
    parser = _parser(events=("end",), tag=[f"{{*}}{name}" for name in names])
    for element in _events(path, encoding, parser, may_be_joined):
        yield element
        element.clear()
        while (before := element.getprevious()) is not None and local_name(before) in names:
            element.getparent().remove(before)
    try:
        parser.close()
    except etree.XMLSyntaxError as error:
        raise _malformed(path, error) from error


def local_name(element: Element) -> str:
    """The tag without its namespace."""
    return element.tag.rpartition("}")[2]


def _parser(**selection: object) -> etree.XMLPullParser:
    return etree.XMLPullParser(
        resolve_entities="internal", no_network=True, remove_comments=True, remove_pis=True, **selection
    )


def _events(
    path: PathLike, encoding: str | None, parser: etree.XMLPullParser, may_be_joined: bool = False
) -> Iterator[Element]:
    try:
        blocks = _decoded(path, encoding)
        blocks = chain([_without_prolog(path, next(blocks, ""))], blocks)
        for text in chain([_CHARACTERS], _as_one_document(blocks) if may_be_joined else blocks):
            parser.feed(text.encode())
            for _, element in parser.read_events():
                yield element
    except etree.XMLSyntaxError as error:
        raise _malformed(path, error) from error
    except UnicodeError as error:
        raise InputError(f"{path} cannot be decoded ({error}); name its encoding with --encoding") from error


def _as_one_document(blocks: Iterator[str]) -> Iterator[str]:
    yield "<documents>"
    rest = ""
    for block in blocks:
        text = rest + block
        start = text.rfind("<", -_LONGEST_PROLOG)
        end = start if start >= 0 and ">" not in text[start:] else len(text)
        yield _LATER_PROLOG.sub("", text[:end])
        rest = text[end:]
    yield f"{rest}</documents>"


def _decoded(path: PathLike, encoding: str | None) -> Iterator[str]:
    with open_binary(path) as stream:
        data = stream.read(HEAD_BYTES)
        told = tell_encoding(data, encoding, _declared(data))
        decoder = codecs.getincrementaldecoder(told.name)(told.errors)
        if told.guessed:
            note_guess(path, told, data.decode(told.name, "replace"))
        while data:
            try:
                yield decoder.decode(data)
            except UnicodeDecodeError:
                if encoding or told != Encoding("utf-8"):
                    raise
                # The first byte of a legacy code page came only after the head.
                note_guess(path, Encoding("utf-8", guessed=True), "")
                decoder.errors = STRAY_BYTES
                yield decoder.decode(data)
            data = stream.read(HEAD_BYTES)


def _declared(data: bytes) -> str | None:
    """The code page that the file declares. Editors leave "UTF-8" there whatever they save."""
    found = _DECLARED.match(data)
    name = found[1].decode().lower() if found else "utf"
    if name.startswith(("utf", "ucs")) or "ascii" in name:
        return None
    check_encoding(name)
    return name


def _without_prolog(path: PathLike, head: str) -> str:
    prolog = _PROLOG.match(head)
    assert prolog is not None
    if "<!ENTITY" in (prolog[1] or ""):
        raise InputError(
            f"{path} declares XML entities, which could expand without end or read other files; "
            "the limit is none, so remove its <!DOCTYPE ...> and write the entities out"
        )
    return "\n" * prolog[0].count("\n") + head[prolog.end() :]


def _malformed(path: PathLike, error: etree.XMLSyntaxError) -> InputError:
    cause = re.sub(r",? line \d+, column \d+$", "", error.msg or "").strip()
    cause = "it ends too early" if cause.endswith(" and documents") else cause
    return InputError(f"{path}, line {max(error.lineno or 1, 1)}: the XML is damaged or incomplete ({cause})")
