"""Finding the cheapest place for a new trip that serves one stop, or one pair."""

from cvrptw.solve.search.arrays import BANNED, NOWHERE, TOO_DEAR, Array, Instance, RoundSettings, Scratch, Solution
from cvrptw.solve.search.jit import compiled, inlined, wide
from cvrptw.solve.search.moves.reloads import spare_reload
from cvrptw.solve.search.routes.estimates import (
    RouteGain,
    added_cost,
    leeway_cost,
    propose,
    walk_from,
    walk_to,
    work_after,
)
from cvrptw.solve.search.routes.legs import least_lag, metres_between, toll
from cvrptw.solve.search.routes.links import is_stop
from cvrptw.solve.search.routes.refresh import suits_trip


@compiled
def propose_trip(
    instance: Instance,
    solution: Solution,
    scratch: Scratch,
    settings: RoundSettings,
    stop: int,
    budget: float,
    may_open: bool,
) -> bool:
    """Propose a trip before a route's first or after any other, if one costs less than `budget`. Say whether so."""
    nodes = solution.nodes
    site = instance.sites[stop]
    tally = scratch.tally[0]
    found = False
    for number in range(tally.offered):
        route = scratch.candidates[number]
        figures = solution.routes[route]
        vehicle = instance.vehicles[route]
        has_room = figures.reloads < vehicle.max_reloads and figures.size < vehicle.max_stops
        is_allowed = toll(instance, stop, route) + toll(instance, site.partner, route) < BANNED
        fits = site.weight <= vehicle.capacity and site.volume <= vehicle.volume
        if not (has_room and is_allowed and fits and (figures.size or (may_open and vehicle.starts_away))):
            continue
        reload = wide(spare_reload(instance, nodes, route))
        # The trip goes before each depot node but the start, for which it goes after.
        for depot in range(vehicle.start, vehicle.start + 2 + vehicle.max_reloads):
            goes_first = depot == vehicle.start
            after = wide(depot if goes_first else nodes[depot].previous)
            if nodes[depot].route != route or scratch.marks[after].trip_refused == tally.attempt:
                continue
            if goes_first:
                makes_sense = is_stop(instance, nodes[after].next)
            else:
                makes_sense = is_stop(instance, after) or (after == vehicle.start and vehicle.starts_away)
            if not (makes_sense and suits_trip(site, vehicle, depot if goes_first else reload)):
                continue
            detour = _detour(instance, nodes, stop, reload, after, goes_first)
            # Where the trip is no short cut, it cannot shorten the working day either.
            if figures.size and detour >= 0 and not instance.measured and settings.travel_price * detour >= budget:
                continue
            cost = _trip_cost(instance, solution, settings, stop, reload, after, goes_first)
            if cost < budget:
                budget = cost
                found = True
                propose(scratch, 0, reload, after)
                propose(scratch, 1, stop, after if goes_first else reload)
                if site.partner != NOWHERE:
                    propose(scratch, 2, site.partner, stop)
    return found


@inlined
def _detour(instance: Instance, nodes: Array, stop: int, reload: int, after: int, goes_first: bool) -> int:
    """The driving that the trip adds."""
    travel = instance.travel
    before = nodes[after]
    onward = nodes[before.next].place
    depot = nodes[reload].place
    partner = wide(instance.sites[stop].partner)
    last = stop if partner == NOWHERE else partner
    if goes_first:
        legs = instance.travel_to[stop, before.place] + travel[last, depot] + travel[depot, onward]
    else:
        legs = travel[before.place, depot] + instance.travel_to[stop, depot] + travel[last, onward]
    return int(legs + travel[stop, last] - before.leg)


@inlined
def _trip_cost(
    instance: Instance,
    solution: Solution,
    settings: RoundSettings,
    stop: int,
    reload: int,
    after: int,
    goes_first: bool,
) -> float:
    """The cost of the reload, the stop and its partner after `after`. A trip that `goes_first` reloads last."""
    nodes = solution.nodes
    sites = instance.sites
    before = nodes[after]
    partner = wide(sites[stop].partner)
    ready = max(sites[stop].ready, sites[partner].ready)
    if before.leave > sites[stop].closes or nodes[before.next].latest < max(ready, sites[stop].opens):
        return TOO_DEAR
    walk = walk_from(solution, instance.vehicles[before.route], after, ready if goes_first else 0)
    reload_for = before.held if goes_first else ready
    tail = solution.spans[before.next]
    last_place = nodes[before.next].place
    origin = before.place
    metres = -metres_between(instance, origin, last_place)
    penalty = 0.0
    for node in (stop, partner, reload) if goes_first else (reload, stop, partner):
        if node == NOWHERE:
            continue
        place = nodes[node].place
        leg = instance.travel[origin, place]
        lag = least_lag(instance, origin, place, leg)
        opens = max(sites[node].opens, reload_for - sites[node].service if node == reload else 0)
        if instance.soft:
            onward = min(instance.travel[place, last_place], instance.no_road)
            penalty = max(penalty, leeway_cost(instance, settings, node, walk.done_at + lag, onward, tail))
        walk = walk_to(walk, lag, sites[node], opens)
        metres += metres_between(instance, origin, place)
        origin = place
    leg = instance.travel[origin, last_place]
    work = work_after(walk, least_lag(instance, origin, last_place, leg), tail)
    metres += metres_between(instance, origin, last_place)
    tolls = toll(instance, stop, before.route) + toll(instance, partner, before.route)
    change = RouteGain(_detour(instance, nodes, stop, reload, after, goes_first), metres, tolls, work)
    return added_cost(instance, solution, settings, before.route, change) + penalty
