"""The best plan of a solve. Nothing gets in without passing the timetable check."""

from collections.abc import Callable
from dataclasses import replace

from cvrptw.model import Fact, InternalError, Orders, Plan
from cvrptw.solve.task import Answer, Task
from cvrptw.timetable import check


class Best:
    def __init__(self, task: Task, on_plan: Callable[[Plan], None] | None) -> None:
        self._task = task
        self._on_plan = on_plan
        self._fixed = {name: task.start.get(name, ()) for name in task.locked}
        # A locked route, or what has already happened, may break rules that no engine can mend.
        self._unmendable = {(v.vehicle, v.rule, v.stop) for v in self._check(self._fixed, False).violations}
        self._plan: Plan | None = None
        if task.start:
            start = self._check(task.start)
            if not self._faults(start):
                self._keep(start)

    @property
    def plan(self) -> Plan:
        return self._plan or self._check(self._fixed)

    def offer(self, orders: Orders) -> Plan:
        plan = self._check(self._tidied(orders))
        if faults := self._faults(plan):
            raise InternalError(Fact("failed-check", fault=faults[0]))
        if self._plan is None or plan.rank < self._plan.rank:
            self._keep(plan)
        return plan

    def take(self, answer: Answer) -> None:
        """Offer an engine's last word. Its proof and bound pass to any plan that serves as much."""
        offered = self.offer(answer.orders)
        best = self.plan
        if answer.lower_bound is not None and offered.shortfall == best.shortfall:
            if answer.lower_bound > best.value + 1e-4:
                raise InternalError(Fact("bound-too-high", bound=answer.lower_bound, value=best.value))
            highest = max(answer.lower_bound, best.lower_bound or 0.0)
            self._keep(replace(best, proved=answer.proved or best.proved, lower_bound=highest))

    def _keep(self, plan: Plan) -> None:
        if self._plan and self._plan.shortfall == plan.shortfall and plan.lower_bound is None:
            plan = replace(plan, lower_bound=self._plan.lower_bound)
        self._plan = plan
        if self._on_plan:
            self._on_plan(plan)

    def _check(self, orders: Orders, whole: bool = True) -> Plan:
        task = self._task
        if not (whole or orders or task.day.progress):
            return Plan(day=task.day, routes=(), unserved=(), violations=())
        return check(task.day, orders, objective=task.objective, use_all=task.use_all)

    def _faults(self, plan: Plan) -> list[Fact]:
        return [v.fact for v in plan.violations if (v.vehicle, v.rule, v.stop) not in self._unmendable]

    def _tidied(self, orders: Orders) -> Orders:
        """Give the routes of interchangeable vehicles to the lowest numbers: van 1 and 2, not 1 and 3."""
        day = self._task.day
        if day.progress or self._task.locked:
            return orders
        groups = [[vehicle.name for vehicle in group] for group in day.vehicle_groups()]
        return {
            name: order
            for names in groups
            for name, order in zip(names, filter(None, map(orders.get, names)), strict=False)
        }
