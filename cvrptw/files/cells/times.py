"""Times of day and ranges of them, as people write them."""

import datetime
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from dateutil import parser as date_parser

from cvrptw.files.cells.numbers import CellError, is_nothing
from cvrptw.files.cells.window_phrases import DAY_PARTS, Range, day_parts_in, is_any_time, read_phrase
from cvrptw.files.options import LoneTime, TimeStyle
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.model import Choice, Fact, InputError, Window
from cvrptw.model.stop import DEFAULT_HOURS
from cvrptw.model.units import DAY, HOUR, MINUTE

PUNCTUAL = 15 * MINUTE
_NUMBER = r"\d+(?:[.,]\d+)?"
_CLOCK = re.compile(r"(\d{1,3})(?:(?:[:.,]|\s?h\s?)(\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?)? ?(?:([ap])\.? ?(?:m\.?)?|h)?z?")
_ZONE = re.compile(r" ?\+\d\d:?\d\d$|((?:t\d\d|:\d\d):\d\d(?:\.\d+)?) ?-\d\d:?\d\d$")
"""A minus starts a zone only after seconds or an ISO date's T: 14:00-16:00 is a range."""
_DATE = r"(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d)"
_DATE_PART = re.compile(rf"(?<![\d:.]){_DATE}(?:t|,? )(?=\d\d?[:.]\d\d)")
_TOKEN = re.compile(r"\d+(?:(?:[:.]|,(?=\d\d(?![\d:.]| ?-))|h)\d+){0,2}(?: ?[ap]\.? ?m\b\.?|[ap]\b|h\b)?")
_AROUND_A_TIME = re.compile(r"^((ore|h\.?|alle|le|at) ?)+| ?(utc|cet|cest)$")
_WORDS = {"noon": "12:00", "midday": "12:00", "mezzogiorno": "12:00", "midnight": "24:00", "mezzanotte": "24:00"}
_TIME_WORD = re.compile(rf"(?:12 ?)?\b({'|'.join(_WORDS)})\b")


def _lowered(cell: Cell) -> str:
    text = text_of(cell).casefold()
    return _TIME_WORD.sub(lambda found: _WORDS[found[1]], text)


def _self_evident(number: float) -> int | None:
    """Day fractions, Excel's date-times and Unix times can be told by their size alone."""
    if 0 < number < 1 or (30_000 < number < 80_000 and number % 1):
        return round(number % 1 * DAY / MINUTE) * MINUTE if len(f"{number:.10g}") < 9 else round(number % 1 * DAY)
    if 1e9 < number < 1e13:
        return of_day(datetime.datetime.fromtimestamp(number / 1000 if number > 1e11 else number))
    return None


def of_day(time: datetime.time | datetime.datetime) -> int:
    return time.hour * HOUR + time.minute * MINUTE + round(time.second + time.microsecond / 1e6)


def _bare(text: str) -> float | None:
    """The number, if that is all there is. 00.30 has a clock's leading zero and is not one."""
    return float(text.replace(",", ".")) if re.fullmatch(_NUMBER, text) and not re.match(r"0\d[.,]", text) else None


@dataclass(frozen=True)
class Clock:
    """Reads times of day. `style` is what a bare number such as 8.5 or 540 means in this file."""

    style: TimeStyle = "clock"
    opening: int = DEFAULT_HOURS.start
    day_parts: Mapping[str, Range] = field(default_factory=lambda: DAY_PARTS)
    lone_time: LoneTime | None = None
    _read: dict[str, list[Range]] = field(default_factory=dict, init=False, compare=False, repr=False)
    """A list says the same few windows over and over."""

    def time(self, cell: Cell) -> int | None:
        if isinstance(cell, datetime.timedelta):
            return round(cell.total_seconds())
        if isinstance(cell, datetime.datetime) and cell.year <= 1900:
            return of_day(cell) + (DAY if cell.year == 1900 or cell.day == 31 else 0)
        if isinstance(cell, datetime.time | datetime.datetime):
            return of_day(cell)
        if is_nothing(cell) or is_any_time(_lowered(cell)):
            return None
        text = _AROUND_A_TIME.sub("", _DATE_PART.sub("", _ZONE.sub(r"\1", _lowered(cell))))
        number = _bare(text)
        seconds = self._written(text) if number is None else self._counted(number)
        if seconds is None or not 0 <= seconds <= (2 if self.style == "clock" else 30) * DAY:
            raise CellError(Fact("not-a-time", text=text_of(cell)))
        return seconds

    def _counted(self, number: float) -> int | None:
        if self.style in ("clock", "hours") and (evident := _self_evident(number)) is not None:
            return evident
        if number > 1e9:
            return None
        if self.style in ("clock", "hhmm"):
            hours, minutes = divmod(round(number * 100 if self.style == "clock" or number <= 24 else number, 6), 100)
            return round(hours * HOUR + minutes * MINUTE) if minutes < 60 and minutes % 1 == 0 else None
        unit = {"hours": HOUR, "seconds": 1}.get(self.style, MINUTE)
        seconds = round(number * unit / MINUTE) * MINUTE if self.style == "hours" else round(number * unit)
        return seconds + (self.opening if self.style == "since-opening" else 0)

    @staticmethod
    def _written(text: str) -> int | None:
        if not (match := _CLOCK.fullmatch(text)):
            return _spelled_date(text)
        hours = int(match[1])
        minutes = int(match[2] or 0)
        seconds = float((match[3] or "0").replace(",", "."))
        if minutes > 59 or seconds >= 60 or (match[4] == "a" and hours > 12):
            return None
        if match[4] and hours <= 12:
            hours = hours % 12 + (12 if match[4] == "p" else 0)
        return hours * HOUR + minutes * MINUTE + round(seconds)

    def ranges(self, cell: Cell) -> list[Range]:
        """9-12, "dalle 9 alle 12 e 15-18", [9:00;18:00], "by 12", "after 3pm", "mattina", "not between 12 and 14"."""
        if not isinstance(cell, str):
            return [self._around(cell)]
        if cell not in self._read:
            self._read[cell] = self._ranges(cell)
        return list(self._read[cell])

    def _ranges(self, cell: str) -> list[Range]:
        text = _DATE_PART.sub("", _lowered(cell))
        if is_nothing(cell) or is_any_time(text):
            return []
        if re.fullmatch(r"[\[(]\d+,\d+[\])]", text):
            text = text.replace(",", ";")
        if _TOKEN.fullmatch(_AROUND_A_TIME.sub("", text)):
            return [self._around(cell)]
        text = _with_colons(text) if self.style not in ("clock", "hours") else _with_afternoons(_with_colons(text))
        found = read_phrase(
            _TOKEN.sub(" # ", text.replace("#", "?")), _TOKEN.findall(text), self.time, self._range, self.day_parts
        )
        if found is None:
            raise CellError(Fact("not-a-range", text=text_of(cell)))
        return found

    def plain_times(self, cell: Cell) -> dict[int, str]:
        """Find the times, with their texts, that have no leading zero, "am" or part of the day to fix their meaning."""
        if self.style not in ("clock", "hours") or not isinstance(cell, str | int | float):
            return {}
        text = _with_colons(_lowered(cell))
        if _DATE_PART.search(text) or "morning" in day_parts_in(text):
            return {}
        found = {}
        for token in _TOKEN.findall(text):
            with suppress(CellError):
                if re.fullmatch(r"[1-9]\d?([:.,h]\d\d?)?h?", token):
                    found[self.time(token) or 0] = token
        return found

    def _around(self, cell: Cell) -> Range:
        time = self.time(cell) or 0
        readings: dict[LoneTime, Range] = {"by": (None, time), "from": (time, None), "at": (time, time + PUNCTUAL)}
        if self.lone_time:
            return readings[self.lone_time]
        raise CellError(
            Fact("lone-time", text=text_of(cell)),
            Choice(Fact("lone-by"), "lone_time", "by"),
            Choice(Fact("lone-from"), "lone_time", "from"),
            Choice(Fact("lone-at", length=PUNCTUAL), "lone_time", "at"),
        )

    def _range(self, first: str, second: str) -> Range:
        start = self.time(first)
        end = self.time(second)
        # In "1-3pm" the afternoon holds for both ends.
        if start is not None and end and "p" in second and not re.search("[ap]", first) and start + 12 * HOUR <= end:
            start += 12 * HOUR
        return start, end


def _with_colons(text: str) -> str:
    """In 9,30-12,30 the commas stand for colons; in 9-12,15-18 the comma parts two ranges."""
    return re.sub(r"\b(\d\d?),([0-5]\d) ?- ?(\d\d?),([0-5]\d)\b(?! ?-)", r"\1:\2-\3:\4", text)


def _with_afternoons(text: str) -> str:
    """In "9 to 5" and "9-1 / 3-6" the hours that seem to run backwards are the afternoon's."""
    if not re.fullmatch(r"([7-9]|1[0-2])(:\d\d)? ?(-|to) ?[1-7]|(?:[7-9]|1[0-2])-(?:12|1) ?[/,;] ?[1-5]-[2-8]", text):
        return text
    first, rest = re.split(r"-|to", text, maxsplit=1)
    return first + "-" + re.sub(r"\b[1-8]\b", lambda hour: str(int(hour[0]) + 12), rest)


def _spelled_date(text: str) -> int | None:
    """Such as "2 Mar 2026 11:15"."""
    if re.search(r"\b\d{4}\b", text) and len(re.findall(r"\d:\d\d(?::\d\d)?", text)) == 1 and len(text) < 50:
        try:
            return of_day(date_parser.parse(text, ignoretz=True))
        except (ValueError, OverflowError):
            pass
    return None


def date_of(cell: Cell) -> datetime.date | None:
    """The date in a cell, with or without a time. The day comes before the month unless it cannot."""
    if isinstance(cell, datetime.date):
        return (cell.date() if isinstance(cell, datetime.datetime) else cell) if cell.year > 1900 else None
    if isinstance(cell, str) and (match := re.match(rf"{_DATE}(?![\d:.])", text_of(cell))):
        with suppress(ValueError, OverflowError):
            return date_parser.parse(match[0], dayfirst=not match[0][:4].isdigit()).date()
    return None


def bare_numbers(cells: Iterable[Cell], *, in_ranges: bool = False) -> list[str]:
    """The times among the cells that are written as a plain number whose meaning is open."""
    texts = [_lowered(cell) for cell in cells if isinstance(cell, str | int | float)]
    if in_ranges:
        texts = [
            token
            for text in texts
            for token in _TOKEN.findall(_with_colons(_DATE_PART.sub("", re.sub(r"^([\[(]\d+),", r"\1;", text))))
        ]
    return [text for text in texts if (number := _bare(text)) is not None and _self_evident(number) is None]


def parse_clock(text: str, what: str) -> int:
    """A time given as a setting."""
    try:
        seconds = Clock().time(text)
    except CellError:
        seconds = None
    if seconds is None:
        raise InputError(Fact("setting-not-a-time", setting=what, text=text))
    return seconds


def in_the_day(time: int, hours: Window) -> int:
    """Where the depot works past midnight, the small hours belong to the next morning."""
    closed_midway = (hours.end - DAY + hours.start) // 2
    return time + DAY if hours.end > DAY and time < hours.start and time <= closed_midway else time


def span_in_the_day(start: int | None, end: int | None, hours: Window | None) -> Window:
    """Raises unless a range that runs backwards can only be one that passes midnight."""
    opens, closes = Window()
    if start is not None:
        opens = in_the_day(start, hours) if hours and (start, end) != (0, DAY) else start
    if end is not None:
        closes = in_the_day(end, hours) if hours else end
    if start == 0 and end in (0, DAY - MINUTE, DAY - 1, DAY):
        return Window()
    night = hours.end > DAY if hours else False
    if closes < opens and (night or closes == 0 or (opens >= 17 * HOUR and closes <= 7 * HOUR)):
        if opens >= DAY:
            opens -= DAY
        elif not hours or closes == 0 or closes + DAY <= hours.end + 6 * HOUR or not night:
            closes += DAY
    if closes < opens:
        raise CellError(Fact("closes-before-opening", start=opens % DAY, end=closes % DAY))
    return Window(opens, closes)


def with_last_night(window: Window, edges: Range, opening: int | None) -> list[Window]:
    """A range written 22:00-06:00 began last night as well, which counts where the day starts before it ends."""
    start, end = edges
    if start and end and opening is not None and opening < end < start and window.end == end + DAY:
        return [Window(0, end), window]
    return [window]
