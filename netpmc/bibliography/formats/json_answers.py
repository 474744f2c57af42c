"""JSON as databases and reference managers write it: one answer, a list of them, or one on each line."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from netpmc.bibliography.formats.authors.lists import Style
from netpmc.bibliography.formats.authors.structured import texts_in
from netpmc.bibliography.formats.dblp import answers
from netpmc.bibliography.formats.entries import Entry, add_entries
from netpmc.bibliography.formats.openalex import read_works
from netpmc.bibliography.formats.vocabulary import meanings
from netpmc.bibliography.records import Bibliography
from netpmc.core.errors import InputError
from netpmc.io.json_text import documents_in

_meanings = lru_cache(maxsize=1 << 10)(meanings)


def read_json(text: str, file: str, bibliography: Bibliography, separator: str | None = None) -> None:
    entries: list[Entry] = []
    try:
        for document in documents_in(file, text):
            entries += _read_document(document, file, bibliography)
    except InputError:
        raise
    except (AttributeError, KeyError, TypeError, ValueError, RecursionError) as error:
        raise InputError(f"{file} is not laid out like a list of publications") from error
    if not entries and not bibliography.publications and not bibliography.skipped and '"authors"' in text:
        raise InputError(f"{file} is JSON with authors, but not a list of publications with titles or IDs")
    add_entries(file, entries, bibliography, Style.FREE, separator)


def _read_document(document: Any, file: str, bibliography: Bibliography) -> Iterator[Entry]:
    """OpenAlex and DBLP have readers of their own. Other records are found however they are wrapped."""
    if isinstance(document, list):
        for item in document:
            yield from _read_document(item, file, bibliography)
    elif not isinstance(document, dict):
        return
    elif isinstance(result := document.get("result"), dict) and "hits" in result:
        hits = answers.as_list(result["hits"].get("hit"))
        answers.read_hits([hit["info"] for hit in hits], bibliography)
    elif isinstance(results := document.get("results"), dict) and "bindings" in results:
        answers.read_rows(answers.with_known_variables(answers.rows_of(document), file), bibliography)
    elif (
        "authorships" in document or "openalex.org/W" in str(document.get("id")) and "authors" not in document
    ):
        read_works([document], bibliography)
    elif entry := _entry(document):
        yield entry
    else:
        yield from _read_document(list(document.values()), file, bibliography)


def _entry(record: dict[str, Any]) -> Entry | None:
    """CSL-JSON, Crossref, Semantic Scholar and their like, whose keys the vocabulary knows."""
    if isinstance(record.get("externalIds"), dict):
        ids = record["externalIds"]
        record = {"doi": ids.get("DOI"), "pmid": ids.get("PubMed")} | record
    columns, cells = _meanings(tuple(record)), list(record.values())
    people = [cells[at] for meaning in ("authors", "author") for at in columns.get(meaning, ())]
    if not people and "title" in columns:
        for part in cells:  # Zenodo and Web of Science keep the people one level down
            if isinstance(part, dict) and "authors" in _meanings(tuple(part)):
                return _entry(part | record)
    if people:
        is_record = columns.keys() & {"title", "doi", "date", "paper"}
    else:  # it is counted among those without authors
        is_record = columns.keys() & {"doi", "type"} if "title" in columns else set()
    if not is_record:
        return None
    values: dict[str, list[Any]] = {}
    for meaning, positions in columns.items():
        found = [texts for at in positions if (texts := texts_in(cells[at]))]
        values[meaning] = found[0] if found and meaning == "keywords" else sum(found, [])
    listed: Any = next(filter(None, people), [])
    if isinstance(listed, dict) and len(listed) == 1 and isinstance(inner := [*listed.values()][0], list):
        listed = inner  # as in "authors": {"author": [...]}
    values["authors"] = listed if isinstance(listed, list) else [listed]
    values["editors"] = ["some"] * any(cells[at] for at in columns.get("editors", ()))
    return Entry(values=values)
