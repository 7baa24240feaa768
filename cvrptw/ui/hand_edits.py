"""Moves by hand, with undo and redo."""

from dataclasses import dataclass, field

from cvrptw.model import Plan, require
from cvrptw.model.units import signed_duration
from cvrptw.planning import edit
from cvrptw.ui.desk import Desk

_MOST_UNDONE = 100


@dataclass
class HandEdits:
    desk: Desk
    plan: Plan
    past: list[Plan] = field(default_factory=list)
    future: list[Plan] = field(default_factory=list)
    chosen: str = ""
    outcome: str = ""

    @staticmethod
    def of(desk: Desk, plan: Plan) -> "HandEdits":
        """A plan that came another way, such as by re-optimising, can be undone too, if it is for the same day."""
        edits: HandEdits = desk.notes.setdefault("hand edits", HandEdits(desk, plan))
        if edits.plan is not plan:
            if edits.plan.day.same_inputs(plan.day) and edits.plan.day.progress == plan.day.progress:
                edits._note(plan, "New plan")
            else:
                edits = desk.notes["hand edits"] = HandEdits(desk, plan)
        return edits

    def choose(self, stop_id: str | None) -> None:
        self.chosen = stop_id or ""

    def move(self, stop_id: str, vehicle: str | None, position: int | None = None) -> None:
        self._moved(stop_id, vehicle, edit.move(self.plan, stop_id, vehicle, position))

    def place(self, stop_id: str, vehicle: str, order: tuple[str, ...]) -> None:
        lifted = edit.move(self.plan, stop_id, None)
        self._moved(stop_id, vehicle, edit.with_orders(lifted, {**lifted.orders, vehicle: order}))

    def pin(self, stop_id: str, vehicle: str) -> None:
        label = self.plan.day.stop(stop_id).label
        self._apply(
            edit.pinned(self.plan, stop_id, vehicle),
            f"{label} is locked to {vehicle}" if vehicle else f"{label} is unlocked",
        )

    def lock(self, vehicle: str) -> None:
        self.desk.change_settings(locked=self.desk.saved.settings.locked ^ {vehicle})

    def undo(self) -> None:
        self._step(self.past, self.future, "Undone")

    def redo(self) -> None:
        self._step(self.future, self.past, "Redone")

    def _moved(self, stop_id: str, vehicle: str | None, plan: Plan) -> None:
        self.chosen = stop_id
        if plan.orders != self.plan.orders:
            self._apply(plan, f"{plan.day.stop(stop_id).label} to {vehicle or 'the unserved list'}")

    def _apply(self, plan: Plan, what: str) -> None:
        self.desk.adopt(plan, "edited")
        self._note(plan, what)

    def _note(self, plan: Plan, what: str) -> None:
        self.past = [*self.past[1 - _MOST_UNDONE :], self.plan]
        self.future = []
        self._show(plan, what)

    def _step(self, source: list[Plan], target: list[Plan], what: str) -> None:
        require(source, "There is nothing to take back or do again.")
        self.desk.adopt(source[-1], "edited")
        target.append(self.plan)
        self._show(source.pop(), what)

    def _show(self, plan: Plan, what: str) -> None:
        driving = signed_duration(plan.travel - self.plan.travel)
        work = signed_duration(plan.work - self.plan.work)
        self.outcome = (
            f"{what}." if plan.orders == self.plan.orders else f"{what}: {driving} of driving, {work} of work."
        )
        self.plan = plan
