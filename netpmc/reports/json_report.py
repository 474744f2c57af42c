"""The findings as one object in strict JSON, described in docs/outputs.md."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from typing import Any

from netpmc.reports.columns import community_columns, json_value, node_columns, records
from netpmc.results.findings import Findings
from netpmc.results.scan import Scan

VERSION = 1

strict_json = json.JSONEncoder(allow_nan=False).encode


def json_text(findings: Findings) -> str:
    network = findings.network
    keys = [json_value(node) for node in network.nodes]
    source, target = ([keys[end] for end in ends.tolist()] for ends in network.edges.T)
    edges = {"source": source, "target": target, "weight": network.weights.tolist()}
    return document_text(
        {
            **_summary(findings),
            "communities": records(community_columns(findings)),
            "nodes": records({"node": keys, "label": network.display_names, **node_columns(findings)}),
            "edges": records({**edges, "together": findings.statistics.together.tolist()}),
        }
    )


def scan_object(scan: Scan) -> dict[str, Any]:
    return {
        "parameter": scan.parameter,
        "points": [point._asdict() for point in scan.points],
        "stable_ranges": [stable._asdict() for stable in scan.stable_ranges],
    }


def document_text(fields: Mapping[str, Any]) -> str:
    """A field to a line; an iterator is written by `array_text`."""
    lines = [
        f" {strict_json(name)}: {array_text(value) if isinstance(value, Iterator) else strict_json(value)}"
        for name, value in fields.items()
    ]
    return "{\n" + ",\n".join(lines) + "\n}"


def array_text(items: Iterator[Any]) -> str:
    """An item to a line. Only their text is held in memory."""
    return "[\n  " + ",\n  ".join(map(strict_json, items)) + "\n ]"


def _summary(findings: Findings) -> dict[str, Any]:
    network, structure, given = findings.network, findings.structure, findings.given
    return {
        "format": "netpmc-findings",
        "version": VERSION,
        "name": network.name,
        "n_nodes": network.n,
        "n_edges": len(network.edges),
        "n_communities": len(findings.statistics.sizes),
        "n_samples": len(findings.samples),
        "modularity": findings.modularity,
        "cost": findings.score(findings.labels) if findings.score_name == "cost" else None,
        "temperature": findings.temperature,
        "relative_temperature": findings.relative_temperature,
        "largest_standard_error": findings.largest_error,
        "precision": findings.precision,
        "settings": asdict(findings.settings),
        "structure": structure and {"significant": bool(structure.significant), **asdict(structure)},
        "certificate": findings.certificate and asdict(findings.certificate),
        "given": given and {"score": findings.score(findings.labels), "best_score": given.best_score},
        "constraints": _constraints(findings),
        "scan": findings.scan and scan_object(findings.scan),
        "notes": findings.notes,
        "versions": findings.versions,
    }


def _constraints(findings: Findings) -> dict[str, Any] | None:
    if findings.constraints is None:
        return None
    nodes = findings.network.nodes
    return {
        kind: [[json_value(nodes[end]) for end in pair] for pair in pairs.tolist()]
        for kind, pairs in vars(findings.constraints).items()
    }
