"""Numba decorators for the search.

No compiled function allocates, so reference counting is off (`_nrt`): with it on, every call would
update a counter, shared between threads, for each array in its arguments.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from cvrptw.solve.search_cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Called from Python, and cached on disk with all that it calls."""
    previous = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(cache_folder())
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = previous


def compiled(function: Function) -> Function:
    """Called only from other compiled functions."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """As `compiled`, for hot functions where passing the arrays would cost more than the work."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))
