"""A matrix written one pair of places a line."""

from typing import Literal

import numpy as np

from cvrptw.columns import LEG_FIELDS
from cvrptw.files.matrix.leg_cells import WRONG, LegCells, is_leg, width_of
from cvrptw.files.matrix.legs import MOST_PROBLEMS, Legs, legs_of, raise_problems, refuse_if_too_many
from cvrptw.files.matrix.measure import names_distance
from cvrptw.files.sheets.sheet import Cell, Row, Sheet, text_of
from cvrptw.files.tables.headers import meaning, words
from cvrptw.model import Fact, Problem
from cvrptw.model.units import NO_ROAD

Wanted = Literal["time", "distance"]

_TELLING_WORDS = {
    "from": {"from", "origin", "origine", "source", "partenza"},
    "to": {"to", "destination", "destinazione", "dest", "target", "arrivo"},
    "time": {"time", "tempo", "duration", "durata", "minutes", "minuti", "seconds", "secondi"},
}
_NOT_A_LABEL = {"lat", "lon", "lng", "latitude", "longitude", "window", "tw", "ora"}


class Pairs:
    """`columns` are where the origin, the destination and the figure are."""

    footnotes = ()

    def __init__(self, sheet: Sheet, header: Row, columns: tuple[int, int, int]) -> None:
        self._sheet = sheet
        self._header = header
        self._columns = columns
        figure = columns[2]
        head = sheet.head(2000)
        above = [text_of(cell) for number, cells in head if number < header[0] for cell in cells[:12]]
        self.titles = [text_of(header[1][figure]), *filter(None, reversed(above))]
        """The figures' header, and then what is written above the table, from the nearest up."""
        figures = (cells[figure] for number, cells in head if number > header[0] and len(cells) > figure)
        self.sample = list(dict.fromkeys(figures))

    def read(self, parsed: LegCells) -> Legs:
        sheet = self._sheet
        header_row, header = self._header
        origin, destination, figure = self._columns
        labels: dict[str, int] = {}
        numbers: dict[Cell, int] = {}
        values = np.full((64, 64), WRONG, np.int32)
        problems = []
        for number, cells in sheet.rows():
            if number <= header_row or list(cells) == list(header):
                continue
            cells = [*cells, *[""] * (max(self._columns) + 1 - len(cells))]
            for end in (cells[origin], cells[destination]):
                if end not in numbers:
                    numbers[end] = labels.setdefault(text_of(end), len(labels))
            if len(labels) > len(values):
                refuse_if_too_many(sheet, len(labels))
                values = np.pad(values, (0, len(values)), constant_values=WRONG)
            leg = (numbers[cells[origin]], numbers[cells[destination]])
            value = parsed[cells[figure]]
            if value == WRONG:
                problems.append(parsed.problem(cells[figure], sheet.label, number, text_of(header[figure])))
            elif values[leg] not in (WRONG, value):
                cause = Fact("leg-again", origin=text_of(cells[origin]), destination=text_of(cells[destination]))
                problems.append(Problem(cause, sheet.label, number))
            values[leg] = value
            if len(problems) >= MOST_PROBLEMS:
                break
        raise_problems(problems)
        values = values[: len(labels), : len(labels)].copy()
        values[values == WRONG] = NO_ROAD
        return legs_of(sheet, list(labels), list(labels), values)


def pairs_in(sheet: Sheet, head: list[Row], wanted: Wanted) -> Pairs | None:
    """The list of pairs, if the sheet is one. Where it has both times and distances, the `wanted` are read."""
    for row in head[:10]:
        if width_of(row[1]) <= 12:
            found = _named_columns([text_of(cell) for cell in row[1][:12]])
            figure = found.get(wanted) or found.get("time") or found.get("distance")
            if figure and {"from", "to"} <= found.keys() and len(text_of(row[1][figure])) > 1:
                return Pairs(sheet, row, (found["from"], found["to"], figure))
    if len(head) > 5 and all(width_of(cells) in (2, 3) and len(cells) >= 3 for _, cells in head):
        origins = [text_of(cells[0]) for _, cells in head]
        if len(set(origins)) < len(origins):
            return Pairs(sheet, (0, ["", "", ""]) if is_leg(head[0][1][2]) else head[0], (0, 1, 2))
    return None


def _named_columns(headers: list[str]) -> dict[str, int]:
    """A header that is known whole comes before one that only has a telling word, as origin_code has."""
    found: dict[str, int] = {}
    for position, header in enumerate(headers):
        if names_distance(header):
            found.setdefault("distance", position)
        elif known := meaning(header, LEG_FIELDS):
            found.setdefault(known.field, position)
    for position, header in enumerate(headers):
        parts = set(words(header))
        roles = [role for role, telling in _TELLING_WORDS.items() if parts & telling]
        if len(roles) == 1 and not parts & _NOT_A_LABEL and position not in found.values():
            found.setdefault(roles[0], position)
    return found
