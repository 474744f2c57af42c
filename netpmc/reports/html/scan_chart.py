"""The geometry of a sweep's two plots, for templates/scan_section.html."""

import math
from typing import Any

import numpy as np

from netpmc.results.scan import Scan

WIDTH, HEIGHT = 520, 250
LEFT, RIGHT, TOP, BOTTOM = 52, 504, 12, 206
MAX_TICKS = 7


def scan_chart(scan: Scan) -> dict[str, Any]:
    values = [point.value for point in scan.points]
    counts = [point.communities for point in scan.points]
    step = _round_step(max(counts) / 4)
    count_ticks = [step * tick for tick in range(math.ceil(max(*counts, 1) / step) + 1)]

    def x(value: float) -> float:
        low, high = math.log(values[0]), math.log(values[-1])
        share = (math.log(value) - low) / (high - low) if high > low else 0.5
        return round(LEFT + 12 + share * (RIGHT - LEFT - 24), 1)

    def panel(title: str, heights: list[float], ticks: list[float]) -> dict[str, Any]:
        def y(height: float) -> float:
            return round(float(np.interp(height, [0, ticks[-1]], [BOTTOM, TOP])), 1)

        points = [(x(value), y(height)) for value, height in zip(values, heights, strict=True)]
        return {"title": title, "points": points, "ticks": [(y(tick), f"{tick:,g}") for tick in ticks]}

    return {
        "box": {"width": WIDTH, "height": HEIGHT, "left": LEFT, "right": RIGHT, "top": TOP, "bottom": BOTTOM},
        "ticks": [(x(value), f"{value:.3g}") for value in values[:: math.ceil(len(values) / MAX_TICKS)]],
        "ranges": [(x(stable.low), x(stable.high), x(stable.suggested)) for stable in scan.stable_ranges],
        "panels": [
            panel("Communities", counts, count_ticks),
            panel("Stability", [point.stability for point in scan.points], [0, 0.25, 0.5, 0.75, 1]),
        ],
    }


def _round_step(least: float) -> float:
    power = 10 ** math.floor(math.log10(max(least, 1)))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least)
