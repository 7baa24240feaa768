"""The true figures of a route whose windows are soft.

Least lateness comes first, then the least of the buffer used, then the shortest working time. Leaving at the earliest
settles the first two. Each window is then cut to what was reached, and the departure is chosen under the cut windows.
"""

from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import MOST_WINDOWS, NEVER, Array, Instance, Scratch, Solution
from cvrptw.solve.search.jit import compiled, inlined, wide
from cvrptw.solve.search.routes.legs import arrival, least_lag, parking
from cvrptw.solve.search.routes.shortest_day import Departures, shortest_day
from cvrptw.solve.search.routes.simulation import after_rest, owes_rest

_MOST_POSTPONEMENTS = 8
_EARLIEST, _EXCUSED, _SHORTEST = range(3)
"""The departures tried: the first, the first that owes no break and, failing those, that of the shortest day."""


@compiled
def leeway_day(
    instance: Instance, solution: Solution, scratch: Scratch, route: int, question: Departures
) -> tuple[int, int]:
    """Fill in the route's `late` and `tight`, and return its working time (or NEVER) and its driving time."""
    vehicle = instance.vehicles[route]
    best = (wide(NEVER), wide(NEVER), wide(NEVER), wide(0), wide(0))
    for departure in range(_SHORTEST + 1):
        depart = question.earliest
        back_by = wide(NEVER)
        if departure == _EXCUSED:
            if not owes_rest(vehicle, depart) or owes_rest(vehicle, vehicle.depart_by):
                continue
            depart = vehicle.rest_from + vehicle.rest
        elif departure == _SHORTEST:
            if best[0] < NEVER or vehicle.max_work >= instance.no_road:
                break
            exactly = Departures(depart, question.most_work, wide(-1))
            work, _, depart = shortest_day(instance, instance.sites, solution, scratch, route, exactly)
            if work >= NEVER:
                break
            back_by = depart + question.most_work
        for _ in range(_MOST_POSTPONEMENTS):
            late, tight = _cut_windows(instance, solution, scratch, route, depart, back_by)
            if late >= NEVER or depart > vehicle.depart_by:
                break
            if instance.intricate:
                within_cuts = Departures(depart, wide(NEVER - 1), question.good_enough)
                work, travel, depart = shortest_day(instance, scratch.cut_sites, solution, scratch, route, within_cuts)
            else:
                work, depart = _simple_day(instance, scratch.cut_sites, solution.nodes, vehicle, depart)
                travel = solution.routes[route].matrix_travel
            if work <= question.most_work:
                if (late, tight, work, depart, travel) < best:
                    best = late, tight, work, depart, travel
                break
            depart = depart + work - question.most_work if work < NEVER else NEVER
    figures = solution.routes[route]
    figures.late, figures.tight, work, _, travel = best
    return work, travel


@inlined
def _simple_day(instance: Instance, sites: Array, nodes: Array, vehicle: Array, earliest: int) -> tuple[int, int]:
    """The shortest working time and its first departure, with no break, lunch gap or traffic to simulate."""
    node = vehicle.start
    back = earliest
    busy = 0
    depart_by = wide(vehicle.depart_by)
    while node != vehicle.start + 1:
        here = nodes[node]
        node = here.next
        site = sites[node]
        lag = least_lag(instance, here.place, nodes[node].place, here.leg)
        depart_by = min(depart_by, site.closes - busy - lag)
        busy += lag + site.service
        back = max(back + lag, site.opens, nodes[node].held) + site.service
    depart = min(depart_by, back - busy)
    return back - depart, depart


@inlined
def _cut_windows(
    instance: Instance, solution: Solution, scratch: Scratch, route: int, depart: int, back_by: int
) -> tuple[int, int]:
    """Cut the windows to the best way round from `depart`. Return its lateness (or NEVER) and buffer used."""
    nodes = solution.nodes
    vehicle = instance.vehicles[route]
    node = wide(vehicle.start)
    first = scratch.ways[node, 0]
    first.time = min(depart, NEVER)
    first.rested = not owes_rest(vehicle, depart)
    count = wide(1)
    while node != vehicle.start + 1 and count:
        count = _follow_ways(instance, nodes, scratch.ways, vehicle, node, count)
        node = wide(nodes[node].next)

    best = (wide(NEVER), wide(NEVER), wide(NEVER), wide(0))
    for number in range(count):
        way = scratch.ways[node, number]
        merit = (wide(way.late), wide(way.tight), wide(way.time), number)
        if way.time <= back_by and merit < best:
            best = merit
    if best[0] < NEVER:
        _cut_along(instance, solution, scratch, vehicle, best[3])
    return best[0], best[1]


@inlined
def _follow_ways(instance: Instance, nodes: Array, ways: Array, vehicle: Array, origin: int, count: int) -> int:
    """Take each of the `count` ways on to the next node, with the break and without, and return how many get there."""
    here = nodes[origin]
    node = here.next
    parked = parking(instance, here.place, nodes[node].place, here.leg)
    found = wide(0)
    for parent in range(count):
        way = ways[origin, parent]
        ready = arrival(instance.bands, way.time, here.leg) + parked
        for rests in range(1 if way.rested else 2):
            if rests:
                ready = after_rest(vehicle, ready) if node != vehicle.start + 1 else NEVER
                if origin != vehicle.start or vehicle.resumed:
                    ready = min(ready, arrival(instance.bands, after_rest(vehicle, way.time), here.leg) + parked)
            for number in range(MOST_WINDOWS):
                window = instance.windows[node, number]
                if window.last < 0:
                    break
                start = max(ready, window.opens, nodes[node].held)
                if start > window.last:
                    continue
                new = ways[node, found]
                new.start = start
                new.time = start + instance.sites[node].service
                new.rested = way.rested or rests > 0
                new.late = way.late + max(0, start - window.due)
                new.tight = way.tight + max(0, min(start, window.due) - window.aim)
                new.parent = parent
                new.window = number
                if new.rested or new.time <= vehicle.rest_to:
                    found = _keep_unbeaten(ways, node, found) if found else 1
    return found


@inlined
def _beats(one: Array, other: Array) -> bool:
    no_worse = one.late < other.late or (one.late == other.late and one.tight <= other.tight)
    return bool(no_worse and one.time <= other.time and one.rested == other.rested)


@inlined
def _keep_unbeaten(ways: Array, node: int, count: int) -> int:
    """Admit the way that follows the node's first `count`, and return the number of those that no other beats."""
    for number in range(count):
        if _beats(ways[node, number], ways[node, count]):
            return count
    kept = 0
    for number in range(count + 1):
        if number == count or not _beats(ways[node, count], ways[node, number]):
            ways[node, kept] = ways[node, number]
            kept += 1
    return min(kept, tuning.MOST_WAYS - 1)


@inlined
def _cut_along(instance: Instance, solution: Solution, scratch: Scratch, vehicle: Array, last_way: int) -> None:
    """Go back along a way. Each window ends at its aim or, if the way started later in it, at that start."""
    nodes = solution.nodes
    node = vehicle.start + 1
    number = last_way
    aim_by = wide(NEVER)
    due_by = wide(NEVER)
    while node != vehicle.start:
        way = scratch.ways[node, number]
        windows = instance.windows[node]
        used = windows[way.window]
        site = scratch.cut_sites[node]
        reached = max(used.aim, way.start)
        if windows[1].last < 0:
            site.closes = min(reached, used.last)
        else:
            _cut_site(site, windows, wide(way.window), wide(reached))
        aim_by = min(aim_by - site.service, reached if used.aim < used.due else NEVER)
        due_by = min(due_by - site.service, max(used.due, way.start))
        solution.spans[node].aim_by = aim_by
        solution.spans[node].due_by = due_by
        before = nodes[nodes[node].previous]
        lag = least_lag(instance, before.place, nodes[node].place, before.leg)
        aim_by -= lag
        due_by -= lag
        number = wide(way.parent)
        node = wide(nodes[node].previous)


@inlined
def _cut_site(site: Array, windows: Array, used: int, reached: int) -> None:
    """End the `used` window at `reached`, and the others at their aims. One that opens after its aim is dropped."""
    site.lunch_from = site.lunch_to = site.pause_from = site.pause_to = NEVER
    kept = 0
    for number in range(MOST_WINDOWS):
        window = windows[number]
        end = min(reached if number == used else window.aim, window.last)
        if end < window.opens:
            continue
        if kept == 0:
            site.opens = window.opens
        elif kept == 1:
            site.lunch_from = site.closes
            site.lunch_to = window.opens
        else:
            site.pause_from = site.closes
            site.pause_to = window.opens
        site.closes = end
        kept += 1
