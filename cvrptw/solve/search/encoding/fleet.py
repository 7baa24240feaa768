"""The vehicles of a day as the search's records and nodes."""

import numpy as np

from cvrptw.model import Day, Underway, Vehicle
from cvrptw.solve.objective_rates import rates_for, units_per_value
from cvrptw.solve.search.arrays import (
    AFTER_LOADING,
    AT_DEPOT,
    BANNED,
    NEVER,
    ON_BOARD,
    ON_THE_WAY,
    UNLIMITED,
    VEHICLE,
    Array,
)
from cvrptw.solve.task import Task


def past(day: Day, vehicle: str) -> list[str]:
    """The part of the vehicle's order that has already happened."""
    underway = day.underway(vehicle)
    return [visit.stop.id for visit in underway.visits] if underway else []


def trips_left(day: Day, vehicle: Vehicle) -> int:
    """How many trips the vehicle may still make, counting the one that it is on or has just finished."""
    underway = day.underway(vehicle.name)
    if not underway:
        return vehicle.type.max_trips
    if underway.is_done:
        return 0
    more = max(0, vehicle.type.max_trips - underway.trips)
    return more + 1 if more or underway.back is None else 0


def encode_fleet(task: Task, vehicles: list[Vehicle], sites: Array, nodes: Array, first_node: int) -> Array:
    """Fill in the vehicles' own sites and nodes, and return their records."""
    day = task.day
    fleet = np.zeros(len(vehicles), VEHICLE)
    start = first_node
    group_of = {vehicle.name: number for number, group in enumerate(day.vehicle_groups()) for vehicle in group}
    used_groups = list(dict.fromkeys(group_of[vehicle.name] for vehicle in vehicles))
    for record, vehicle in zip(fleet, vehicles, strict=True):
        underway = day.underway(vehicle.name)
        own = slice(start, start + 1 + trips_left(day, vehicle))
        record["group"] = used_groups.index(group_of[vehicle.name])
        record["start"] = start
        _encode_limits(task, vehicle, record)
        _encode_places(day, vehicle, sites[own], nodes[own])
        if underway:
            _encode_underway(day, vehicle, underway, record, sites[start], nodes[start])
        start = own.stop
    return fleet


def _encode_limits(task: Task, vehicle: Vehicle, record: Array) -> None:
    day = task.day
    vehicle_type = vehicle.type
    is_from_home = vehicle.start.kind == "home"
    record["capacity"] = vehicle_type.capacity
    record["volume"] = UNLIMITED if vehicle_type.volume_capacity is None else vehicle_type.volume_capacity
    record["max_stops"] = UNLIMITED if vehicle_type.max_stops is None else vehicle_type.max_stops
    record["max_metres"] = UNLIMITED if vehicle_type.max_distance is None else vehicle_type.max_distance
    record["max_work"] = NEVER - 1 if vehicle.max_work is None else vehicle.max_work
    record["max_reloads"] = trips_left(day, vehicle) - 1
    record["depart_by"] = vehicle.latest_departure
    record["starts_away"] = is_from_home
    record["first_goods"] = AT_DEPOT | ON_THE_WAY if is_from_home else AFTER_LOADING
    if rest := vehicle_type.rest:
        record["rest"] = rest.length
        record["rest_from"] = rest.earliest
        record["rest_to"] = rest.latest
    rates = rates_for(task.objective, vehicle_type)
    record["true_fixed"] = rates.fixed
    record["true_rate"] = rates.per_second
    record["true_metre_rate"] = rates.per_metre if day.knows_metres else 0


def _encode_places(day: Day, vehicle: Vehicle, sites: Array, nodes: Array) -> None:
    """Fill in one vehicle's start, end and reloads."""
    nodes[0]["place"] = day.index[vehicle.start.id]
    sites[0]["opens"] = vehicle.earliest_departure
    nodes[0]["leave"] = vehicle.earliest_departure
    nodes[1]["place"] = day.index[vehicle.end.id] if vehicle.end else len(day.places)
    sites[1]["closes"] = vehicle.latest_return
    nodes[1]["latest"] = vehicle.latest_return
    hours = vehicle.depot.windows[0]
    nodes["place"][2:] = day.index[vehicle.depot.id]
    sites["service"][2:] = vehicle.type.reload
    sites["opens"][2:] = hours.start
    if vehicle.end != vehicle.depot:
        sites["closes"][2:] = hours.end


def _encode_underway(day: Day, vehicle: Vehicle, underway: Underway, record: Array, site: Array, node: Array) -> None:
    """Move the start to where the vehicle is, and take what it has done off its limits."""
    on_the_road = underway.back is None
    here = underway.place(vehicle)
    node["place"] = day.index[here.id]
    node["leave"] = site["opens"] = record["depart_by"] = underway.free_at
    record["resumed"] = True
    record["loaded"] = on_the_road
    record["starts_away"] = not (on_the_road and here.kind == "depot")
    record["first_goods"] = ON_BOARD | ON_THE_WAY if on_the_road else 0
    record["true_fixed"] = 0
    # One that left overloaded may stay as full as it is, which is the same as its being just full.
    record["carried"] = min(underway.load, record["capacity"])
    record["carried_volume"] = min(underway.volume, record["volume"])
    record["worked"] = underway.free_at - underway.depart
    if vehicle.max_work is not None:
        record["max_work"] -= record["worked"]
    record["max_stops"] -= sum(visit.is_served for visit in underway.visits)
    record["max_metres"] -= _metres_done(day, vehicle, underway, here=day.index[here.id])
    rest = underway.break_owed(vehicle.type.rest)
    record["rest"] = rest.length if rest else 0
    record["rest_to"] = rest.latest if rest else 0


def _metres_done(day: Day, vehicle: Vehicle, underway: Underway, here: int) -> int:
    path = [day.index[place] for place in (vehicle.start.id, *past(day, vehicle.name))] + [here]
    metres = day.metres_between(path[:-1], path[1:])
    return 0 if metres is None else int(metres.sum())


def tolls_of(day: Day, vehicles: list[Vehicle]) -> Array:
    """Return the price of each stop on each vehicle: that of the rounds, or else BANNED."""
    tolls = np.zeros((1 + len(day.stops), len(vehicles)), np.int32)
    if prices := day.rounds.prices:
        for column, vehicle in zip(tolls.T, vehicles, strict=True):
            column[:] = prices[vehicle.name][: len(tolls)]
    tolls[~_allowed_vehicles(day, vehicles)] = BANNED
    return tolls


def toll_rate(task: Task, fleet: Array) -> float:
    """Return what a second of tolls adds to the objective, in the unit of the vehicles' true rates."""
    if not (task.day.rounds.prices and (fleet["true_rate"].any() or fleet["true_metre_rate"].any())):
        return 0.0
    return task.day.rounds.worth_of_a_second(task.objective) * units_per_value(task.objective)


def _allowed_vehicles(day: Day, vehicles: list[Vehicle]) -> Array:
    """Tell which vehicles may serve each stop, by its needs, pin, depot and zones, and who has it on board."""
    allowed = np.ones((1 + len(day.stops), len(vehicles)), bool)
    carrier = day.progress.carrier if day.progress else {}
    for place, stop in enumerate(day.stops, 1):
        if stop.needs or stop.vehicle or stop.from_depot or stop.id in carrier:
            only = {stop.vehicle, carrier.get(stop.id, "")} - {""}
            allowed[place] = [
                stop.needs <= v.type.features and only <= {v.name} and stop.from_depot in ("", v.depot.id)
                for v in vehicles
            ]
        if any(zone.closed_to for zone in day.zones_of(stop)):
            allowed[place, [bool(day.zone_closed_to(stop, vehicle.type)) for vehicle in vehicles]] = False
    return allowed
