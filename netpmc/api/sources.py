"""From each kind of input to the reader for it."""

import os
from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import replace
from pathlib import Path
from typing import Any

from netpmc.api.options import BIBLIOGRAPHY_OPTIONS, FILE_OPTIONS
from netpmc.bibliography.options import BibliographyOptions
from netpmc.bibliography.two_mode import mode_attribute, note_mixed_kinds, onto_people
from netpmc.core.errors import InputError
from netpmc.core.files import PathLike, expand_patterns, reading_sources
from netpmc.core.notes import note
from netpmc.graph import adapters
from netpmc.graph.building import MODE
from netpmc.graph.table import GraphTable
from netpmc.io.datasets import Dataset, find_dataset
from netpmc.io.graphs.recognition import check_one_kind, is_graph_file, read_graph_files
from netpmc.io.graphs.signatures import signed_format
from netpmc.io.inputs import is_collection, is_stream, opened, select_inputs, without_repeats
from netpmc.io.objects import from_object
from netpmc.io.options import FileOptions
from netpmc.io.text import read_head

_TABLE_OPTIONS = ("delimiter", "header", "sheet", "authors_column")


def listed_graph(graph: Any, weight: Any, options: dict[str, Any]) -> tuple[GraphTable, bool]:
    """The graph as it is listed, and whether its parallel edges count even without weights."""
    if adapters.is_instance(graph, "networkx", "Graph"):
        return _in_memory(adapters.networkx_table(graph), options), True
    if adapters.is_instance(graph, "igraph", "Graph"):
        return _in_memory(adapters.igraph_table(graph), options), True
    graph = list(graph) if isinstance(graph, Iterator) and not is_stream(graph) else graph
    items = (
        list(graph) if isinstance(graph, list | tuple | Set) and not isinstance(graph, Mapping) else [graph]
    )
    if not items:
        raise InputError("the list of inputs is empty")
    if not all(isinstance(item, str | os.PathLike) or is_stream(item) or _is_frame(item) for item in items):
        if isinstance(found := from_object(graph), GraphTable):
            return _in_memory(found, options), False
        items = [found]
    sources = [from_object(item) if _is_frame(item) else item for item in items]
    with reading_sources():
        return _read_table(sources, weight, options), False


def _is_frame(value: Any) -> bool:
    return adapters.is_instance(value, "pandas", "DataFrame")


def _in_memory(table: GraphTable, options: dict[str, Any]) -> GraphTable:
    """Whoever built a two-mode graph may want it so, and is only told."""
    attribute = mode_attribute(table)
    if attribute is not None and "authors_column" in options:
        return _one_mode(replace(table, name=table.name or "the graph"), attribute, options)
    _refuse(options, [], "this graph is already in memory")
    if attribute is not None:
        note(
            f"Every edge joins two kinds of node, by the attribute {attribute!r}, and both are analysed; "
            "authors_column= with the people's kind would tie those by the others."
        )
    else:
        note_mixed_kinds(table)
    return table


def _one_mode(table: GraphTable, attribute: Any, options: dict[str, Any]) -> GraphTable:
    _refuse(options, [*FILE_OPTIONS, "counting"], f"{table.name} is a two-mode graph")
    counting = BibliographyOptions(counting=options.get("counting", "fractional")).counting
    return onto_people(table, attribute, options.get("authors_column"), counting)


def _refuse(options: Mapping[str, Any], allowed: Iterable[str], subject: str) -> None:
    for name in sorted(options.keys() - set(allowed)):
        is_for_papers = name in BIBLIOGRAPHY_OPTIONS or name.startswith("authors")
        raise InputError(
            f"the option {name} is for {'bibliographies' if is_for_papers else 'graph files'}, but {subject}"
        )


def _read_table(sources: list[Any], weight: Any, options: dict[str, Any]) -> GraphTable:
    datasets = [found for source in sources if (found := _dataset(source))]
    if datasets and len(sources) > 1:
        raise InputError(f"the dataset {datasets[0].name} cannot be combined with other inputs")
    if datasets:
        _refuse(options, [], f"{datasets[0].name} is a ready-made graph")
        return replace(_dataset_table(datasets[0]), name=datasets[0].name)
    paths = [
        opened(name)
        for source in sources
        for name in (expand_patterns([source]) if isinstance(source, str) else [source])
    ]
    name = Path(os.path.abspath(paths[0])).name + (f" and {len(paths) - 1} more" if len(paths) > 1 else "")
    return _files_table(paths, name, weight, options)


def _dataset(source: PathLike) -> Dataset | None:
    return find_dataset(source) if isinstance(source, str) and not os.path.exists(source) else None


def _dataset_table(dataset: Dataset) -> GraphTable:
    if dataset.generator is None:
        from netpmc.io.downloads import fetch

        return read_graph_files([fetch(dataset)], FileOptions(), None)
    import networkx as nx

    table = adapters.networkx_table(getattr(nx, dataset.generator)())
    # networkx's karate club has weights; the paper's has none.
    return replace(table, edge_data={}) if dataset.name == "karate" else table


def _files_table(paths: list[PathLike], name: str, weight: Any, options: dict[str, Any]) -> GraphTable:
    from netpmc.bibliography.formats.recognition import Format, tell_format
    from netpmc.bibliography.reading import read_coauthorships

    layout = FileOptions(**{option: options[option] for option in FILE_OPTIONS if option in options})

    formats: dict[PathLike, Format | None] = {}

    def format_of(path: PathLike) -> Format | None:
        if path not in formats and not (layout.format or layout.columns):
            formats[path] = tell_format(path, layout.encoding, layout)
        return formats.get(path)

    files: list[PathLike] = []
    for path in paths:
        kinds = (lambda file: bool(format_of(file)), lambda file: is_graph_file(file, layout.encoding))
        files += select_inputs(path, *kinds) if is_collection(path) else [path]
    files = without_repeats(files)
    graphs = [path for path in files if not format_of(path)]
    if len(graphs) == len(files):
        if len(paths) == 1:
            check_one_kind(paths[0], files)
        return _graph_table(files, name, weight, layout, options)
    if graphs:
        bibliography = next(path for path in files if path not in graphs)
        raise InputError(
            f"{bibliography} is a bibliography and {graphs[0]} is not; give inputs of one kind, "
            "or, if that is a table of publications, name its column of authors with --authors-column"
        )
    has_table = Format.TABLE in map(format_of, files)
    allowed = [*BIBLIOGRAPHY_OPTIONS, "encoding", "authors_separator", *_TABLE_OPTIONS * has_table]
    if "authors_column" in options and not has_table:
        raise InputError(f"the option authors_column is for tables, and {files[0]} is not one")
    _refuse(options, allowed, f"{files[0]} is a bibliography")
    chosen = BibliographyOptions(
        **{option: options[option] for option in BIBLIOGRAPHY_OPTIONS if option in options}
    )
    table = read_coauthorships(files, chosen, layout.encoding, layout)
    return replace(table, name=table.name or name)


def _graph_table(
    files: list[PathLike], name: str, weight: Any, layout: FileOptions, options: dict[str, Any]
) -> GraphTable:
    _refuse(options, [*FILE_OPTIONS, "counting"], f"{files[0]} is not one")
    table = read_graph_files(files, layout, weight)
    table.name = table.name or name
    attribute = mode_attribute(table)
    if attribute == MODE or (attribute is not None and not (layout.format or layout.columns)):
        return _one_mode(table, attribute, options)
    # Tables of edges are checked as they are read.
    if not layout.format and (
        "interaction" in table.edge_data or signed_format(read_head(files[0], layout.encoding))
    ):
        note_mixed_kinds(table)
    _refuse(options, [option for option in FILE_OPTIONS if "authors" not in option], f"{files[0]} is not one")
    return table
