"""Travel times written one pair of places a line."""

import numpy as np

from cvrptw.columns import LEG_FIELDS
from cvrptw.files.matrix.leg_times import (
    MOST_PROBLEMS,
    WRONG,
    Matrix,
    is_time,
    leg_times,
    matrix_of,
    refuse_if_too_many,
    width_of,
)
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import Cell, Row, Sheet, text_of
from cvrptw.files.tables.headers import meaning, words
from cvrptw.files.tables.table import asked_once
from cvrptw.model import Fact, InputError, Problem
from cvrptw.model.units import NO_ROAD

_TELLING_WORDS = {
    "from": {"from", "origin", "origine", "source", "partenza"},
    "to": {"to", "destination", "destinazione", "dest", "target", "arrivo"},
    "time": {"time", "tempo", "duration", "durata", "minutes", "minuti", "seconds", "secondi"},
}
_NOT_A_LABEL = {"lat", "lon", "lng", "latitude", "longitude", "window", "tw", "ora"}


def pair_columns(head: list[Row]) -> tuple[Row, tuple[int, int, int]] | None:
    """The header of a list of pairs, and where its origin, destination and time are."""
    for row in head[:10]:
        if width_of(row[1]) <= 12:
            found = _named_columns([text_of(cell) for cell in row[1][:12]])
            if len(found) == 3 and len(text_of(row[1][found["time"]])) > 1 and found["time"] > 0:
                return row, (found["from"], found["to"], found["time"])
    if len(head) > 4 and all(width_of(cells) in (2, 3) and len(cells) >= 3 for _, cells in head):
        origins = [text_of(cells[0]) for _, cells in head]
        if len(set(origins)) < len(origins) and len(head) > 5:
            return (head[0] if not is_time(head[0][1][2]) else (0, ["", "", ""])), (0, 1, 2)
    return None


def _named_columns(headers: list[str]) -> dict[str, int]:
    """A header that is known whole comes before one that only has a telling word, as origin_code has."""
    found: dict[str, int] = {}
    for position, header in enumerate(headers):
        if known := meaning(header, LEG_FIELDS):
            found.setdefault(known.field, position)
    for position, header in enumerate(headers):
        parts = set(words(header))
        roles = [role for role, telling in _TELLING_WORDS.items() if parts & telling]
        if len(roles) == 1 and not parts & _NOT_A_LABEL and position not in found.values():
            found.setdefault(roles[0], position)
    return found


def read_pairs(sheet: Sheet, options: ReadOptions, header: Row, columns: tuple[int, int, int]) -> Matrix:
    origin, destination, time = columns
    sample = (cells[time] for number, cells in sheet.head(2000) if number > header[0] and len(cells) > time)
    times = leg_times(sheet, options, sample, [header[1][time]])
    labels: dict[str, int] = {}
    numbers: dict[Cell, int] = {}
    seconds = np.full((64, 64), WRONG, np.int32)
    problems = []
    for number, cells in sheet.rows():
        if number <= header[0] or list(cells) == list(header[1]):
            continue
        cells = [*cells, *[""] * (max(columns) + 1 - len(cells))]
        for end in (cells[origin], cells[destination]):
            if end not in numbers:
                numbers[end] = labels.setdefault(text_of(end), len(labels))
        if len(labels) > len(seconds):
            refuse_if_too_many(sheet, len(labels))
            seconds = np.pad(seconds, (0, len(seconds)), constant_values=WRONG)
        leg = (numbers[cells[origin]], numbers[cells[destination]])
        value = times[cells[time]]
        if value == WRONG:
            problems.append(times.problem(cells[time], sheet.label, number, text_of(header[1][time])))
        elif seconds[leg] not in (WRONG, value):
            cause = Fact("leg-again", origin=text_of(cells[origin]), destination=text_of(cells[destination]))
            problems.append(Problem(cause, sheet.label, number))
        seconds[leg] = value
        if len(problems) >= MOST_PROBLEMS:
            break
    if problems:
        raise InputError(*asked_once(problems))
    seconds = seconds[: len(labels), : len(labels)].copy()
    seconds[seconds == WRONG] = NO_ROAD
    return matrix_of(sheet, times, list(labels), list(labels), seconds)
