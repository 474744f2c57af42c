"""How far a given partition is from the best."""

from netpmc.arrays import Ints
from netpmc.model.problem import ImplicitProblem
from netpmc.solvers.base import Solution, Stop
from netpmc.solvers.exact import ExactSolver


def certify(problem: ImplicitProblem, labels: Ints, stop: Stop) -> Solution:
    """Prove `labels` optimal, or improve on them, or bound the optimum, until `stop` is due.

    The partition comes back unchanged, but for numbering and the splitting of disconnected clusters,
    unless a cheaper one was found. Under a time limit no problem is refused: a component too large for
    a linear programme gets a weaker bound, in memory linear in its edges.
    """
    return ExactSolver(problem).best_from(labels, stop)
