"""How to read what a file leaves open. Each field is also a flag of the command line."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from cvrptw.model import Choice, Estimate, Fact, require

TimeStyle = Literal["clock", "hours", "hhmm", "since-opening", "since-midnight", "seconds"]
MatrixUnit = Literal["min", "s", "h"]
DecimalMark = Literal["point", "comma"]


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

    def choosing(self, choice: Choice) -> "ReadOptions":
        if choice.option == "map":
            return replace(self, columns={**self.columns, **parse_columns(choice.value)})
        return replace(self, **{choice.option: choice.value})  # type: ignore[arg-type]


def parse_columns(text: str) -> dict[str, str]:
    """ "Massa=weight_kg,Colore=ignore". A header may have commas of its own."""
    pairs = re.findall(r"(.+?)=\s*(\w+)\s*(?:,|$)", text)
    require(pairs, Fact("bad-mapping", text=text))
    return {header.strip(): name for header, name in pairs}
