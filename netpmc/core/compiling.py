"""The decorator of all compiled kernels, and the notice that a first run compiles them."""

import gc
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from netpmc.core.kernel_cache import KernelCache
from netpmc.core.notes import announce

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function, inline: str = "never") -> Function:
    """Compile on first call, cache on disk, and run without the GIL.

    Call each kernel with one set of argument types: every further set is compiled anew.
    """
    options: dict[str, Any] = {
        "inline": inline,
        "nogil": True,
        "error_model": "numpy",
        "no_cfunc_wrapper": True,
    }
    compiled: Any = numba.njit(**options)(function)
    with suppress(RuntimeError, OSError):  # no writable cache folder, or no source file
        compiled._cache = KernelCache(function)
    return cast(Function, compiled)


def inlined_kernel(function: Function) -> Function:
    """For a large kernel with one caller. Compiled apart, both would optimise all that it calls."""
    return kernel(function, "always")


class _Compilation(event.Listener):
    """Also pauses the garbage collector, which would add a seventh to the time. numba holds a lock here."""

    announced = False
    depth = 0
    was_collecting = False

    def on_start(self, event: Any) -> None:
        if not _is_ours(event):
            return
        if not self.announced:
            self.announced = True
            announce("Compiling for this machine, once; this takes some seconds.")
        if not self.depth:
            self.was_collecting = gc.isenabled()
            gc.disable()
        self.depth += 1

    def on_end(self, event: Any) -> None:
        if _is_ours(event):
            self.depth -= 1
            if not self.depth and self.was_collecting:
                gc.enable()


def _is_ours(event: Any) -> bool:
    return bool(event.data["dispatcher"].py_func.__module__.startswith("netpmc."))


event.register("numba:compile", _Compilation())
