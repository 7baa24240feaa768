"""Days of the week in a cell, as people type them."""

import re

from cvrptw.files.cells.calendar_words import FULL_WEEKDAYS
from cvrptw.files.cells.numbers import CellError
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.model import Fact
from cvrptw.model.words import folded
from cvrptw.model.zones import WEEK

_GROUPS = {
    **dict.fromkeys(("tutti", "sempre", "daily", "all", "always", "any", "everyday"), WEEK),
    **dict.fromkeys(("weekdays", "lavorativi"), frozenset(range(5))),
    **dict.fromkeys(("weekend", "weekends"), frozenset({5, 6})),
    "feriali": frozenset(range(6)),
}
_UNTIL = {"to", "a", "al", "alla", "through", "till", "until"}
_EXCEPT = {"except", "not", "no", "tranne", "escluso", "esclusa", "eccetto", "non"}
_FILLERS = {
    "e", "ed", "il", "la", "i", "di", "da", "dal", "dalla", "solo", "ogni", "giorni", "giorno",
    "and", "from", "on", "only", "every", "days", "day",
}  # fmt: skip


def weekdays(cell: Cell) -> frozenset[int]:
    """Read "Wed, Fri", "mer e ven", "lun-ven" or "tutti tranne sabato". Monday is 0, and every day gives none."""
    text = text_of(cell)
    if folded(text) in ("every day", "ogni giorno"):
        return frozenset()
    # In "lun-mer-ven" the dashes only separate.
    spelt = text if re.search(r"[-–][^\W\d]+\W*[-–]", text.replace(" ", "")) else re.sub(r"[-–—]|\.\.", " to ", text)
    words = [word for word in folded(spelt).split() if word not in _FILLERS]
    cut = next((at for at, word in enumerate(words) if word in _EXCEPT), len(words))
    served = _listed(words[:cut]) if cut else WEEK
    left_out = _listed(words[cut + 1 :])
    if not words or served is None or left_out is None or not served - left_out:
        raise CellError(Fact("not-weekdays", text=text))
    return frozenset() if served - left_out == WEEK else served - left_out


def _listed(words: list[str]) -> frozenset[int] | None:
    found: set[int] = set()
    for at, word in enumerate(words):
        if word in _UNTIL:
            first = _weekday(words[at - 1]) if at else None
            last = _weekday(words[at + 1]) if at + 1 < len(words) else None
            if first is None or last is None:
                return None
            found.update((first + step) % 7 for step in range((last - first) % 7))
        elif word in _GROUPS:
            found |= _GROUPS[word]
        elif (day := _weekday(word)) is None:
            return None
        else:
            found.add(day)
    return frozenset(found)


def _weekday(word: str) -> int | None:
    """Take a name, its plural, or any two or more of its first letters."""
    fitting = {day for name, day in FULL_WEEKDAYS.items() if len(word) > 1 and f"{name}s".startswith(word)}
    return fitting.pop() if len(fitting) == 1 else None
