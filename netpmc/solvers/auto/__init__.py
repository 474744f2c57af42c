"""The default solver: a multi-level local search for signed weights plus the implicit term."""

from netpmc.solvers.auto.solver import AutoSolver

__all__ = ["AutoSolver"]
