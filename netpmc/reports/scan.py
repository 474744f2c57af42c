"""A sweep of resolution or temperature: in words, on the terminal and in files."""

from collections.abc import Iterable

from netpmc.files import PathLike, write_text
from netpmc.reports.console import Printer
from netpmc.reports.formats import PICTURES, check_paths, extension_of
from netpmc.reports.json_report import VERSION, document_text, scan_object
from netpmc.reports.spreadsheet import csv_text
from netpmc.reports.wording import percent
from netpmc.results.scan import Scan, ScanPoint

EXTENSIONS = (".html", ".csv", ".json", *PICTURES)
BAR_WIDTH = 20
MEANING = (
    "Stability is the mean agreement (adjusted Rand index) of the samples with the best partition. "
    "Lone nodes are not counted as communities."
)


def range_sentences(scan: Scan) -> list[str]:
    if not scan.stable_ranges:
        return [f"No range of {scan.parameter} gives the same, reproducible communities."]
    return [
        f"{'Also stable' if index else 'Stable'} from {scan.parameter} {stable.low:.3g} to "
        f"{stable.high:.3g}: {stable.communities:,.0f} communities, stability {stable.stability:.2f}. "
        f"Try --{scan.parameter} {stable.suggested:.3g}."
        for index, stable in enumerate(scan.stable_ranges)
    ]


def scan_table(scan: Scan) -> tuple[list[str], list[list[str]]]:
    rows = [
        [
            f"{point.value:.3g}",
            f"{point.communities:,.{0 if scan.parameter == 'resolution' else 1}f}",
            f"{point.score:,.4f}",
            percent(point.confidence),
            f"{point.stability:.2f}",
        ]
        for point in scan.points
    ]
    return [scan.parameter.capitalize(), "Communities", "Score", "Confidence", "Stability"], rows


def print_scan(scan: Scan) -> None:
    out, (columns, rows) = Printer(), scan_table(scan)
    for point, row in zip(scan.points, rows, strict=True):
        row += ["#" * round(point.stability * BAR_WIDTH), _mark(scan, point)]
    out.table([*(f">{column}" for column in columns), "", ""], rows)
    out.say()
    for sentence in range_sentences(scan):
        out.say(sentence, "bold")
    out.say(MEANING, "dim")


def scan_json_text(scan: Scan) -> str:
    return document_text({"format": "netpmc-scan", "version": VERSION, **scan_object(scan)})


def check_scan_outputs(paths: Iterable[PathLike]) -> None:
    check_paths(paths, EXTENSIONS)


def write_scan(scan: Scan, name: str, paths: Iterable[PathLike]) -> None:
    for path in paths:
        extension = extension_of(path, EXTENSIONS)
        if extension in PICTURES:
            from netpmc.reports.figures import save_figure
            from netpmc.reports.scan_plot import scan_figure

            save_figure(scan_figure(scan, name), path)
        elif extension == ".html":
            from netpmc.reports.html import scan_page

            write_text(path, scan_page(scan, name))
        elif extension == ".csv":
            header = [scan.parameter, *ScanPoint._fields[1:], "stable_range"]
            write_text(path, csv_text(header, ([*point, _range_of(scan, point)] for point in scan.points)))
        else:
            write_text(path, scan_json_text(scan) + "\n")


def _range_of(scan: Scan, point: ScanPoint) -> int | None:
    ranges = enumerate(scan.stable_ranges)
    return next((index for index, stable in ranges if stable.low <= point.value <= stable.high), None)


def _mark(scan: Scan, point: ScanPoint) -> str:
    index = _range_of(scan, point)
    if index is None:
        return ""
    return "stable, suggested" if scan.stable_ranges[index].suggested == point.value else "stable"
