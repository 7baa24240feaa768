"""Driving through traffic bands."""

import math
from bisect import bisect_right
from collections.abc import Sequence

from cvrptw.model import Band

_ROUNDING_NOISE = 1e-6


def arrival(bands: Sequence[Band], leave: int, drive: int) -> int:
    """Return when a leg of `drive` matrix seconds ends. Each part is driven at the speed of its traffic band."""
    now = leave
    left = float(drive)
    for start, end, factor in bands:
        if end <= now:
            continue
        if now + left <= start:
            break
        if now < start:
            left -= start - now
            now = start
        if left * factor <= end - now:
            left *= factor
            break
        left -= (end - now) / factor
        now = end
    return now + math.ceil(left - _ROUNDING_NOISE)


def latest_leave(bands: Sequence[Band], arrive_by: int, drive: int) -> int:
    if not bands or arrive_by < 0:
        return arrive_by - drive
    return bisect_right(range(arrive_by + 1), arrive_by, key=lambda leave: arrival(bands, leave, drive)) - 1
