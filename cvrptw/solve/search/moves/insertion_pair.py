"""Finding the cheapest places for a collection and its delivery, on one trip."""

from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import BANNED, NEVER, TOO_DEAR, Instance, RoundSettings, Scratch, Slot, Solution
from cvrptw.solve.search.jit import compiled, inlined, wide
from cvrptw.solve.search.randomness import happens
from cvrptw.solve.search.routes.estimates import (
    RouteGain,
    added_cost,
    leeway_cost,
    may_take,
    propose,
    walk_from,
    walk_to,
    work_after,
)
from cvrptw.solve.search.routes.legs import detour_metres, least_lag, toll
from cvrptw.solve.search.routes.links import is_stop
from cvrptw.solve.search.routes.refresh import suits_trip


@compiled
def propose_pair(
    instance: Instance,
    solution: Solution,
    scratch: Scratch,
    settings: RoundSettings,
    collection: int,
    budget: float,
    may_open: bool,
) -> float:
    """Propose the cheapest places within `budget`, and return their cost. If there are none, return `budget`."""
    nodes = solution.nodes
    site = instance.sites[collection]
    tally = scratch.tally[0]
    for number in range(tally.offered):
        route = scratch.candidates[number]
        vehicle = instance.vehicles[route]
        size = solution.routes[route].size
        has_room = size + 2 <= vehicle.max_stops and (may_open or size > 0)
        may_deliver = toll(instance, site.partner, route) < BANNED
        if not (has_room and may_deliver and may_take(instance, solution, collection, route)):
            continue
        node = wide(vehicle.start)
        load = (wide(0), wide(0))
        while node != vehicle.start + 1 and nodes[node].leave <= site.closes:
            load = _load_on_leaving(instance, solution, node, load)
            is_open = nodes[nodes[node].next].latest >= site.opens and scratch.marks[node].refused != tally.attempt
            if is_open and suits_trip(site, vehicle, solution.spans[node].depot):
                cost, after = _cheapest_delivery(instance, solution, settings, collection, node, load, budget)
                if cost < budget and not happens(scratch, tuning.BLINK_CHANCE):
                    budget = cost
                    propose(scratch, 0, collection, node)
                    propose(scratch, 1, site.partner, after)
            node = wide(nodes[node].next)
    return budget


@inlined
def _load_on_leaving(instance: Instance, solution: Solution, node: int, load: tuple[int, int]) -> tuple[int, int]:
    """The weight and volume after `node`, for a vehicle that comes to it with `load`."""
    if not is_stop(instance, node):
        return solution.spans[node].weight_before, solution.spans[node].volume_before
    site = instance.sites[node]
    sign = 1 if site.collects else -1
    return load[0] + sign * site.weight, load[1] + sign * site.volume


@inlined
def _cheapest_delivery(
    instance: Instance,
    solution: Solution,
    settings: RoundSettings,
    collection: int,
    after: int,
    load: tuple[int, int],
    budget: float,
) -> Slot:
    """The pair's cost and the delivery's slot, if the collection follows `after`, which is left with `load`."""
    nodes = solution.nodes
    first = instance.sites[collection]
    delivery = wide(first.partner)
    second = instance.sites[delivery]
    before = nodes[after]
    vehicle = instance.vehicles[before.route]
    best = (budget, collection)
    following = before.next
    inward = instance.travel_to[collection, before.place]
    leg = instance.travel[collection, nodes[following].place]
    detour = inward + leg - before.leg
    metres = detour_metres(instance, before.place, collection, nodes[following].place)
    if settings.travel_price * detour + vehicle.metre_rate * metres >= budget and detour < instance.no_road // 2:
        return best

    lag = least_lag(instance, before.place, collection, inward)
    walk = walk_from(solution, vehicle, after, max(first.ready, second.ready))
    tolls = toll(instance, collection, before.route) + toll(instance, delivery, before.route)
    penalty = 0.0
    if instance.soft:
        onward = least_lag(instance, collection, nodes[following].place, min(leg, instance.no_road))
        penalty = leeway_cost(instance, settings, collection, walk.done_at + lag, onward, solution.spans[following])
    walk = walk_to(walk, lag, first, first.opens)
    node = collection
    while walk.done_at <= second.closes:
        if load[0] + first.weight > vehicle.capacity or load[1] + first.volume > vehicle.volume:
            break
        place = nodes[following].place
        tail = solution.spans[following]
        inward = instance.travel_to[delivery, node]
        outward = instance.travel[delivery, place]
        lag = least_lag(instance, node, delivery, inward)
        onward = least_lag(instance, delivery, place, outward)
        work = work_after(walk_to(walk, lag, second, second.opens), onward, tail)
        if work < NEVER:
            all_metres = metres + detour_metres(instance, node, delivery, place)
            change = RouteGain(detour + inward + outward - leg, all_metres, tolls, work)
            cost = added_cost(instance, solution, settings, before.route, change)
            if instance.soft and cost < TOO_DEAR:
                cost += max(penalty, leeway_cost(instance, settings, delivery, walk.done_at + lag, onward, tail))
            if cost < best[0]:
                best = cost, node
        if not is_stop(instance, following):
            break
        site = instance.sites[following]
        lag = least_lag(instance, node, place, leg)
        if walk.done_at + lag > tail.ready_by:
            break
        walk = walk_to(walk, lag, site, site.opens)
        load = _load_on_leaving(instance, solution, following, load)
        node = wide(following)
        leg = nodes[node].leg
        following = nodes[node].next
    return best
