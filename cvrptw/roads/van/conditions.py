"""Reading OpenStreetMap's conditional tags, such as `no @ (Mo-Fr 07:00-19:00)`, for a van."""

import datetime
import operator
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cvrptw.roads.van.size import VanSize

Week = NDArray[np.bool_]
"""A row for each day from Monday, and a column for each minute."""
MINUTES = 24 * 60
_WEEKDAYS = ("mo", "tu", "we", "th", "fr", "sa", "su")
_DAY = r"\b(?:mon?|tue?|wed?|thu?|fri?|sat?|sun?|ph)\b"
_SUN = {"dawn": "06:00", "sunrise": "06:00", "sunset": "20:00", "dusk": "20:00", "24/7": "00:00-24:00"}
_TIME = r"(\d{1,2})(?:[:.](\d\d))?"
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DATES = rf"(?:\b20\d\d\s*)?\b{_MONTH}(?:\s*\d\d?(?![\d.]|:\d)(?:-\d\d?(?![\d.]|:\d))?)?|\bweek [\d,-]+|\[[^]]*]"
_COMPARISONS = {">": operator.gt, ">=": operator.ge, "<": operator.lt, "<=": operator.le}
_MEASURE = r"(?:max)?(weight|height|width|length)(?:rating)?\s*([<>]=?)\s*(\d+(?:[.,]\d+)?)\s*(kg)?\D*"
_OUR_ERRANDS = ("delivery", "destination", "loading", "goods")
_NOT_OURS = (
    "wet", "snow", "ice", "flood", "flooding", "hazmat", "trailer", "hgv", "bus", "psv", "taxi", "disabled",
    "emergency", "agricultural", "forestry", "permit", "permit_holder", "private", "residents",
)  # fmt: skip


class Clause(NamedTuple):
    value: str
    when: Week
    is_certain: bool
    """False if it holds only on some dates, or on a condition that cannot be read."""
    is_for_deliveries: bool


def clauses(tag: str, van: VanSize) -> Iterator[Clause]:
    """Read the clauses that concern this van. Where two hold at once, the later one wins."""
    # A semicolon parts clauses, but also the rules of one clause's hours, and the words of one value.
    text = re.sub(r"\s*[-–]\s*", "-", tag.lower())
    for value, condition in re.findall(r"([^@]+)@(.*?)(?:;(?=[^@()\d:]+@|\s*[\d.]+\s*t?\s*@)|$)", text):
        when = np.ones((7, MINUTES), bool)
        is_certain = True
        is_for_deliveries = False
        for part in re.split(r"\band\b", re.sub(r"[()]", " ", condition)):
            words = set(re.split(r"[\s;,]+", part.strip()))
            if measure := re.fullmatch(_MEASURE, part.strip()):
                limit = float(measure[3].replace(",", ".")) / (1000 if measure[4] else 1)
                when &= _COMPARISONS[measure[2]](getattr(van, measure[1]), limit)
            elif words.intersection(_OUR_ERRANDS):
                is_for_deliveries = True
            elif words.issubset(_NOT_OURS) or _has_expired(part):
                when[:] = False
            else:
                undated = re.sub(_DATES, " ", part)
                hours = _hours(undated)
                is_certain &= hours is not None and undated == part
                when &= True if hours is None else hours
        if when.any():
            yield Clause(value.strip(), when, is_certain, is_for_deliveries)


def _has_expired(condition: str) -> bool:
    years = re.findall(r"\b20\d\d\b", condition)
    return bool(years) and "+" not in condition and int(max(years)) < datetime.date.today().year


def _hours(text: str) -> Week | None:
    """Read weekdays and times, or return None if there are neither. Public holidays are no working days."""
    for word, time in _SUN.items():
        text = text.replace(word, time)
    rules = [rule for rule in re.split(rf";|(?:(?<=\d)|(?<=off))\s*,?\s*(?={_DAY})", text) if rule.strip()]
    week = np.zeros((7, MINUTES), bool)
    is_read = False
    for rule in rules:
        spans = re.findall(rf"(?<!\d){_TIME}-{_TIME}(?!\d)", rule)
        named = re.findall(rf"({_DAY})(?:-({_DAY}))?", rule)
        if not (spans or named):
            continue
        days = [day for first, last in named for day in _days(first, last or first)] if named else list(range(7))
        if re.search(r"\b(off|closed)\b", rule):
            week |= not is_read
            week &= ~_week_of(days, spans)
        else:
            week |= _week_of(days, spans)
        is_read = True
    return week if is_read else None


def _days(first: str, last: str) -> list[int]:
    if "ph" in (first, last):
        return []
    start, end = _WEEKDAYS.index(first[:2]), _WEEKDAYS.index(last[:2])
    return [(start + step) % 7 for step in range((end - start) % 7 + 1)]


def _week_of(days: list[int], spans: list[tuple[str, str, str, str]]) -> Week:
    """Mark the spans on each of the days. One that passes midnight runs into the next day."""
    minutes = np.zeros(7 * MINUTES, bool)
    for hour, minute, end_hour, end_minute in spans or [("0", "", "24", "")]:
        start = int(hour) * 60 + int(minute or 0)
        length = (int(end_hour) * 60 + int(end_minute or 0) - start) % MINUTES or MINUTES
        for day in days:
            minutes[(day * MINUTES + start + np.arange(length)) % len(minutes)] = True
    return minutes.reshape(7, MINUTES)
