"""Authors that come as objects: in JSON, from XML, or in a cell that pandas or R saved."""

import ast
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from netpmc.bibliography.formats.authors.bylines import addresses_in, orcid_in
from netpmc.bibliography.formats.authors.commas import is_full_name
from netpmc.bibliography.identifiers import person_id
from netpmc.bibliography.names import authors_named, is_organisation, tidy
from netpmc.bibliography.records import OTHERS, Author
from netpmc.io.markup import unescaped
from netpmc.io.tables.delimited import column_key

_FAMILY = ("family", "lastname", "familyname", "last", "surname")
_GIVEN = ("given", "firstname", "givenname", "forename", "first")
_WHOLE = ("fullname", "displayname", "name", "literal", "rawauthorname", "authorname", "text", "creator")
_ADDRESSES = ("affiliation", "affiliations", "rawaffiliationstrings", "org")
_TEXTS = ("name", "value", "display_name", "title", "term", "tag", "text", "keyword", "created")
# OpenAlex's stand-ins for an unknown and for a deleted author.
_NO_IDS = ("openalex:A9999999999", "openalex:A5317838346")
_LIST = re.compile(r"""c?[\[(]\s*(?:(?:u|[\w.]+\(|[\[(])?['"{].*)?[\])]""", re.S)
_BARE_LIST = re.compile(r"""\{?(['"])[^'"]+\1(?:, ?\1[^'"]+\1)*\}?""")
_WORKPLACE = re.compile(r"\b(?:Universi|Department|Faculty|School|College|Hospital)")
_TEAM = re.compile(r"\b(?:Group|Team|Consortium|Collaborat\w+|Investigators|Committee|Network)$")
_INVERTED = re.compile(r"\S+, (?:[^\Wa-z\d](?:[^\WA-Z\d]+|\.)[ -]?)++")
_NAME_ARGUMENT = re.compile(r"""[( ](?:full_|display_)?name=(['"])(.*?)\1[,)]""")
_QUOTED = re.compile(r"""'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)\"""")


def listed_items(cell: str) -> list[Any] | None:
    """The items of a list in the syntax of Python, JSON, NumPy, R or SQL; None for any other text."""
    if (
        cell.startswith(("'", '"', "{'", '{"'))
        and _BARE_LIST.fullmatch(cell)
        and cell.count(",") + (cell[0] == "{")
    ):
        cell = f"[{cell.strip('{}')}]"
    if cell.startswith("[") and (named := _NAME_ARGUMENT.findall(cell)):
        return [name for _, name in named]
    if not cell.endswith(("]", ")")) or not _LIST.fullmatch(cell):
        return None
    source = cell.removeprefix("c").replace(": null", ": None")
    if "," in _QUOTED.sub("", source) or "{" in source[:4]:
        with suppress(ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            return list(ast.literal_eval(re.sub(r": (true|false)\b", ": None", source)))
    return None if "{" in source[:4] else [one or other for one, other in _QUOTED.findall(source)]


def person_from(person: Mapping[Any, Any]) -> tuple[Author, ...]:
    """The author whom an object describes, if any, and OTHERS for an "et al."."""
    if isinstance(inner := person.get("author"), Mapping):
        person = {**person, **inner}
    fields = {column_key(str(key)): value for key, value in person.items() if value}
    if fields.get("creatortype", "author") not in ("author", "inventor", "presenter", "programmer"):
        return ()

    def text(*keys: str) -> str:
        return next((tidy(unescaped(found)) for key in keys for found in texts_in(fields.get(key))), "")

    family = " ".join(filter(None, [text("droppingparticle"), text("nondroppingparticle"), text(*_FAMILY)]))
    parts = [part.replace(",", "") for part in (family, text(*_GIVEN), text("suffix")) if part]
    whole = text(*_WHOLE)
    if not parts and "sequence" in fields and _WORKPLACE.search(whole) and not _TEAM.search(whole):
        return ()  # some publishers send Crossref the affiliations as further authors
    if whole and len(parts) < 2 and ("literal" in fields or is_organisation(whole)):
        named: tuple[Author, ...] = (
            (Author(whole),) if authors_named(whole)[:1] not in ((), (OTHERS,)) else ()
        )
    else:
        named = authors_named(", ".join(parts) if len(parts) > 1 or not whole else whole)
    if not named or named[0] == OTHERS:
        return named
    orcid = orcid_in(text("orcid", "nameidentifier")) or orcid_in(str(fields.get("externalids", "")))
    identifier = author_id(text("authorid", "id"), "semanticscholar" if "authorId" in person else "")
    author = named[0]._replace(
        id=identifier or orcid,
        other_ids=(orcid,) if identifier and orcid else (),
        affiliations=addresses_in(
            tidy(unescaped(address)) for key in _ADDRESSES for address in texts_in(fields.get(key))
        ),
    )
    return (author, *named[1:])


def lumped_names(person: Mapping[Any, Any]) -> str:
    """CSL's "literal" is for organisations, but converters leave there whatever they could not split."""
    text = person.get("literal")
    if not isinstance(text, str) or not re.search("[,;]", text) or is_organisation(text):
        return ""
    is_list = ";" in text or text.count(",") > 1 or all(map(is_full_name, text.split(",")))
    return text if is_list or _INVERTED.fullmatch(text) else ""


def person_in_parts(parts: Sequence[Any]) -> tuple[Author, ...]:
    """arXiv's family name, given names and suffix; or a whole name beside an ID or an address."""
    words = [
        part for part in parts[:3] if isinstance(part, str) and part and not re.search(r"\d{3}|^\d+$", part)
    ]
    is_whole = (
        len(parts) == 2 and bool(words) and is_full_name(words[0]) and all(map(is_organisation, words[1:]))
    )
    return authors_named(", ".join(words[:1] if is_whole else words))


def author_id(text: str, scheme: str) -> str:
    """An ID of a known kind; else, if it is a word with a digit, one of that scheme; else ""."""
    text = text.strip().removesuffix(".0")
    known = "" if scheme and text.isdecimal() else person_id(text)
    if not known and scheme and re.fullmatch(r"[\w./:-]*[1-9][\w./:-]*", text[:200]):
        return f"openalex:{text.rpartition('/')[2]}" if "openalex.org/" in text else f"{scheme}:{text}"
    return "" if known in _NO_IDS else known


def texts_in(value: Any) -> list[str]:
    """The texts in a JSON value: its own, its items', or an object's name."""
    if isinstance(value, list | tuple):
        return [text for item in value for text in texts_in(item)]
    if isinstance(value, Mapping):
        return next((texts_in(value[key]) for key in (*_TEXTS, "date-parts", "raw") if value.get(key)), [])
    return [] if value is None or isinstance(value, bool) or value == "" else [str(value)]
