"""A solver that spends the same effort on the problem itself as on a sample."""

from abc import ABC, abstractmethod

import numpy as np

from netpmc.arrays import Floats, Labels
from netpmc.model.problem import ImplicitProblem
from netpmc.solvers.arcs import Arcs
from netpmc.solvers.base import Solution, Stop, unproven


class Heuristic(ABC):
    def __init__(self, problem: ImplicitProblem) -> None:
        self._problem = problem
        self._arcs = Arcs(problem)

    def best(self, rng: np.random.Generator, stop: Stop) -> Solution:
        return unproven(self._problem, self.sample(self._problem.weights, rng, stop))

    @abstractmethod
    def sample(self, weights: Floats, rng: np.random.Generator, stop: Stop) -> Labels: ...
