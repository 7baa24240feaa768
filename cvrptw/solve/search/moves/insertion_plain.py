"""Finding the cheapest place for one stop on a plain day."""

from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import (
    BANNED,
    NEVER,
    NOWHERE,
    OUT,
    TOO_DEAR,
    Array,
    Instance,
    RoundSettings,
    Scratch,
    Slot,
    Solution,
)
from cvrptw.solve.search.jit import inlined, unsigned, wide
from cvrptw.solve.search.randomness import happens
from cvrptw.solve.search.routes.legs import detour_metres, toll
from cvrptw.solve.search.routes.refresh import price
from cvrptw.solve.search.routes.working_time import work_with

_NEAREST, _LIKELY, _ANYWHERE = range(3)


@inlined
def _try_after(
    instance: Instance, solution: Solution, scratch: Scratch, settings: RoundSettings, stop: int, after: int, best: Slot
) -> Slot:
    """The slot after this node if the stop fits there and is cheaper; else `best`."""
    before = solution.nodes[after]
    site = instance.sites[stop]
    behind = solution.nodes[before.next]
    inward = instance.travel_to[stop, before.place]
    outward = instance.travel[stop, behind.place]
    detour = inward + outward - before.leg
    figures = solution.routes[before.route]
    overload = min(site.weight, max(0, site.weight - figures.room))
    cost = settings.overload_price * overload + settings.travel_price * detour
    vehicle = instance.vehicles[before.route]
    if not figures.size:
        cost += vehicle.fixed
    if instance.has_tolls:
        if instance.tolls[stop, before.route] >= BANNED:
            return best
        cost += instance.tolls[stop, before.route]
    if instance.priced:
        cost += vehicle.metre_rate * detour_metres(instance, before.place, stop, behind.place)
        cost += vehicle.rate * max(0, figures.travel + figures.service + detour + site.service - figures.work)
    start = max(before.leave + inward, site.opens)
    on_time = (start <= site.closes) & (start + site.service + outward <= behind.latest)
    if (cost < best[0]) & on_time and not happens(scratch, tuning.BLINK_CHANCE):
        if instance.priced or instance.has_work_limits:
            cost = _true_cost(instance, solution, settings, wide(stop), wide(after), wide(detour))
        if cost < best[0]:
            return cost, wide(after)
    return best


@inlined
def _true_cost(
    instance: Instance, solution: Solution, settings: RoundSettings, stop: int, after: int, detour: int
) -> float:
    """What a slot that is on time adds to the cost, or TOO_DEAR if the route would go too far or work too long."""
    before = solution.nodes[after]
    vehicle = instance.vehicles[before.route]
    figures = solution.routes[before.route]
    work_counts = instance.balanced or vehicle.rate > 0
    work = work_with(instance, solution, stop, after, wide(0 if work_counts else vehicle.max_work))
    metres = figures.metres + detour_metres(instance, before.place, stop, solution.nodes[before.next].place)
    if work > vehicle.max_work or metres > vehicle.max_metres:
        return TOO_DEAR
    penalty = settings.overload_price * max(0, instance.sites[stop].weight - figures.room)
    tolls = figures.tolls + toll(instance, stop, before.route)
    return float(price(settings, vehicle, figures.travel + detour, work, metres) + tolls + penalty - figures.cost)


@inlined
def cheapest_plain(
    instance: Instance,
    solution: Solution,
    scratch: Scratch,
    settings: RoundSettings,
    stop: int,
    budget: float,
    may_open: bool,
) -> Slot:
    """The cheapest slot within `budget`, or NOWHERE.

    It tries the likely slots first, unless the day is small. With no budget, anywhere is tried before giving up.
    """
    best = (budget, wide(NOWHERE))
    weight = instance.sites[stop].weight
    least_room = weight - int(min(max(0, budget) / settings.overload_price, weight)) if budget < TOO_DEAR else weight
    likely = instance.likely_before.shape[1]
    is_small = scratch.tally[0].members <= tuning.TRY_ANYWHERE_PLAIN * likely
    for sweep in range(_ANYWHERE if is_small else _NEAREST, _ANYWHERE + 1):
        if sweep == _ANYWHERE:
            if not is_small and (best[1] != NOWHERE or budget < TOO_DEAR):
                break
            listed = _list_all(instance, solution, scratch, stop, least_room, may_open)
        else:
            ranks = (0, tuning.TRIED_FIRST) if sweep == _NEAREST else (tuning.TRIED_FIRST, likely)
            reach = int(min(best[0] / settings.least_driving_price, NEVER)) + 1
            listed = _list_likely(instance, solution, scratch, stop, least_room, ranks, reach)
            if sweep == _NEAREST:
                listed = _add_gaps(solution, scratch, least_room, listed)
                listed = _add_ends(instance, solution, scratch, least_room, may_open, listed, budget >= TOO_DEAR)
        for number in range(listed):
            best = _try_after(instance, solution, scratch, settings, stop, scratch.slots[number], best)
    return best


@inlined
def _has_room(solution: Solution, node: Array, least_room: int) -> bool:
    return bool((node.route != OUT) & (solution.routes[unsigned(max(0, node.route))].room >= least_room))


@inlined
def _list_likely(
    instance: Instance,
    solution: Solution,
    scratch: Scratch,
    stop: int,
    least_room: int,
    ranks: tuple[int, int],
    reach: int,
) -> int:
    """Fill `scratch.slots` with the slots beside the likely neighbours of these ranks, and return their number.

    A slot is listed from the side that is nearer the stop. Its detour is then at least twice that drive, less the
    leg that it replaces, which rules out most without a look at the matrix. `reach` is the longest useful detour.
    """
    nodes = solution.nodes
    slots = scratch.slots
    site = instance.sites[stop]
    count = 0
    # Each is written, and then counted or not, because a branch here could not be predicted.
    for rank in range(ranks[0], ranks[1]):
        inward = instance.likely_legs[stop, rank, 0]
        node = instance.likely_before[stop, rank]
        before = nodes[node]
        slots[count] = node
        promising = (2 * inward - before.leg < reach) & (before.leave + inward <= site.closes)
        count += int(promising & _has_room(solution, before, least_room))
        outward = instance.likely_legs[stop, rank, 1]
        behind = nodes[instance.likely_after[stop, rank]]
        slots[count] = behind.previous
        promising = (2 * outward - nodes[behind.previous].leg < reach) & (site.opens + outward <= behind.latest)
        count += int(promising & _has_room(solution, behind, least_room))
    return count


@inlined
def _add_gaps(solution: Solution, scratch: Scratch, least_room: int, count: int) -> int:
    """Add the fresh gaps in routes that still have stops to the first `count` slots, and return the new number."""
    for number in range(scratch.tally[0].gaps):
        scratch.slots[count] = scratch.gaps[number]
        gap = solution.nodes[scratch.gaps[number]]
        count += int(_has_room(solution, gap, least_room) and solution.routes[gap.route].size > 0)
    return count


@inlined
def _add_ends(
    instance: Instance, solution: Solution, scratch: Scratch, least_room: int, may_open: bool, count: int, of_all: bool
) -> int:
    """Add the ends of the changed and the empty routes, or of all, to the first `count`. Return the new number."""
    tally = scratch.tally[0]
    first = 0 if of_all or happens(scratch, tuning.ALL_ENDS_CHANCE) else tally.used
    for number in range(first, tally.offered + (tally.touched if first else 0)):
        route = scratch.candidates[number] if number < tally.offered else scratch.touched[number - tally.offered]
        figures = solution.routes[route]
        start = instance.vehicles[route].start
        has_room = figures.room >= least_room
        scratch.slots[count] = start
        count += int(has_room & (may_open | (figures.size > 0)))
        scratch.slots[count] = solution.nodes[start + 1].previous
        count += int(has_room & (figures.size > 0))
    return count


@inlined
def _list_all(
    instance: Instance, solution: Solution, scratch: Scratch, stop: int, least_room: int, may_open: bool
) -> int:
    """Fill `scratch.slots` with every node of the routes that have room, and return their number."""
    nodes = solution.nodes
    closes = instance.sites[stop].closes
    count = 0
    for number in range(scratch.tally[0].offered):
        route = scratch.candidates[number]
        figures = solution.routes[route]
        if figures.room >= least_room and (may_open or figures.size):
            node = instance.vehicles[route].start
            end = node + 1
            while node != end and nodes[node].leave <= closes:
                scratch.slots[count] = node
                count += 1
                node = nodes[node].next
    return count
