"""What differs between two plans, driver by driver."""

from collections.abc import Iterator
from dataclasses import dataclass

from cvrptw.model import Fact, Plan, Route, Stop
from cvrptw.model.units import MINUTE
from cvrptw.planning.driver_message import driver_message


@dataclass(frozen=True, kw_only=True)
class Change:
    vehicle: str
    added: tuple[Stop, ...]
    removed: tuple[Stop, ...]
    reordered: bool
    fact: Fact
    """The change in one line, for the dispatcher."""
    for_the_driver: Fact
    """The stops that are left, in order, with what is new or gone."""

    @property
    def message(self) -> str:
        return str(self.fact)


def changes(before: Plan, after: Plan) -> list[Change]:
    old, new = ({route.vehicle.name: route for route in plan.routes} for plan in (before, after))
    fates = {entry.stop.id: Fact("fate-unserved") for entry in after.unserved}
    fates |= {entry.stop.id: Fact("fate-waits") for entry in after.deferred}
    fates |= {visit.stop.id: Fact("fate-moved", vehicle=name) for name, route in new.items() for visit in route.stops}
    found = (_change(name, old.get(name), new.get(name), fates, after) for name in {**old, **new})
    return [change for change in found if change]


def _change(
    vehicle: str, before: Route | None, after: Route | None, fates: dict[str, Fact], plan: Plan
) -> Change | None:
    old, new = ({v.stop.id: v.stop for v in route.stops} if route else {} for route in (before, after))
    added = tuple(stop for stop_id, stop in new.items() if stop_id not in old)
    tried = {visit.stop.id for visit in after.visits if visit.outcome == "failed"} if after else set()
    removed = tuple(stop for stop_id, stop in old.items() if stop_id not in new and stop_id not in tried)
    reordered = [stop_id for stop_id in old if stop_id in new] != [stop_id for stop_id in new if stop_id in old]
    cancelled = Fact("fate-cancelled")
    parts = [*_new_departure(before, after)]
    if added:
        parts.append(Fact("adds-stops", stops=[stop.label for stop in added]))
    if removed:
        skipped = [Fact("stop-with-fate", stop=stop.label, fate=fates.get(stop.id, cancelled)) for stop in removed]
        parts.append(Fact("skips-stops", stops=skipped))
    if reordered:
        parts.append(Fact("new-order"))
    parts += _new_return(before, after)
    if not parts:
        return None
    fact = Fact("change", vehicle=vehicle, parts=parts)
    return Change(
        vehicle=vehicle,
        added=added,
        removed=removed,
        reordered=reordered,
        fact=fact,
        for_the_driver=driver_message(plan, vehicle, after, added, removed),
    )


def _new_departure(before: Route | None, after: Route | None) -> Iterator[Fact]:
    if after and after.is_cut_short:
        yield Fact("has-broken-down")
    elif not after:
        yield Fact("stays-at-depot")
    elif not before:
        yield Fact("leaves-at", time=after.depart)
    elif before.depart // MINUTE != after.depart // MINUTE:
        yield Fact("leaves-instead", time=after.depart, was=before.depart)


def _new_return(before: Route | None, after: Route | None) -> Iterator[Fact]:
    if after and after.is_cut_short:
        return
    if after and not before:
        yield Fact("back-at", time=after.back)
    elif after and before and before.back // MINUTE != after.back // MINUTE:
        yield Fact("back-instead", time=after.back, was=before.back)
