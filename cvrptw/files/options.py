"""How to read what a file leaves open. Each answer is also a flag of the command line."""

import datetime
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from cvrptw.model import Choice, Estimate, Fact, require

TimeStyle = Literal["clock", "hours", "hhmm", "since-opening", "since-midnight", "seconds"]
MatrixUnit = Literal["min", "s", "h"]
LoneTime = Literal["by", "from", "at"]
SmallHours = Literal["morning"]
DecimalMark = Literal["point", "comma"]
MostUrgent = Literal["smallest", "largest"]
LoadsFor = Literal["piece", "row", "order"]


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    columns: Mapping[str, str] = field(default_factory=dict)
    """Our name for a header of the delivery list, or "ignore"."""
    decimal: DecimalMark | None = None
    times: TimeStyle | None = None
    matrix_unit: MatrixUnit | None = None
    encoding: str | None = None
    depot: str | None = None
    """The id of the depot's row or matrix label, or its address, or its position as "lat,lon"."""
    sheet: str | None = None
    estimate: Estimate | None = None
    matrix_speed: str | None = None
    """In km/h: what turns a matrix of distances into estimated times."""

    fleet_columns: Mapping[str, str] = field(default_factory=dict)
    """As `columns`, for the fleet."""
    words: Mapping[str, str] = field(default_factory=dict)
    """What to read in place of a cell's text: {"mattina": "8-12"}. "window:", "type:" or "priority:" narrows a key."""
    lone_time: LoneTime | None = None
    """What a window that is only one time means."""
    small_hours: SmallHours | None = None
    """Set to read "after 3" and "2-5" as they are written, and not as the afternoon."""
    header_row: int | None = None
    """Where the list's header is; 0 if it has none."""
    cells: Mapping[str, str] = field(default_factory=dict)
    """What to read in place of one cell of the list, by "row:header"."""
    fleet_cells: Mapping[str, str] = field(default_factory=dict)
    """As `cells`, for the fleet."""
    skip_rows: frozenset[int] = frozenset()
    """Rows of the list to set aside."""
    keep_rows: frozenset[int] = frozenset()
    """Rows of the list to plan although they are hidden or cancelled, or look like headings, totals or the depot."""
    most_urgent: MostUrgent | None = None
    """Which end of the list's priorities is served first. A is smaller than B."""
    loads_for: LoadsFor | None = None
    """"row" takes each row's load as it stands. The others confirm that it is multiplied, or counted once an order."""
    in_list: tuple[str, ...] = ()
    """Options for one list of several, after its file's name: "shop.csv:skip-row=3"."""
    matrix_for: str | None = None
    """The list whose ids the matrix has, where several use the same."""
    cash_for: LoadsFor | None = None
    """As `loads_for`, for the cash in the rows of an order's items."""
    date: datetime.date | None = None
    """The day from which "tomorrow" and "Friday" are counted, if not today."""
    remembered: frozenset[str] = frozenset()
    """The headers in `columns` whose answers were given for an earlier list."""

    def choosing(self, choice: Choice) -> "ReadOptions":
        return self.setting(choice.option, choice.value)

    def setting(self, option: str, value: str) -> "ReadOptions":
        """With one more answer, given as the command line's flag of that name takes it."""
        match option:
            case "map":
                said = parse_columns(value)
                return replace(self, columns={**self.columns, **said}, remembered=self.remembered.difference(said))
            case "fleet_map":
                return replace(self, fleet_columns={**self.fleet_columns, **parse_columns(value)})
            case "word":
                return replace(self, words={**self.words, **_assignment(value)})
            case "cell":
                return replace(self, cells={**self.cells, **_assignment(value)})
            case "fleet_cell":
                return replace(self, fleet_cells={**self.fleet_cells, **_assignment(value)})
            case "skip_row":
                return replace(self, skip_rows=self.skip_rows | _rows(value), keep_rows=self.keep_rows - _rows(value))
            case "keep_row":
                return replace(self, keep_rows=self.keep_rows | _rows(value), skip_rows=self.skip_rows - _rows(value))
            case "in_list":
                return replace(self, in_list=(*self.in_list, value))
            case "header_row":
                return replace(self, header_row=int(value))
            case _:
                return replace(self, **{option: value})  # type: ignore[arg-type]


def _assignment(text: str) -> dict[str, str]:
    key, equals, value = text.partition("=")
    require(key.strip() and equals, Fact("bad-assignment", text=text))
    return {key.strip(): value.strip()}


def _rows(text: str) -> frozenset[int]:
    require(re.fullmatch(r"\s*\d{1,9}(\s*,\s*\d{1,9})*\s*", text), Fact("bad-rows", text=text))
    return frozenset(map(int, text.split(",")))


def parse_columns(text: str) -> dict[str, str]:
    """ "Massa=weight_kg,Colore=ignore". A header may have commas of its own."""
    pairs = re.findall(r"(.+?)=\s*(\w+)\s*(?:,|$)", text)
    require(pairs, Fact("bad-mapping", text=text))
    return {header.strip(): name for header, name in pairs}
