"""From a day to the search's arrays, and from its links back to orders of stops."""

from dataclasses import dataclass, replace

import numpy as np

from cvrptw.model import Day, Orders, Vehicle
from cvrptw.model.courier_rules import CourierRule, courier_rules
from cvrptw.model.units import END_OF_TIME, NO_ROAD
from cvrptw.solve.search.arrays import BAND, NODE, OUT, SITE, Array, Instance
from cvrptw.solve.search.encoding.fleet import encode_fleet, past, toll_rate, tolls_of, trips_left
from cvrptw.solve.search.encoding.hours import SoftWindow, hours_within_aims, set_hours
from cvrptw.solve.search.encoding.neighbours import ROWS_AT_ONCE, likely_legs, neighbour_lists
from cvrptw.solve.search.encoding.reach import earliest_starts, members_of
from cvrptw.solve.search.encoding.stops import encode_stops, soft_windows
from cvrptw.solve.task import Task

_PLAIN_RULES = {
    CourierRule.FINISH_IN_WINDOW,
    CourierRule.PRIORITY,
    CourierRule.NEEDS,
    CourierRule.PINS,
    CourierRule.BANS,
    CourierRule.ACCESS_HOURS,
    CourierRule.OTHER_PLACES,
    CourierRule.BUFFER,
    CourierRule.LATE_ALLOWED,
    CourierRule.KILOMETRES,
}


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
            chain = [start] if record["first_goods"] or not reloads else [start, reloads.pop()]
            for stop_id in orders.get(vehicle.name, ())[len(past(day, vehicle.name)) :]:
                if (place := day.index[stop_id]) in wanted:
                    wanted.remove(place)
                    chain.append(place)
                elif stop_id == vehicle.depot.id and reloads:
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
            order = past(day, vehicle.name)
            node = following[start]
            while node != start + 1:
                order.append(day.places[places[node]].id)
                node = following[node]
            if order:
                orders[vehicle.name] = order
        return orders


def encode(task: Task) -> Encoding:
    """With a buffer or with lateness allowed, the windows are soft."""
    day = task.day
    vehicles = [v for v in day.vehicles.values() if v.name not in task.locked and trips_left(day, v) > 0]
    # An open route ends at a place after all the others, which takes no time to reach.
    places = len(day.places) + any(vehicle.end is None for vehicle in vehicles)
    size = places + sum(1 + trips_left(day, vehicle) for vehicle in vehicles)
    sites = np.zeros(size, SITE)
    nodes = np.zeros(size, NODE)
    sites[["closes", "lunch_from", "lunch_to", "pause_from", "pause_to"]] = END_OF_TIME
    sites["door"] = -1
    nodes["route"] = OUT
    nodes["place"][:places] = np.arange(places)
    levels = encode_stops(task, sites)
    fleet = encode_fleet(task, vehicles, sites, nodes, first_node=places)
    starts = fleet["start"]

    travel, travel_to = _both_ways(day, places)
    sites["outward"][:places] = travel[np.unique(nodes["place"][starts]) if vehicles else [0]].min(axis=0)
    sites["opens"][0] = min((vehicle.earliest_departure for vehicle in vehicles), default=0)
    neighbours = neighbour_lists(travel, travel_to, sites[: 1 + len(day.stops)])
    longest_day = (nodes["latest"][starts + 1] - nodes["leave"][starts]).max(initial=0)
    rules = set(courier_rules(day))
    soft = bool(rules & {CourierRule.BUFFER, CourierRule.LATE_ALLOWED})
    measured = day.knows_metres and (CourierRule.KILOMETRES in rules or task.objective == "distance")
    tolls = tolls_of(day, vehicles)
    has_gaps = bool((sites["lunch_from"] < END_OF_TIME).any())
    instance = Instance(
        travel=travel,
        travel_to=travel_to,
        metres=_metres(day, places) if measured else np.zeros((0, 0), np.int32),
        sites=sites,
        windows=soft_windows(day, sites if soft else sites[:0]),
        vehicles=fleet,
        bands=np.array([tuple(band) for band in day.rules.traffic if band.factor != 1], BAND),
        tolls=tolls,
        nearest=neighbours.nearest,
        likely_before=neighbours.likely_before,
        likely_after=neighbours.likely_after,
        likely_legs=likely_legs(travel, neighbours),
        stops=len(day.stops),
        levels=levels,
        toll_rate=toll_rate(task, fleet),
        no_road=min(NO_ROAD, 1 + int(longest_day / _quickest(day))),
        quickest=_quickest(day),
        plain=False,
        priced=measured or task.objective not in ("travel", "vehicles"),
        intricate=has_gaps or bool(rules & {CourierRule.BREAK, CourierRule.TRAFFIC}),
        soft=soft,
        measured=measured,
        has_tolls=bool(tolls.any()),
        has_parking=bool(sites["parking"].any()),
        has_work_limits=any(vehicle.max_work is not None for vehicle in vehicles),
        has_reloads=bool(fleet["max_reloads"].any()),
        has_pairs=bool(sites["partner"].any()),
        has_late_goods=CourierRule.LATE_GOODS in rules,
        has_remote_stops=False,
        balanced=task.objective == "balanced",
        use_all=task.use_all,
    )
    members, remote = members_of(task, instance, nodes)
    sites["remote"][remote] = True
    instance = instance._replace(has_remote_stops=bool(len(remote)))
    return Encoding(task, instance._replace(plain=_is_plain(task, instance, vehicles)), vehicles, members, nodes)


def within_aims(encoding: Encoding) -> Encoding | None:
    """The soft windows cut hard, each to its aim or else to the earliest that its stop can be reached.

    No plan that serves every stop uses less of the buffer than one under these. None if some stop must be late.
    """
    instance = encoding.instance
    earliest = earliest_starts(instance, encoding.empty_nodes)
    sites = instance.sites.copy()
    for stop in encoding.members.tolist():
        windows = [SoftWindow(*window) for window in instance.windows[stop].tolist()]
        hours = hours_within_aims(windows, int(earliest[stop]))
        if not hours:
            return None
        set_hours(sites[stop], hours)
    cut = instance._replace(sites=sites, windows=instance.windows[:0], soft=False)
    return replace(encoding, instance=cut._replace(plain=_is_plain(encoding.task, cut, encoding.vehicles)))


def _quickest(day: Day) -> float:
    return float(min([1, *(band.factor for band in day.rules.traffic)]))


def _is_plain(task: Task, instance: Instance, vehicles: list[Vehicle]) -> bool:
    is_general = instance.soft or instance.intricate or instance.has_parking or instance.has_remote_stops
    all_come_back = all(vehicle.start == vehicle.end for vehicle in vehicles)
    return all_come_back and not is_general and set(courier_rules(task.day)) <= _PLAIN_RULES


def _both_ways(day: Day, size: int) -> Array:
    """The matrix and its transpose, in one block, since NumPy asks the system for large pages only from 4 MB up."""
    known = len(day.places)
    both = np.zeros((2, size, size), np.int32)
    both[0, :known, :known] = day.travel
    both[0, known:] = NO_ROAD
    np.fill_diagonal(both[0], 0)
    both[1] = both[0].T
    return both


def _metres(day: Day, size: int) -> Array:
    metres: Array = np.zeros((size, size), np.int32)
    places = np.arange(len(day.places))
    for first in range(0, len(places), ROWS_AT_ONCE):
        rows = places[first : first + ROWS_AT_ONCE]
        metres[rows, : len(places)] = day.metres_between(rows[:, None], places)
    return metres
