"""Finding the cheapest place for one stop where only weight, single windows, driving and hours matter."""

from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import NOWHERE, OUT, TOO_DEAR, Instance, Scratch, Slot, Solution
from cvrptw.solve.search.jit import inlined, wide
from cvrptw.solve.search.links import is_stop
from cvrptw.solve.search.randomness import happens
from cvrptw.solve.search.work_limit import keeps_work_limit


@inlined
def _try_after(
    instance: Instance, solution: Solution, scratch: Scratch, stop: int, after: int, extra: float, best: Slot
) -> Slot:
    """The slot after this node if the stop fits there and, with `extra` added, cheaper; else `best`."""
    before = solution.nodes[after]
    site = instance.sites[stop]
    behind = solution.nodes[before.next]
    inward = instance.travel_to[stop, before.place]
    outward = instance.travel[stop, behind.place]
    cost = extra + (inward + outward - before.leg)
    start = max(before.leave + inward, site.opens)
    on_time = (start <= site.closes) & (start + site.service + outward <= behind.latest)
    if (
        (cost < best[0]) & on_time
        and (not instance.has_work_limits or keeps_work_limit(instance, solution, stop, after))
        and not happens(scratch, tuning.BLINK_CHANCE)
    ):
        return cost, wide(after)
    return best


@inlined
def _has_room(instance: Instance, solution: Solution, stop: int, route: int) -> bool:
    figures = solution.routes[route]
    fits = figures.load + instance.sites[stop].weight <= instance.vehicles[route].capacity
    return bool(fits & (not figures.locked))


@inlined
def cheapest_plain(
    instance: Instance, solution: Solution, scratch: Scratch, stop: int, budget: float, may_open: bool
) -> Slot:
    """The cheapest slot within `budget`, or NOWHERE.

    It tries the ends of every route, the fresh gaps and beside the likely neighbours; failing that, anywhere.
    """
    nodes = solution.nodes
    best = (budget, wide(NOWHERE))
    roomy_stops = 0
    for number in range(scratch.tally[0].candidates):
        route = scratch.candidates[number]
        if not _has_room(instance, solution, stop, route):
            continue
        vehicle = instance.vehicles[route]
        size = solution.routes[route].size
        roomy_stops += size
        if size:
            best = _try_after(instance, solution, scratch, stop, vehicle.start, 0.0, best)
            best = _try_after(instance, solution, scratch, stop, nodes[vehicle.start + 1].previous, 0.0, best)
        elif may_open:
            best = _try_after(instance, solution, scratch, stop, vehicle.start, vehicle.fixed, best)

    if roomy_stops > tuning.TRY_ANYWHERE_PLAIN * instance.likely_before.shape[1]:
        best = _try_likely(instance, solution, scratch, stop, best)
        if best[1] != NOWHERE or budget < TOO_DEAR:
            return best
    return _try_anywhere(instance, solution, scratch, stop, best)


@inlined
def _try_likely(instance: Instance, solution: Solution, scratch: Scratch, stop: int, best: Slot) -> Slot:
    nodes = solution.nodes
    for number in range(scratch.tally[0].gaps):
        gap = scratch.gaps[number]
        route = nodes[gap].route
        if route != OUT and solution.routes[route].size and _has_room(instance, solution, stop, route):
            best = _try_after(instance, solution, scratch, stop, gap, 0.0, best)
    for number in range(instance.likely_before.shape[1]):
        node = instance.likely_before[stop, number]
        if nodes[node].route != OUT and _has_room(instance, solution, stop, nodes[node].route):
            best = _try_after(instance, solution, scratch, stop, node, 0.0, best)
        node = instance.likely_after[stop, number]
        if nodes[node].route != OUT and _has_room(instance, solution, stop, nodes[node].route):
            best = _try_after(instance, solution, scratch, stop, nodes[node].previous, 0.0, best)
    return best


@inlined
def _try_anywhere(instance: Instance, solution: Solution, scratch: Scratch, stop: int, best: Slot) -> Slot:
    nodes = solution.nodes
    closes = instance.sites[stop].closes
    for number in range(scratch.tally[0].candidates):
        route = scratch.candidates[number]
        if _has_room(instance, solution, stop, route):
            node = nodes[instance.vehicles[route].start].next
            while is_stop(instance, node) and nodes[node].leave <= closes:
                best = _try_after(instance, solution, scratch, stop, node, 0.0, best)
                node = nodes[node].next
    return best
