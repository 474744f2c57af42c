"""The ensemble search: cross independent solutions, then evolve the outcome on their overlay."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from netpmc.core.arrays import Indices
from netpmc.core.randomness import fraction, new_state
from netpmc.core.stopping import Stop
from netpmc.core.threads import map_in_order
from netpmc.graph.csr import Graph, value
from netpmc.multicut.solvers.multilevel.annealing import LONG_SCHEDULE, annealed
from netpmc.multicut.solvers.multilevel.crossover import Search, relaxed, solve_overlay

# Once this many independent rounds have each found the best value, more would not beat it.
AGREEING_ROUNDS = 2
# Annealing makes a round about this many times as long.
ANNEALING_WORK = 6
MUTANTS = 3
RELAXATION = (0.15, 0.8)
PASS_RELAXATION = 0.4


class Effort(NamedTuple):
    """Work is counted in arcs and nodes visited, never in seconds, so that a seed fixes the result."""

    parents: int
    annealed_parents: int
    """Instead of `parents`, where annealing is of use."""
    generations: int
    passes: int
    """How often the overlay is made and evolved again, with the outcome so far."""
    most_rounds: int
    rounds_work: int
    parent_work: int
    overlay_work: int


FULL = Effort(8, 6, 2, 2, most_rounds=12, rounds_work=200_000, parent_work=50_000, overlay_work=200_000)
ANCHOR = Effort(7, 2, 2, 1, most_rounds=4, rounds_work=100_000, parent_work=20_000, overlay_work=50_000)


@dataclass(frozen=True)
class Ensemble:
    effort: Effort
    rng: np.random.Generator
    workers: int
    stop: Stop

    def best(self, graph: Graph, first: Indices, annealing: float | None) -> Indices:
        """At least as good as `first`. Parents are annealed at the temperature `annealing`, if given."""
        search = Search(new_state(self.rng), self.stop)
        best = self._round(graph, [first], annealing, search)
        values = [value(graph, best)]
        work = size(graph) * (ANNEALING_WORK if annealing else 1)
        for _ in range(1, min(self.effort.rounds_work // work, self.effort.most_rounds)):
            if self.stop.due or np.isclose(values, value(graph, best), 1e-12, 0).sum() >= AGREEING_ROUNDS:
                break
            found = self._round(graph, [], annealing, search)
            values.append(value(graph, found))
            best = search.improved(graph, search.crossed(graph, [best, found]))
        return best

    def _round(self, graph: Graph, known: list[Indices], annealing: float | None, search: Search) -> Indices:
        kicks = _kicks(graph, self.effort.parent_work)

        def parent(own: Search) -> Indices:
            labels = (
                annealed(graph, annealing * LONG_SCHEDULE, own.state, self.stop)
                if annealing
                else own.cold(graph)
            )
            return own.improved(graph, labels, kicks) if kicks else labels

        count = self.effort.annealed_parents if annealing else self.effort.parents - len(known)
        parents = known + self._in_parallel(parent, count)
        evolved = partial(self._evolved, search)
        found = solve_overlay(graph, parents, evolved)
        for _ in range(self.effort.passes):
            # The overlay has only the parents' borders. A mutant of the whole graph brings new ones.
            mutant = _mutant(search, graph, found, PASS_RELAXATION)
            found = solve_overlay(graph, [found, mutant, *parents], evolved)
        return search.improved(graph, found, kicks)

    def _in_parallel(self, solve: Callable[[Search], Indices], count: int) -> list[Indices]:
        searches = [Search(new_state(self.rng), self.stop) for _ in range(count)]
        if self.workers == 1:
            return list(map(solve, searches))
        return list(map_in_order(solve, searches, self.workers, self.stop))

    def _evolved(self, search: Search, graph: Graph, labels: Indices) -> Indices:
        low, high = RELAXATION
        labels = search.crossed_with_fresh(graph, labels)
        for _ in range(self.effort.generations):
            if not search.stop.due:
                factors = [low + (high - low) * fraction(search.state) for _ in range(MUTANTS)]
                mutants = [_mutant(search, graph, labels, factor) for factor in factors]
                labels = search.crossed(graph, [labels, *mutants])
        return search.improved(graph, labels, _kicks(graph, self.effort.overlay_work))


def _mutant(search: Search, graph: Graph, labels: Indices, relaxation: float) -> Indices:
    return search.improved(graph, search.improved(relaxed(graph, relaxation), labels))


def _kicks(graph: Graph, work: int) -> int:
    return min(work // size(graph), 2 * len(graph.node_weight))


def size(graph: Graph) -> int:
    """About the time of one cycle, in units of the time that an arc takes."""
    return len(graph.head) + 4 * len(graph.node_weight) + 100
