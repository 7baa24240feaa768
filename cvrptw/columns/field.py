"""What is declared about a field, and all that follows from the declaration."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal

from cvrptw.columns.units import EUROS, MINUTES, PIECES, Unit
from cvrptw.model import Window
from cvrptw.model.units import END_OF_TIME, clock, exact_clock
from cvrptw.wording import _, vehicle_name
from cvrptw.wording.figures import day_name

ValueKind = Literal[
    "text", "vehicle", "tags", "amount", "count", "length", "priority", "time", "times", "degrees", "flag", "word",
    "code", "place", "date",
]  # fmt: skip
"""A `length` is a length of time, a `time` is a time of day, and `times` is a range of those in one cell.

A `code` ties rows together, and a `place` names a depot or a home.
"""


@dataclass(frozen=True)
class Field:
    name: str
    """Our own header for it, the same in every language."""
    kind: ValueKind
    label: str
    headers: str
    """Other people's headers, separated by commas. Where two columns fit one field, the earlier header here wins."""
    _keywords: KW_ONLY
    unit: Unit = PIECES
    attribute: str = ""
    """Where the model holds the value. With one, the field is read, edited, exported and printed with no more code."""
    part: Callable[[Any], object] | None = None
    """In place of an attribute, for a cell that is a part of a larger value, as a latitude is of a position."""
    zero_is_blank: bool = False
    """A limit of 0 in a file means the default, not that nothing is allowed."""
    usual: bool = False
    """Shown, and put in templates, even on a day that does not use it."""
    rare: bool = False
    """Exported only by a day that uses it, and read under other people's headers only if the cells bear them out."""
    loose: str = ""
    """For a rare field, words of a header that has mostly another meaning, so that the cells must leave no doubt."""
    sheet_column: str = ""
    """Its header on a route sheet, where `name` means something else there."""
    hint: str = ""
    stems: str = ""
    """Words that point to this field in a header that is not listed. "peso*" is any word that starts so."""
    about: str = ""
    """Words of which such a header must have one as well: "from" starts a break only beside "lunch"."""
    unless: str = ""
    """Words in a header that rule the field out, whatever its cells hold."""

    @property
    def header_units(self) -> Mapping[str, float]:
        """The units that a header may name. A currency or a count alone does not say what a column is."""
        return {} if self.unit in (EUROS, PIECES) else self.unit.words

    @property
    def title(self) -> str:
        return _(self.label)

    @property
    def heading(self) -> str:
        """The title over a column of bare numbers."""
        has_unit = self.unit.symbol and self.kind in ("amount", "length")
        return f"{self.title} ({self.unit.symbol})" if has_unit else self.title

    def cell(self, owner: object) -> object:
        """The value of a stop or a type of vehicle, as a spreadsheet holds it."""
        value: Any = self.part(owner) if self.part else getattr(owner, self.attribute)
        if value is None:
            return None
        if self.kind == "tags":
            return " ".join(sorted(value))
        if self.kind == "date":
            return value.isoformat()
        if self.kind == "time" and self.attribute:
            return exact_clock(value) if value else None
        if self.kind in ("amount", "length"):
            return round(value / self.unit.size, 4) if self.unit is MINUTES else value / self.unit.size
        return value

    def worded(self, owner: object) -> str:
        """The value with its unit, for a person to read; "" if there is none."""
        value = getattr(owner, self.attribute)
        if not value:
            return ""
        if self.kind in ("amount", "count", "length"):
            return self.unit.worded(value)
        if self.kind == "time":
            return clock(value)
        if self.kind == "date":
            return day_name(value)
        if self.kind == "tags":
            return ", ".join(sorted(value))
        return vehicle_name(value) if self.kind == "vehicle" else str(value)

    def is_used_by(self, owners: Iterable[object]) -> bool:
        return any(map(self.cell, owners))


Vocabulary = Mapping[str, Field]
STARTING = "from da dalle start* inizio begin*"
ENDING = "to a alle fino until till end* fine finish*"


def by_name(*fields: Field) -> Vocabulary:
    return {field.name: field for field in fields}


def held_whole(vocabulary: Vocabulary) -> list[Field]:
    """The fields that are one attribute each."""
    return [field for field in vocabulary.values() if field.attribute]


def written_out(vocabulary: Vocabulary) -> list[Field]:
    """The columns of our own files. The other fields are only ever read."""
    return [field for field in vocabulary.values() if field.attribute or field.part]


def start_cell(window: Window | None) -> str | None:
    return exact_clock(window.start) if window and window != Window() else None


def end_cell(window: Window | None) -> str | None:
    return exact_clock(window.end) if window and window.end < END_OF_TIME else None
