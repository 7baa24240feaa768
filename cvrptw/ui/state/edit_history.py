"""The plans that Undo and Redo step through on the Edit by hand page."""

from dataclasses import dataclass, field

from cvrptw.model import Plan
from cvrptw.wording import signed_duration

_MOST_UNDONE = 100


@dataclass
class EditHistory:
    plan: Plan
    past: list[Plan] = field(default_factory=list)
    future: list[Plan] = field(default_factory=list)
    chosen: str = ""
    """The id of the selected stop."""
    outcome: str = ""
    """What the last step did."""

    def record(self, plan: Plan, what: str) -> None:
        """Move on to a new plan, after which there is nothing to redo."""
        self.past = [*self.past[1 - _MOST_UNDONE :], self.plan]
        self.future = []
        self.show(plan, what)

    def show(self, plan: Plan, what: str) -> None:
        driving = signed_duration(plan.travel - self.plan.travel)
        work = signed_duration(plan.work - self.plan.work)
        self.outcome = (
            f"{what}." if plan.orders == self.plan.orders else f"{what}: {driving} of driving, {work} of work."
        )
        self.plan = plan
