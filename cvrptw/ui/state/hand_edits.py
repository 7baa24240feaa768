"""Moves by hand, with undo and redo."""

from dataclasses import dataclass

from cvrptw.model import Plan, require
from cvrptw.planning import edit
from cvrptw.planning.live.progress import news_of
from cvrptw.planning.placing import fixed_length, halves
from cvrptw.reports.office.difference import difference
from cvrptw.ui.state import news
from cvrptw.ui.state.edit_history import EditHistory
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import _


def _is_for_the_same_day(one: Plan, other: Plan) -> bool:
    is_as_live = bool(one.day.progress) == bool(other.day.progress)
    return one.day.same_inputs(other.day) and is_as_live and news_of(one) == news_of(other)


@dataclass
class HandEdits:
    workspace: Workspace
    history: EditHistory

    @staticmethod
    def of(workspace: Workspace, plan: Plan) -> "HandEdits":
        """Resume editing. A new plan for the same day, such as a re-optimised one, is a step that can be undone."""
        history = workspace.memory.edit_history or EditHistory(plan)
        as_saved = workspace.latest.plan if workspace.latest else None
        # The plan that is shown is a copy of the saved one if the date or a driver has changed since.
        if history.plan is not plan and history.plan is not as_saved:
            if _is_for_the_same_day(history.plan, plan):
                history.record(plan, _("New plan"))
            else:
                history = EditHistory(plan, outcome=difference(_("New plan"), history.plan, plan))
        workspace.memory.edit_history = history
        return HandEdits(workspace, history)

    @property
    def plan(self) -> Plan:
        """The plan to edit. Once vehicles are out it is as of now, so that nothing is moved into the past."""
        return news.plan_now(self.workspace, self.history.plan)

    def move(self, stop_id: str, vehicle: str | None, position: int | None = None) -> None:
        self._moved(stop_id, vehicle, edit.move(self.plan, stop_id, vehicle, position))

    def drop(self, stop_id: str, vehicle: str | None, position: int | None) -> None:
        """As `move`, with a position among the stops as shown, where the other half of a pair still is.

        With no position, the stop goes where it does least harm.
        """
        day = self.plan.day
        if position is None:
            position = edit.least_harmful_position(self.plan, stop_id, vehicle) if vehicle else None
        elif vehicle and stop_id in day.partners:
            fixed = fixed_length(day, vehicle)
            ahead = [other for other in self.plan.orders.get(vehicle, ())[fixed:] if other != stop_id]
            position -= sum(half.id in ahead[: max(0, position - fixed)] for half in halves(day, stop_id))
        self.move(stop_id, vehicle, position)

    def place(self, stop_id: str, vehicle: str, order: tuple[str, ...]) -> None:
        lifted = edit.move(self.plan, stop_id, None)
        behind = lifted.orders.get(vehicle, ())[: fixed_length(lifted.day, vehicle)]
        moved_on = _("{vehicle:Vehicle} has moved on since. Choose another place.", vehicle=vehicle)
        require(order[: len(behind)] == behind, moved_on)
        self._moved(stop_id, vehicle, edit.with_orders(lifted, {**lifted.orders, vehicle: order}))

    def pin(self, stop_id: str, vehicle: str) -> None:
        label = self.plan.day.stop(stop_id).label
        if vehicle:
            what = _("{stop} is locked to {vehicle:vehicle}", stop=label, vehicle=vehicle)
        else:
            what = _("{stop} is unlocked", stop=label)
        self._apply(edit.pinned(self.plan, stop_id, vehicle), what)

    def undo(self) -> None:
        self._step(self.history.past, self.history.future, _("Undone"))

    def redo(self) -> None:
        self._step(self.history.future, self.history.past, _("Redone"))

    def _moved(self, stop_id: str, vehicle: str | None, plan: Plan) -> None:
        self.workspace.memory.choice.follow(stop_id)
        if plan.orders == self.plan.orders:
            return
        label = plan.day.stop(stop_id).label
        if vehicle:
            what = _("{stop} to {vehicle:vehicle}", stop=label, vehicle=vehicle)
        else:
            what = _("{stop} to the unserved list", stop=label)
        self._apply(plan, what)

    def _apply(self, plan: Plan, what: str) -> None:
        self.workspace.adopt(plan, "edited")
        self.history.record(plan, what)

    def _step(self, source: list[Plan], target: list[Plan], what: str) -> None:
        require(source, _("There is nothing to take back or do again."))
        self.workspace.adopt(source[-1], "edited")
        target.append(self.history.plan)
        self.history.show(source.pop(), what)
