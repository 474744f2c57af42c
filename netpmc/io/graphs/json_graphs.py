"""Graphs in JSON: node-link, as networkx, D3, graphology and vis.js write it, Cytoscape's and VOSviewer's."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any

from netpmc.core.errors import InputError
from netpmc.core.files import PathLike
from netpmc.graph.building import GraphBuilder, keyed_by_label, typed_names
from netpmc.graph.measures import with_plain_measures
from netpmc.graph.table import GraphTable
from netpmc.io.json_text import documents_in
from netpmc.io.objects import neighbours_table
from netpmc.io.tables.headers import named_ends, numbered_ends

Record = dict[str, Any]


def read_json(path: PathLike, text: str) -> GraphTable:
    documents = list(documents_in(path, text))
    document = documents[0] if len(documents) == 1 else documents
    if isinstance(document, list):
        is_cytoscape = all(isinstance(item, dict) and "data" in item for item in document)
        if not all(isinstance(item, dict) or _is_pair(item) for item in document):
            raise _unknown(path)
        document = {"elements": document} if document and is_cytoscape else {"edges": document}
    for wrapper in ("graph", "graphs"):  # the JSON Graph Format
        inner = document.get(wrapper) if isinstance(document, dict) and "nodes" not in document else None
        document = inner[0] if isinstance(inner, list) and len(inner) == 1 else inner or document
    if isinstance(document, dict) and document.keys().isdisjoint(("nodes", "links", "edges", "elements")):
        parts = [part for part in document.values() if isinstance(part, dict) and _is_graph(part)]
        document = parts[0] if len(parts) == 1 else document
    if isinstance(document, dict):
        if isinstance(edges := document.get("edges"), list) and edges and _is_element(edges[0]):
            return _cytoscape(path, {"elements": document})
        if isinstance(document.get("network"), dict):
            return _vosviewer(path, document["network"])
        if isinstance(document.get("elements"), dict | list):
            return _cytoscape(path, document)
        if "nodes" in document and isinstance(document.get("adjacency"), list):
            return _node_link(path, document | {"edges": _adjacent(path, document)})
        if "links" in document or "edges" in document:
            return _node_link(path, document)
        if _is_adjacency(document):
            return _neighbours(document)
    raise _unknown(path)


def _is_graph(part: Record) -> bool:
    lists = {name for name, value in part.items() if isinstance(value, list)}
    return isinstance(part.get("elements"), dict | list) or (
        "nodes" in lists and bool(lists & {"links", "edges"})
    )


def _is_element(edge: Any) -> bool:
    return (
        isinstance(edge, dict)
        and "source" not in edge
        and isinstance(edge.get("data"), dict)
        and "source" in edge["data"]
    )


def _unknown(path: PathLike) -> InputError:
    return InputError(
        f"{path} is JSON, but neither a node-link graph (nodes, and links with a source and a target), "
        "a network of Cytoscape or VOSviewer, nor a list of publications with titles and authors"
    )


def _node_link(path: PathLike, document: Record) -> GraphTable:
    builder = GraphBuilder(path)
    nodes = [_flat(node) for node in _records(path, document, "nodes")]
    edges = [_flat(edge) for edge in _records(path, document, "links" if "links" in document else "edges")]
    names = list(edges[0]) if edges else ["source", "target"]
    if (ends := named_ends(names) or numbered_ends(names)) is None:
        raise _unknown(path)
    source, target = (names[at] for at in ends)
    key_name: str | None = next((name for name in ("id", "key", "node") if nodes and name in nodes[0]), None)
    # D3's older files have no ids: links hold positions in the list of nodes, or names.
    if key_name is None and edges and isinstance(edges[0][source], str):
        key_name = "name"
    for position, node in enumerate(nodes):
        builder.add_node(_key(node.pop(key_name, None)) if key_name else position, node)
    pairs = [(_key(edge.pop(source, None)), _key(edge.pop(target, None))) for edge in edges]
    meant = _meant_nodes(builder.nodes, {end for pair in pairs for end in pair})
    for (first, second), edge in zip(pairs, edges, strict=True):
        for end in () if nodes else (first, second):
            builder.nodes.setdefault(end, {})
        edge.pop("undirected", None)
        builder.add_edge(meant.get(first, first), meant.get(second, second), edge)
    for name in ("graph", "attributes"):
        builder.graph_data.update(document[name] if isinstance(document.get(name), dict) else {})
    return builder.table() if key_name or not nodes else keyed_by_label(builder.table(), "name")


def _meant_nodes(
    nodes: Mapping[Hashable, Mapping[Any, Any]], ends: set[Hashable]
) -> dict[Hashable, Hashable]:
    """JavaScript takes "7" for 7, and D3 takes a number for a position where the ids are names."""
    if ends <= set(nodes):
        return {}
    by_text = {str(node): node for node in nodes}
    if all(str(end) in by_text for end in ends):
        return {end: by_text[str(end)] for end in ends}
    by_name = {_key(own.get("name", own.get("label"))): node for node, own in nodes.items()}
    if len(by_name) == len(nodes) and ends <= by_name.keys():
        return by_name
    return {} if any(str(node).isdecimal() for node in nodes) else dict(enumerate(nodes))


def _is_adjacency(document: Record) -> bool:
    """Whether it lists the neighbours of each node."""
    if not all(isinstance(listed, list | dict) for listed in document.values()):
        return False
    others = [other for listed in document.values() for other in listed]
    return 2 * sum(isinstance(other, str | int) and str(other) in document for other in others) > len(others)


def _neighbours(document: Record) -> GraphTable:
    as_text = {node: own if isinstance(own, dict) else list(map(str, own)) for node, own in document.items()}
    table = neighbours_table(as_text)
    return replace(table, nodes=typed_names(table.nodes))


def _flat(record: Record) -> Record:
    """graphology and the JSON Graph Format keep attributes one level down."""
    for name in ("attributes", "metadata"):
        if isinstance(record.get(name), dict) and (name == "metadata" or "id" not in record):
            record = record.pop(name) | record
    return record


def _adjacent(path: PathLike, document: Record) -> list[Record]:
    """The edges of networkx's adjacency_data."""
    return [
        edge | {"source": node.get("id"), "target": target}
        for node, listed in zip(_records(path, document, "nodes"), document["adjacency"], strict=False)
        for edge in _records(path, {"adjacency": listed}, "adjacency")
        for target in [edge.pop("id", None)]
    ]


def _cytoscape(path: PathLike, document: Record) -> GraphTable:
    builder, elements = GraphBuilder(path), document["elements"]
    is_grouped = isinstance(elements, dict)
    groups = [(elements, "nodes"), (elements, "edges")] if is_grouped else [(document, "elements")]
    for parent, group in groups:
        for element in _records(path, parent, group):
            if not isinstance(data := element.get("data"), dict):
                raise InputError(f"{path}: each of Cytoscape's elements must have an object 'data'")
            if group == "edges" or (group == "elements" and "source" in data and "target" in data):
                builder.add_edge(str(data.pop("source", None)), str(data.pop("target", None)), data)
            else:
                position = element.get("position")
                builder.add_node(
                    str(data.pop("id", None)), (position if isinstance(position, dict) else {}) | data
                )
    # A box around other nodes is a node too, but nobody.
    boxes = {str(own["parent"]) for own in builder.nodes.values() if own.get("parent") is not None}
    for box in boxes - {end for *ends, _ in builder.edges for end in ends}:
        builder.nodes.pop(box, None)
    builder.graph_data.update(document["data"] if isinstance(document.get("data"), dict) else {})
    table = builder.table()
    table.nodes = typed_names(table.nodes)
    return keyed_by_label(table, "name" if "name" in table.node_data else "label")


def _vosviewer(path: PathLike, network: Record) -> GraphTable:
    builder = GraphBuilder(path)
    for item in _records(path, network, "items"):
        for group in ("weights", "scores"):
            if isinstance(item.get(group), dict):
                item = {f"{group[:-1]}<{name}>": value for name, value in item.pop(group).items()} | item
        builder.add_node(_key(item.pop("id", None)), item)
    for link in _records(path, network, "links"):
        if "strength" in link:
            link["weight"] = link.pop("strength")
        builder.add_edge(_key(link.pop("source_id", None)), _key(link.pop("target_id", None)), link)
    return keyed_by_label(with_plain_measures(builder.table()))


def _records(path: PathLike, parent: Record, name: str) -> list[Record]:
    records = parent.get(name, [])
    if (
        name == "nodes"
        and isinstance(records, dict)
        and all(isinstance(one, dict) for one in records.values())
    ):
        records = [{"id": key} | attributes for key, attributes in records.items()]
    elif name == "nodes" and isinstance(records, list):
        records = [{"id": node} if isinstance(node, str | int) else node for node in records]
    elif isinstance(records, list) and all(map(_is_pair, records)):
        records = [dict(zip(("source", "target", "weight"), one, strict=False)) for one in records]
    if not isinstance(records, list) or not all(isinstance(record, dict) for record in records):
        raise InputError(f"{path}: {name!r} must be a list of objects")
    return records


def _is_pair(item: Any) -> bool:
    """With or without a weight."""
    return isinstance(item, list) and (
        len(item) == 2 or (len(item) == 3 and isinstance(item[2], int | float))
    )


def _key(value: Any) -> Hashable:
    if isinstance(value, dict):  # D3 replaces a link's ends by the nodes themselves
        return _key(value.get("id", value.get("index")))
    return tuple(map(_key, value)) if isinstance(value, list) else value
