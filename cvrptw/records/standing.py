"""A standing order: a collection or a delivery that repeats on some weekdays."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass, field

from cvrptw.model import Stop
from cvrptw.model.calendar import Calendar
from cvrptw.records.merging import Record, new_id

_DAYS_LOOKED_AHEAD = 366


def key_prefix(date: datetime.date) -> str:
    """Return how the keys of a date's standing consignments begin."""
    return f"standing-{date:%Y%m%d}-"


@dataclass(frozen=True, kw_only=True)
class StandingOrder(Record):
    id: str = field(default_factory=new_id)
    stop: Stop
    weekdays: frozenset[int]
    """Monday is 0."""
    first: datetime.date
    last: datetime.date | None = None
    skipped: frozenset[datetime.date] = frozenset()

    def falls_on(self, date: datetime.date, calendar: Calendar) -> bool:
        """Tell whether this is one of its days, skipped or not."""
        is_in_force = self.first <= date <= (self.last or date)
        return is_in_force and date.weekday() in self.weekdays and calendar.is_working_day(date)

    def dates_from(self, start: datetime.date, calendar: Calendar) -> Iterator[datetime.date]:
        """List its days for a year, skipped or not."""
        dates = (max(start, self.first) + datetime.timedelta(ahead) for ahead in range(_DAYS_LOOKED_AHEAD))
        return (date for date in dates if self.falls_on(date, calendar))

    def key_on(self, date: datetime.date) -> str:
        """Name its consignment of a date. Every tab gives the same name, so two can never add it twice."""
        return key_prefix(date) + self.id
