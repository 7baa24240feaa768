"""The plans that Undo and Redo step through on the Edit by hand page."""

from dataclasses import dataclass, field

from cvrptw.model import Plan
from cvrptw.wording import _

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
        if plan.orders == self.plan.orders:
            self.outcome = f"{what}."
        else:
            self.outcome = _(
                "{what}: {driving:signed} of driving, {work:signed} of work.",
                what=what,
                driving=plan.travel - self.plan.travel,
                work=plan.work - self.plan.work,
            )
            if change := round(plan.cost - self.plan.cost):
                sign = "+" if change > 0 else "−"
                self.outcome += " " + _("Cost: {sign}{change:money}.", sign=sign, change=abs(change))
        self.plan = plan
