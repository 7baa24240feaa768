"""The true driving and working time of a route with breaks, lunch gaps or traffic.

The return time never falls as the departure gets later, and is linear between two departures at which
every event lies on the same side of every edge (of a window, a band or the break). So the range of
departures is bisected, dropping the pieces that are linear or cannot win.
"""

from typing import NamedTuple

from cvrptw.solve.search.arrays import BACK, DEPART, EDGES, NEVER, REST, TRAVEL, Array, Instance, Scratch, Solution
from cvrptw.solve.search.jit import compiled, inlined, wide
from cvrptw.solve.search.legs import arrival, parking, service_start


class Question(NamedTuple):
    """Which departures `shortest_day` considers."""

    earliest: int
    most_work: int
    good_enough: int
    """The first departure found with at most this much work is taken."""


@inlined
def _edges_behind(bands: Array, vehicle: Array, time: int) -> int:
    """How many edges of the break and of the traffic bands `time` has passed."""
    count = int(time >= vehicle.rest_from) + int(time > vehicle.rest_to)
    for number in range(len(bands)):
        count += int(time >= bands[number].start) + int(time >= bands[number].end)
    return count


@inlined
def _window_edges_behind(site: Array, time: int) -> int:
    return int(time >= site.opens) + int(time > site.lunch_from) + int(time >= site.lunch_to) + int(time > site.closes)


@inlined
def after_rest(vehicle: Array, time: int) -> int:
    """When a break taken as soon as possible from `time` ends, or NEVER if it is too late for one."""
    return int(max(time, vehicle.rest_from) + vehicle.rest if time <= vehicle.rest_to else NEVER)


@inlined
def owes_rest(vehicle: Array, depart: int) -> bool:
    """Whether the break is owed, unless the driver is back by its latest start."""
    return bool(vehicle.rest > 0 and (vehicle.resumed or depart < vehicle.rest_from + vehicle.rest))


@inlined
def _simulate(instance: Instance, sites: Array, nodes: Array, vehicle: Array, depart: int, result: Array) -> None:
    """Drive the route from `depart`, and write the outcome in the columns of `result`.

    Two clocks run: `tired` for a driver who has not had the break, and `rested` for the earliest one who has.
    """
    bands = instance.bands
    owed = owes_rest(vehicle, depart)
    tired = wide(depart)
    rested = wide(NEVER)
    tired_travel = 0
    rested_travel = 0
    edges = 0
    node = vehicle.start
    while node != vehicle.start + 1 and tired < NEVER:
        here = nodes[node]
        if owed and (node != vehicle.start or vehicle.resumed) and after_rest(vehicle, tired) < rested:
            rested = after_rest(vehicle, tired)
            rested_travel = tired_travel
        node = here.next
        site = sites[node]
        held = nodes[node].held
        parked = parking(instance, here.place, nodes[node].place, here.leg)

        arrive = arrival(bands, tired, here.leg)
        edges += _edges_behind(bands, vehicle, tired) + _edges_behind(bands, vehicle, arrive)
        tired_travel += arrive - tired
        tired = arrive + parked
        if owed:
            arrive = arrival(bands, rested, here.leg)
            edges += _edges_behind(bands, vehicle, rested) + _edges_behind(bands, vehicle, arrive)
            rested_travel += arrive - rested
            rested = arrive + parked
            if node != vehicle.start + 1 and after_rest(vehicle, tired) < rested:
                rested = after_rest(vehicle, tired)
                rested_travel = tired_travel
            edges += _window_edges_behind(site, rested) + _edges_behind(bands, vehicle, tired)
            edges += int(rested >= held)
            rested = min(NEVER, service_start(site, max(rested, held)) + site.service)
        edges += _window_edges_behind(site, tired) + int(tired >= held)
        tired = min(NEVER, service_start(site, max(tired, held)) + site.service)

    rests = owed and tired > vehicle.rest_to
    result[DEPART] = depart
    result[BACK] = rested if rests and tired < NEVER else tired
    result[EDGES] = edges if tired < NEVER else -1
    result[TRAVEL] = rested_travel if rests else tired_travel
    result[REST] = vehicle.rest if rests else 0


@inlined
def _copy(source: Array, target: Array) -> None:
    for column in range(len(source)):
        target[column] = source[column]


@compiled
def shortest_day(
    instance: Instance, sites: Array, solution: Solution, scratch: Scratch, route: int, question: Question
) -> tuple[int, int, int]:
    """Working time, driving time and the best departure, under the windows of `sites`.

    The first is NEVER if the route cannot be driven.
    """
    vehicle = instance.vehicles[route]
    pieces = scratch.pieces
    busy = solution.spans[vehicle.start + 1].busy_before
    first = question.earliest
    last = wide(vehicle.depart_by)
    # A driver who leaves at `excused` or later owes no break, so those departures are a piece of their own.
    excused = vehicle.rest_from + vehicle.rest
    split = owes_rest(vehicle, first) and not owes_rest(vehicle, last)
    first_ends = (first, excused - 1 if split else last, excused, last)
    end_count = 4 if split else 2
    best_work = question.most_work + 1
    best_depart = -1
    best_travel = 0

    # A piece is a range of departures, held as the simulations at its two ends. The last row is for the newest one.
    trial = pieces[-1, 0]
    depth = 0
    ends = 0
    while ends < end_count or depth > 0:
        at_an_end = ends < end_count
        if at_an_end:
            depart = first_ends[ends]
        else:
            depth -= 1
            low = pieces[depth, 0]
            high = pieces[depth, 1]
            if low[BACK] >= NEVER or high[DEPART] - low[DEPART] < 2 or low[EDGES] == high[EDGES]:
                continue
            least = max(low[BACK] - high[DEPART], busy + low[REST])
            if least > best_work or (least == best_work and low[DEPART] >= best_depart):
                continue
            depart = (low[DEPART] + high[DEPART]) // 2

        _simulate(instance, sites, solution.nodes, vehicle, depart, trial)
        work = trial[BACK] - depart
        if trial[BACK] < NEVER and (work < best_work or (work == best_work and depart < best_depart)):
            best_work = work
            best_depart = depart
            best_travel = trial[TRAVEL]
            if work <= question.good_enough:
                break

        if at_an_end:
            _copy(trial, pieces[depth, ends % 2])
            depth += ends % 2
            ends += 1
        else:
            _copy(pieces[depth, 0], pieces[depth + 1, 0])
            _copy(trial, pieces[depth + 1, 1])
            _copy(trial, pieces[depth, 0])
            depth += 2
    return (best_work if best_depart >= 0 else NEVER), best_travel, best_depart
