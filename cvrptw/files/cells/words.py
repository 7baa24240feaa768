"""Cells that hold words with a meaning: priorities, needs and features."""

import re

from cvrptw.files.cells.numbers import CellError, amount, is_nothing
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.model import Fact
from cvrptw.model.words import folded

_PRIORITIES = {
    "low": -1, "bassa": -1, "l": -1, "normal": 0, "normale": 0, "medium": 0, "media": 0, "m": 0, "no": 0,
    "high": 1, "alta": 1, "h": 1, "yes": 1, "si": 1, "urgent": 2, "urgente": 2, "critical": 2, "c": 2,
}  # fmt: skip


def priority(cell: Cell) -> int:
    if (word := folded(text_of(cell))) in _PRIORITIES:
        return _PRIORITIES[word]
    value = amount(cell, "point", {})
    if value % 1 or abs(value) > 10**6:
        raise CellError(Fact("not-a-priority", text=text_of(cell)))
    return int(value)


def tags(cell: Cell) -> frozenset[str]:
    """Needs or features: "ZTL, tail lift" and "ztl tail-lift" are the same two."""
    text = re.sub(r"\btail[ _]?lift\b", "tail-lift", text_of(cell).casefold())
    return frozenset() if is_nothing(cell) else frozenset(re.findall(r"[^\s,;|+/]+", text))
