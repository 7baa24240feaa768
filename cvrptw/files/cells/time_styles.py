"""What the bare numbers in a file's times of day count: hours, minutes or seconds, and since when."""

import re

from cvrptw.files.cells.numbers import CellError
from cvrptw.files.cells.times import Clock
from cvrptw.files.options import TimeStyle
from cvrptw.model import Choice, Fact, Window
from cvrptw.model.stop import DEFAULT_HOURS
from cvrptw.model.units import DAY, HOUR, MINUTE

STYLE_NAMES: dict[TimeStyle, Fact] = {
    "clock": Fact("style-clock"),
    "hours": Fact("style-hours"),
    "hhmm": Fact("style-hhmm"),
    "since-opening": Fact("style-since-opening"),
    "since-midnight": Fact("style-since-midnight"),
    "seconds": Fact("style-seconds"),
}
_COUNTED: tuple[TimeStyle, ...] = ("hhmm", "since-opening", "since-midnight", "seconds")


def time_style(numbers: list[str], hours: Window | None, *, in_minutes: bool = False) -> TimeStyle:
    """The one reading of a file's bare numbers that makes a working day. `hours` are the depot's, if known."""
    values = [float(text.replace(",", ".")) for text in numbers]
    fractions = {part[1] for text in numbers if len(part := re.split("[.,]", text)) == 2 and part[1].strip("0")}
    candidates: list[TimeStyle]
    if max(values, default=0) <= 30 and not (in_minutes and numbers):
        if any(len(digits) > 2 or int(digits.ljust(2, "0")) > 59 for digits in fractions):
            mixed = fractions & {"3", "30", "15", "45"} and len(max(fractions, key=len)) <= 2
            return "clock" if mixed else "hours"
        if not fractions or not fractions <= {"5", "25"}:
            return "clock"
        candidates = ["hours", "clock"]
    else:
        start, end = hours or (5 * HOUR, 23 * HOUR)
        opening = hours.start if hours else DEFAULT_HOURS.start

        def plausible(style: TimeStyle) -> bool:
            try:
                times = [Clock(style, opening).time(text) or 0 for text in numbers]
            except CellError:
                return False
            inside = sum(start - HOUR <= time <= end + HOUR or time in (0, DAY - MINUTE, DAY) for time in times)
            return inside >= 0.9 * len(times)

        candidates = [style for style in (_COUNTED[1:3] if in_minutes else _COUNTED) if plausible(style)]
        if not candidates and 2 * DAY / MINUTE < max(values) <= 2 * DAY and min(filter(None, values)) >= HOUR:
            return "seconds"
        if "hhmm" in candidates and any(re.fullmatch(r"0\d{3}", text) for text in numbers):
            return "hhmm"
        if len(candidates) == 1:
            return candidates[0]
        if not candidates or (sum(value > 30 for value in values) < len(values) / 2 and not in_minutes):
            return "clock"
    opening = hours.start if hours else DEFAULT_HOURS.start
    choices = (_choice(style, numbers, opening) for style in candidates)
    raise CellError(Fact("ambiguous-time", text=_example(numbers)), *choices)


def style_choices(assumed: TimeStyle, numbers: list[str], opening: int) -> list[Choice]:
    """Offer to confirm a style, or to take any other in which every number is a time within two days."""

    def can_read(style: TimeStyle) -> bool:
        try:
            times = [Clock(style, opening).time(text) or 0 for text in numbers]
        except CellError:
            return False
        return HOUR <= max(times, default=0) <= 2 * DAY

    others = (style for style in _COUNTED if style != assumed and can_read(style))
    return [Choice(Fact("that-is-right"), "times", assumed), *(_choice(style, numbers, opening) for style in others)]


def _example(numbers: list[str]) -> str:
    values = ((text, float(text.replace(",", "."))) for text in numbers)
    return next((text for text, value in values if value > 30 or value % 1), numbers[0])


def _choice(style: TimeStyle, numbers: list[str], opening: int) -> Choice:
    text = _example(numbers)
    time = Clock(style, opening).time(text) or 0
    return Choice(Fact("time-in-style", text=text, time=time, style=STYLE_NAMES[style]), "times", style)


def style_note(style: TimeStyle, opening: int) -> Fact:
    if style == "since-opening":
        return Fact("times-read-since", style=STYLE_NAMES[style], time=opening)
    return Fact("times-read-as", style=STYLE_NAMES[style])
