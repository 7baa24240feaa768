"""Finding the cheapest place for one stop under every rule, by the O(1) figures."""

from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import NOWHERE, ON_BOARD, TOO_DEAR, Instance, RoundSettings, Scratch, Slot, Solution
from cvrptw.solve.search.jit import inlined, wide
from cvrptw.solve.search.randomness import happens
from cvrptw.solve.search.routes.estimates import (
    RouteGain,
    added_cost,
    leeway_cost,
    may_take,
    walk_from,
    walk_to,
    work_after,
)
from cvrptw.solve.search.routes.legs import arrival, detour_metres, least_lag, parking, service_start, toll
from cvrptw.solve.search.routes.links import is_stop
from cvrptw.solve.search.routes.refresh import suits_trip


@inlined
def _cost_after(instance: Instance, solution: Solution, settings: RoundSettings, stop: int, after: int) -> float:
    """The added cost, or TOO_DEAR where the figures show that the stop cannot fit."""
    before = solution.nodes[after]
    site = instance.sites[stop]
    behind = solution.nodes[before.next]
    head = solution.spans[after]
    tail = solution.spans[before.next]
    vehicle = instance.vehicles[before.route]
    if site.goods != ON_BOARD:
        weight = head.weight_after if site.collects else head.weight_before
        volume = head.volume_after if site.collects else head.volume_before
        if weight + site.weight > vehicle.capacity or volume + site.volume > vehicle.volume:
            return TOO_DEAR

    inward = instance.travel_to[stop, before.place]
    outward = instance.travel[stop, behind.place]
    lag_in = least_lag(instance, before.place, stop, inward)
    lag_out = least_lag(instance, stop, behind.place, outward)
    walk = walk_from(solution, vehicle, after, site.ready)
    work = work_after(walk_to(walk, lag_in, site, site.opens), lag_out, tail)
    if work > vehicle.max_work or not suits_trip(site, vehicle, head.depot):
        return TOO_DEAR
    metres = detour_metres(instance, before.place, stop, behind.place)
    change = RouteGain(inward + outward - before.leg, metres, toll(instance, stop, before.route), work)
    cost = added_cost(instance, solution, settings, before.route, change)
    if instance.soft:
        cost += leeway_cost(instance, settings, stop, max(walk.done_at, before.leave) + lag_in, lag_out, tail)
    return cost


@inlined
def _on_time_in_traffic(instance: Instance, solution: Solution, stop: int, after: int) -> bool:
    before = solution.nodes[after]
    site = instance.sites[stop]
    behind = solution.nodes[before.next]
    inward = instance.travel_to[stop, before.place]
    outward = instance.travel[stop, behind.place]
    ready = arrival(instance.bands, before.leave, inward) + parking(instance, before.place, stop, inward)
    leave = service_start(site, ready) + site.service
    ready_behind = arrival(instance.bands, leave, outward) + parking(instance, stop, behind.place, outward)
    return bool(ready_behind <= behind.latest)


@inlined
def _list_slots(
    instance: Instance, solution: Solution, scratch: Scratch, stop: int, may_open: bool, anywhere: bool
) -> int:
    """Fill `scratch.slots` with the nodes that the stop could follow, and return their number.

    They are the ends of every trip, then those beside its likely neighbours and the fresh gaps. With `anywhere`,
    or where few stops are on routes with room, they are all the nodes of those routes.
    """
    nodes = solution.nodes
    tally = scratch.tally[0]
    slots = scratch.slots
    roomy_stops = 0
    for number in range(tally.offered):
        route = scratch.candidates[number]
        size = solution.routes[route].size
        joinable = size > 0 and may_take(instance, solution, stop, route)
        scratch.joinable[route] = tally.attempt * joinable
        roomy_stops += size * joinable
    anywhere |= roomy_stops <= tuning.TRY_ANYWHERE_GENERAL * instance.likely_before.shape[1]

    count = 0
    for number in range(tally.offered):
        route = scratch.candidates[number]
        figures = solution.routes[route]
        node = instance.vehicles[route].start
        end = node + 1
        if not figures.size and not (may_open and may_take(instance, solution, stop, route)):
            continue
        if figures.size and scratch.joinable[route] != tally.attempt:
            continue
        if not (anywhere or figures.reloads):
            slots[count] = node
            slots[count + 1] = nodes[end].previous
            count += 1 + int(figures.size > 0)
            continue
        while node != end and nodes[node].leave <= instance.sites[stop].closes:
            slots[count] = node
            count += int(anywhere or not (is_stop(instance, node) and is_stop(instance, nodes[node].next)))
            node = nodes[node].next
    return count if anywhere else _add_likely_slots(instance, solution, scratch, stop, count)


@inlined
def _add_likely_slots(instance: Instance, solution: Solution, scratch: Scratch, stop: int, count: int) -> int:
    """Add the slots beside likely neighbours and at fresh gaps to the first `count`, and return the new number."""
    nodes = solution.nodes
    slots = scratch.slots
    joinable = scratch.joinable
    attempt = scratch.tally[0].attempt
    neighbours = instance.likely_before.shape[1]
    # Each is written, and then counted or not, because a branch here could not be predicted.
    for number in range(neighbours):
        node = instance.likely_before[stop, number]
        slots[count] = node
        count += int(joinable[nodes[node].route] == attempt)
    for number in range(neighbours):
        node = instance.likely_after[stop, number]
        slots[count] = nodes[node].previous
        count += int(joinable[nodes[node].route] == attempt)
    for number in range(scratch.tally[0].gaps):
        gap = scratch.gaps[number]
        slots[count] = gap
        count += int(joinable[nodes[gap].route] == attempt)
    return count


@inlined
def cheapest_slot(
    instance: Instance,
    solution: Solution,
    scratch: Scratch,
    settings: RoundSettings,
    stop: int,
    budget: float,
    may_open: bool,
) -> Slot:
    """The cheapest listed slot within `budget`, or NOWHERE. With no budget, anywhere is tried before giving up."""
    nodes = solution.nodes
    site = instance.sites[stop]
    best = (budget, wide(NOWHERE))
    for sweep in range(1 if budget < TOO_DEAR else 2):
        for number in range(_list_slots(instance, solution, scratch, stop, may_open, sweep > 0)):
            node = scratch.slots[number]
            before = nodes[node]
            behind = nodes[nodes[node].next]
            figures = solution.routes[before.route]
            detour = instance.travel_to[stop, before.place] + instance.travel[stop, behind.place] - before.leg
            least = settings.travel_price * detour + toll(instance, stop, before.route)
            if instance.measured:
                metres = detour_metres(instance, before.place, stop, behind.place)
                least += instance.vehicles[before.route].metre_rate * metres
            # Where the stop is no short cut, it cannot shorten the working day either.
            too_dear = (figures.size > 0) & (detour >= 0) & (least >= best[0])
            if too_dear | (before.leave > site.closes) | (behind.latest < site.opens):
                continue
            cost = _cost_after(instance, solution, settings, stop, node)
            if (
                cost < best[0]
                and scratch.marks[node].refused != scratch.tally[0].attempt
                and (not instance.intricate or _on_time_in_traffic(instance, solution, stop, node))
                and not happens(scratch, tuning.BLINK_CHANCE)
            ):
                best = cost, wide(node)
        if best[1] != NOWHERE:
            break
    return best
