"""Afternoon hours that are written as on a clock's face: "dopo le 3", "2-5", "dalle 9 alle 5"."""

import re
from collections.abc import Collection, Iterable

from cvrptw.files.cells.numbers import CellError
from cvrptw.files.cells.times import Clock
from cvrptw.files.cells.window_phrases import Range
from cvrptw.model import Window
from cvrptw.model.stop import DEFAULT_HOURS
from cvrptw.model.units import DAY, HOUR
from cvrptw.model.units import clock as clock_text

_HALF_A_DAY = 12 * HOUR
_DAWN = 5 * HOUR
_LAST_DOUBTFUL_HOUR = 8 * HOUR


def with_afternoon_end(edges: Range, plain: Collection[int]) -> Range:
    """Move the end of a range that starts by day and seems to run backwards, as 9-5 and 12-3 do."""
    start, end = edges
    if (
        start
        and end
        and end in plain
        and end <= _LAST_DOUBTFUL_HOUR
        and end < start < min(end + _HALF_A_DAY, 17 * HOUR)
    ):
        return start, end + _HALF_A_DAY
    return edges


def in_the_afternoon(edges: Range, plain: Collection[int], hours: Window) -> Range:
    """Move a range to the afternoon if, as written, it lies before the depot opens and would then lie in its hours.

    `plain` has the times whose writing leaves open which half of the day they are in.
    """
    if hours.end > DAY:
        return edges
    start, end = edges
    given = [time for time in edges if time is not None]
    if start and end and end < start:
        return with_afternoon_end(edges, plain)
    if start and end and start in plain and start < min(hours.start, _DAWN) and start + _HALF_A_DAY < end:
        return start + _HALF_A_DAY, end
    if not given or not all(time in plain and time <= _LAST_DOUBTFUL_HOUR and time < hours.start for time in given):
        return edges
    if given[0] + _HALF_A_DAY > hours.end - (0 if start is None else 1):
        return edges
    return start and start + _HALF_A_DAY, end and end + _HALF_A_DAY


def afternoon_in_phrase(text: str, clock: Clock, hours: Window) -> tuple[list[Range], str, int] | None:
    """Read a phrase whose parts depend on each other, such as "chiuso 1-3" or "dopo le 10, entro le 4".

    Return its ranges, with the first hour that was moved and its new time; None if there is nothing to move.
    """
    if hours.end > DAY or not re.search(r"[^\W\d]{2}", text) or len(plain := clock.plain_times(text)) < 2:
        return None
    moved: dict[str, int] = {}
    for time, token in plain.items():
        # After one hour of the afternoon, the 7 of "dalle 3 alle 7" is the afternoon's too.
        if time <= _LAST_DOUBTFUL_HOUR if moved else time < min(hours.start, _DAWN):
            moved[token] = time + _HALF_A_DAY
    if not moved:
        return None
    rewritten = re.sub(
        r"\d+(?:[:.,h]\d\d?)?h?", lambda found: clock_text(moved[found[0]]) if found[0] in moved else found[0], text
    )
    try:
        ranges = clock.ranges(rewritten)
    except CellError:
        return None
    if any(start and end and end < start for start, end in ranges):
        return None
    return ranges, *next(iter(moved.items()))


def likely_hours(written: Iterable[tuple[Range, Collection[int]]]) -> Window:
    """Work out the hours of a depot that states none. A baker's windows show that the day starts before dawn."""
    for edges, plain in written:
        start, end = moved = in_the_afternoon(edges, plain, DEFAULT_HOURS)
        is_at_night = start and (DAY > start >= 21 * HOUR or (end and end < start and start >= 17 * HOUR))
        is_at_dawn = end and (start or 0) < end and (end <= _LAST_DOUBTFUL_HOUR or 0 < (start or 0) < 6 * HOUR)
        if moved == edges and is_at_night:
            return Window(0, 2 * DAY)
        if moved == edges and is_at_dawn:
            return Window(4 * HOUR, DEFAULT_HOURS.end)
    return DEFAULT_HOURS
