"""A small random generator (SplitMix64) whose state each thread owns."""

import numpy as np

from cvrptw.solve.search.arrays import Array, Scratch
from cvrptw.solve.search.jit import inlined


@inlined
def uniform(scratch: Scratch) -> float:
    """A number from 0 up to, but never, 1."""
    scratch.random[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = scratch.random[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return float(np.int64(bits >> np.uint64(11))) * 2.0**-53


@inlined
def below(scratch: Scratch, limit: float) -> int:
    """A whole number from 0 up to, but never, `limit`."""
    return int(uniform(scratch) * limit)


@inlined
def happens(scratch: Scratch, chance: float) -> bool:
    return uniform(scratch) < chance


@inlined
def toss(scratch: Scratch) -> bool:
    """Choose evenly between two sides that are alike."""
    return uniform(scratch) < 0.5


@inlined
def draw_into(scratch: Scratch, stops: Array, position: int, length: int) -> int:
    """Swap a random one of `stops[position:length]` into `position`, and return it."""
    pick = position + below(scratch, length - position)
    stop: int = stops[pick]
    stops[pick] = stops[position]
    stops[position] = stop
    return stop
