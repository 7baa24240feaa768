"""One dispatcher's changes to a day, for Undo and Redo."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from cvrptw.columns import STOP_FIELDS, held_whole
from cvrptw.model import Plan
from cvrptw.records.day import DayRecords
from cvrptw.records.doors import Door
from cvrptw.records.merging import Cell, changed_cells
from cvrptw.wording import _

_MOST_STEPS = 50
_MOST_NAMED = 5
COLUMN_OF = {
    **{each.attribute: each for each in held_whole(STOP_FIELDS)},
    **{name: STOP_FIELDS[name] for name in ("name", "address")},
    "windows": STOP_FIELDS["window"],
}


class Version(NamedTuple):
    """The records on one side of a step, with the plan and the doors if the step changed them."""

    records: DayRecords
    plan: Plan | None
    doors: dict[str, Door]


class Step(NamedTuple):
    label: str
    before: Version
    after: Version


@dataclass
class History:
    past: list[Step] = field(default_factory=list)
    future: list[Step] = field(default_factory=list)
    outcome: str = ""
    """What the last step did to the plan."""
    awaits_plan: bool = False
    """Whether the next plan to arrive is from a job that this dispatcher started."""
    written: set[Cell] = field(default_factory=set)
    """The cells that this dispatcher was the last to change."""

    def record(self, step: Step) -> None:
        self.past = [*self.past[1 - _MOST_STEPS :], step]
        self.future = []

    def overwritten(self, before: DayRecords, after: DayRecords) -> Iterator[str]:
        """Say which of this dispatcher's changes another has replaced, on the way from `before` to `after`."""
        cells = sorted(self.written.intersection(changed_cells(before, after)))
        self.written.difference_update(cells)
        if before.lists != after.lists:
            # The title names the senders, so it follows the lists and was nobody's choice.
            cells = [cell for cell in cells if cell[0] != "title"]
        for cell in cells[:_MOST_NAMED]:
            if cell[0] == "consignments" and cell[-1] in COLUMN_OF and cell[1] in before.consignments:
                yield _(
                    "{stop}, {column}: another tab changed it after you did. The later change holds.",
                    stop=before.consignments[cell[1]].stop.label,
                    column=COLUMN_OF[cell[-1]].title,
                )
            elif cell[0] in ("today", "options", "title", "depot"):
                yield _("Another tab has changed a setting of this day after you did. The later change holds.")
