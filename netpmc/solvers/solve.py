"""Solvers by name, and the public `solve`."""

from importlib import import_module

import numpy as np

from netpmc.errors import InputError, check_choice, check_integer, check_number
from netpmc.model.problem import ImplicitProblem, MulticutProblem
from netpmc.solvers.base import Solution, Solver, Stop

# Imported on demand: HiGHS and PuLP are slow to load.
_SOLVERS = {
    "auto": ("netpmc.solvers.auto", "AutoSolver"),
    "kl": ("netpmc.solvers.kernighan_lin", "KernighanLinSolver"),
    "cgc": ("netpmc.solvers.cut_glue_cut", "CutGlueCutSolver"),
    "exact": ("netpmc.solvers.exact", "ExactSolver"),
}


def check_solver(name: str) -> str:
    return check_choice("solver", name, _SOLVERS)


def make_solver(name: str, problem: ImplicitProblem) -> Solver:
    module, solver_class = _SOLVERS[check_solver(name)]
    solver: Solver = getattr(import_module(module), solver_class)(problem)
    return solver


def solve(
    problem: MulticutProblem, solver: str = "auto", time_limit: float | None = None, seed: int = 0
) -> Solution:
    """Find a partition of least cost."""
    if not isinstance(problem, MulticutProblem):
        raise InputError(f"solve takes a MulticutProblem; got {type(problem).__name__}")
    stop = Stop(None if time_limit is None else check_number("time_limit", time_limit))
    rng = np.random.default_rng(check_integer("seed", seed, 0))
    return make_solver(solver, ImplicitProblem.of(problem)).best(rng, stop)
