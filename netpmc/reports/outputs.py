"""The files that `-o` writes, chosen by extension. Each format's libraries load only when it is used."""

from collections.abc import Iterable

from netpmc.files import PathLike, write_text
from netpmc.reports.formats import PICTURES, check_paths, extension_of
from netpmc.reports.wording import DEFAULT_THRESHOLD
from netpmc.results import storage
from netpmc.results.findings import Findings

SAVED = ".netpmc"
GRAPHS = (".graphml", ".gexf")
VOSVIEWER = (".vos.json", ".vosviewer.json")
EXTENSIONS = (".html", ".json", ".csv", *GRAPHS, *VOSVIEWER, *PICTURES, SAVED)


def check_outputs(paths: Iterable[PathLike]) -> None:
    check_paths(paths, EXTENSIONS)


def write_outputs(
    findings: Findings, paths: Iterable[PathLike], threshold: float = DEFAULT_THRESHOLD
) -> None:
    """The saved result goes first: if another output fails, it can be made again from that."""
    for path in sorted(paths, key=lambda path: extension_of(path, EXTENSIONS) != SAVED):
        _write(findings, path, threshold)


def _write(findings: Findings, path: PathLike, threshold: float) -> None:
    extension = extension_of(path, EXTENSIONS)
    if extension == SAVED:
        storage.save(findings, path)
    elif extension in GRAPHS:
        from netpmc.reports.conversions import to_networkx
        from netpmc.sources.writing import write_graph

        write_graph(to_networkx(findings), path)
    elif extension in PICTURES:
        from netpmc.reports.figures import save_figure
        from netpmc.reports.plot import figure_of

        save_figure(figure_of(findings, threshold), path)
    else:
        write_text(path, _text(findings, extension, threshold))


def _text(findings: Findings, extension: str, threshold: float) -> str:
    if extension == ".html":
        from netpmc.reports.html import page

        return page(findings, threshold)
    if extension == ".csv":
        from netpmc.reports.spreadsheet import nodes_csv

        return nodes_csv(findings)
    if extension in VOSVIEWER:
        from netpmc.reports.vosviewer import vosviewer_text

        return vosviewer_text(findings) + "\n"
    from netpmc.reports.json_report import json_text

    return json_text(findings) + "\n"
