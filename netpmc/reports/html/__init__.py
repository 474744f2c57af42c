"""The report as one HTML file that needs no network."""

from html import escape

from netpmc.reports import story
from netpmc.reports.wording import DEFAULT_THRESHOLD, plain
from netpmc.results.findings import Findings


def page(findings: Findings, threshold: float = DEFAULT_THRESHOLD) -> str:
    sentences = [story.headline(findings), *map(plain, story.waverers(findings, threshold))]
    return '<!doctype html><meta charset="utf-8">' + "".join(f"<p>{escape(text)}</p>" for text in sentences)
