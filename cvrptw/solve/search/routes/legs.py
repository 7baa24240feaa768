"""The time from one place to the next: traffic, parking and windows."""

import math

from cvrptw.solve.search.arrays import NEVER, Array, Instance
from cvrptw.solve.search.jit import inlined, wide

_ROUNDING_ERROR = 1e-6


@inlined
def parking(instance: Instance, origin: int, place: int, drive: int) -> int:
    if not instance.has_parking or not 0 < place <= instance.stops:
        return 0
    same_door = drive == 0 and instance.sites[origin].door == instance.sites[place].door
    return 0 if same_door else wide(instance.sites[place].parking)


@inlined
def least_lag(instance: Instance, origin: int, place: int, drive: int) -> int:
    """The least time from leaving `origin` to being ready to serve at `place`."""
    quickest = drive if instance.quickest == 1.0 else int(drive * instance.quickest)
    return quickest + parking(instance, origin, place, drive)


@inlined
def _meets_a_band(bands: Array, leave: int, arrive: int) -> bool:
    meets = False
    for number in range(len(bands)):
        meets |= (leave < bands[number].end) & (arrive > bands[number].start)
    return meets


@inlined
def arrival(bands: Array, leave: int, drive: int) -> int:
    """When a leg of `drive` matrix seconds ends, through the traffic bands that it meets."""
    now = wide(leave)
    if not _meets_a_band(bands, now, now + drive):
        return now + drive
    left = float(drive)
    for number in range(len(bands)):
        band = bands[number]
        if now >= band.end:
            continue
        free = max(0, band.start - now)
        if left <= free:
            break
        now += free
        left -= free
        if left * band.factor <= band.end - now:
            left *= band.factor
            break
        left -= (band.end - now) / band.factor
        now = band.end
    return now + math.ceil(left - _ROUNDING_ERROR)


@inlined
def last_leave(bands: Array, arrive_by: int, drive: int) -> int:
    """The inverse of `arrival`. It errs late by under a second, so it never rules out a good leg."""
    now = wide(arrive_by)
    if not _meets_a_band(bands, now - drive, now):
        return now - drive
    left = float(drive)
    for number in range(len(bands) - 1, -1, -1):
        band = bands[number]
        if now <= band.start:
            continue
        free = max(0, now - band.end)
        if left <= free:
            break
        now -= free
        left -= free
        if left * band.factor <= now - band.start:
            left *= band.factor
            break
        left -= (now - band.start) / band.factor
        now = band.start
    return now - int(left)


@inlined
def service_start(site: Array, ready: int) -> int:
    """The first time from `ready` on at which service may start, or NEVER."""
    if ready > site.closes:
        return NEVER
    if site.pause_from < ready < site.pause_to:
        return wide(site.pause_to)
    return int(site.lunch_to if site.lunch_from < ready < site.lunch_to else max(ready, site.opens))


@inlined
def last_start(site: Array, start_by: int) -> int:
    """The last time up to `start_by` at which service may start, or -NEVER."""
    if start_by < site.opens:
        return -NEVER
    if site.pause_from < start_by < site.pause_to:
        return wide(site.pause_from)
    return int(site.lunch_from if site.lunch_from < start_by < site.lunch_to else min(start_by, site.closes))


@inlined
def toll(instance: Instance, stop: int, route: int) -> int:
    return wide(instance.tolls[stop, route]) if instance.has_tolls else 0


@inlined
def metres_between(instance: Instance, origin: int, place: int) -> int:
    return wide(instance.metres[origin, place]) if instance.measured else 0


@inlined
def detour_metres(instance: Instance, origin: int, by_way_of: int, place: int) -> int:
    if not instance.measured:
        return 0
    metres = instance.metres
    return int(metres[origin, by_way_of] + metres[by_way_of, place] - metres[origin, place])
