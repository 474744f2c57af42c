"""The outcome of a sweep over resolution or temperature."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import pandas as pd


class ScanPoint(NamedTuple):
    value: float
    communities: float
    """Those of two or more nodes: of the best partition by resolution, the samples' mean by temperature."""
    stability: float
    """From 0 to 1: the mean agreement (adjusted Rand index) of the samples with the best partition."""
    confidence: float
    """The mean over nodes."""
    score: float
    """The best partition's modularity at this resolution, or its cost."""


class StableRange(NamedTuple):
    low: float
    high: float
    suggested: float
    communities: float
    """At the suggested value."""
    stability: float
    """The mean over the range."""


@dataclass(frozen=True)
class Scan:
    parameter: str
    """Either "resolution" or "temperature"."""
    points: list[ScanPoint]
    """By rising value."""
    stable_ranges: list[StableRange]
    """Runs of values that give much the same, reproducible partition; the most convincing first."""

    @property
    def table(self) -> "pd.DataFrame":
        """One row for each value tried."""
        import pandas as pd

        return pd.DataFrame(self.points).set_index("value").rename_axis(self.parameter)
