"""Proven optima: reductions, cutting planes, then integrality (Kappes et al. 2011)."""

from netpmc.solvers.exact.solver import ExactSolver

__all__ = ["ExactSolver"]
