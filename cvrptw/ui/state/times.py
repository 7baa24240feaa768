"""Seconds from midnight as the values of a time picker, and back."""

import datetime

from cvrptw.files.cells.times import in_the_day
from cvrptw.model import Window
from cvrptw.model.units import DAY, END_OF_TIME, HOUR, MINUTE


def as_time(seconds: int | None) -> datetime.time | None:
    """The time of day; a time past midnight wraps round."""
    if seconds is None or seconds >= END_OF_TIME:
        return None
    return datetime.time(seconds % DAY // HOUR, seconds % HOUR // MINUTE, seconds % MINUTE)


def as_seconds(time: datetime.time | None) -> int | None:
    return None if time is None else time.hour * HOUR + time.minute * MINUTE + time.second


def time_in_the_day(time: datetime.time, hours: Window) -> int:
    """Read a picked time as seconds of a day with these hours, which may run past midnight."""
    return in_the_day(as_seconds(time) or 0, hours)
