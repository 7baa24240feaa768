"""The time from one place to the next: traffic, parking and windows."""

import math

from cvrptw.solve.search.arrays import NEVER, Array, Problem
from cvrptw.solve.search.jit import inlined


@inlined
def parking(problem: Problem, origin: int, place: int, drive: int) -> int:
    if problem.parking == 0 or place == 0:
        return 0
    same_door = drive == 0 and problem.sites[origin].door == problem.sites[place].door
    return 0 if same_door else problem.parking


@inlined
def least_lag(problem: Problem, origin: int, place: int, drive: int) -> int:
    """The least time from leaving `origin` to being ready to serve at `place`."""
    quickest = drive if problem.quickest == 1.0 else int(drive * problem.quickest)
    return quickest + parking(problem, origin, place, drive)


@inlined
def arrival(bands: Array, leave: int, drive: int) -> int:
    now = leave + 0
    left = float(drive)
    for number in range(len(bands)):
        band = bands[number]
        if now >= band.end:
            continue
        free = max(0, band.start - now)
        if left <= free:
            break
        now = now + free
        left = left - free
        if left * band.factor <= band.end - now:
            left *= band.factor
            break
        left = left - (band.end - now) / band.factor
        now = band.end
    return now + math.ceil(left - 1e-6)


@inlined
def last_leave(bands: Array, arrive_by: int, drive: int) -> int:
    """The inverse of `arrival`. It errs late by under a second, so it never rules out a good leg."""
    now = arrive_by + 0
    left = float(drive)
    for number in range(len(bands) - 1, -1, -1):
        band = bands[number]
        if now <= band.start:
            continue
        free = max(0, now - band.end)
        if left <= free:
            break
        now = now - free
        left = left - free
        if left * band.factor <= now - band.start:
            left *= band.factor
            break
        left = left - (now - band.start) / band.factor
        now = band.start
    return now - int(left)


@inlined
def service_start(site: Array, ready: int) -> int:
    if ready > site.closes:
        return NEVER
    return int(site.lunch_to if site.lunch_from < ready < site.lunch_to else max(ready, site.opens))


@inlined
def last_start(site: Array, start_by: int) -> int:
    if start_by < site.opens:
        return -NEVER
    return int(site.lunch_from if site.lunch_from < start_by < site.lunch_to else min(start_by, site.closes))
