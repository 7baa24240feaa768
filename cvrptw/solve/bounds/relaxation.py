"""A day as networks in which every real route is a path that costs no more than the route does.

The routes in question are those of the plan's rivals: valid plans that leave out as many stops of each priority, are
no later, use no more of the buffer and, under `use_all`, send out no fewer vehicles. Rules that are not named here
are left out, which only adds paths. Node 0 is a vehicle's start as an origin and its end as a destination.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cvrptw.model import Day, Plan, Stop, Vehicle
from cvrptw.model.rates import PARTS_PER_CENT
from cvrptw.model.units import END_OF_TIME, EURO, KM, MINUTE, NO_ROAD
from cvrptw.model.zones import Opening
from cvrptw.solve.objective_rates import rates_for

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]

SCALE = 1000.0
"""What the plan that is being bounded costs in the master and the pricing."""
_FULLER_TO_LEAD = 3
"""Time prunes best, through the windows, unless the plan's routes use up another limit so many times faster."""


class RouteColumn(NamedTuple):
    group: int
    stops: tuple[int, ...]

    @property
    def arcs(self) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """As an index into a matrix."""
        return (0, *self.stops), (*self.stops, 0)


class Resource(NamedTuple):
    """Something that a path uses up, from nothing to at most `limit`."""

    steps: Integers
    windows: Integers
    """For each node: the least on arriving, the two edges of a gap that is waited out, and the most."""
    limit: int

    def allows(self, column: RouteColumn) -> bool:
        used = 0
        for step, (least, gap_start, gap_end, most) in zip(
            self.steps[column.arcs].tolist(), self.windows[[*column.stops, 0]].tolist(), strict=True
        ):
            used = max(used + step, least)
            used = gap_end if gap_start < used < gap_end else used
            if used > most:
                return False
        return True


@dataclass(frozen=True)
class Group:
    """Vehicles that could take each other's routes."""

    vehicles: tuple[str, ...]
    room: int
    """The most weight that one of them can deliver in a day."""
    costs: Floats
    """Whole numbers, or infinite where there is no arc."""
    resources: tuple[Resource, Resource]
    """Time, and the limit that the plan comes nearest to. The first leads the labelling; the second may be left out."""


@dataclass(frozen=True)
class Relaxation:
    groups: tuple[Group, ...]
    columns: tuple[RouteColumn, ...]
    """The plan's routes."""
    unit: int
    """How many of a cost make one of the plan's `value`."""
    fewest_routes: int
    left_out: tuple[tuple[Flags, int], ...]
    """For each priority with unserved stops: its nodes, and how many of them are unserved."""
    weights: Integers
    """What is loaded at the depot for each node."""
    room: Integers
    """The most of that which no vehicle, one, two and so on can deliver in a day."""

    @property
    def size(self) -> int:
        return len(self.weights)

    def holds_for(self, plan: Plan) -> bool:
        """Whether the plan's routes are paths that cost no more than they do, as those of every rival must be."""
        paths = [(self.groups[each.group], each) for each in _columns(plan, [group.vehicles for group in self.groups])]
        is_allowed = all(resource.allows(path) for group, path in paths for resource in group.resources)
        cost = sum(group.costs[path.arcs].sum() for group, path in paths)
        return is_allowed and len(paths) >= self.fewest_routes and bool(cost <= round(plan.value * self.unit))


def relax(plan: Plan) -> Relaxation:
    day = plan.day
    alike = day.vehicle_groups()
    columns = _columns(plan, [[vehicle.name for vehicle in group] for group in alike])
    windows = np.array([(0, 0, 0, END_OF_TIME), *(_window(plan, stop) for stop in day.stops)])
    unserved = [day.urgency(entry.stop) for entry in plan.left_off]
    weights = _by_node([stop.weight * stop.is_loaded_at_depot for stop in day.stops])
    capacities = sorted(map(_room, day.vehicles.values()))
    room = np.cumsum([0, *reversed(capacities)])
    fewest_by_weight = 0 if unserved else int(np.searchsorted(room, weights.sum()))
    return Relaxation(
        groups=tuple(_group(plan, vehicles, windows, columns) for vehicles in alike),
        columns=columns,
        unit=_unit(plan),
        fewest_routes=len(plan.routes) if plan.use_all else max(1, fewest_by_weight),
        left_out=tuple(
            (np.array([False, *(day.urgency(stop) == level for stop in day.stops)]), unserved.count(level))
            for level in sorted(set(unserved))
        ),
        weights=weights,
        room=room,
    )


def _columns(plan: Plan, groups: Sequence[Sequence[str]]) -> tuple[RouteColumn, ...]:
    group_of = {name: number for number, names in enumerate(groups) for name in names}
    return tuple(
        RouteColumn(group_of[route.vehicle.name], tuple(plan.day.index[visit.stop.id] for visit in route.stops))
        for route in plan.routes
    )


def _room(vehicle: Vehicle) -> int:
    return vehicle.type.capacity * vehicle.type.max_trips


def _counts_driving(plan: Plan) -> bool:
    return plan.objective == "travel" or (plan.objective == "distance" and not plan.day.knows_metres)


def _unit(plan: Plan) -> int:
    if plan.objective == "cost":
        return PARTS_PER_CENT * EURO
    return KM if plan.objective == "distance" and plan.day.knows_metres else MINUTE


def _by_node(of_stops: Sequence[int]) -> Integers:
    return np.array([0, *of_stops], np.int64)


def _window(plan: Plan, stop: Stop) -> tuple[int, int, int, int]:
    """When a rival may start the service. No stop of a rival is later, or tighter, than all of the plan's together."""
    day = plan.day

    def latest(opens: int, closes: int, last: int) -> int:
        if plan.late:
            return min(last, closes + plan.late)
        if closes >= END_OF_TIME:
            return closes
        return min(closes, max(opens, closes - day.rules.buffer) + plan.tight)

    # Only the first gap counts. A stop with no opening is on no arc, so any window does for it.
    openings = day.openings(stop) or (Opening(0, END_OF_TIME, END_OF_TIME),)
    first, second = openings[0], openings[:2][-1]
    return first.start, latest(*first), second.start, max(latest(*each) for each in openings)


class _Legs(NamedTuple):
    """The least that each arc takes. All are infinite where there is no road."""

    driving: Floats
    busy: Floats
    """From the start of one service to being ready for the next."""
    metres: Floats


def _legs(day: Day, vehicle: Vehicle) -> _Legs:
    """With several trips an arc may go by way of the depot, which without the triangle inequality can be shorter."""
    stops = np.arange(1, len(day.stops) + 1)
    origins = np.array([day.index[vehicle.start.id], *stops])[:, None]
    destinations = np.array([day.index[(vehicle.end or vehicle.depot).id], *stops])[None, :]
    quickest = min([1, *(band.factor for band in day.rules.traffic)])

    def between(here: Integers, there: Integers) -> tuple[Floats, Floats]:
        seconds = day.travel[here, there]
        metres = day.metres_between(here, there)
        no_road = np.where(seconds >= NO_ROAD, np.inf, 0)
        return np.floor(seconds * float(quickest)) + no_road, no_road + (0 if metres is None else metres)

    driving, metres = between(origins, destinations)
    if vehicle.end is None:
        driving[:, 0] = metres[:, 0] = 0
    parking = _by_node([day.parking_for(stop) for stop in day.stops])
    busy = driving + parking * (driving > 0)
    if vehicle.type.max_trips > 1:
        depot = np.array([[day.index[vehicle.depot.id]]])
        driving_in, metres_in = between(origins, depot)
        driving_out, metres_out = between(depot, destinations)
        driving_out[0, 0] = metres_out[0, 0] = np.inf
        driving = np.minimum(driving, driving_in + driving_out)
        metres = np.minimum(metres, metres_in + metres_out)
        busy = np.minimum(busy, driving_in + vehicle.type.reload + driving_out + parking)
    return _Legs(driving, busy + _by_node([stop.service for stop in day.stops])[:, None], metres)


def _may_serve(day: Day, vehicle: Vehicle, stop: Stop) -> bool:
    kind = vehicle.type
    if day.zone_closed_to(stop, kind) or not day.openings(stop):
        return False
    fits = stop.weight <= kind.capacity and (kind.volume_capacity is None or stop.volume <= kind.volume_capacity)
    is_its_own = stop.vehicle in ("", vehicle.name) and stop.from_depot in ("", vehicle.depot.id)
    return is_its_own and stop.needs <= kind.features and (fits or not stop.is_loaded_at_depot)


def _group(plan: Plan, vehicles: Sequence[Vehicle], windows: Integers, routes: Sequence[RouteColumn]) -> Group:
    day = plan.day
    vehicle = vehicles[0]
    legs = _legs(day, vehicle)
    served = np.array([True, *(_may_serve(day, vehicle, stop) for stop in day.stops)])
    is_arc = np.isfinite(legs.driving) & served & served[:, None] & ~np.eye(len(served), dtype=bool)
    driving, busy, metres = (np.where(is_arc, table, 0).astype(np.int64) for table in legs)

    shift = max(0, vehicle.latest_return - vehicle.earliest_departure)
    time = Resource(busy, np.minimum(windows - vehicle.earliest_departure, [END_OF_TIME] * 3 + [shift]), shift)

    def fill(resource: Resource) -> float:
        return sum(int(resource.steps[route.arcs].sum()) for route in routes) / max(1, resource.limit)

    work = np.maximum(busy, _least_intervals(day, vehicle, windows))
    other = max(_limits(day, vehicle, work, metres), key=fill, default=no_resource(len(busy)))
    for resource in (time, other):
        earliest = np.maximum(0, resource.windows[:, :1])
        is_arc &= np.maximum(earliest + resource.steps, earliest.T) <= resource.windows[:, 3]

    rates = rates_for(plan.objective, vehicle.type)
    if _counts_driving(plan):
        costs = driving.astype(float)
    else:
        costs = float(rates.per_second) * work + float(rates.per_metre) * metres
        costs[0] += rates.fixed
    return Group(
        vehicles=tuple(each.name for each in vehicles),
        room=_room(vehicle),
        costs=np.where(is_arc, costs, np.inf),
        resources=(other, time) if fill(other) > _FULLER_TO_LEAD * fill(time) else (time, other),
    )


def _least_intervals(day: Day, vehicle: Vehicle, windows: Integers) -> Integers:
    """For each arc, the time from when its origin closes until its destination opens."""
    latest = windows[:, 3].copy()
    latest[0] = END_OF_TIME if day.rules.depart is None else vehicle.latest_departure
    return windows[:, 0] - latest[:, None]


def _limits(day: Day, vehicle: Vehicle, work: Integers, metres: Integers) -> Iterator[Resource]:
    """The sums along a route that have a limit which could be passed. A load's is that of all the trips together."""
    kind = vehicle.type
    stops = day.stops
    amounts = [([stop.weight * stop.is_loaded_at_depot for stop in stops], kind.capacity * kind.max_trips)]
    if not day.partners:
        amounts.append(([stop.weight * (stop.kind == "collection") for stop in stops], kind.capacity * kind.max_trips))
    if kind.volume_capacity is not None:
        volumes = [stop.volume * stop.is_loaded_at_depot for stop in stops]
        amounts.append((volumes, kind.volume_capacity * kind.max_trips))
    if kind.max_stops is not None:
        amounts.append(([1] * len(stops), kind.max_stops))
    for of_stops, limit in amounts:
        if sum(of_stops) > limit:
            # Counted on both arcs of its stop, an amount is the same whichever way a path is read.
            amount = _by_node(of_stops)
            windows = np.stack([amount, amount, amount, 2 * limit - amount], axis=1)
            yield Resource(amount + amount[:, None], windows, 2 * limit)
    if vehicle.max_work is not None and vehicle.max_work < vehicle.latest_return - vehicle.earliest_departure:
        yield _total(work, vehicle.max_work)
    if kind.max_distance is not None and day.knows_metres:
        yield _total(metres, kind.max_distance)


def no_resource(size: int) -> Resource:
    return _total(np.zeros((size, size), np.int64), 0)


def _total(steps: Integers, limit: int) -> Resource:
    return Resource(steps, np.tile([0, 0, 0, limit], (len(steps), 1)), limit)
