"""What a matrix says that its numbers are: times or distances, and in which unit."""

import datetime
import re
from collections.abc import Sequence
from pathlib import PurePath
from typing import NamedTuple

from cvrptw.columns.units import TIME
from cvrptw.files.matrix.leg_cells import DISTANCE_UNITS
from cvrptw.files.sheets.sheet import Cell, Sheet, text_of
from cvrptw.files.tables.headers import words
from cvrptw.model.units import HOUR

_TIME_WORDS = {"time", "times", "duration", "durations", "tempo", "tempi", "durata", "durate"}
_RUN_TOGETHER_TIME = re.compile(r"(travel|drive|driving)times?|(time|duration)s?matrix|matrice(tempi|minuti)")
_DISTANCE = re.compile(r"dist|distmat\w*|\w*distan[cz]\w*|(chilo|kilo)metr\w+|mileage")
_SPEED = re.compile(r"km ?[/_-]? ?h\b|km orari|(km|miles) (per hour|all.ora)", re.IGNORECASE)
_ALSO_PROVINCES = {"m", "mt", "mi"}
"""Milano (MI) and Matera (MT) are not in miles and metres."""


class Measure(NamedTuple):
    time_unit: float | None
    """In seconds, if one is stated."""
    distance_unit: float | None
    """In metres, if one is stated."""
    is_time: bool
    says_distance: str
    """The text that makes it a matrix of distances, if one does."""


def measure_of(sheet: Sheet, titles: Sequence[str], footnotes: Sequence[str], sample: Sequence[Cell]) -> Measure:
    """The text nearest to the numbers decides: their cells, `titles` in order, and last the file's name.

    Since times are often called a distance matrix, that word alone gives way to a unit of time anywhere.
    """
    headings = [*titles, sheet.tab]
    time_unit = next(filter(None, map(_time_unit, headings)), None)
    texts = [*headings, *footnotes, PurePath(sheet.file).stem]
    distance_unit = next(filter(None, map(_distance_unit, texts)), None)
    says_distance = next(filter(_is_distance_cell, map(text_of, sample)), "")
    is_time = not says_distance and any(map(_is_time_cell, sample))
    for text in () if is_time or says_distance else texts:
        if _time_unit(text) or _names_time(text):
            is_time = True
        elif _distance_unit(text):
            says_distance = text
        elif names_distance(text):
            is_time = any(map(_time_unit, texts))
            says_distance = "" if is_time else text
        if is_time or says_distance:
            break
    return Measure(time_unit, distance_unit, is_time, says_distance)


def names_distance(text: str) -> bool:
    """Whether a heading or a name speaks of distance, and not of time."""
    speaks_of_it = _distance_unit(text) or any(map(_DISTANCE.fullmatch, words(text)))
    return bool(speaks_of_it) and not (_time_unit(text) or _names_time(text))


def _names_time(text: str) -> bool:
    return any(word in _TIME_WORDS or _RUN_TOGETHER_TIME.fullmatch(word) for word in words(text))


def _time_unit(title: str) -> float | None:
    """The hours of "alle ore 8" and "peak hours" are no unit, and neither is the s of "S.r.l."."""
    parts = words(title)
    bracketed = re.findall(r"[(\[] ?(\w+)\.? ?[)\]]", title.casefold())
    for before, word, after in zip(["in", *parts], parts, [*parts[1:], ""], strict=False):
        if word in TIME and word not in ("m", "ora") and not (word == "second" and after):
            unmistakable = len(word) > 1 and TIME[word] != HOUR
            if unmistakable or word in bracketed or (before in {"in", "matrix", *_TIME_WORDS} and not after):
                return TIME[word]
            if (before, word) in (("in", "ore"), ("in", "hours")) and parts[0] != word and after != "di":
                return HOUR
    return None


def _distance_unit(title: str) -> float | None:
    parts = words(_SPEED.sub("", title))
    for before, word in zip(["", *parts], parts, strict=False):
        unit = "km" if re.fullmatch(r"\w+km|kmmatrix", word) else word
        if unit in DISTANCE_UNITS and (unit not in _ALSO_PROVINCES or _DISTANCE.fullmatch(before) or before == "in"):
            return DISTANCE_UNITS[unit]
    return None


def _is_distance_cell(text: str) -> bool:
    """An "m" beside a number may be minutes."""
    return text[:1].isdigit() and re.sub(r"^[\d., ]+", "", text.casefold()) in DISTANCE_UNITS.keys() - {"m"}


def _is_time_cell(cell: Cell) -> bool:
    if isinstance(cell, str):
        return bool(re.match(r"(0 days |pt)?[\d.,]+( ?(h|or[ae]|min|s)|:\d\d|m ?\d)", text_of(cell).casefold()))
    return isinstance(cell, datetime.time | datetime.timedelta)
