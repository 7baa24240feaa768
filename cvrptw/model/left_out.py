"""A row of the list that is not a stop of the day."""

from dataclasses import dataclass, field
from typing import Literal

from cvrptw.model.errors import Problem

Why = Literal["problem", "set-aside", "hidden", "cancelled", "heading"]


@dataclass(frozen=True)
class LeftOutRow:
    row: int
    label: str
    why: Why
    problems: tuple[Problem, ...] = ()
    list_id: str = field(default="", compare=False, repr=False)
    """Which of a saved day's lists it is in."""

    def is_at(self, list_id: str, row: int) -> bool:
        return self.row == row and self.list_id in ("", list_id)

    @property
    def is_owed(self) -> bool:
        """Tell whether the row may be a real order, which a customer is waiting for."""
        return self.why in ("problem", "set-aside")
