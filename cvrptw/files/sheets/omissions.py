"""What a workbook says about a sheet that calamine, which reads its cells, leaves out."""

import datetime
from dataclasses import dataclass, field
from typing import NamedTuple

from cvrptw.model import Problem

ALMOST_ONE = 0.99999999
"""Times that add up to 24:00 may fall short of a whole day by a rounding error. Calamine then gives 00:00."""


@dataclass
class Omissions:
    """Rows are counted from 1, and columns from 0."""

    hidden: list[range] = field(default_factory=list)
    struck: dict[int, set[int]] = field(default_factory=dict)
    """The columns of the cells that are struck through, by row."""
    merged_down: dict[tuple[int, int], int] = field(default_factory=dict)
    """The last row, by the first row and the column."""
    errors: dict[int, dict[int, str]] = field(default_factory=dict)
    """By row and column."""
    almost_one: dict[int, list[int]] = field(default_factory=dict)
    """The columns, by row."""
    durations: dict[str, datetime.timedelta] = field(default_factory=dict)
    """By the text that calamine gives in their place."""


class Prepared(NamedTuple):
    content: bytes
    """The workbook to give to calamine."""
    omissions: list[Omissions]
    """In the order of the sheets."""
    warning: Problem | None = None
