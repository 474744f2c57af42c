"""The numbers that weigh a listed graph's edges."""

import math
from typing import Any

import numpy as np

from netpmc.core.arrays import Floats
from netpmc.core.errors import InputError
from netpmc.core.notes import counted, note
from netpmc.graph.columns import is_amount, is_numeric, values_of
from netpmc.graph.table import GraphTable


def listed_weights(table: GraphTable, weight: Any, *, allow_infinite: bool) -> Floats | None:
    """One weight for each listed edge, or None if the graph is to be unweighted."""
    if weight is None:
        return None
    column = table.edge_data.get(weight)
    absent = sum(value is None for value in column) if isinstance(column, list) else 0
    if column is None or absent == len(column):
        _explain_absence(table, weight)
        return None
    if isinstance(column, np.ndarray) and is_numeric(column):
        weights = column.astype(np.float64, copy=False)
    else:
        weights = np.array([_number(value) for value in values_of(column)], np.float64)
    if len(bad := np.flatnonzero(np.isnan(weights) if allow_infinite else ~np.isfinite(weights))):
        first, second = table.nodes[table.source[bad[0]]], table.nodes[table.target[bad[0]]]
        value = values_of(column[bad[0] : bad[0] + 1])[0]
        raise InputError(
            f"the edge {first!r} - {second!r} has {weight} {value!r}, but weights must be finite numbers; "
            "mend it, or ignore weights with --unweighted (weight=None in Python)"
        )
    if infinite := int(np.isinf(weights).sum()):
        note(f"Kept {counted(infinite, 'infinite weight')}; analyze needs them mended, or weight=None.")
    if absent:
        note(f"Gave weight 1 to {counted(absent, 'edge')} without a value for {weight!r}.")
    return weights


def _number(value: Any) -> float:
    """NaN for whatever is no number."""
    try:
        return 1.0 if value is None else math.nan if isinstance(value, complex) else float(value)
    except (TypeError, ValueError, OverflowError):
        return math.nan


def _explain_absence(table: GraphTable, weight: Any) -> None:
    numeric = [name for name, column in table.edge_data.items() if name != weight and is_numeric(column)]
    # NodeXL declares every attribute as text.
    numeric[:0] = [
        name for name in table.edge_data if "weight" in str(name).lower() and name not in (weight, *numeric)
    ]
    if weight != "weight":
        others = f"the numeric ones are {', '.join(map(repr, numeric))}" if numeric else "none is numeric"
        raise InputError(f"no edge has the attribute {weight!r} to use as its weight; {others}")
    # "together" is what netpmc's own exports add.
    if candidates := [name for name in numeric if is_amount(name) and name != "together"]:
        note(
            f"The edges have no 'weight', so the graph is unweighted; --weight {candidates[0]} "
            f"(weight={candidates[0]!r} in Python) would use that attribute."
        )
