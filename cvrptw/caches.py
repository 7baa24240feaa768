"""Caches that may hold customers' data, and that are emptied when a day or a customer is erased."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])
_clearers: list[Callable[[], None]] = []


def erasable_cache(size: int, *, typed: bool = False) -> Callable[[Function], Function]:
    """Keep a function's last `size` results, as `lru_cache` does, until `clear_caches` is called."""

    def decorate(function: Function) -> Function:
        cached = lru_cache(size, typed)(function)
        _clearers.append(cached.cache_clear)
        return cast(Function, cached)

    return decorate


def clear_caches() -> None:
    for clear in _clearers:
        clear()
