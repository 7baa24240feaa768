"""Putting users' text on a page as text."""

import datetime
import re

from cvrptw.model.units import DAY, END_OF_TIME, HOUR, MINUTE

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit turns these into links, icons, arrows and dashes after it has read the escapes.
_REWRITTEN = re.compile(r"(?<=:)(?=[\w+-]+:(?!\d)|/|material)|(?<=www)(?=\.)|(?=@)|(?<=[-<>~])(?=[-=>])", re.IGNORECASE)
_JOINER = "\u2060"


def md(text: str) -> str:
    """For any label or message that Streamlit reads as Markdown."""
    return _PUNCTUATION.sub(r"\\\g<0>", _REWRITTEN.sub(_JOINER, text)).replace("\n", "  \n")


def bullets(lines: list[str], most: int = 30) -> str:
    more = [f"… and {len(lines) - most:,} more."] if len(lines) > most else []
    return md(lines[0]) if len(lines) == 1 else "\n".join(f"- {md(line)}" for line in [*lines[:most], *more])


def as_time(seconds: int | None) -> datetime.time | None:
    """For a time picker, which knows nothing of days."""
    if seconds is None or seconds >= END_OF_TIME:
        return None
    return datetime.time(seconds % DAY // HOUR, seconds % HOUR // MINUTE, seconds % MINUTE)


def as_seconds(time: datetime.time | None) -> int | None:
    return None if time is None else time.hour * HOUR + time.minute * MINUTE + time.second


def moment(timestamp: float) -> str:
    return f"{datetime.datetime.fromtimestamp(timestamp):%a %d %b %Y, %H:%M}"
