"""What every solver takes and returns."""

import time
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from netpmc.arrays import Floats, Labels
from netpmc.model.problem import ImplicitProblem


@dataclass(frozen=True, eq=False)
class Solution:
    """A partition, and what is known about its distance from the optimum."""

    labels: Labels
    """Each node's cluster, numbered from 0 in order of first appearance. Clusters are connected."""
    cost: float
    """The weight that the partition cuts."""
    lower_bound: float
    """No partition costs less."""
    optimal: bool
    """True only if that is proven."""


class Stop:
    """Tells a search to return the best that it has: at a deadline, or when another thread asks."""

    def __init__(self, time_limit: float | None = None) -> None:
        self.flag = np.zeros(1, np.uint8)  # an array, so that kernels can watch it
        self._deadline = np.inf if time_limit is None else time.monotonic() + time_limit

    def request(self) -> None:
        self.flag[0] = 1

    @property
    def seconds_left(self) -> float:
        return 0.0 if self.flag[0] else max(0.0, self._deadline - time.monotonic())

    @property
    def due(self) -> bool:
        return self.seconds_left == 0


class Solver(Protocol):
    """An algorithm prepared for one problem. An instance serves one thread at a time."""

    def __init__(self, problem: ImplicitProblem) -> None: ...

    def best(self, rng: np.random.Generator, stop: Stop) -> Solution:
        """Solve the problem itself, at full effort."""

    def sample(self, weights: Floats, rng: np.random.Generator, stop: Stop) -> Labels:
        """Solve it with other edge weights. Earlier calls must not change the answer."""


def unproven(problem: ImplicitProblem, labels: Labels) -> Solution:
    """A heuristic's answer, with the bound that cuts every repelling pair and nothing else."""
    edge_repulsion = problem.mass[problem.edges[:, 0]] * problem.mass[problem.edges[:, 1]]
    all_repulsion = (problem.mass.sum() ** 2 - np.square(problem.mass).sum()) / 2
    bound = float(np.minimum(problem.weights, edge_repulsion).sum() - all_repulsion)
    cost = problem.cost(labels)
    return Solution(labels, cost, min(bound, cost), optimal=cost <= bound)
