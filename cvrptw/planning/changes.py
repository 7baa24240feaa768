"""What differs between two plans, driver by driver."""

from dataclasses import dataclass

from cvrptw.model import Plan, Route, Stop
from cvrptw.model.units import MINUTE, clock


@dataclass(frozen=True, kw_only=True)
class Change:
    vehicle: str
    added: tuple[Stop, ...]
    removed: tuple[Stop, ...]
    reordered: bool
    back_before: int | None
    back: int | None

    @property
    def message(self) -> str:
        parts = [
            f"{verb} {', '.join(stop.label for stop in stops)}"
            for verb, stops in (("adds", self.added), ("drops", self.removed))
            if stops
        ]
        if self.reordered:
            parts.append("visits its stops in a new order")
        if self.back is None:
            parts.append("stays at the depot")
        elif self.back_before is None or clock(self.back) == clock(self.back_before):
            parts.append(f"is back at {clock(self.back)}")
        else:
            parts.append(f"is back at {clock(self.back)} instead of {clock(self.back_before)}")
        return f"{self.vehicle} {'; '.join(parts)}."


def changes(before: Plan, after: Plan) -> list[Change]:
    old, new = ({route.vehicle.name: route for route in plan.routes} for plan in (before, after))
    found = (_change(name, old.get(name), new.get(name)) for name in {**old, **new})
    return [
        change
        for change in found
        if change.added
        or change.removed
        or change.reordered
        or abs((change.back or 0) - (change.back_before or 0)) >= MINUTE
    ]


def _change(vehicle: str, before: Route | None, after: Route | None) -> Change:
    old, new = ({v.stop.id: v.stop for v in route.stops} if route else {} for route in (before, after))
    return Change(
        vehicle=vehicle,
        added=tuple(stop for stop_id, stop in new.items() if stop_id not in old),
        removed=tuple(stop for stop_id, stop in old.items() if stop_id not in new),
        reordered=[stop_id for stop_id in old if stop_id in new] != [stop_id for stop_id in new if stop_id in old],
        back_before=before.back if before else None,
        back=after.back if after else None,
    )
