"""The English and Italian words for months and days, folded as every reader of a date compares them."""

import datetime

from babel.dates import get_day_names, get_month_names

from cvrptw.model.words import folded

_LOCALES = ("it", "en")

MONTHS = {
    folded(name): number
    for locale in _LOCALES
    for width in ("wide", "abbreviated")
    for number, name in get_month_names(width, locale=locale).items()
}
"""In full and abbreviated. January is 1."""
FULL_WEEKDAYS = {folded(name): day for locale in _LOCALES for day, name in get_day_names(locale=locale).items()}
"""Monday is 0."""
WEEKDAYS = FULL_WEEKDAYS | {name[:3]: day for name, day in FULL_WEEKDAYS.items()}
"""In full and abbreviated."""


def next_weekday(weekday: int, today: datetime.date) -> datetime.date:
    """Return the first such weekday from today on."""
    return today + datetime.timedelta((weekday - today.weekday()) % 7)
