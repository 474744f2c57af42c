"""Time limits as kernels and subtasks need them."""

import math
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from netpmc.solvers.base import Stop


@contextmanager
def flag_raised_at_deadline(stop: Stop) -> Iterator[None]:
    """Kernels watch the flag; they cannot read a clock."""
    if math.isinf(stop.seconds_left):
        yield
        return
    timer = threading.Timer(min(stop.seconds_left, threading.TIMEOUT_MAX), stop.request)
    timer.daemon = True
    timer.start()
    try:
        yield
    finally:
        timer.cancel()


def share_of(stop: Stop, fraction: float) -> Stop:
    """A stop that is due after `fraction` of the time left, and whenever `stop` is requested."""
    share = Stop(stop.seconds_left * fraction)
    share.flag = stop.flag
    return share
