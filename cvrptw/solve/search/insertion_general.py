"""Inserting one stop under every rule: quick bounds rank the places, and a refresh of the route confirms one."""

from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import NOWHERE, OUT, TOO_DEAR, Instance, Scratch, Settings, Slot, Solution
from cvrptw.solve.search.jit import compiled, inlined, wide
from cvrptw.solve.search.legs import arrival, least_lag, parking, service_start
from cvrptw.solve.search.links import is_stop, link, touch, unlink
from cvrptw.solve.search.randomness import below, happens
from cvrptw.solve.search.reloads import spare_reload
from cvrptw.solve.search.routes import price, refresh_general, suits_trip


@inlined
def _added_cost(instance: Instance, solution: Solution, settings: Settings, stop: int, after: int) -> float:
    """The added cost by the O(1) figures, or TOO_DEAR where they show that the stop cannot fit."""
    before = solution.nodes[after]
    site = instance.sites[stop]
    behind = solution.nodes[before.next]
    head = solution.spans[after]
    tail = solution.spans[before.next]
    vehicle = instance.vehicles[before.route]
    if not (vehicle.loaded and site.on_board):
        weight = head.weight_after if site.collects else head.weight_before
        volume = head.volume_after if site.collects else head.volume_before
        if weight + site.weight > vehicle.capacity or volume + site.volume > vehicle.volume:
            return TOO_DEAR

    inward = instance.travel_to[stop, before.place]
    outward = instance.travel[stop, behind.place]
    lag_in = least_lag(instance, before.place, stop, inward)
    lag_out = least_lag(instance, stop, behind.place, outward)
    start = max(head.done_at + lag_in, site.opens)
    through = lag_in + site.service + lag_out
    if start > site.closes or start + site.service + lag_out > tail.ready_by:
        return TOO_DEAR
    back = max(start + site.service + lag_out + tail.busy_after, tail.back_at)
    depart_by = min(head.depart_by, min(site.closes - lag_in, tail.ready_by - through) - head.busy_before)
    work = max(head.busy_before + through + tail.busy_after, back - depart_by)
    if work > vehicle.max_work or not suits_trip(site, vehicle, head.trip):
        return TOO_DEAR
    figures = solution.routes[before.route]
    travel = figures.matrix_travel + inward + outward - before.leg
    return price(settings, vehicle, travel, work) - float(figures.guess)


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
def _may_take(instance: Instance, solution: Solution, stop: int, route: int) -> bool:
    """False if the route is locked, barred to the stop or plainly too full. True promises nothing."""
    figures = solution.routes[route]
    vehicle = instance.vehicles[route]
    site = instance.sites[stop]
    if figures.locked or not instance.allowed[stop, route]:
        return False
    one_load = figures.reloads == 0 and not (site.collects or vehicle.loaded)
    return not (one_load and solution.spans[vehicle.start].weight_before + site.weight > vehicle.capacity)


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
    for number in range(tally.candidates):
        route = scratch.candidates[number]
        if _may_take(instance, solution, stop, route):
            roomy_stops += solution.routes[route].size
    anywhere |= roomy_stops <= tuning.TRY_ANYWHERE_GENERAL * instance.likely_before.shape[1]

    count = 0
    for number in range(tally.candidates):
        route = scratch.candidates[number]
        figures = solution.routes[route]
        node = instance.vehicles[route].start
        end = node + 1
        if not (_may_take(instance, solution, stop, route) and (may_open or figures.size)):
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
    neighbours = instance.likely_before.shape[1]
    for number in range(neighbours):
        node = instance.likely_before[stop, number]
        if _may_join(instance, solution, stop, node):
            scratch.slots[count] = node
            count += 1
    for number in range(neighbours):
        node = instance.likely_after[stop, number]
        if _may_join(instance, solution, stop, node):
            scratch.slots[count] = solution.nodes[node].previous
            count += 1
    for number in range(scratch.tally[0].gaps):
        gap = scratch.gaps[number]
        if _may_join(instance, solution, stop, gap):
            scratch.slots[count] = gap
            count += 1
    return count


@inlined
def _may_join(instance: Instance, solution: Solution, stop: int, node: int) -> bool:
    """Whether `node` is on a route that has stops and may take this one."""
    route = solution.nodes[node].route
    return bool(route != OUT and solution.routes[route].size > 0 and _may_take(instance, solution, stop, route))


@inlined
def _cheapest_slot(
    instance: Instance,
    solution: Solution,
    scratch: Scratch,
    settings: Settings,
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
            # Where the stop is no short cut, it cannot shorten the working day either.
            too_dear = (figures.size > 0) & (detour >= 0) & (settings.travel_price * detour >= best[0])
            if too_dear | (before.leave > site.closes) | (behind.latest < site.opens):
                continue
            cost = _added_cost(instance, solution, settings, stop, node)
            if (
                cost < best[0]
                and scratch.refused[node] != scratch.tally[0].attempt
                and (not instance.intricate or _on_time_in_traffic(instance, solution, stop, node))
                and not happens(scratch, tuning.BLINK_CHANCE)
            ):
                best = cost, wide(node)
        if best[1] != NOWHERE:
            break
    return best


@compiled
def insert_general(
    instance: Instance,
    solution: Solution,
    scratch: Scratch,
    settings: Settings,
    stop: int,
    budget: float,
    may_open: bool,
) -> float:
    """Insert the stop if that costs less than `budget`, and return the cost, or else TOO_DEAR."""
    scratch.tally[0].attempt += 1
    trip_tried = False
    for _ in range(tuning.SIMULATIONS_PER_STOP):
        cost, after = _cheapest_slot(instance, solution, scratch, settings, stop, budget, may_open)
        opens_route = after != NOWHERE and solution.routes[solution.nodes[after].route].size == 0
        if not trip_tried and (after == NOWHERE or opens_route or happens(scratch, tuning.NEW_TRIP_CHANCE)):
            trip_tried = True
            trip_cost = _insert_as_new_trip(instance, solution, scratch, settings, stop, cost)
            if trip_cost < TOO_DEAR:
                return trip_cost
        if after == NOWHERE:
            break
        route = wide(solution.nodes[after].route)
        touch(solution, scratch, route)
        link(instance, solution.nodes, stop, after)
        refresh_general(instance, solution, scratch, settings, route)
        if solution.routes[route].feasible:
            return cost
        unlink(instance, solution.nodes, stop)
        refresh_general(instance, solution, scratch, settings, route)
        scratch.refused[after] = scratch.tally[0].attempt
    return TOO_DEAR


@compiled
def _insert_as_new_trip(
    instance: Instance, solution: Solution, scratch: Scratch, settings: Settings, stop: int, budget: float
) -> float:
    """Give the stop a trip of its own, before or after another, on the first vehicle where that pays."""
    nodes = solution.nodes
    count = scratch.tally[0].candidates
    round_trip = instance.travel[0, stop] + instance.travel[stop, 0]
    offset = below(scratch, count)
    for number in range(count):
        route = wide(scratch.candidates[(offset + number) % count])
        figures = solution.routes[route]
        vehicle = instance.vehicles[route]
        if figures.reloads >= vehicle.max_reloads or not instance.allowed[stop, route]:
            continue
        old_cost = figures.guess
        reload = spare_reload(instance, nodes, route)
        least = (settings.travel_price + vehicle.rate) * round_trip * instance.quickest
        if not (figures.size or vehicle.loaded) or (least >= budget and vehicle.rate == 0):
            continue
        touch(solution, scratch, route)
        for goes_first in range(2):
            after = vehicle.start if goes_first else nodes[vehicle.start + 1].previous
            link(instance, nodes, reload, after)
            link(instance, nodes, stop, after if goes_first else reload)
            refresh_general(instance, solution, scratch, settings, route)
            if figures.feasible and figures.guess - old_cost < budget:
                return float(figures.guess - old_cost)
            unlink(instance, nodes, stop)
            unlink(instance, nodes, reload)
        refresh_general(instance, solution, scratch, settings, route)
    return TOO_DEAR
