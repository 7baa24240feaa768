"""Checking answers that were given for an earlier list against the cells of today's."""

from collections.abc import Mapping
from itertools import combinations
from statistics import median

from cvrptw.columns import STOP_FIELDS
from cvrptw.files.cells.numbers import amount
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import Cell, Sheet
from cvrptw.files.tables import shapes
from cvrptw.files.tables.guesses import bears_on_the_plan
from cvrptw.files.tables.reading import read_table
from cvrptw.files.tables.shapes import CellSample
from cvrptw.model.words import folded
from cvrptw.store.remembered import CellProfile, LayoutAnswers

_KINDS = {"hours": shapes.is_opening_hours, "clock": shapes.is_clock, "figures": shapes.is_number}
_MOST_GROWTH = 4
"""How many times larger or smaller the typical figure of a column with no header may become."""


def samples_of(sheet: Sheet, header_row: int | None) -> dict[str, CellSample]:
    """Return each column's cells, by its folded header or number."""
    table = read_table(sheet, STOP_FIELDS, ReadOptions(header_row=header_row))
    return {
        folded(column.header): CellSample([record.whole[place] for record in table.records])
        for place, column in enumerate(table.columns)
    }


def profiles_of(samples: Mapping[str, CellSample], answers: ReadOptions) -> dict[str, CellProfile]:
    answered = ((header, samples.get(folded(header))) for header in answers.columns)
    return {header: _profile(sample) for header, sample in answered if sample and sample.cells}


def answers_that_hold(layout: LayoutAnswers, samples: Mapping[str, CellSample]) -> dict[str, str]:
    """Keep the answers about columns whose cells are still of the kind that they were given for."""
    now = profiles_of(samples, layout.answers)
    unheaded = {header: was for header, was in layout.cells.items() if header.startswith("#") and header in now}
    is_another_paste = not _are_alike(unheaded, now)

    def holds(header: str, name: str) -> bool:
        if header not in now:
            return True
        if header in unheaded and is_another_paste:
            return False
        if field := STOP_FIELDS.get(name):
            is_as_before = header in layout.cells and layout.cells[header].kind == now[header].kind
            return is_as_before or not bears_on_the_plan(field) or samples[folded(header)].fit(field) >= 0.5
        return layout.cells.get(header, now[header]).kind == now[header].kind

    return {header: name for header, name in layout.answers.columns.items() if holds(header, name)}


def _are_alike(before: Mapping[str, CellProfile], now: Mapping[str, CellProfile]) -> bool:
    """Whether each column has figures of about the same size, and no two have changed places."""
    sizes = [(was.typical, now[header].typical) for header, was in before.items()]
    return (
        all(was.kind == now[header].kind for header, was in before.items())
        and all(max(pair) <= _MOST_GROWTH * min(pair) for pair in sizes)
        and all((one[0] - other[0]) * (one[1] - other[1]) >= 0 for one, other in combinations(sizes, 2))
    )


def _profile(sample: CellSample) -> CellProfile:
    kind = next((kind for kind, shape in _KINDS.items() if sample.share(shape) > 0.5), "words")
    figures = [_figure(cell) for cell in sample.cells if shapes.has_shape(cell, _figure)]
    return CellProfile(kind, median(figures) if figures and kind == "figures" else 0)


def _figure(cell: Cell) -> float:
    return abs(amount(cell, "comma", {}))
