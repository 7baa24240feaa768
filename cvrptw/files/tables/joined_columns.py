"""Notes and needs, which several columns may give. A column of ticks gives its header."""

from collections.abc import Sequence

from cvrptw.files.cells.numbers import is_no, is_nothing, is_yes
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.files.tables.evidence import TELLING
from cvrptw.files.tables.headers import words
from cvrptw.files.tables.layout import JOINED, Layout
from cvrptw.files.tables.shapes import is_flag


def feature_of(header: str) -> str:
    """Turn a header such as "Sponda idraulica (sì/no)" into the name of a vehicle's feature."""
    return "-".join(word for word in words(header) if word not in ("si", "no", "yes", "s", "n", "y", "x"))


def joined_cells(cells: Sequence[Cell], layout: Layout) -> dict[str, Cell]:
    """Return a row's notes and needs, where the dispatcher has said which columns hold them."""
    joined: dict[str, Cell] = {}
    for name in JOINED:
        if layout.chosen.get(name) in layout.answered:
            places = sorted([layout.chosen[name], *layout.addends.get(name, ())])
            parts = (_part(name, layout, place, cells[place]) for place in places)
            joined[name] = "; ".join(filter(None, parts))
    return joined


def _part(name: str, layout: Layout, place: int, cell: Cell) -> str:
    header = layout.headers[place]
    holds_ticks = header and layout.samples[place].share(is_flag) >= TELLING
    if is_nothing(cell) or (holds_ticks and is_no(cell)):
        return ""
    if holds_ticks and is_yes(cell):
        return feature_of(header) if name == "needs" else header
    return text_of(cell)
