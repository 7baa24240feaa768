"""The smallest changes that would serve a stop left behind. Each is timed before it is offered."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from cvrptw.model import Day, Fact, Plan, Route, Stop, Violation, Window
from cvrptw.model.fleet import DEFAULT_FLEET
from cvrptw.model.limits import MAX_TRIPS, MAX_VEHICLES
from cvrptw.model.units import END_OF_TIME, MINUTE, clock, whole_minutes
from cvrptw.planning.edit import with_orders
from cvrptw.planning.placing import Slot, best_places, is_too_heavy, newly_broken, slots, timed

RemedyKind = Literal["place", "window", "open-earlier", "overtime", "depot-hours", "trip", "unpin", "vehicle"]
_SLOTS_TRIED = 25


@dataclass(frozen=True, kw_only=True)
class Remedy:
    kind: RemedyKind
    fact: Fact
    change: Mapping[str, str | int] = field(default_factory=dict)
    """The change in figures, for programs."""
    size: int = 0
    """Ranks remedies of one kind."""
    day: Day
    slot: Slot

    @property
    def message(self) -> str:
        return str(self.fact)

    def applied(self, plan: Plan) -> Plan:
        return with_orders(plan, {**plan.orders, self.slot.vehicle.name: self.slot.order}, self.day)


def remedies_for(plan: Plan) -> dict[str, list[Remedy]]:
    """By stop id. Trying remedies takes longer on a larger day, so there only the first stops get them."""
    most = max(30, 30_000 // max(1, len(plan.day.stops)))
    return {entry.stop.id: remedies(plan, entry.stop) for entry in plan.unserved[:most]}


def remedies(plan: Plan, stop: Stop) -> list[Remedy]:
    """At most one of each kind, and one for each type of vehicle that could be added."""
    day = plan.day
    routes = {route.vehicle.name: route for route in plan.routes}
    if places := best_places(plan, stop.id, 1):
        route = places[0].route
        slot = Slot(places[0].added, route.vehicle, route.order)
        return [Remedy(kind="place", fact=Fact("put-it-on", vehicle=route.vehicle.name), day=day, slot=slot)]

    def works(remedy: Remedy) -> bool:
        name = remedy.slot.vehicle.name
        route = timed(remedy.day, remedy.slot._replace(vehicle=remedy.day.vehicles[name]))
        return not newly_broken(route, routes.get(name))

    smallest: dict[RemedyKind, Remedy] = {}
    for slot in _slots_worth_trying(plan, stop):
        route = timed(day, slot)
        trial = _Trial(day, stop, slot, route, newly_broken(route, routes.get(slot.vehicle.name)))
        for propose in (_close_later, _open_earlier, _work_longer, _another_trip):
            remedy = propose(trial)
            if remedy and (remedy.kind not in smallest or remedy.size < smallest[remedy.kind].size) and works(remedy):
                smallest[remedy.kind] = remedy
    return [*smallest.values(), *_unpinned(plan, stop), *filter(works, _more_vehicles(day, stop))]


class _Trial(NamedTuple):
    """The stop in one slot, and the rules that this breaks."""

    day: Day
    stop: Stop
    slot: Slot
    route: Route
    broken: list[Violation]

    def breaks_only(self, *rules: str) -> bool:
        return bool(self.broken) and all(violation.rule in rules for violation in self.broken)


def _slots_worth_trying(plan: Plan, stop: Stop) -> list[Slot]:
    """The nearest positions, and the ends of routes, where a stop delays the fewest others."""
    roomy = (slot for slot in slots(plan.day, plan.orders, stop) if not is_too_heavy(plan.day, slot))
    nearest = list[Slot]()
    ends = list[Slot]()
    trips = list[Slot]()
    for slot in roomy:
        at_an_end = stop.id in (slot.order[0], slot.order[-1])
        group = trips if slot.new_trip else ends if at_an_end else nearest
        if len(group) < _SLOTS_TRIED:
            group.append(slot)
    return nearest + ends + trips


def _close_later(trial: _Trial) -> Remedy | None:
    if not trial.breaks_only("window") or len(trial.broken) > 1:
        return None
    late = trial.day.stop(trial.broken[0].stop or "")
    excess = trial.broken[0].excess
    last = late.windows[-1]
    closes = whole_minutes(last.end + excess)
    if closes >= END_OF_TIME or excess <= 0:
        return None
    if late.id == trial.stop.id:
        fact = Fact("keep-it-open", time=closes)
    else:
        fact = Fact("keep-other-open", stop=late.label, time=closes)
    return Remedy(
        kind="window",
        fact=fact,
        change={"stop": late.id, "window_end": clock(closes)},
        size=excess,
        day=trial.day.with_stop(replace(late, windows=(*late.windows[:-1], Window(last.start, closes)))),
        slot=trial.slot,
    )


def _open_earlier(trial: _Trial) -> Remedy | None:
    stop = trial.stop
    first = trial.stop.windows[0]
    if not trial.breaks_only("window", "shift", "working-time") or any(v.stop == stop.id for v in trial.broken):
        return None
    opens = first.start - whole_minutes(max(violation.excess for violation in trial.broken))
    if not trial.day.hours.start <= opens < first.start:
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
    past_shift = trial.route.back - vehicle.type.shift.end - overtime.get(vehicle.name, 0)
    extra = whole_minutes(max(0, past_shift, *(v.excess for v in trial.broken if v.rule == "working-time")))
    steps = []
    change = dict[str, str | int]()
    if extra:
        overtime[vehicle.name] = overtime.get(vehicle.name, 0) + extra
        day = replace(day, rules=replace(day.rules, overtime=tuple(sorted(overtime.items()))))
        steps.append(Fact("work-longer", vehicle=vehicle.name, extra=extra))
        change |= {"vehicle": vehicle.name, "overtime_min": extra // MINUTE}
    if closes_first := day.hours.end < back < END_OF_TIME:
        day = day.with_stop(replace(day.depot, windows=(Window(day.hours.start, back),)))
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
        day=replace(trial.day, fleet=tuple(more if other == kind else other for other in trial.day.fleet)),
        slot=trial.slot,
    )


def _unpinned(plan: Plan, stop: Stop) -> Iterator[Remedy]:
    if stop.vehicle:
        day = plan.day.with_stop(replace(stop, vehicle=""))
        for route, added in best_places(replace(plan, day=day), stop.id, 1):
            fact = Fact("unpin", vehicle=route.vehicle.name, pinned=stop.vehicle)
            slot = Slot(added, route.vehicle, route.order)
            yield Remedy(kind="unpin", fact=fact, change={"stop": stop.id}, day=day, slot=slot)


def _more_vehicles(day: Day, stop: Stop) -> Iterator[Remedy]:
    if len(day.vehicles) >= MAX_VEHICLES:
        return
    kinds = list(day.fleet)
    if not any(kind.capacity >= stop.weight for kind in kinds):
        kinds += [kind for kind in DEFAULT_FLEET if kind.name not in {other.name.casefold() for other in kinds}]
    for kind in kinds:
        count = kind.count + 1 if kind in day.fleet else 1
        larger = day.with_counts({kind.name: count})
        slot = Slot(0, larger.vehicles[f"{kind.name} {count}"], (stop.id,))
        change: dict[str, str | int] = {"type": kind.name, "count": count}
        yield Remedy(kind="vehicle", fact=Fact("add-vehicle", name=kind.name), change=change, day=larger, slot=slot)
