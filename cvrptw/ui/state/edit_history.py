"""The plans that Undo and Redo step through on the desk."""

from dataclasses import dataclass, field

from cvrptw.model import Plan
from cvrptw.reports.office.difference import difference

_MOST_UNDONE = 100


@dataclass
class EditHistory:
    plan: Plan
    past: list[Plan] = field(default_factory=list)
    future: list[Plan] = field(default_factory=list)
    outcome: str = ""
    """What the last step did."""

    def record(self, plan: Plan, what: str) -> None:
        """Move on to a new plan, after which there is nothing to redo."""
        self.past = [*self.past[1 - _MOST_UNDONE :], self.plan]
        self.future = []
        self.show(plan, what)

    def show(self, plan: Plan, what: str) -> None:
        self.outcome = difference(what, self.plan, plan)
        self.plan = plan
