"""The smallest changes that would serve a stop left behind. Each is timed before it is offered."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from cvrptw.model import Day, Fact, Plan, Route, Stop, VehicleType, Violation, Window
from cvrptw.model.fleet import DEFAULT_FLEET
from cvrptw.model.limits import MAX_TRIPS, MAX_VEHICLES
from cvrptw.model.units import END_OF_TIME, KM, MINUTE, clock, shown_delay, whole_minutes
from cvrptw.planning.edit import with_orders
from cvrptw.planning.late_stops import place_each
from cvrptw.timetable.placing import Slot, best_places, halves, newly_broken, slots_worth_trying, timed, whole_door

RemedyKind = Literal[
    "place",
    "wait",
    "late",
    "window",
    "open-earlier",
    "overtime",
    "depot-hours",
    "trip",
    "stops",
    "range",
    "unpin",
    "vehicle",
]


@dataclass(frozen=True, kw_only=True)
class Remedy:
    kind: RemedyKind
    fact: Fact
    change: Mapping[str, str | int] = field(default_factory=dict)
    """The change in figures, for programs."""
    size: int = 0
    """How large the change is. Of the remedies of one kind, the smallest is offered."""
    day: Day
    slot: Slot

    @property
    def message(self) -> str:
        return str(self.fact)

    def applied(self, plan: Plan) -> Plan:
        return with_orders(plan, {**plan.orders, self.slot.vehicle.name: self.slot.order}, self.day)


def remedies_for(plan: Plan) -> dict[str, list[Remedy]]:
    """Find remedies for the unserved stops, by id. On a large day only the first ones get any, to save time."""
    most = max(30, 30_000 // max(1, len(plan.day.stops)))
    return {entry.stop.id: remedies(plan, entry.stop) for entry in plan.unserved[:most]}


def remedies(plan: Plan, stop: Stop, locked: Collection[str] = ()) -> list[Remedy]:
    """Find one remedy of each kind, and one for each type of vehicle to add. None touches a `locked` route."""
    day = plan.day
    routes = {route.vehicle.name: route for route in plan.routes}
    if day.progress and stop.id in day.progress.given_up:
        return []
    door = whole_door(day, plan.orders, stop.id)
    shares_its_door = door != halves(day, stop.id)
    places = best_places(plan, stop.id, 1, locked, with_its_door=True) if shares_its_door else []
    if places := places or best_places(plan, stop.id, 1, locked):
        route = places[0].route
        slot = Slot(places[0].added, route.vehicle, route.order)
        return [Remedy(kind="place", fact=Fact("put-it-on", vehicle=route.vehicle.name), day=day, slot=slot)]

    def works(remedy: Remedy) -> bool:
        name = remedy.slot.vehicle.name
        route = timed(remedy.day, remedy.slot._replace(vehicle=remedy.day.vehicles[name]))
        return not newly_broken(route, routes.get(name))

    smallest: dict[RemedyKind, Remedy] = {}
    for slot in slots_worth_trying(plan, stop, locked):
        route = timed(day, slot)
        trial = _Trial(day, stop, slot, route, newly_broken(route, routes.get(slot.vehicle.name)))
        for propose in (
            _deliver_late,
            _close_later,
            _open_earlier,
            _work_longer,
            _another_trip,
            _more_stops,
            _more_range,
        ):
            remedy = propose(trial)
            if remedy and (remedy.kind not in smallest or remedy.size < smallest[remedy.kind].size) and works(remedy):
                smallest[remedy.kind] = remedy
    vehicles = list(filter(works, _more_vehicles(day, stop, door))) if shares_its_door else []
    return [
        *_letting_others_wait(plan, stop, locked),
        *smallest.values(),
        *_unpinned(plan, stop, locked),
        *(vehicles or filter(works, _more_vehicles(day, stop, halves(day, stop.id)))),
    ]


class _Trial(NamedTuple):
    """The stop in one slot, and the rules that this breaks."""

    day: Day
    stop: Stop
    slot: Slot
    route: Route
    broken: list[Violation]

    def breaks_only(self, *rules: str) -> bool:
        return bool(self.broken) and all(violation.rule in rules for violation in self.broken)


def _deliver_late(trial: _Trial) -> Remedy | None:
    """Propose a late delivery for goods that are on board, which is better than bringing them back."""
    day = trial.day
    if not day.urgency(trial.stop).is_on_board or not trial.breaks_only("window"):
        return None
    late = {violation.stop or "": whole_minutes(violation.excess) for violation in trial.broken}
    calls = [_call(day.stop(violation.stop or ""), shown_delay(violation.excess)) for violation in trial.broken]
    return Remedy(
        kind="late",
        fact=Fact("deliver-late", calls=calls),
        change={stop_id: seconds // MINUTE for stop_id, seconds in late.items()},
        size=sum(late.values()),
        day=replace(day, rules=replace(day.rules, late_for=tuple(sorted((dict(day.rules.late_for) | late).items())))),
        slot=trial.slot,
    )


def _call(stop: Stop, late: int) -> Fact:
    who = f"{stop.label}, {stop.phone}" if stop.phone else stop.label
    return Fact("call", who=who, late=late)


def _close_later(trial: _Trial) -> Remedy | None:
    """Propose that a stop closes later. Of two windows, the one extended may be the first."""
    late = trial.stop
    if trial.breaks_only("window") and len(trial.broken) == 1:
        late = trial.day.stop(trial.broken[0].stop or "")
    elif not (trial.broken and len(late.windows) > 1):
        return None
    # With its windows out of the way, the stop is reached as soon as it can be.
    opened = trial.day.with_stop(replace(late, windows=(Window(late.windows[0].start, late.windows[0].start),)))
    reached = next(visit for visit in timed(opened, trial.slot).stops if visit.stop.id == late.id)
    needed = reached.end if trial.day.rules.window_rule == "finish" else reached.start
    missed = [window for window in late.windows if window.end < needed]
    closes = whole_minutes(needed)
    if not missed or closes >= END_OF_TIME:
        return None
    excess = needed - missed[-1].end
    later = [window for window in late.windows[len(missed) :] if window.end > closes]
    windows = (
        *missed[:-1],
        Window(missed[-1].start, closes),
        *(Window(max(start, closes), end) for start, end in later),
    )
    if late.id == trial.stop.id:
        fact = Fact("keep-it-open", time=closes)
    else:
        fact = Fact("keep-other-open", stop=late.label, time=closes)
    return Remedy(
        kind="window",
        fact=fact,
        change={"stop": late.id, "window_end": clock(closes)},
        size=excess,
        day=trial.day.with_stop(replace(late, windows=windows)),
        slot=trial.slot,
    )


def _open_earlier(trial: _Trial) -> Remedy | None:
    stop = trial.stop
    first = trial.stop.windows[0]
    if not trial.breaks_only("window", "shift", "working-time") or any(v.stop == stop.id for v in trial.broken):
        return None
    opens = first.start - whole_minutes(max(violation.excess for violation in trial.broken))
    if not trial.slot.vehicle.depot.windows[0].start <= opens < first.start:
        return None
    return Remedy(
        kind="open-earlier",
        fact=Fact("open-earlier", time=opens),
        change={"stop": stop.id, "window_start": clock(opens)},
        size=first.start - opens,
        day=trial.day.with_stop(replace(stop, windows=(Window(opens, first.end), *stop.windows[1:]))),
        slot=trial.slot,
    )


def _work_longer(trial: _Trial) -> Remedy | None:
    if not trial.breaks_only("shift", "working-time"):
        return None
    day = trial.day
    vehicle = trial.slot.vehicle
    back = whole_minutes(trial.route.back)
    overtime = dict(day.rules.overtime)
    depot = vehicle.end if vehicle.end and vehicle.end.kind == "depot" else None
    past_shift = trial.route.back - (
        vehicle.type.shift.end + overtime.get(vehicle.name, 0) if depot else vehicle.latest_return
    )
    extra = whole_minutes(max(0, past_shift, *(v.excess for v in trial.broken if v.rule == "working-time")))
    steps = []
    change = dict[str, str | int]()
    if extra:
        overtime[vehicle.name] = overtime.get(vehicle.name, 0) + extra
        day = replace(day, rules=replace(day.rules, overtime=tuple(sorted(overtime.items()))))
        steps.append(Fact("work-longer", vehicle=vehicle.name, extra=extra))
        change |= {"vehicle": vehicle.name, "overtime_min": extra // MINUTE}
    closes_first = depot is not None and depot.windows[0].end < back < END_OF_TIME
    if depot and closes_first:
        day = day.with_stop(replace(depot, windows=(Window(depot.windows[0].start, back),)))
        steps.append(Fact("keep-depot-open", time=back))
        change["depot_closes"] = clock(back)
    if not steps:
        return None
    together = Fact("together", parts=steps)
    return Remedy(
        kind="depot-hours" if closes_first else "overtime",
        fact=Fact("opening", words=together),
        change=change,
        size=max(violation.excess for violation in trial.broken),
        day=day,
        slot=trial.slot,
    )


def _another_trip(trial: _Trial) -> Remedy | None:
    kind = trial.slot.vehicle.type
    if not trial.breaks_only("trips") or kind.max_trips >= MAX_TRIPS:
        return None
    more = replace(kind, max_trips=kind.max_trips + 1)
    reloading = Fact("length", length=kind.reload) if kind.reload else Fact("no-time")
    named = {2: Fact("second-trip"), 3: Fact("third-trip")}
    trip = named.get(more.max_trips, Fact("one-more-trip"))
    return Remedy(
        kind="trip",
        fact=Fact("allow-trip", trip=trip, name=kind.name, reloading=reloading),
        change={"type": kind.name, "max_trips": more.max_trips},
        size=trial.slot.detour,
        day=_replace_type(trial.day, more),
        slot=trial.slot,
    )


def _more_stops(trial: _Trial) -> Remedy | None:
    if not trial.breaks_only("stops"):
        return None
    more = replace(trial.slot.vehicle.type, max_stops=trial.route.stop_count)
    return Remedy(
        kind="stops",
        fact=Fact("allow-stops", stops=more.max_stops, name=more.name),
        change={"type": more.name, "max_stops": trial.route.stop_count},
        size=trial.slot.detour,
        day=_replace_type(trial.day, more),
        slot=trial.slot,
    )


def _more_range(trial: _Trial) -> Remedy | None:
    if not trial.breaks_only("range"):
        return None
    kilometres = -(-(trial.route.distance or 0) // KM)
    more = replace(trial.slot.vehicle.type, max_distance=kilometres * KM)
    return Remedy(
        kind="range",
        fact=Fact("allow-range", distance=kilometres * KM, name=more.name),
        change={"type": more.name, "max_km": kilometres},
        size=trial.broken[0].excess,
        day=_replace_type(trial.day, more),
        slot=trial.slot,
    )


def _replace_type(day: Day, changed: VehicleType) -> Day:
    return replace(day, fleet=tuple(changed if other.name == changed.name else other for other in day.fleet))


def _letting_others_wait(plan: Plan, stop: Stop, locked: Collection[str]) -> list[Remedy]:
    """Propose that stops with a later due date make room, on the route where the fewest of them must."""
    day = plan.day
    found = []
    for name, order in plan.orders.items():
        later = [each for each in order if each in day.waits and day.urgency(day.stop(each)) < day.urgency(stop)]
        if name in locked or not later:
            continue
        others = day.vehicles.keys() - {name}
        cleared = with_orders(plan, {**plan.orders, name: [each for each in order if each not in later]})
        for route, added in best_places(cleared, stop.id, 1, others):
            refilled = place_each(with_orders(plan, {**plan.orders, name: route.order}), map(day.stop, later), others)
            if waiting := [day.stop(each) for each in later if each not in refilled.served]:
                fact = Fact("let-wait", stops=[each.label for each in waiting])
                slot = Slot(added, route.vehicle, refilled.orders[name])
                change = {each.id: day.waits[each.id].until.isoformat() for each in waiting}
                found.append(Remedy(kind="wait", fact=fact, change=change, size=len(waiting), day=day, slot=slot))
    return sorted(found, key=lambda remedy: remedy.size)[:1]


def _unpinned(plan: Plan, stop: Stop, locked: Collection[str]) -> Iterator[Remedy]:
    if stop.vehicle:
        day = plan.day
        for half in halves(day, stop.id):
            day = day.with_stop(replace(half, vehicle=""))
        for route, added in best_places(replace(plan, day=day), stop.id, 1, locked):
            fact = Fact("unpin", vehicle=route.vehicle.name, pinned=stop.vehicle)
            slot = Slot(added, route.vehicle, route.order)
            yield Remedy(kind="unpin", fact=fact, change={"stop": stop.id}, day=day, slot=slot)


def _more_vehicles(day: Day, stop: Stop, moving: tuple[Stop, ...]) -> Iterator[Remedy]:
    if len(day.vehicles) >= MAX_VEHICLES:
        return
    kinds = list(day.fleet)
    if not any(kind.capacity >= stop.weight for kind in kinds):
        kinds += [kind for kind in DEFAULT_FLEET if kind.name not in {other.name.casefold() for other in kinds}]
    for kind in kinds:
        count = kind.count + 1 if kind in day.fleet else 1
        larger = day.with_counts({kind.name: count})
        slot = Slot(0, larger.vehicles[f"{kind.name} {count}"], tuple(each.id for each in moving))
        change: dict[str, str | int] = {"type": kind.name, "count": count}
        yield Remedy(kind="vehicle", fact=Fact("add-vehicle", name=kind.name), change=change, day=larger, slot=slot)
