"""From a day to the search's arrays, and from its links back to orders of stops."""

from dataclasses import dataclass

import numpy as np

from cvrptw.model import Day, Orders, Stop, Vehicle
from cvrptw.model.units import END_OF_TIME
from cvrptw.solve.objective_rates import rates_for
from cvrptw.solve.search.arrays import BAND, NEVER, NODE, OUT, SITE, UNLIMITED, VEHICLE, Array, Instance
from cvrptw.solve.search.neighbours import neighbour_lists, shortest_from
from cvrptw.solve.task import Task, courier_rules

_NEVER_OPEN = (1, 0)


@dataclass(frozen=True)
class Encoding:
    task: Task
    instance: Instance
    vehicles: list[Vehicle]
    """Those that the search may use, in the order of its routes."""
    members: Array
    """The stops that it may place."""
    empty_nodes: Array

    def nodes_of(self, orders: Orders) -> Array:
        """Link up these orders, skipping what is past and any stop that is not a member."""
        day = self.task.day
        nodes = self.empty_nodes.copy()
        wanted = set(self.members.tolist())
        for route, vehicle in enumerate(self.vehicles):
            record = self.instance.vehicles[route]
            start = int(record["start"])
            reloads = list(range(start + 2, start + 2 + int(record["max_reloads"])))
            chain = [start]
            for stop_id in orders.get(vehicle.name, ())[len(_past(day, vehicle.name)) :]:
                if (place := day.index[stop_id]) in wanted:
                    wanted.remove(place)
                    chain.append(place)
                elif place == 0 and reloads and (len(chain) > 1 or record["loaded"]):
                    chain.append(reloads.pop())
            links = np.array([*chain, start + 1])
            nodes["route"][links] = route
            nodes["next"][links[:-1]] = links[1:]
            nodes["previous"][links[1:]] = links[:-1]
            places = nodes["place"][links]
            nodes["leg"][links[:-1]] = self.instance.travel[places[:-1], places[1:]]
        return nodes

    def orders_of(self, nodes: Array) -> dict[str, list[str]]:
        """Read the orders off the links, with what is past and the locked routes put back."""
        day = self.task.day
        following = nodes["next"].tolist()
        places = nodes["place"].tolist()
        orders = {name: list(self.task.start.get(name, ())) for name in self.task.locked}
        for vehicle, start in zip(self.vehicles, self.instance.vehicles["start"].tolist(), strict=True):
            order = _past(day, vehicle.name)
            node = following[start]
            while node != start + 1:
                order.append(day.places[places[node]].id)
                node = following[node]
            if order:
                orders[vehicle.name] = order
        return orders


def _past(day: Day, vehicle: str) -> list[str]:
    """The part of the vehicle's order that has already happened."""
    underway = day.underway(vehicle)
    return [visit.stop.id for visit in underway.visits] if underway else []


def _trips_left(day: Day, vehicle: Vehicle) -> int:
    """How many trips the vehicle may still make, counting the one that it is on."""
    underway = day.underway(vehicle.name)
    if not underway:
        return vehicle.type.max_trips
    finished = underway.trips - 1 if underway.back is None else underway.trips
    return vehicle.type.max_trips - finished


def encode(task: Task) -> Encoding:
    day = task.day
    vehicles = [v for v in day.vehicles.values() if v.name not in task.locked and _trips_left(day, v) > 0]
    size = len(day.places) + sum(1 + _trips_left(day, vehicle) for vehicle in vehicles)
    sites = np.zeros(size, SITE)
    nodes = np.zeros(size, NODE)
    sites[["closes", "lunch_from", "lunch_to"]] = END_OF_TIME
    nodes["route"] = OUT
    nodes["place"][: len(day.places)] = np.arange(len(day.places))
    levels = _encode_stops(task, sites)
    fleet = _encode_fleet(task, vehicles, sites, nodes)

    travel = np.array(day.travel, order="C")
    np.fill_diagonal(travel, 0)
    travel_to = np.ascontiguousarray(travel.T)
    neighbours = neighbour_lists(travel, travel_to, sites)
    rules = set(courier_rules(day))
    bands = [tuple(band) for band in day.rules.traffic if band.factor != 1]
    timed = task.objective not in ("travel", "vehicles") or any(v.max_work is not None for v in vehicles)
    instance = Instance(
        travel=travel,
        travel_to=travel_to,
        sites=sites,
        vehicles=fleet,
        bands=np.array(bands, BAND),
        allowed=_allowed(day, vehicles),
        nearest=neighbours.nearest,
        likely_before=neighbours.likely_before,
        likely_after=neighbours.likely_after,
        stops=len(day.stops),
        levels=levels,
        parking=day.rules.parking,
        quickest=float(min([1, *(band.factor for band in day.rules.traffic)])),
        plain=not timed and rules <= {"finish in the window", "priority"},
        intricate=bool(rules & {"second window", "break", "traffic"}),
        balanced=task.objective == "balanced",
        use_all=task.use_all,
    )
    return Encoding(task, instance, vehicles, _members(task, instance, nodes), nodes)


def _encode_stops(task: Task, sites: Array) -> int:
    """Fill in the stops' sites, and return the number of priority levels."""
    day = task.day
    carrier = day.progress.carrier if day.progress else {}
    promised = {stop for order in task.start.values() for stop in order} if day.progress else set()

    def importance(stop: Stop) -> tuple[int, bool]:
        """Its priority; then, during the day, whether it is already on a route."""
        return stop.priority, stop.id in promised

    levels = {key: level for level, key in enumerate(sorted(set(map(importance, day.stops)), reverse=True))}
    doors: dict[str, int] = {}
    sites[0]["door"] = -1
    sites[0]["opens"] = day.hours.start
    for site, stop in zip(sites[1:], day.stops, strict=False):
        cut = stop.service if day.rules.window_rule == "finish" else 0
        windows = [(start, end - cut) for start, end in stop.windows if start <= end - cut] or [_NEVER_OPEN]
        site["opens"] = windows[0][0]
        site["closes"] = windows[-1][1]
        if len(windows) == 2:
            site["lunch_from"] = windows[0][1]
            site["lunch_to"] = windows[1][0]
        site["service"] = stop.service
        site["weight"] = stop.weight
        site["volume"] = stop.volume
        site["level"] = levels[importance(stop)]
        site["door"] = doors.setdefault(stop.door, len(doors))
        site["collects"] = stop.kind == "collection"
        site["on_board"] = stop.id in carrier
    return max(1, len(levels))


def _encode_fleet(task: Task, vehicles: list[Vehicle], sites: Array, nodes: Array) -> Array:
    """Fill in the vehicles' own sites and nodes, and return their records."""
    day = task.day
    fleet = np.zeros(len(vehicles), VEHICLE)
    start = len(day.places)
    groups = dict[object, int]()
    pinned = {stop.vehicle for stop in day.stops}
    for record, vehicle in zip(fleet, vehicles, strict=True):
        unique = vehicle.name in pinned or day.underway(vehicle.name)
        record["group"] = groups.setdefault(vehicle.name if unique else vehicle.limits, len(groups))
        record["start"] = start
        _encode_vehicle(task, vehicle, record, sites[start:], nodes[start:])
        start += 2 + int(record["max_reloads"])
    return fleet


def _encode_vehicle(task: Task, vehicle: Vehicle, record: Array, sites: Array, nodes: Array) -> None:
    """Fill in one vehicle's record, and its own sites and nodes, with which `sites` and `nodes` begin."""
    day = task.day
    vehicle_type = vehicle.type
    underway = day.underway(vehicle.name)
    earliest = vehicle.earliest_departure
    depart_by = vehicle.latest_departure
    rest = vehicle_type.rest
    reloads = _trips_left(day, vehicle) - 1
    record["capacity"] = vehicle_type.capacity
    record["volume"] = UNLIMITED if vehicle_type.volume_capacity is None else vehicle_type.volume_capacity
    if underway:
        last = underway.visits[-1]
        on_the_road = underway.back is None
        earliest = depart_by = underway.free_at + (0 if on_the_road else vehicle_type.reload)
        record["resumed"] = True
        record["loaded"] = on_the_road
        record["worked"] = earliest - underway.depart
        record["carried"] = last.load
        record["carried_volume"] = last.volume
        nodes[0]["place"] = day.index[last.stop.id] if on_the_road else 0
        if rest and (underway.rest or underway.depart >= rest.earliest + rest.length):
            rest = None
    record["max_reloads"] = reloads
    record["depart_by"] = depart_by
    record["max_work"] = NEVER - 1 if vehicle.max_work is None else vehicle.max_work - record["worked"]
    if rest:
        record["rest"] = rest.length
        record["rest_from"] = rest.earliest
        record["rest_to"] = rest.latest
    sites[0]["opens"] = earliest
    nodes[0]["leave"] = earliest
    sites[1]["closes"] = vehicle.latest_return
    nodes[1]["latest"] = vehicle.latest_return
    sites["service"][2 : 2 + reloads] = vehicle_type.reload
    rates = rates_for(task.objective, vehicle_type)
    record["true_fixed"] = 0 if underway else rates.fixed
    record["true_rate"] = rates.per_second


def _allowed(day: Day, vehicles: list[Vehicle]) -> Array:
    """For each place and vehicle, whether needs, pins and parcels on board let the one serve the other."""
    allowed = np.ones((len(day.places), len(vehicles)), bool)
    carrier = day.progress.carrier if day.progress else {}
    for place, stop in enumerate(day.places):
        if stop.needs or stop.vehicle or stop.id in carrier:
            only = {stop.vehicle, carrier.get(stop.id, "")} - {""}
            allowed[place] = [stop.needs <= v.type.features and only <= {v.name} for v in vehicles]
    return allowed


def _members(task: Task, instance: Instance, nodes: Array) -> Array:
    """The stops that the search may place: all but those that are settled or that no route could ever serve."""
    day = task.day
    fleet = instance.vehicles
    if not len(fleet):
        return np.zeros(0, np.uint32)
    sites = instance.sites[: len(day.places)]
    starts = fleet["start"]
    fits = (sites["weight"][:, None] <= fleet["capacity"]) & (sites["volume"][:, None] <= fleet["volume"])
    possible = (fits & instance.allowed).any(axis=1)

    def in_time(outward: Array, homeward: Array) -> Array:
        outward = np.floor(outward * instance.quickest)
        homeward = np.floor(homeward * instance.quickest)
        start = np.maximum(nodes["leave"][starts].min() + outward, sites["opens"])
        home = start + sites["service"] + homeward <= nodes["latest"][starts + 1].max()
        short_enough = outward + sites["service"] + homeward <= fleet["max_work"].max()
        return (start <= sites["closes"]) & home & short_enough

    origins = np.unique([0, *nodes["place"][starts]])
    if not in_time(instance.travel[origins].min(axis=0), instance.travel_to[0])[1:].all():
        possible &= in_time(shortest_from(instance.travel, origins), shortest_from(instance.travel_to, [0]))
    settled = {stop for name in task.locked for stop in task.start.get(name, ())}
    settled |= day.progress.settled if day.progress else set()
    possible[[0, *(day.index[stop] for stop in settled)]] = False
    return np.flatnonzero(possible).astype(np.uint32)
