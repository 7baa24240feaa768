"""Numbers, amounts, money and dates, as they are written in the language being spoken."""

import datetime

from babel import dates, numbers

from cvrptw.model.units import EURO, KG, KM, M3, MINUTE
from cvrptw.wording.catalogue import language


def number(value: float, decimals: int = 0) -> str:
    """With thousands marks, and at most so many decimals."""
    return numbers.format_decimal(round(value, decimals), f"#,##0.{'#' * decimals}".rstrip("."), locale=language())


def plain_number(value: float, digits: int = 6) -> str:
    """With no thousands marks, so that it reads back the same when it is typed over."""
    return f"{value:.{digits}g}".replace(".", numbers.get_decimal_symbol(language()))


def duration(seconds: float) -> str:
    """A length of time in a dispatcher's words: 2 h 16 min."""
    if 0 < seconds < MINUTE:
        return f"{max(1, round(seconds))} s"
    hours, rest = divmod(round(seconds / MINUTE), 60)
    if not hours:
        return f"{rest} min"
    return f"{hours} h {rest} min" if rest else f"{hours} h"


def signed_duration(seconds: int) -> str:
    return ("−" if seconds < 0 else "+") + duration(abs(seconds))


def kilograms(grams: int) -> str:
    return f"{number(grams / KG, 3)} kg"


def cubic_metres(millilitres: int) -> str:
    return f"{plain_number(millilitres / M3)} m³"


def kilometres(metres: int) -> str:
    return f"{number(metres / KM, 1)} km"


def money(cents: float) -> str:
    return numbers.format_currency(round(cents / EURO, 2), "EUR", locale=language())


def signed_money(cents: float) -> str:
    return ("−" if cents < 0 else "+") + money(abs(cents))


def long_date(date: datetime.date) -> str:
    """Tue 22 Dec 2026."""
    return dates.format_date(date, "EEE d MMM y", locale=language())


def day_name(date: datetime.date) -> str:
    """Write a date as people call the day: Monday 28 December. The year is added once the day is half a year away."""
    is_near = abs(date - datetime.date.today()).days < 183
    return dates.format_date(date, "EEEE d MMMM" if is_near else "EEEE d MMMM y", locale=language())


def short_weekdays() -> dict[int, str]:
    """Abbreviate each weekday, in order. Monday is 0."""
    return dict(sorted(dates.get_day_names("abbreviated", locale=language()).items()))


def date_and_time(timestamp: float, *, weekday: bool = True) -> str:
    """By this computer's clock: Tue 22 Dec 2026, 07:30."""
    pattern = "EEE dd MMM y, HH:mm" if weekday else "dd MMM y HH:mm"
    return dates.format_datetime(datetime.datetime.fromtimestamp(timestamp), pattern, locale=language())
