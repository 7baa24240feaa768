"""The whole-number units used inside.

Time is seconds from midnight, weight is grams, volume is millilitres, distance is metres and money is cents.
Whole numbers keep 333.3 + 333.3 + 333.4 kg exactly equal to 1,000 kg.
"""

MINUTE = 60
HOUR = 3600
DAY = 24 * HOUR
KG = 1000
M3 = 1_000_000
EURO = 100
KM = 1000
EURO_PER_KM = 1000
"""A price per kilometre is in tenths of a cent, as fuel is."""

END_OF_TIME = 100 * DAY
"""Where a window with no closing time closes."""

NO_ROAD = 10_000_000
"""The matrix entry for a leg that cannot be driven. It is past END_OF_TIME, so no route can use it."""


def clock(seconds: int) -> str:
    """Format a time of day as 09:05. Hours go on past 24 after midnight."""
    return f"{seconds // HOUR:02d}:{seconds % HOUR // MINUTE:02d}"


def clock_seconds(seconds: int) -> str:
    return f"{clock(seconds)}:{seconds % MINUTE:02d}"


def exact_clock(seconds: int) -> str:
    """Format a time of day, with seconds only if it has any."""
    return clock_seconds(seconds) if seconds % MINUTE else clock(seconds)


def minutes(seconds: float) -> float:
    return round(seconds / MINUTE, 3)


def on_the_clock(seconds: int) -> int:
    """Drop the seconds that `clock` does not show."""
    return seconds // MINUTE * MINUTE


def shown_delay(seconds: int) -> int:
    """Round a delay as `clock` rounds the late time, so that 12:01 is 1 min after 12:00. Under a minute it is kept."""
    return on_the_clock(seconds) or seconds


def whole_minutes(seconds: int) -> int:
    """Round seconds up to the next whole minute."""
    return -(-seconds // MINUTE) * MINUTE
