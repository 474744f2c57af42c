"""Work on findings that several outputs share, done once."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar
from weakref import WeakKeyDictionary

from netpmc.results.findings import Findings

Value = TypeVar("Value")


def remembered(compute: Callable[[Findings], Value]) -> Callable[[Findings], Value]:
    """Keep the value for as long as the findings live. It must not refer back to them."""
    values: WeakKeyDictionary[Findings, Value] = WeakKeyDictionary()

    @wraps(compute)
    def recall(findings: Findings) -> Value:
        if findings not in values:
            values[findings] = compute(findings)
        return values[findings]

    return recall
