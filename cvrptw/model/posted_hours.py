"""The hours in which a street's signs let a van enter."""

import datetime
from dataclasses import dataclass
from functools import reduce

from cvrptw.model.stop import Window
from cvrptw.model.units import HOUR

DAYTIME = Window(8 * HOUR, 18 * HOUR)
"""A street that is open throughout this is not closed by day."""


@dataclass(frozen=True)
class PostedHours:
    by_weekday: tuple[tuple[Window, ...], ...]
    """From Monday to Sunday."""

    def on(self, date: datetime.date | None) -> tuple[Window, ...]:
        """Return the hours of that date. With none, return those common to the weekdays on which it opens at all."""
        if date:
            return self.by_weekday[date.weekday()]
        open_days = [hours for hours in self.by_weekday[:5] if hours]
        return reduce(_common, open_days) if open_days else ()

    def restricts(self, date: datetime.date | None) -> bool:
        return not any(start <= DAYTIME.start and DAYTIME.end <= end for start, end in self.on(date))


def _common(one: tuple[Window, ...], other: tuple[Window, ...]) -> tuple[Window, ...]:
    overlaps = (Window(max(a.start, b.start), min(a.end, b.end)) for a in one for b in other)
    return tuple(each for each in overlaps if each.start < each.end)
