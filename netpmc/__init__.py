"""Communities of a social network, and how sure each part is.

The names in ``__all__`` are the public interface; every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from netpmc.errors import InputError
from netpmc.version import __version__

if TYPE_CHECKING:
    from netpmc.analysis import analyze
    from netpmc.coauthors.dblp.fetch import dblp
    from netpmc.inference.marginals import marginals
    from netpmc.model.problem import MulticutProblem
    from netpmc.reading import modularity_problem, read
    from netpmc.result import load
    from netpmc.scanning import scan
    from netpmc.solvers.solve import solve

# Imported on first use, so that `netpmc --help` loads no heavy library.
_HOMES = {
    "MulticutProblem": "netpmc.model.problem",
    "analyze": "netpmc.analysis",
    "dblp": "netpmc.coauthors.dblp.fetch",
    "load": "netpmc.result",
    "marginals": "netpmc.inference.marginals",
    "modularity_problem": "netpmc.reading",
    "read": "netpmc.reading",
    "scan": "netpmc.scanning",
    "solve": "netpmc.solvers.solve",
}

__all__ = [
    "InputError",
    "MulticutProblem",
    "__version__",
    "analyze",
    "dblp",
    "load",
    "marginals",
    "modularity_problem",
    "read",
    "scan",
    "solve",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'netpmc' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return list(__all__)
