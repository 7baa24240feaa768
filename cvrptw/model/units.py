"""The whole-number units used inside, and how each is written for a person.

Time is seconds from midnight, weight is grams, volume is millilitres and money is cents.
Whole numbers keep 333.3 + 333.3 + 333.4 kg exactly equal to 1,000 kg.
"""

MINUTE = 60
HOUR = 3600
DAY = 24 * HOUR
KG = 1000
M3 = 1_000_000
EURO = 100

END_OF_TIME = 100 * DAY
"""Where a window with no closing time closes."""

NO_ROAD = 10_000_000
"""The matrix entry for a leg that cannot be driven. It is past END_OF_TIME, so no route can use it."""


def clock(seconds: int) -> str:
    """What a watch shows: 09:05. Hours go on past 24 after midnight."""
    return f"{seconds // HOUR:02d}:{seconds % HOUR // MINUTE:02d}"


def clock_seconds(seconds: int) -> str:
    return f"{clock(seconds)}:{seconds % MINUTE:02d}"


def exact_clock(seconds: int) -> str:
    """A time of day, with seconds only where it has any."""
    return clock_seconds(seconds) if seconds % MINUTE else clock(seconds)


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


def minutes(seconds: float) -> float:
    return round(seconds / MINUTE, 3)


def whole_minutes(seconds: int) -> int:
    """Seconds rounded up to the next whole minute."""
    return -(-seconds // MINUTE) * MINUTE


def kilograms(grams: int) -> str:
    return f"{grams / KG:,.3f}".rstrip("0").rstrip(".") + " kg"


def cubic_metres(millilitres: int) -> str:
    return f"{millilitres / M3:g} m³"


def money(cents: float) -> str:
    return f"€{cents / EURO:,.2f}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + ("" if number == 1 else "s")
