"""What time it is in a day under way."""

import datetime

from cvrptw.files.cells.times import in_the_day
from cvrptw.model import Window
from cvrptw.model.units import HOUR
from cvrptw.ui.state.times import as_seconds


def by_the_clock(hours: Window) -> int:
    """More than two hours outside the depot's hours the day is only being tried out, so it is their middle."""
    time = in_the_day(as_seconds(datetime.datetime.now().time().replace(second=0)) or 0, hours)
    is_near = hours.start - 2 * HOUR <= time <= hours.end + 2 * HOUR
    return time if is_near else (hours.start + hours.end) // 2 // HOUR * HOUR
