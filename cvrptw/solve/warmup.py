"""Compiling the search, and the pricing that bounds need, before anyone waits for them.

`python -m cvrptw.solve.warmup` compiles both. Nothing here imports Numba until it must.
"""

import os
import subprocess
import sys

from filelock import FileLock, Timeout

from cvrptw.processes import exit_with_parent, start_module
from cvrptw.solve.search_cache import cache_folder, cache_is_temporary, pricing_folder

_NICENESS = 5
"""How far the background compiler gives way to other programs."""


def is_warm() -> bool:
    return (cache_folder() / "ready").exists()


def warm_up() -> None:
    """Load the search, compiling it unless that is done. If another process is at it, wait for that."""
    with FileLock(cache_folder() / "lock"):
        from cvrptw.solve.search import load_kernels

        load_kernels()
        (cache_folder() / "ready").touch()


def is_pricing_warm() -> bool:
    return (pricing_folder() / "ready").exists()


def warm_up_pricing() -> None:
    """As `warm_up`, for the pricing."""
    with FileLock(pricing_folder() / "lock"):
        from cvrptw.solve.bounds.tree import load_kernels

        load_kernels()
        (pricing_folder() / "ready").touch()


def warm_up_both() -> None:
    warm_up()
    warm_up_pricing()


def warm_up_in_background(*, outlive_caller: bool) -> subprocess.Popen[bytes] | None:
    """Start a process that compiles both, unless that is done or under way.

    Without `outlive_caller`, it stops when the pipe of the returned process object closes.
    """
    if (is_warm() and is_pricing_warm()) or cache_is_temporary():
        return None
    try:
        with FileLock((pricing_folder() if is_warm() else cache_folder()) / "lock", timeout=0):
            pass
    except Timeout:
        return None
    return start_module(__name__, *(["--detached"] if outlive_caller else []), quiet=True)


if __name__ == "__main__":
    if "--detached" not in sys.argv:
        exit_with_parent()
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    warm_up_both()
