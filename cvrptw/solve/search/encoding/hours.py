"""When each stop's service may start: its windows, cut to its hours of access."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from cvrptw.model import Day, Stop, Window
from cvrptw.model.units import END_OF_TIME
from cvrptw.solve.search.arrays import MOST_WINDOWS, Array

_NO_GAP = (END_OF_TIME, END_OF_TIME)


class SoftWindow(NamedTuple):
    """One record of `WINDOW`."""

    opens: int
    aim: int
    due: int
    last: int


def windows_of(day: Day, stop: Stop) -> list[SoftWindow]:
    """List the stop's openings in order, without overlap. If there are more than a site holds, take the longest."""
    openings = day.openings(stop)
    windows = []
    for number, (opens, due, last) in enumerate(openings, 1):
        aim = due if due >= END_OF_TIME else min(due, max(opens, due - day.rules.buffer))
        until = min(last, openings[number].start - 1 if number < len(openings) else END_OF_TIME)
        windows += [SoftWindow(opens, aim, due, until)] if opens <= until else []
    return sorted(sorted(windows, key=lambda window: window.opens - min(window.due, window.last))[:MOST_WINDOWS])


def hours_within_aims(windows: Sequence[SoftWindow], earliest: int) -> list[Window]:
    """Return the times at which a stop that is reached from `earliest` on is not late, and uses the least buffer."""
    starts = ((max(earliest, window.opens), window) for window in windows)
    on_time = [(start, window) for start, window in starts if start <= min(window.due, window.last)]
    least = min((max(0, start - window.aim) for start, window in on_time), default=0)
    return [
        Window(window.opens, min(window.aim + least, window.due, window.last))
        for start, window in on_time
        if start <= window.aim + least
    ]


def set_hours(site: Array, windows: Sequence[Window]) -> None:
    """Let service start only in these windows. With none, the site closes before it opens."""
    site["opens"], site["closes"] = (windows[0].start, windows[-1].end) if windows else (0, -1)
    gaps = [(earlier.end, later.start) for earlier, later in pairwise(windows)]
    lunch, pause, *_ = *gaps, _NO_GAP, _NO_GAP
    site["lunch_from"], site["lunch_to"] = lunch
    site["pause_from"], site["pause_to"] = pause
