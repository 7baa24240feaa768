"""The days on which the office works."""

import datetime
from calendar import SUNDAY
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

ONE_DAY = datetime.timedelta(1)


class Closure(NamedTuple):
    """The office is closed from the first of these days to the last, inclusive."""

    first: datetime.date
    last: datetime.date


@dataclass(frozen=True, kw_only=True)
class Calendar:
    """Italy's public holidays are always closed."""

    closed_weekdays: frozenset[int] = frozenset({SUNDAY})
    """Monday is 0."""
    closures: tuple[Closure, ...] = ()

    def __post_init__(self) -> None:
        if self.closed_weekdays >= set(range(7)):
            raise ValueError("Some weekday must be a working day")

    def is_working_day(self, date: datetime.date) -> bool:
        is_in_a_closure = any(first <= date <= last for first, last in self.closures)
        return not (date.weekday() in self.closed_weekdays or is_in_a_closure or date in public_holidays(date.year))

    def next_working_day(self, after: datetime.date) -> datetime.date:
        date = after + ONE_DAY
        while not self.is_working_day(date):
            date += ONE_DAY
        return date


@cache
def public_holidays(year: int, language: str = "en") -> Mapping[datetime.date, str]:
    """Name Italy's national holidays in a year, by date."""
    import holidays  # It is slow to import, and most days never ask.

    return dict(holidays.country_holidays("IT", years=year, language="it_IT" if language == "it" else "en_US"))
