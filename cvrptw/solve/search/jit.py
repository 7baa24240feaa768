"""Numba decorators and casts for the search.

No compiled function allocates, so reference counting is off (`_nrt`): with it on, every call would
update a counter, shared between threads, for each array in its arguments.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np

from cvrptw.solve.search.deferred import HELPER_COMPILER
from cvrptw.solve.search_cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_HELPER_OPTIONS = {**_OPTIONS, "no_cpython_wrapper": True, "pipeline_class": HELPER_COMPILER}

wide = cast(Callable[[int], int], np.int64)
"""Any whole number as a 64-bit one. It changes no value.

Numba compiles a function again for each type of argument that it meets: each width of integer, each literal, and
the narrow type that a variable has before a loop widens it. The arrays hold narrow integers, so they are widened
where they would cause such a copy, and where a tuple must have one type on every path.
From Python 3.12 a `return` with a condition in it counts as two, so compile on a newer Python too after a change.
"""

unsigned = cast(Callable[[int], int], np.uint32)
"""A node as the arrays hold it. Indexing by it is quicker, as it cannot count from the end."""

flag = cast(Callable[[bool], bool], np.bool_)
"""True or False as a plain boolean, so that Numba does not compile a function once for each."""


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, and cache it on disk with all that it calls."""
    previous = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(cache_folder())
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = previous


def compiled(function: Function) -> Function:
    """Compile a function that only other compiled functions call."""
    return cast(Function, numba.njit(**_HELPER_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """As `compiled`, for hot functions where passing the arrays would cost more than the work."""
    return cast(Function, numba.njit(forceinline=True, **_HELPER_OPTIONS)(function))
