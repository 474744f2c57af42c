"""Graphs of people and their papers or events, projected onto the people."""

import re
from typing import Any

import numpy as np

from netpmc.bibliography.projection import Incidence, paper_weights, project
from netpmc.core.errors import InputError
from netpmc.core.notes import note
from netpmc.graph.building import MODE, keyed_by_label
from netpmc.graph.columns import taken, values_of
from netpmc.graph.table import Column, GraphTable
from netpmc.io.tables.delimited import column_key
from netpmc.io.tables.headers import is_thing_name

# Where networkx, igraph and Gephi's users keep the kind of a node.
_MODE_NAME = re.compile(r"twomodeside|bipartite|(?:node|entity)?(?:type|mode|kind|category|class)|isauthor")
_PEOPLE = re.compile(r"authors?|persons?|people|actors?|members?|researchers?|users?", re.I)
_PERSONAL_NAME = re.compile(r"[^\W\d_a-z][^\d\s]*(?:,? (?:v[ao]n |de[rl]? |d[ai] )*[^\W\d_a-z][^\d\s]*){1,3}")
_SAMPLE = 5_000
_MOST_KINDS = 10
_SIDES = {"rows": 0, "first": 0, "1": 0, "columns": 1, "second": 1, "2": 1}


def mode_attribute(table: GraphTable) -> Any:
    """The node attribute with two values that every edge joins, if there is one."""
    for name, column in table.node_data.items():
        is_kind = _MODE_NAME.fullmatch(column_key(str(name))) or _people_and_things(column)
        if is_kind and len(table.source) > (0 if name == MODE else 3):
            kinds, modes = np.unique(list(map(str, values_of(column))), return_inverse=True)
            if len(kinds) == 2 and (modes[table.source] != modes[table.target]).all():
                return name
    return None


def note_mixed_kinds(table: GraphTable) -> None:
    """An attribute may call some nodes people and others papers.

    Failing that, nodes with names, cycles, and none of odd length are people and their papers or events.
    """
    for attribute, column in table.node_data.items():
        if kinds := _people_and_things(column):
            note(
                f"{table.name or 'The graph'} has nodes of the kinds {kinds[0]!r} and {kinds[1]!r}, by the "
                f"attribute {attribute!r}, and all are analysed alike; to tie the people by the others, keep "
                "only those two kinds and the edges between them."
            )
            return
    if len(table.source) < max(len(table.nodes), 8) or not isinstance(table.nodes[0], str):
        return
    if _is_bipartite(table, _SAMPLE) and _is_bipartite(table, len(table.source)):
        note(
            f"{table.name or 'The graph'} seems to be two-mode data: its nodes form two sides, "
            "with no tie within either. Both are analysed; to tie one by the other, give each node "
            "its side in the attribute 'type'."
        )


def _people_and_things(column: Column) -> tuple[str, str] | None:
    """Two of an attribute's few values, such as "author" and "paper"."""
    values = column[:: 1 + len(column) // _SAMPLE] if isinstance(column, list) else []
    kinds = {value for value in values if isinstance(value, str)}
    if len(kinds) > _MOST_KINDS:
        return None
    people, things = (sorted(filter(fits, kinds)) for fits in (_PEOPLE.fullmatch, is_thing_name))
    return (people[0], things[0]) if people and things else None


def _is_bipartite(table: GraphTable, edges: int) -> bool:
    """By its first edges. Then no node is connected to its copy in the double cover."""
    from scipy.sparse import coo_array, csgraph

    n, source, target = len(table.nodes), table.source[:edges], table.target[:edges]
    ends = np.concatenate([source, target]), np.concatenate([target, source]) + n
    parts = csgraph.connected_components(coo_array((np.ones(len(ends[0])), ends), (2 * n, 2 * n)), False)[1]
    return bool((parts[:n] != parts[n:]).all())


def onto_people(table: GraphTable, attribute: Any, chosen: str | int | None, counting: str) -> GraphTable:
    """`chosen` is the people's side, or their value of the attribute; else their names must tell."""
    kinds, modes = np.unique(list(map(str, values_of(table.node_data[attribute]))), return_inverse=True)
    labels = values_of(table.node_data.get("label", table.node_data.get("name", table.nodes)))
    sides = [[str(labels[at] or table.nodes[at]) for at in np.flatnonzero(modes == mode)] for mode in (0, 1)]
    choices = ["rows", "columns"] if attribute == MODE else kinds.tolist()
    side = _people_side(sides, choices) if chosen is None else _chosen_side(str(chosen), choices)
    is_square = attribute == MODE and len(sides[0]) == len(sides[1])
    as_matrix = "; if rows and columns are the same nodes, use --format matrix" * is_square
    if side is None:
        first, second = (
            f"--authors-column {choice} if the people are the {len(names):,} like {names[0][:40]!r}"
            for choice, names in zip(choices, sides, strict=True)
        )
        raise InputError(
            f"{table.name} holds two-mode data, which is analysed as the ties among one kind of its nodes; "
            f"use {first}, or {second}{as_matrix}"
            + "; with --format, the file is taken as it is"
            * (attribute != MODE)
        )
    note(
        f"{table.name} holds two-mode data. Its {len(sides[side]):,} nodes like {sides[side][0][:40]!r} "
        f"are tied by the {len(sides[1 - side]):,} like {sides[1 - side][0][:40]!r}, "
        f"as authors are by papers; --authors-column {choices[1 - side]} swaps them{as_matrix}."
    )
    is_person = modes == side
    people, place = (
        np.flatnonzero(is_person),
        np.where(is_person, np.cumsum(is_person), np.cumsum(~is_person)) - 1,
    )
    starts_at_person = is_person[table.source]
    person = place[np.where(starts_at_person, table.source, table.target)]
    paper = place[np.where(starts_at_person, table.target, table.source)]
    incidence = Incidence.of(paper, person, np.ones(len(sides[1 - side])))
    incidence = incidence._replace(weights=paper_weights(incidence.sizes, counting))
    edges, weights = project(incidence, len(people))
    node_data = {name: taken(column, people) for name, column in table.node_data.items() if name != attribute}
    node_data["authorships"] = incidence.tokens(len(people))
    nodes = [table.nodes[at] for at in people.tolist()]
    projected = GraphTable(
        nodes, edges[:, 0], edges[:, 1], node_data, {"weight": weights}, table.graph_data, table.name
    )
    return keyed_by_label(projected) if all(isinstance(node, int) for node in nodes) else projected


def _chosen_side(chosen: str, choices: list[str]) -> int | None:
    folded = [choice.casefold() for choice in choices]
    return folded.index(chosen.casefold()) if chosen.casefold() in folded else _SIDES.get(chosen.lower())


def _people_side(sides: list[list[str]], choices: list[str]) -> int | None:
    if sum(is_people := [bool(_PEOPLE.fullmatch(choice)) for choice in choices]) == 1:
        return is_people.index(True)
    shares = [np.mean([bool(_PERSONAL_NAME.fullmatch(name)) for name in names]) for names in sides]
    return int(np.argmax(shares)) if max(shares) > 0.7 and min(shares) < 0.3 else None
