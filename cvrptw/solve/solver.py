"""`solve`: choose the engines, share out the time, and return the best checked plan."""

import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Literal, get_args

from cvrptw.model import OBJECTIVES, Day, Fact, Objective, Orders, Plan, require
from cvrptw.model.courier_rules import courier_rules
from cvrptw.model.limits import MAX_TIME_LIMIT
from cvrptw.model.rules import DoorRule, Firmness
from cvrptw.solve import bounding, bounds, warmup
from cvrptw.solve.best import Best
from cvrptw.solve.doors import solve_by_door
from cvrptw.solve.objective_rates import rates_for
from cvrptw.solve.rounds import handed_to_usual_drivers, solve_with_rounds
from cvrptw.solve.service_days import kept_back, on_the_whole_day
from cvrptw.solve.task import Answer, Task, usable_cores
from cvrptw.timetable import check, usable

Engine = Literal["auto", "search", "exact", "routing"]
DEFAULT_TIME_LIMIT = 10.0
PROVABLE_STOPS = 60
ROUTING_STOPS = 600
"""Past this, `routing` is too slow to stand in while the search compiles."""
_FIRST_PLAN_SHARE = 0.25
_FEW_STOPS = 35
_LAST_SEARCH_SHARE = 0.15
_LEAST_SHARE = 0.01
"""No engine is started with less of the time limit left."""

COMPILING = Fact("compiling")
STANDING_IN = Fact("standing-in")
SOLVE_AGAIN = Fact("solve-again", why=STANDING_IN)


def solve(
    day: Day,
    *,
    objective: Objective = "travel",
    use_all: bool = False,
    time_limit: float = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    engine: Engine = "auto",
    iterations: int | None = None,
    start: Orders | None = None,
    locked: Iterable[str] = (),
    doors: DoorRule | None = None,
    rounds: Firmness | None = None,
    on_plan: Callable[[Plan], None] | None = None,
    on_notice: Callable[[str], None] | None = None,
    cancelled: Callable[[], bool] = lambda: False,
) -> Plan:
    """The best plan found in `time_limit` seconds, and never a worse one than a valid `start`.

    The routes in `start` of the `locked` vehicles stay as they are. With `iterations`, the search alone
    runs that many whatever the time, and one seed always gives one plan. `on_plan` hears of each better
    plan; `on_notice` hears a sentence when the compiler must be waited for, and "" when the clock starts.
    The `exact` and `routing` engines choose and compare routes without the day's buffer, and the plan says so.
    Consignments for one door are one visit, unless `doors`, or else the day's own rule, is "apart".
    Drivers keep to the places that they know as firmly as `rounds`, or else the day's own rule, says.
    A stop that waits for its zone's day is left off the routes.
    """
    require(objective in OBJECTIVES, Fact("unknown-objective", known=OBJECTIVES, given=objective))
    require(engine in get_args(Engine), Fact("unknown-engine", known=get_args(Engine), given=engine))
    require(0 < time_limit <= MAX_TIME_LIMIT, Fact("time-limit-range", limit=MAX_TIME_LIMIT))
    require(seed >= 0 and (iterations or 0) >= 0, Fact("negative-seed"))
    if iterations is not None:
        require(engine in ("auto", "search"), Fact("iterations-need-search"))
        engine = "search"

    day = day.with_doors(doors).with_rounds(rounds)
    locked = frozenset(locked) & day.vehicles.keys()
    if waiting := kept_back(day, start or {}, locked):
        without_them = solve(
            day.without(waiting),
            objective=objective,
            use_all=use_all,
            time_limit=time_limit,
            seed=seed,
            engine=engine,
            iterations=iterations,
            start=start,
            locked=locked,
            on_plan=(lambda plan: on_plan(on_the_whole_day(day, plan))) if on_plan else None,
            on_notice=on_notice,
            cancelled=cancelled,
        )
        return on_the_whole_day(day, without_them)
    solver = partial(
        _solve, objective=objective, use_all=use_all, seed=seed, engine=engine, locked=locked, cancelled=cancelled
    )
    once = partial(solver, time_limit=time_limit, iterations=iterations, start=start, on_notice=on_notice)
    if day.rounds.prices and engine in ("exact", "routing"):
        return handed_to_usual_drivers(day, once(day.with_rounds("off"), on_plan=None), locked, engine)
    if not day.rounds.prices or day.progress:
        return once(day, on_plan=on_plan)
    _wait_for_the_search(on_notice)
    return solve_with_rounds(
        solver,
        day,
        time_limit=time_limit,
        iterations=iterations,
        start=usable(day, start or {}),
        locked=locked,
        on_plan=on_plan,
        on_notice=on_notice,
    )


def _wait_for_the_search(on_notice: Callable[[str], None] | None) -> None:
    if on_notice and not warmup.is_warm():
        on_notice(str(COMPILING))
    warmup.warm_up()


def _solve(
    day: Day,
    *,
    objective: Objective,
    use_all: bool,
    time_limit: float,
    seed: int,
    engine: Engine,
    iterations: int | None = None,
    start: Orders | None,
    locked: frozenset[str],
    on_plan: Callable[[Plan], None] | None,
    on_notice: Callable[[str], None] | None,
    cancelled: Callable[[], bool],
) -> Plan:
    """Solve once. Only the search knows the price of rounds, so a day that has any goes to it alone."""
    if engine == "auto" and day.rounds.prices:
        engine = "search"
    if day.doors:
        same = partial(
            _solve, objective=objective, use_all=use_all, seed=seed, engine=engine, iterations=iterations, locked=locked
        )
        return solve_by_door(
            same,
            day,
            time_limit=time_limit,
            is_timed=iterations is None,
            start=check(day, usable(day, start), objective=objective, use_all=use_all) if start else None,
            locked=locked,
            on_plan=on_plan,
            on_notice=on_notice,
            cancelled=cancelled,
        )

    if engine in ("exact", "routing") and day.rules.buffer:
        buffered = partial(_with_buffer, day, engine)
        unbuffered = _solve(
            replace(day, rules=replace(day.rules, buffer=0)),
            objective=objective,
            use_all=use_all,
            time_limit=time_limit,
            seed=seed,
            engine=engine,
            start=start,
            locked=locked,
            on_plan=(lambda plan: on_plan(buffered(plan))) if on_plan else None,
            on_notice=on_notice,
            cancelled=cancelled,
        )
        return buffered(unbuffered)

    core_only = not courier_rules(day) and not locked and objective != "distance"
    cold = engine in ("auto", "search") and not warmup.is_warm()
    standing_in = cold and engine == "auto" and core_only and len(day.stops) <= ROUTING_STOPS
    if engine in ("auto", "search") and not standing_in:
        _wait_for_the_search(on_notice)
    wants_pricing = (
        engine == "auto" and not locked and bounds.is_covered(day, objective) and bounding.has_time_for(day, time_limit)
    )
    by_pricing = wants_pricing and not standing_in and warmup.is_pricing_warm()
    by_exact = engine == "auto" and core_only and len(day.stops) <= PROVABLE_STOPS
    if by_pricing:
        warmup.warm_up_pricing()
    if on_notice:
        on_notice("")

    task = Task(
        day=day,
        objective=objective,
        use_all=use_all,
        deadline=time.monotonic() + time_limit,
        iterations=iterations,
        seed=seed,
        threads=usable_cores() if iterations is None else 2,
        start=usable(day, start or {}),
        locked=locked,
        cancelled=cancelled,
    )
    best = Best(task, on_plan)
    if on_plan:
        task = replace(task, report=best.offer)
    heuristic: Engine = "routing" if standing_in else "search"
    if by_pricing or by_exact:
        _plan_and_prove(task, best, heuristic, by_pricing=by_pricing, by_exact=by_exact)
    else:
        best.take(
            _run(heuristic if engine == "auto" else engine, _from_best(task, best) if engine == "exact" else task)
        )
    if standing_in or (wants_pricing and not by_pricing):
        warmup.warm_up_in_background(outlive_caller=True)
    notes = [STANDING_IN if best.plan.proved else SOLVE_AGAIN] if standing_in else []
    return replace(best.plan, remarks=(*notes, *_remarks(best.plan)))


def _with_buffer(day: Day, engine: Engine, unbuffered: Plan) -> Plan:
    """Time and check routes that were chosen without the day's buffer. A proof holds only if the buffer is free."""
    plan = check(day, unbuffered.orders, objective=unbuffered.objective, use_all=unbuffered.use_all)
    inside = sum(bool(visit.tight) for route in plan.routes for visit in route.stops)
    proved = unbuffered.proved and not inside and plan.value <= unbuffered.value
    remarks = [Fact("buffer-left-out", engine=engine, buffer=day.rules.buffer, inside=inside)]
    if unbuffered.proved and not proved:
        remarks.append(Fact("proved-without-buffer"))
    return replace(
        plan,
        proved=proved,
        lower_bound=None if inside else unbuffered.lower_bound,
        remarks=(*remarks, *unbuffered.remarks),
    )


def _plan_and_prove(task: Task, best: Best, heuristic: Engine, *, by_pricing: bool, by_exact: bool) -> None:
    """A quick plan, then its bound or proof by each of the means given; failing a proof, more time on the plan."""
    total = task.seconds_left

    def is_open() -> bool:
        return not best.plan.proved and not task.cancelled() and task.seconds_left > _LEAST_SHARE * total

    quick = min(_FIRST_PLAN_SHARE * total, 0.05 + len(task.day.stops) ** 2 / 2000)
    best.take(_run(heuristic, replace(task, deadline=time.monotonic() + quick)))
    exact_deadline = task.deadline - _LAST_SEARCH_SHARE * total
    if by_pricing and is_open() and bounds.can_bound(best.plan):
        if by_exact and _suits_exact(best.plan):
            bounding.bound_beside(
                partial(_run, "exact"), replace(_from_best(task, best), deadline=exact_deadline), best
            )
        else:
            bounding.bound_beside(partial(_run, heuristic), replace(_from_best(task, best), seed=task.seed + 2), best)
    if by_exact and is_open() and time.monotonic() < exact_deadline:
        best.take(_run("exact", replace(_from_best(task, best), deadline=exact_deadline)))
    if is_open():
        best.take(_run(heuristic, replace(_from_best(task, best), seed=task.seed + 1)))


def _suits_exact(plan: Plan) -> bool:
    """Whether CP-SAT may well be first to a proof. The pricing proves no shortfall, and counts little waiting."""
    pays_to_wait = any(
        route.waiting * rates_for(plan.objective, route.vehicle.type).per_second for route in plan.routes
    )
    return len(plan.day.stops) <= _FEW_STOPS or pays_to_wait or any(plan.shortfall)


def _from_best(task: Task, best: Best) -> Task:
    return replace(task, start=best.plan.orders, start_value=best.plan.value)


def _run(engine: Engine, task: Task) -> Answer:
    # Each library takes up to a second to import, so only the one in use is.
    if engine == "routing":
        from cvrptw.solve.routing import routing

        return routing(task)
    if engine == "exact":
        from cvrptw.solve.exact import exact

        return exact(task)
    from cvrptw.solve.search import search

    return search(task)


def _remarks(plan: Plan) -> list[Fact]:
    remarks = []
    day = plan.day
    if plan.use_all and (idle := len(day.vehicles) - len(plan.routes)):
        remarks.append(Fact("idle-vehicles", count=idle))
    if plan.objective == "cost" and not any(
        k.fixed_cost or k.cost_per_hour or k.cost_per_km for k in day.fleet if k.count
    ):
        remarks.append(Fact("no-costs"))
    if plan.objective == "distance" and day.metres_note and not day.has_rules_per_km:
        remarks.append(day.metres_note)
    return remarks
