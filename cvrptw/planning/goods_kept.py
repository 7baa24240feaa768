"""The goods that are still on a vehicle when its day ends away from a depot."""

from collections.abc import Iterator
from itertools import takewhile

from cvrptw.model import Fact, Route, Stop


def goods_kept(route: Route) -> Iterator[Fact]:
    """Say which goods go home with the vehicle: those collected on its last trip, and those it failed to deliver."""
    end = route.vehicle.end
    if route.is_cut_short or (end and end.kind == "depot"):
        return
    last_trip = [*takewhile(lambda visit: not visit.is_reload, reversed(route.visits))][::-1]
    served = {visit.stop.id: visit.stop for visit in last_trip if visit.is_served}
    failed = {visit.stop.id: visit.stop for visit in last_trip if visit.outcome == "failed"}
    collected = [stop for stop in served.values() if stop.kind == "collection" and not stop.pair]
    undelivered = [stop for stop in failed.values() if stop.kind == "delivery" and stop.id not in served]
    name = route.vehicle.name
    if collected:
        yield Fact("keeps-collected", vehicle=name, weight=_weight(collected), stops=_labels(collected))
    if undelivered:
        yield Fact("keeps-undelivered", vehicle=name, weight=_weight(undelivered), stops=_labels(undelivered))


def _weight(stops: list[Stop]) -> int:
    return sum(stop.weight for stop in stops)


def _labels(stops: list[Stop]) -> list[str]:
    return [stop.label for stop in stops]
