"""The true driving and working time of a route with breaks, lunch gaps or traffic.

The return time never falls as the departure gets later, and is linear between two departures at which
every event lies on the same side of every edge (of a window, a band or the break). So the range of
departures is bisected, dropping the pieces that are linear or cannot win.
"""

from typing import NamedTuple

from cvrptw.solve.search.arrays import BACK, DEPART, EDGES, NEVER, REST, Array, Instance, Scratch, Solution
from cvrptw.solve.search.jit import compiled, inlined, wide
from cvrptw.solve.search.routes.legs import last_leave, parking
from cvrptw.solve.search.routes.simulation import Outcome, owes_rest, simulate


class Departures(NamedTuple):
    """Which departures `shortest_day` considers."""

    earliest: int
    most_work: int
    good_enough: int
    """The first departure found with at most this much work is taken."""


@inlined
def _last_departure(instance: Instance, nodes: Array, start: int) -> int:
    """No later departure is on time, even without a break."""
    here = nodes[start]
    first = nodes[here.next]
    return last_leave(instance.bands, first.latest - parking(instance, here.place, first.place, here.leg), here.leg)


@inlined
def is_plainly_drivable(instance: Instance, nodes: Array, vehicle: Array) -> bool:
    """Whether one likely departure keeps every rule, where the earliest times are on time. False settles nothing."""
    earliest = wide(nodes[vehicle.start].leave)
    back = nodes[vehicle.start + 1].leave
    rest = vehicle.rest if owes_rest(vehicle, earliest) and back > vehicle.rest_to else 0
    if rest == 0 and back - earliest <= vehicle.max_work:
        return True
    last = min(vehicle.depart_by, _last_departure(instance, nodes, vehicle.start))
    depart = max(earliest, min(last, back + rest - vehicle.max_work))
    back = simulate(instance, instance.sites, nodes, vehicle, depart).back
    return bool(back < NEVER and back - depart <= vehicle.max_work)


@inlined
def _copy(source: Array, target: Array) -> None:
    for column in range(len(source)):
        target[column] = source[column]


@inlined
def _halve(pieces: Array, depth: int, middle: Array) -> None:
    """Replace the piece at `depth` by its two halves. The more promising goes on top, as it may rule out the other."""
    low = pieces[depth, 0]
    later_is_shorter = middle[BACK] - middle[DEPART] < low[BACK] - low[DEPART]
    side = int(later_is_shorter)
    _copy(pieces[depth, side], pieces[depth + 1, side])
    _copy(middle, pieces[depth + 1, 1 - side])
    _copy(middle, pieces[depth, side])


@compiled
def shortest_day(
    instance: Instance, sites: Array, solution: Solution, scratch: Scratch, route: int, question: Departures
) -> tuple[int, int, int]:
    """Working time, driving time and the best departure, under the windows of `sites`.

    The first is NEVER if the route cannot be driven.
    """
    vehicle = instance.vehicles[route]
    pieces = scratch.pieces
    busy = solution.spans[vehicle.start + 1].busy_before
    first = question.earliest
    last = wide(vehicle.depart_by)
    on_time_until = _last_departure(instance, solution.nodes, vehicle.start)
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

        outcome = Outcome(wide(NEVER), wide(-1), wide(0), wide(0))
        if depart <= on_time_until:
            outcome = simulate(instance, sites, solution.nodes, vehicle, depart)
        trial[DEPART] = depart
        trial[BACK] = outcome.back
        trial[EDGES] = outcome.edges
        trial[REST] = outcome.rest
        work = trial[BACK] - depart
        if trial[BACK] < NEVER and (work < best_work or (work == best_work and depart < best_depart)):
            best_work = work
            best_depart = depart
            best_travel = outcome.travel
            if work <= question.good_enough:
                break

        if at_an_end:
            _copy(trial, pieces[depth, ends % 2])
            depth += ends % 2
            ends += 1
        else:
            _halve(pieces, depth, trial)
            depth += 2
    return (best_work if best_depart >= 0 else NEVER), best_travel, best_depart
