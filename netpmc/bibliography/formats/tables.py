"""Tables of publications, from any database or made by hand, with a row for each paper or each authorship."""

import re
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from netpmc.bibliography.formats.authors.lists import Style
from netpmc.bibliography.formats.entries import Entry, add_checked, publications_of
from netpmc.bibliography.formats.vocabulary import meanings
from netpmc.bibliography.names import tidy
from netpmc.bibliography.records import Bibliography, Publication
from netpmc.core.errors import InputError
from netpmc.core.files import PathLike
from netpmc.core.notes import note
from netpmc.graph.building import at_line
from netpmc.io.options import FileOptions
from netpmc.io.tables.delimited import (
    HEAD_ROWS,
    MAX_TITLE_ROWS,
    NO_DELIMITER,
    Row,
    column_key,
    note_swallowed_rows,
    read_tables,
)
from netpmc.io.tables.headers import chosen_column, find_column, is_header, named_ends, numbered_ends
from netpmc.io.tables.matrices import is_incidence
from netpmc.io.tables.workbooks import is_workbook

Columns = dict[str, list[int]]

_EDGE_END = re.compile(
    r"target|to|coauthor|colleague|collaborators?|(name|node)s?[12ab]|authors?[ab]|authors[12]"
)
_SEVERAL = re.compile(r"\s*(?:[,;|&/、，；\n]| and )\s*")
# So many publications are hardly all by single authors.
_SURELY_TEAMS = 30
_ALL_VALUES = ("addresses", "person_ids", "paper", "type", "date", "doi")


class _Layout(NamedTuple):
    header: int
    """The position of the header's row; -1 if there is none."""
    columns: Columns
    """By meaning; "authors" is empty if the table has none."""
    has_several: bool = False
    """The columns of "authors" add to each other. Otherwise the first that is filled counts."""


def lists_publications(path: PathLike, options: FileOptions) -> bool:
    """Whether a table, or a sheet of a workbook, holds publications and not a graph's edges or matrix."""
    for rows in read_tables(path, options, only_head=True).values():
        if _layout(_with_fields_in_columns(rows), options):
            return True
        if any(named_ends(row.cells) or numbered_ends(row.cells) for row in rows[:MAX_TITLE_ROWS]):
            break
    return False


def read_table(path: PathLike, options: FileOptions, bibliography: Bibliography) -> None:
    tables = {name: _with_fields_in_columns(rows) for name, rows in read_tables(path, options).items()}
    fitting = {name: layout for name, rows in tables.items() if (layout := _layout(rows, options))}
    if not fitting:
        top = next((rows[0].cells for rows in tables.values() if rows), [])
        chosen_column(top, options.authors_column or "authors")
        raise InputError(f"{path} is empty: it lists no publications")
    name, layout = next(iter(fitting.items()))
    if len(tables) > 1:
        note(f"{Path(path).name}: read {name!r} of its {len(tables)} sheets; --sheet picks another.")
    if not layout.columns["authors"]:
        raise InputError(
            f"{path} lists publications but has no authors column; export it again with one, "
            "or name it with --authors-column"
        )
    header = tables[name][layout.header].cells if layout.header >= 0 else []
    is_one_column = len(header) == 1 or (not header and options.authors_column is None)
    if is_one_column and not is_workbook(path) and options.delimiter is None:
        whole = replace(options, delimiter=NO_DELIMITER)
        return read_table(path, whole, bibliography)
    # Exports that were pasted together repeat the header.
    body = [
        row
        for row in tables[name][layout.header + 1 :]
        if row.cells != header and not row.cells[0].startswith(("# ", "% ")) * (not header)
    ]
    if is_one_column:
        body = [Row(row.line, [f"{options.between_authors or ';'} ".join(row.cells)]) for row in body]
        body = body if header else _without_leading_keys(path, body, options.between_authors or ";")
    _check_widths(path, header, body)
    note_swallowed_rows(path, body, len(header))
    entries = [_entry(row, layout, header) for row in body]
    publications = publications_of(str(path), entries, Style.FREE, options.between_authors)
    if sum(len(paper.authors) > 1 for paper in publications) <= 0.1 * len(publications):
        publications = _gathered(path, publications, body, layout, header)
    editors = [bool(entry.first("editors")) for entry in entries] if len(entries) == len(publications) else []
    teams = [len(paper.authors) for paper in publications if paper.authors]
    if len(teams) >= _SURELY_TEAMS and teams.count(1) > 0.98 * len(teams) and not options.between_authors:
        column = repr(header[layout.columns["authors"][0]]) if header else options.authors_column or 1
        raise InputError(
            f"{path} has almost no ties: in {teams.count(1):,} of {len(teams):,} rows, the column {column} "
            "names one person. Name the column of all authors with --authors-column, or what stands between "
            "them with --authors-separator; if these people did write alone, use --authors-separator ';'"
        )
    add_checked(str(path), publications, bibliography, options.between_authors, editors)


def _with_fields_in_columns(rows: list[Row]) -> list[Row]:
    """Embase can give each field a row of its own, with the label in front and a cell for each value."""
    labels = [tidy(row.cells[0]).upper() for row in rows[:HEAD_ROWS]]
    if "TITLE" not in labels or "AUTHOR NAMES" not in labels:
        return rows
    records: list[tuple[int, dict[str, str]]] = []
    for line, (label, *values) in rows[labels.index("TITLE") :]:
        if (label := tidy(label).upper()) == "TITLE":
            records.append((line, {}))
        records[-1][1][label] = "; ".join(filter(None, values))
    header = list(dict.fromkeys(label for _, fields in records for label in fields))
    return [
        Row(0, header),
        *(Row(line, [fields.get(name, "") for name in header]) for line, fields in records),
    ]


def _layout(rows: list[Row], options: FileOptions) -> _Layout | None:
    chosen = options.authors_column
    for at, row in enumerate(rows[: 0 if options.header is False else MAX_TITLE_ROWS]):
        if row.cells[0].startswith(("# ", "% ")) or (chosen is None and _heads_matrix(row, rows[at + 1 :])):
            continue
        columns = meanings(row.cells)
        if chosen is None and (len(row.cells) > 1 or at < 3):
            if layout := _told_layout(at, row, columns, rows[at + 1 : at + 50]):
                return layout
        elif (
            chosen and (column := find_column(row.cells, chosen)) is not None and not str(chosen).isdecimal()
        ):
            leading = columns.get("author", [])[:1] if column in columns.get("coauthors", ()) else []
            return _Layout(at, columns | {"authors": [*leading, column]}, has_several=bool(leading))
    if not rows or not (str(chosen).isdecimal() or (chosen is None and options.between_authors)):
        return None
    if is_incidence(rows) or rows[0].cells[0].startswith("%") and "bip" in " ".join(rows[0].cells):
        return None
    has_header = is_header(rows[0].cells) or bool(meanings(rows[0].cells))
    width = max(len(row.cells) for row in rows)
    if chosen is None and has_header:
        return None
    column = chosen_column([""] * width, chosen or 1)
    # A single word above full names, or above numbers, is no author.
    top, below = rows[0].get(column), [row.get(column) for row in rows[1:]]
    has_header |= top.isalpha() and len(below) > 1 and not any(cell.isalpha() for cell in below)
    if has_header if options.header is None else options.header:
        return _Layout(0, meanings(rows[0].cells) | {"authors": [column]})
    return _Layout(-1, {"authors": [column]})


def _told_layout(at: int, header: Row, columns: Columns, body: list[Row]) -> _Layout | None:
    keys = [column_key(cell) for cell in header.cells]
    is_titled = "title" in columns or "doi" in columns
    has_paper_ids = not columns.keys().isdisjoint(("doi", "pubmed")) or any(
        keys[column] not in ("id", "key") for column in columns.get("paper", ())
    )
    has_papers = is_titled or has_paper_ids
    numbered, single = columns.get("numbered", []), columns.get("author", [])
    if is_titled and (lists := _lists_of_authors(columns, body)):
        columns = columns | {"authors": lists}
    if "target" in keys and not {"authors", "title"} <= columns.keys() or {"from", "to"} <= set(keys):
        return None
    if len(families := columns.get("numbered family", [])) == len(columns.get("numbered given", [])) > 1:
        return _Layout(at, columns | {"authors": families}, has_several=True)
    leading = single[:1] or numbered or columns.get("corresponding", []) * ("authors" not in columns)
    if is_titled and "coauthors" in columns and leading:
        return _Layout(at, columns | {"authors": leading + columns["coauthors"][:1]}, has_several=True)
    if "authors" not in columns and len(numbered) > 1:
        if len(numbered) + len(single) > 2 or (is_titled and not all(row.get(numbered[1]) for row in body)):
            return _Layout(at, columns | {"authors": single[:1] + numbered}, has_several=True)
        return None
    if "authors" in columns and is_titled and not named_ends(header.cells):
        return _Layout(at, columns | {"authors": columns["authors"] + single})
    if any(map(_EDGE_END.fullmatch, keys)) or numbered_ends(header.cells):
        return None
    has_lists = any(re.search(r"[;|、；]| and ", row.get(column)) for row in body for column in single[:1])
    if "authors" in columns or (single and (has_papers or has_lists)):
        return _Layout(at, columns | {"authors": columns.get("authors", []) + single})
    if has_paper_ids and "label" not in keys and not named_ends(header.cells):
        if "family" in columns and "given" in columns:
            return _Layout(at, columns | {"authors": columns["family"][:1]})
        if people := columns.get("person") or columns.get("author_ids"):
            return _Layout(at, columns | {"authors": people[:1]})
    is_export = "title" in columns and not {"eid", "sourcetitle", "ut"}.isdisjoint(keys)
    return _Layout(at, columns | {"authors": []}) if is_export else None


def _lists_of_authors(columns: Columns, body: list[Row]) -> list[int]:
    """A column "Authors" may only count them, and one with another name may list them."""
    is_told = not columns.keys().isdisjoint(("author", "coauthors")) or len(columns.get("numbered", ())) > 2
    alike = [
        at for at in columns.get("like authors", []) if any(_SEVERAL.search(row.get(at)) for row in body)
    ]
    for listed in (columns.get("authors", []), [] if is_told else alike):
        if named := [at for at in listed if not (body and all(row.get(at).isdecimal() for row in body))]:
            return named
    return []


def _heads_matrix(header: Row, body: list[Row]) -> bool:
    side = [row.cells[0] for row in body[:2]]
    return bool(side) and side == header.cells[1 : 1 + len(side)]


def _without_leading_keys(path: PathLike, rows: list[Row], separator: str) -> list[Row]:
    """Lines of authors may begin with the paper's ID or title."""

    def is_key(text: str) -> bool:
        return any(map(str.isdigit, text)) or len(text.split()) > 3

    lines = [row.cells[0].partition(separator) for row in rows]
    names = [name for *_, rest in lines for name in rest.split(separator)]
    keys = {first for first, _, rest in lines if rest and is_key(first)}
    if len(keys) <= 0.8 * len(rows) or sum(map(is_key, names)) > 0.2 * len(names):
        return rows
    note(f"{Path(path).name}: took the start of each line, such as {lines[0][0][:40]!r}, for the paper.")
    return [Row(row.line, [rest]) for row, (*_, rest) in zip(rows, lines, strict=True)]


def _check_widths(path: PathLike, header: list[str], body: list[Row]) -> None:
    # Scopus adds cells for funding texts that its header lacks.
    for row in () if not header or find_column(header, "eid") is not None else body:
        if len(row.cells) > len(header):
            cause = "the row has more cells than the header; put quotes around cells that hold the delimiter"
            raise at_line(path, row.line, cause)


def _entry(row: Row, layout: _Layout, header: list[str]) -> Entry:
    values, cells, width = dict[str, list[Any]](), row.cells, len(row.cells)
    for meaning, columns in layout.columns.items():
        if filled := [cells[at] for at in columns if at < width and cells[at]]:
            takes_all = meaning in _ALL_VALUES or (meaning == "authors" and layout.has_several)
            values[meaning] = filled if takes_all else filled[:1]
    entry = Entry(row.line, values)
    if layout.columns["authors"] == layout.columns.get("numbered family"):
        pairs = zip(layout.columns["authors"], layout.columns["numbered given"], strict=True)
        values["authors"] = [{"family": row.get(family), "given": row.get(given)} for family, given in pairs]
    elif layout.has_several or entry.all("authors") == ["NA"]:
        values["authors"] = _once_each(
            [cell for cell in entry.all("authors") if cell not in ("NA", "0", "nan")]
        )
    elif "authors" in values and layout.columns["authors"] == layout.columns.get("family", [])[:1]:
        values["authors"] = [{"family": entry.first("family"), "given": entry.first("given")}]
    if "author_ids" in values and layout.columns["authors"] == layout.columns["author_ids"][:1]:
        del values["author_ids"]
    if width > len(header) > 0:
        values.setdefault("paper", []).extend(cell for cell in cells if cell.startswith("2-s2.0-"))
    if "author_ids" in values and "(s)" in header[layout.columns["author_ids"][0]]:
        entry.has_scopus_ids, entry.abbreviated = True, "(" not in entry.first("authors")
    if (
        "citations" not in values
        and "2-s2.0-" in "".join(entry.all("paper"))
        and "citations" in layout.columns
    ):
        values["citations"] = ["0"]  # Scopus leaves the cell empty
    return entry


def _once_each(cells: list[str]) -> list[str]:
    """Columns for the first and the last author may repeat those of the whole list."""
    lists = [f";{_SEVERAL.sub(';', cell)};" for cell in cells]
    longest = max(lists, key=len, default="")
    return [cell for cell, own in zip(cells, lists, strict=True) if own == longest or own not in longest]


def _gathered(
    path: PathLike, rows: list[Publication], body: list[Row], layout: _Layout, header: list[str]
) -> list[Publication]:
    """Join the rows of a table that has one for each author of each paper."""
    groups: dict[Hashable, list[Publication]] = defaultdict(list)
    keys, column = _paper_keys(rows, body, layout)
    for key, row in zip(keys, rows, strict=True):
        groups[key].append(row)
    if len(rows) - len(groups) < max(1, 0.1 * len(rows)):
        return rows
    basis = "title" if column is None else f"column {header[column]!r}" if header else f"column {column + 1}"
    note(f"{Path(path).name} has a row for each authorship; rows with the same {basis} are one paper.")
    papers = []
    for key, group in groups.items():
        authors = (
            author._replace(affiliations=author.affiliations or row.affiliations)
            for row in group
            for author in row.authors
        )
        own_id = () if column is None or group[0].ids else (f"row of {Path(path).name}:{key}",)
        papers.append(
            group[0]._replace(
                authors=tuple(dict.fromkeys(authors)), ids=group[0].ids + own_id, affiliations=()
            )
        )
    return papers


def _paper_keys(
    rows: list[Publication], body: list[Row], layout: _Layout
) -> tuple[Sequence[Hashable], int | None]:
    """What the rows of one paper share, and the column that holds it if it is not the title or DOI."""
    described = [(row.title, row.ids, row.year, row.venue) if row.title or row.ids else None for row in rows]
    taken = {at for meaning, columns in layout.columns.items() for at in columns if meaning != "venue"}
    width = max((len(row.cells) for row in body), default=0)
    unnamed = [] if any(described) else [at for at in range(width) if at not in taken]
    # A column with a known meaning is guessed at only where it is the sole other one.
    keyed = [at for meaning in ("paper", "pubmed", "doi") for at in layout.columns.get(meaning, ())]
    for column in keyed or unnamed[: 1 if width < 4 or layout.header < 0 else 0]:
        cells = [row.get(column) for row in body]
        titles = {(cell, row.title) for cell, row in zip(cells, rows, strict=True) if row.title}
        is_filled = column in layout.columns.get("paper", ()) or all(cells) or not any(described)
        if is_filled and len(set(cells)) < len(cells) and len(titles) <= len(set(cells)):
            return _filled_down(cells, body), column
    return _filled_down(described, body), None


def _filled_down(keys: Sequence[Hashable], body: list[Row]) -> list[Hashable]:
    """Under merged cells, only a paper's first row names it. Other rows without a key stand alone."""
    filled: list[Hashable] = []
    for at, (key, row) in enumerate(zip(keys, body, strict=True)):
        continues = at and not row.cells[0] and keys[0]
        filled.append(key or (filled[-1] if continues else (at,)))
    return filled
