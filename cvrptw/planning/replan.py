"""Planning again while the vehicles are out."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from cvrptw.model import Day, Fact, Plan, Route, Stop, require
from cvrptw.model.news import News
from cvrptw.model.progress import Vacancy
from cvrptw.model.rules import Firmness
from cvrptw.model.units import MINUTE
from cvrptw.planning.edit import with_orders
from cvrptw.planning.late_stops import place_each
from cvrptw.planning.live.progress import cancellation_news, news_of, so_far
from cvrptw.solve import DEFAULT_TIME_LIMIT, solve
from cvrptw.timetable import check
from cvrptw.timetable.course import fixed_length
from cvrptw.timetable.placing import newly_broken, without_stop
from cvrptw.timetable.resumed import resumed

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
    news: Sequence[News] | None = None,
    locked: Iterable[str] = (),
    rounds: Firmness | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    on_plan: Callable[[Plan], None] | None = None,
    on_notice: Callable[[str], None] | None = None,
    cancelled: Callable[[], bool] = lambda: False,
) -> Plan:
    """Plan the rest of the day from `now`, in seconds from midnight, making only the changes that are worth it.

    `day` is the plan's day with the new orders in it. `late` gives seconds of delay by vehicle. `news` is all of
    today's news, by default what the plan already holds; a vehicle with none is taken to be on plan. The routes of the
    `locked` vehicles stay as they are unless the news rules that out, and then a remark says so.
    """
    day = (day or plan.day).with_rounds(rounds)
    cancellations = cancellation_news(cancel, now)
    all_news = [*(news_of(plan) if news is None else news)]
    for item in cancellations:
        is_known = item.stop in day.index or any(old.kind == "cancelled" and old.stop == item.stop for old in all_news)
        require(is_known and item.stop != day.depot.id, Fact("unknown-stop-to-cancel", stop=item.stop))
    all_news += [*cancellations, *(News("late", now, name, length=delay) for name, delay in (late or {}).items())]
    current = as_it_stands(plan, now, all_news, day, closing_up={item.stop for item in cancellations})
    today = current.day
    assert today.progress
    notes = [
        Fact("not-cancelled", stop=today.stop(item.stop).label)
        for item in all_news
        if item.kind == "cancelled" and item.stop in today.progress.served and item not in news_of(plan)
    ]
    has_news = tuple(all_news) != news_of(plan) or not day.same_inputs(plan.day)

    locked = frozenset(locked)
    mended = _drop_unservable_stops(with_orders(current, current.orders, _favouring(today, plan.served)), plan)
    still_locked = locked - _must_change(plan, current, mended)
    kept = _place_unserved_stops(mended, still_locked)
    if on_plan:
        on_plan(with_orders(current, kept.orders))
    searched = solve(
        kept.day,
        objective=plan.objective,
        time_limit=time_limit,
        seed=seed,
        start=kept.orders,
        locked=still_locked,
        on_notice=on_notice,
        cancelled=cancelled,
    )
    after = with_orders(current, _take_worthwhile_changes(kept, searched, has_news=has_news).orders)
    notes += [
        Fact("lock-gave-way", vehicle=name)
        for name in sorted(locked)
        if after.orders.get(name) != current.orders.get(name)
    ]
    return replace(after, remarks=tuple(notes))


def _favouring(day: Day, planned: Collection[str]) -> Day:
    """Rank the stops that were planned above the others of their priority, and below the next priority.

    Their customers may have been told that they are served today. The result is for choosing routes, never for showing.
    """

    def favoured(stop: Stop) -> Stop:
        was_planned = day.fetching.get(stop.id, stop.id) in planned
        return replace(stop, priority=2 * stop.priority + was_planned)

    return replace(day, stops=tuple(map(favoured, day.stops)))


def as_it_stands(
    plan: Plan, now: int, news: Sequence[News], day: Day | None = None, *, closing_up: Collection[str] = ()
) -> Plan:
    """Time the plan's routes from the news up to `now`, without moving any stop.

    The result may break rules. A cancelled stop leaves its number vacant, unless it is in `closing_up` or is no longer
    on the list.
    """
    day = day or plan.day
    delisted = {stop.id for stop in plan.day.stops} - day.index.keys() - plan.day.fetching.keys()
    progress, orders = so_far(plan, now, [*news, *cancellation_news(delisted, now)], day)

    today = resumed(day, replace(progress, news=tuple(news)), plan.day)
    today = _reserve_vacant_numbers(today, plan, delisted.union(closing_up))
    planned = {stop.id for stop in today.stops} - progress.settled

    def kept(name: str, order: Sequence[str]) -> list[str]:
        state = progress.by_vehicle.get(name)
        past = [visit.stop.id for visit in state.visits] if state else []
        ahead = () if state and state.is_done else order[len(past) :]
        return [*past, *(i for i in ahead if i in planned or i == today.vehicles[name].depot.id)]

    remaining = {name: kept(name, order) for name, order in orders.items() if name in today.vehicles}
    return check(today, remaining, objective=plan.objective, use_all=plan.use_all).setting_aside(plan.set_aside)


def _reserve_vacant_numbers(today: Day, before: Plan, closing_up: Collection[str]) -> Day:
    """Reserve the numbers of the stops that have left the routes of `before`, unless a part of the door is left."""
    assert today.progress
    earlier = before.day.progress.vacancies if before.day.progress else ()
    fresh = (
        Vacancy(route.vehicle.name, visit.stop.id, number)
        for route in before.routes
        for number, visit in route.numbered
        if number and visit.stop.id not in today.index and visit.stop.id not in closing_up
        if not any(other.stop.id in today.index for shared, other in route.numbered if shared == number)
    )
    vacancies = (*(vacancy for vacancy in earlier if vacancy.stop not in today.index), *fresh)
    return replace(today, progress=replace(today.progress, vacancies=vacancies)) if vacancies else today


def _drop_unservable_stops(plan: Plan, before: Plan) -> Plan:
    """Remove the stops that a route can no longer serve. Violations that `before` already had are tolerated."""
    accepted = {route.vehicle.name: route for route in before.routes}
    while True:
        orders = plan.orders
        for route in plan.routes:
            if stop_id := _stop_to_drop(plan.day, route, accepted.get(route.vehicle.name)):
                orders = without_stop(plan.day, orders, stop_id, on=route.vehicle.name)
        if orders == plan.orders:
            return plan
        plan = with_orders(plan, orders)


def _stop_to_drop(day: Day, route: Route, before: Route | None) -> str | None:
    """Choose the stop to remove for a new violation: the one that it names, or else the last least urgent one."""
    movable = [visit.stop for visit in route.visits[fixed_length(day, route.vehicle.name) :] if not visit.is_reload]
    for violation in newly_broken(route, before) if movable else ():
        if violation.stop is None:
            return min(reversed(movable), key=day.urgency).id
        if any(stop.id == violation.stop for stop in movable):
            return violation.stop
    return None


def _must_change(before: Plan, current: Plan, mended: Plan) -> set[str]:
    """Find the vehicles whose route the news has broken, or that carry goods for a stop that is on no route."""
    progress = current.day.progress
    assert progress
    waiting = {entry.stop.id for entry in current.unserved} - progress.given_up
    accepted = {entry.stop.id for entry in before.unserved if entry.reason != "failed"}
    broken = {name for name, order in current.orders.items() if mended.orders.get(name) != order}
    return broken | {name for stop_id, name in progress.carrier.items() if stop_id in waiting - accepted}


def _place_unserved_stops(plan: Plan, locked: frozenset[str]) -> Plan:
    day = plan.day
    carried = day.progress.carrier if day.progress else {}
    waiting = [entry.stop for entry in plan.left_off if entry.reason == "fleet" or entry.stop.id in carried]
    return place_each(plan, sorted(waiting, key=day.urgency, reverse=True)[:_MOST_PLACED_ONE_BY_ONE], locked)


def _take_worthwhile_changes(kept: Plan, searched: Plan, *, has_news: bool) -> Plan:
    """Take each of the search's changes only if it serves more, or saves enough for the drivers involved."""
    new = searched.orders
    for group in _exchanging_groups(kept.orders, new):
        trial = with_orders(kept, {**kept.orders, **{name: new.get(name, ()) for name in group}})
        if len(trial.violations) > len(kept.violations):
            continue
        loses_none = kept.served <= trial.served
        serves_more = trial.missing < kept.missing and (loses_none or has_news)
        is_more_punctual = (len(trial.violations), trial.late) < (len(kept.violations), kept.late)
        if serves_more or (loses_none and (is_more_punctual or _saves_enough(kept, trial, len(group)))):
            kept = trial
    return kept


def _saves_enough(kept: Plan, trial: Plan, drivers: int) -> bool:
    by_objective = {"working-time": kept.work - trial.work, "balanced": kept.longest_work - trial.longest_work}
    shorter = by_objective.get(kept.objective, kept.travel - trial.travel) + kept.rounds_price - trial.rounds_price
    saved = max(shorter, kept.tight - trial.tight)
    fewer_out = kept.objective in ("vehicles", "cost") and len(trial.routes) < len(kept.routes)
    parts_a_door = len(trial.parted_stops) > len(kept.parted_stops)
    return trial.rank < kept.rank and not parts_a_door and (saved >= WORTH_A_CALL * drivers or fewer_out)


def _exchanging_groups(old: dict[str, tuple[str, ...]], new: dict[str, tuple[str, ...]]) -> list[set[str]]:
    """Group the vehicles whose routes differ, so that no stop passes from one group to another."""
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
