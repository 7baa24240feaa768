"""Planning again while the vehicles are out."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from cvrptw.model import Day, Fact, Plan, require
from cvrptw.model.units import MINUTE
from cvrptw.planning.edit import with_orders
from cvrptw.planning.placing import best_places, fixed_length
from cvrptw.planning.progress import progress_at
from cvrptw.solve import DEFAULT_TIME_LIMIT, solve

WORTH_A_CALL = 5 * MINUTE
"""What a change must save for each driver who has to be told of it."""
_MOST_PLACED_ONE_BY_ONE = 30


def replan(
    plan: Plan,
    now: int,
    *,
    day: Day | None = None,
    cancel: Iterable[str] = (),
    late: Mapping[str, int] | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    on_plan: Callable[[Plan], None] | None = None,
    on_notice: Callable[[str], None] | None = None,
    cancelled: Callable[[], bool] = lambda: False,
) -> Plan:
    """The rest of the day from `now`, in seconds from midnight, with as few changes as are worth making.

    `day` is the plan's day with the new orders in it. `late` gives seconds of delay by vehicle.
    """
    day = day or plan.day
    cancel = frozenset(cancel)
    progress = progress_at(plan, now, late or {})
    for stop_id in cancel:
        require(day.index.get(stop_id), Fact("unknown-stop-to-cancel", stop=stop_id))
    for stop_id in progress.settled:
        cause = Fact("settled-must-stay", stop=plan.day.stop(stop_id).label)
        require(stop_id in day.index, cause)
    for name in progress.by_vehicle:
        require(name in day.vehicles, Fact("vehicle-must-stay", vehicle=name))
    notes = [Fact("not-cancelled", stop=day.stop(stop_id).label) for stop_id in sorted(cancel & progress.settled)]
    today = replace(day.without(cancel - progress.settled), progress=progress)

    kept = _with_waiting_stops_placed(_mended(with_orders(plan, plan.orders, today)))
    if on_plan:
        on_plan(kept)
    searched = solve(
        today,
        objective=plan.objective,
        time_limit=time_limit,
        seed=seed,
        start=kept.orders,
        on_notice=on_notice,
        cancelled=cancelled,
    )
    return replace(_worthwhile(kept, searched), remarks=tuple(notes))


def _mended(plan: Plan) -> Plan:
    """Take off the stops that a route can no longer serve within the rules."""
    while True:
        orders = plan.orders
        for route in plan.routes:
            fixed = fixed_length(plan.day, route.vehicle.name)
            movable = [visit.stop.id for visit in route.visits[fixed:] if not visit.is_reload]
            blamed = [v.stop or movable[-1] for v in route.violations if movable and v.stop in (None, *movable)]
            if blamed:
                orders[route.vehicle.name] = tuple(stop for stop in route.order if stop != blamed[0])
        if orders == plan.orders:
            return plan
        plan = with_orders(plan, orders)


def _with_waiting_stops_placed(plan: Plan) -> Plan:
    waiting = [entry.stop for entry in plan.unserved if entry.reason == "fleet"]
    for stop in sorted(waiting, key=lambda stop: -stop.priority)[:_MOST_PLACED_ONE_BY_ONE]:
        for route, _ in best_places(plan, stop.id, 1):
            plan = with_orders(plan, {**plan.orders, route.vehicle.name: route.order})
    return plan


def _worthwhile(kept: Plan, searched: Plan) -> Plan:
    """Take each of the search's changes only if it serves more, or saves enough for the drivers involved."""
    new = searched.orders
    for group in _exchanging_groups(kept.orders, new):
        trial = with_orders(kept, {**kept.orders, **{name: new.get(name, ()) for name in group}})
        saved = {"working-time": kept.work - trial.work, "balanced": kept.longest_work - trial.longest_work}.get(
            kept.objective, kept.travel - trial.travel
        )
        fewer_out = kept.objective in ("vehicles", "cost") and len(trial.routes) < len(kept.routes)
        worth_it = trial.rank < kept.rank and (saved >= WORTH_A_CALL * len(group) or fewer_out)
        if trial.shortfall[:-1] < kept.shortfall[:-1] or worth_it:
            kept = trial
    return kept


def _exchanging_groups(old: dict[str, tuple[str, ...]], new: dict[str, tuple[str, ...]]) -> list[set[str]]:
    """The vehicles whose routes differ, grouped so that no stop passes from one group to another."""
    groups: list[tuple[set[str], set[str]]] = []
    for name in sorted(old.keys() | new.keys()):
        if old.get(name, ()) != new.get(name, ()):
            names = {name}
            stops = set(old.get(name, ())) ^ set(new.get(name, ()))
            for other in [group for group in groups if group[1] & stops]:
                groups.remove(other)
                names = names | other[0]
                stops = stops | other[1]
            groups.append((names, stops))
    return [names for names, _ in groups]
