"""The `exact` engine: CP-SAT proves the optimum of a small day, or gives a lower bound."""

import math
import threading
from concurrent.futures import Future, wait

from ortools.sat.python import cp_model

from cvrptw.model import Fact, InternalError, require
from cvrptw.solve.exact_model import ExactModel, Expression, Sum
from cvrptw.solve.task import Answer, Task, decline_courier_rules

MOST_STOPS = 300


def exact(task: Task) -> Answer:
    """Settle the aims one after another. `task.start` must keep the rules; it is the plan to beat."""
    decline_courier_rules("exact", task)
    day = task.day
    require(len(day.stops) <= MOST_STOPS, Fact("too-large-for-exact", limit=MOST_STOPS))
    if not day.stops or not day.vehicles:
        return Answer({}, proved=True, lower_bound=0.0)
    stages = _Stages(task, ExactModel(day, task.objective))
    model = stages.model

    served = sum(map(len, task.start.values()))
    sent = sum(map(bool, task.start.values()))
    if not stages.settle(Sum(list(model.skipped.values())), known=0 if served == len(day.stops) else None):
        return Answer(stages.orders)
    all_out = served == len(day.stops) and sent == len(day.vehicles)
    if task.use_all and not stages.settle(-Sum(model.sent), known=-sent if all_out else None):
        return Answer(stages.orders)

    aim, unit = model.aim()
    proved = stages.settle(
        aim, at_most=None if task.start_value is None or stages.moved else round(task.start_value / unit)
    )
    bound = None if stages.bound is None else round(max(0, stages.bound) * unit, 6)
    if proved and task.objective in ("vehicles", "balanced"):
        proved = stages.settle(model.travel)
    return Answer(stages.orders, proved=proved, lower_bound=bound)


class _Stages(cp_model.CpSolverSolutionCallback):
    def __init__(self, task: Task, model: ExactModel) -> None:
        super().__init__()
        self.task = task
        self.model = model
        self.orders = task.start
        self.moved = False
        self.bound: int | None = None
        self.error: Exception | None = None

    def on_solution_callback(self) -> None:
        """This runs on one of CP-SAT's threads, so an error is kept for the calling thread to raise."""
        try:
            if self.task.report and not self.error:
                self.task.report(self.model.orders(self.boolean_value))
        except Exception as error:
            self.error = error
            self.stop_search()

    def settle(self, aim: Expression, *, known: int | None = None, at_most: int | None = None) -> bool:
        """Minimise `aim` and, if that is proved, hold it there for the later stages."""
        model = self.model.model
        self.bound = known
        if known is None:
            if at_most is not None:
                model.add(aim <= at_most)
            self.model.hint(self.orders)
            model.minimize(aim)
            solver, status = self._run()
            if status == cp_model.MODEL_INVALID:
                raise InternalError(Fact("model-invalid", detail=model.validate() or solver.solution_info()))
            if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
                self.orders = self.model.orders(solver.boolean_value)
                self.moved = True
            if status in (cp_model.OPTIMAL, cp_model.FEASIBLE, cp_model.UNKNOWN) and solver.best_objective_bound > 0:
                self.bound = math.ceil(solver.best_objective_bound - 1e-6)
            if status != cp_model.OPTIMAL:
                return False
            self.bound = solver.value(aim)
        model.add(aim == self.bound)
        return True

    def _run(self) -> tuple[cp_model.CpSolver, cp_model.CpSolverStatus]:
        solver = cp_model.CpSolver()
        parameters = solver.parameters
        parameters.max_time_in_seconds = max(0.01, self.task.seconds_left)
        parameters.random_seed = self.task.seed % 2**31
        parameters.catch_sigint_signal = False
        # Two workers on the full linear relaxation prove small days far sooner than the default mix.
        parameters.num_workers = parameters.num_full_subsolvers = 2
        parameters.subsolvers.extend(["max_lp", "quick_restart_max_lp"])
        # In OR-Tools 9.15 the first of these cuts can lose the best plan, and so "prove" a worse one.
        # The second is of the same family.
        parameters.routing_cut_subset_size_for_exact_binary_relation_bound = 0
        parameters.routing_cut_subset_size_for_shortest_paths_bound = 0
        outcome: Future[cp_model.CpSolverStatus] = Future()

        def run() -> None:
            try:
                outcome.set_result(solver.solve(self.model.model, self))
            except BaseException as error:
                outcome.set_exception(error)

        # The calling thread stays free to see Ctrl-C and a request to stop.
        threading.Thread(target=run, daemon=True).start()
        while not wait([outcome], timeout=0.05).done:
            if self.task.cancelled():
                solver.stop_search()
        if self.error:
            raise self.error
        return solver, outcome.result()
