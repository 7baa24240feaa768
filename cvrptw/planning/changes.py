"""What differs between two plans, driver by driver."""

from dataclasses import dataclass

from cvrptw.model import Plan, Route, Stop
from cvrptw.model.units import clock


@dataclass(frozen=True, kw_only=True)
class Change:
    vehicle: str
    added: tuple[Stop, ...]
    removed: tuple[Stop, ...]
    reordered: bool
    message: str
    """What to tell the driver."""


def changes(before: Plan, after: Plan) -> list[Change]:
    old, new = ({route.vehicle.name: route for route in plan.routes} for plan in (before, after))
    fates = {entry.stop.id: "not served" for entry in after.unserved}
    fates |= {visit.stop.id: f"now on {name}" for name, route in new.items() for visit in route.stops}
    found = (_change(name, old.get(name), new.get(name), fates) for name in {**old, **new})
    return [change for change in found if change]


def _change(vehicle: str, before: Route | None, after: Route | None, fates: dict[str, str]) -> Change | None:
    old, new = ({v.stop.id: v.stop for v in route.stops} if route else {} for route in (before, after))
    added = tuple(stop for stop_id, stop in new.items() if stop_id not in old)
    removed = tuple(stop for stop_id, stop in old.items() if stop_id not in new)
    reordered = [stop_id for stop_id in old if stop_id in new] != [stop_id for stop_id in new if stop_id in old]
    skipped = (f"{stop.label} ({fates.get(stop.id, 'cancelled')})" for stop in removed)
    parts = [
        _moved("leaves", before.depart if before else None, after.depart) if after else "stays at the depot",
        f"adds {', '.join(stop.label for stop in added)}" if added else "",
        f"skips {', '.join(skipped)}" if removed else "",
        "visits its stops in a new order" if reordered else "",
        _moved("is back", before.back if before else None, after.back) if after else "",
    ]
    if not any(parts):
        return None
    message = f"{vehicle} {'; '.join(filter(None, parts))}."
    return Change(vehicle=vehicle, added=added, removed=removed, reordered=reordered, message=message)


def _moved(event: str, was: int | None, now: int) -> str:
    if was is None:
        return f"{event} at {clock(now)}"
    return "" if clock(was) == clock(now) else f"{event} at {clock(now)} instead of {clock(was)}"
