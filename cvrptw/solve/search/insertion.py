"""Finding the cheapest place for one stop."""

from cvrptw.solve.search.arrays import OUT, Problem, Scratch, Settings, Solution
from cvrptw.solve.search.chance import uniform
from cvrptw.solve.search.jit import compiled, inlined
from cvrptw.solve.search.legs import arrival, least_lag, parking, service_start
from cvrptw.solve.search.routes import (
    insert_plain,
    is_stop,
    link,
    price,
    refresh_general,
    spare_reload,
    suits_trip,
    touch,
    unlink,
)

BLINK_RATE = 0.01
NEW_TRIP_RATE = 0.05
SIMULATIONS_PER_STOP = 6
NOWHERE = 0
TOO_DEAR = 1e300

Slot = tuple[float, int]
"""What an insertion adds to the cost, and the node that it follows."""


@inlined
def insert_cheapest(
    problem: Problem, solution: Solution, scratch: Scratch, settings: Settings, stop: int, budget: float, spare: bool
) -> float:
    """Insert the stop if that costs less than `budget`, and return the cost, or else TOO_DEAR.

    `spare` says whether an empty route may be used.
    """
    if not problem.plain:
        return _insert_general(problem, solution, scratch, settings, stop, budget, spare)
    cost, after = _cheapest_plain(problem, solution, scratch, stop, budget, spare)
    if after == NOWHERE:
        return TOO_DEAR
    touch(solution, scratch, solution.nodes[after].route)
    insert_plain(problem, solution, stop, after)
    return cost


@inlined
def _try_plain(
    problem: Problem, solution: Solution, scratch: Scratch, stop: int, after: int, extra: float, best: Slot
) -> Slot:
    before = solution.nodes[after]
    site = problem.sites[stop]
    behind = solution.nodes[before.next]
    inward = problem.travel_to[stop, before.place]
    outward = problem.travel[stop, behind.place]
    cost = extra + (inward + outward - before.leg)
    start = max(before.leave + inward, site.opens)
    on_time = (start <= site.closes) & (start + site.service + outward <= behind.latest)
    if (cost < best[0]) & on_time and uniform(scratch) >= BLINK_RATE:
        return cost, after + 0
    return best


@inlined
def _has_room(problem: Problem, solution: Solution, stop: int, route: int) -> bool:
    figures = solution.routes[route]
    return bool((figures.load + problem.sites[stop].weight <= problem.vehicles[route].capacity) & (not figures.locked))


@inlined
def _cheapest_plain(
    problem: Problem, solution: Solution, scratch: Scratch, stop: int, budget: float, spare: bool
) -> Slot:
    """Try the ends of every route, the fresh gaps and beside the likely neighbours; failing that, anywhere."""
    nodes = solution.nodes
    tally = scratch.tally[0]
    best = (budget, NOWHERE + 0)
    roomy_stops = 0
    for number in range(tally.open):
        route = scratch.open[number]
        if not _has_room(problem, solution, stop, route):
            continue
        vehicle = problem.vehicles[route]
        size = solution.routes[route].size
        roomy_stops += size
        if size:
            best = _try_plain(problem, solution, scratch, stop, vehicle.start, 0.0, best)
            best = _try_plain(problem, solution, scratch, stop, nodes[vehicle.start + 1].previous, 0.0, best)
        elif spare:
            best = _try_plain(problem, solution, scratch, stop, vehicle.start, vehicle.fixed, best)

    neighbours = problem.likely_before.shape[1]
    if roomy_stops > 2 * neighbours:
        for number in range(tally.gaps):
            route = nodes[scratch.gaps[number]].route
            if route != OUT and solution.routes[route].size and _has_room(problem, solution, stop, route):
                best = _try_plain(problem, solution, scratch, stop, scratch.gaps[number], 0.0, best)
        for number in range(neighbours):
            node = problem.likely_before[stop, number]
            if nodes[node].route != OUT and _has_room(problem, solution, stop, nodes[node].route):
                best = _try_plain(problem, solution, scratch, stop, node, 0.0, best)
            node = problem.likely_after[stop, number]
            if nodes[node].route != OUT and _has_room(problem, solution, stop, nodes[node].route):
                best = _try_plain(problem, solution, scratch, stop, nodes[node].previous, 0.0, best)
        if best[1] != NOWHERE or budget < TOO_DEAR:
            return best

    closes = problem.sites[stop].closes
    for number in range(tally.open):
        route = scratch.open[number]
        if _has_room(problem, solution, stop, route):
            node = nodes[problem.vehicles[route].start].next
            while is_stop(problem, node) and nodes[node].leave <= closes:
                best = _try_plain(problem, solution, scratch, stop, node, 0.0, best)
                node = nodes[node].next
    return best


@inlined
def _general_cost(
    problem: Problem, solution: Solution, settings: Settings, stop: int, after: int, travel: int
) -> float:
    """The added cost by the O(1) figures, or TOO_DEAR where they show that the stop cannot fit."""
    before = solution.nodes[after]
    site = problem.sites[stop]
    behind = solution.nodes[before.next]
    head = solution.spans[after]
    tail = solution.spans[before.next]
    vehicle = problem.vehicles[before.route]
    if not (vehicle.loaded and site.on_board):
        weight = head.weight_after if site.collects else head.weight_before
        volume = head.volume_after if site.collects else head.volume_before
        if weight + site.weight > vehicle.capacity or volume + site.volume > vehicle.volume:
            return TOO_DEAR

    inward = problem.travel_to[stop, before.place]
    outward = problem.travel[stop, behind.place]
    lag_in = least_lag(problem, before.place, stop, inward)
    lag_out = least_lag(problem, stop, behind.place, outward)
    start = max(head.done_at + lag_in, site.opens)
    through = lag_in + site.service + lag_out
    if start > site.closes or start + site.service + lag_out > tail.ready_by:
        return TOO_DEAR
    back = max(start + site.service + lag_out + tail.busy_after, tail.back_at)
    depart_by = min(head.depart_by, min(site.closes - lag_in, tail.ready_by - through) - head.busy_before)
    work = max(head.busy_before + through + tail.busy_after, back - depart_by)
    if work > vehicle.max_work or not suits_trip(site, vehicle, head.trip):
        return TOO_DEAR
    return price(settings, vehicle, travel + inward + outward - before.leg, work) - float(
        solution.routes[before.route].guess
    )


@inlined
def _on_time_in_traffic(problem: Problem, solution: Solution, stop: int, after: int) -> bool:
    before = solution.nodes[after]
    site = problem.sites[stop]
    behind = solution.nodes[before.next]
    inward = problem.travel_to[stop, before.place]
    outward = problem.travel[stop, behind.place]
    ready = arrival(problem.bands, before.leave, inward) + parking(problem, before.place, stop, inward)
    leave = service_start(site, ready) + site.service
    return bool(arrival(problem.bands, leave, outward) + parking(problem, stop, behind.place, outward) <= behind.latest)


@inlined
def _may_take(problem: Problem, solution: Solution, stop: int, route: int) -> bool:
    """A quick test that is sure only when it says no."""
    figures = solution.routes[route]
    vehicle = problem.vehicles[route]
    site = problem.sites[stop]
    if figures.locked or not problem.allowed[stop, route]:
        return False
    one_load = figures.reloads == 0 and not (site.collects or vehicle.loaded)
    return not (one_load and solution.spans[vehicle.start].weight_before + site.weight > vehicle.capacity)


@inlined
def _list_slots(problem: Problem, solution: Solution, scratch: Scratch, stop: int, spare: bool, anywhere: bool) -> int:
    """Fill `scratch.slots` with the nodes that the stop could follow, as `_cheapest_plain` chooses them."""
    nodes = solution.nodes
    tally = scratch.tally[0]
    slots = scratch.slots
    neighbours = problem.likely_before.shape[1]
    roomy_stops = 0
    count = 0
    for number in range(tally.open):
        route = scratch.open[number]
        if _may_take(problem, solution, stop, route):
            roomy_stops += solution.routes[route].size
    anywhere |= roomy_stops <= 3 * neighbours

    for number in range(tally.open):
        route = scratch.open[number]
        figures = solution.routes[route]
        node = problem.vehicles[route].start + 0
        end = node + 1
        if not (_may_take(problem, solution, stop, route) and (spare or figures.size)):
            continue
        if not (anywhere or figures.reloads):
            slots[count] = node
            slots[count + 1] = nodes[end].previous
            count += 1 + int(figures.size > 0)
            continue
        while node != end and nodes[node].leave <= problem.sites[stop].closes:
            slots[count] = node
            count += int(anywhere or not (is_stop(problem, node) and is_stop(problem, nodes[node].next)))
            node = nodes[node].next + 0

    for number in range(0 if anywhere else tally.gaps + 2 * neighbours):
        if number < neighbours:
            node = problem.likely_before[stop, number] + 0
        elif number < 2 * neighbours:
            node = problem.likely_after[stop, number - neighbours] + 0
        else:
            node = scratch.gaps[number - 2 * neighbours] + 0
        route = nodes[node].route
        if route != OUT and solution.routes[route].size and _may_take(problem, solution, stop, route):
            slots[count] = nodes[node].previous if neighbours <= number < 2 * neighbours else node
            count += 1
    return count


@inlined
def _cheapest_general(
    problem: Problem, solution: Solution, scratch: Scratch, settings: Settings, stop: int, budget: float, spare: bool
) -> Slot:
    nodes = solution.nodes
    site = problem.sites[stop]
    best = (budget, NOWHERE + 0)
    for attempt in range(1 if budget < TOO_DEAR else 2):
        for number in range(_list_slots(problem, solution, scratch, stop, spare, attempt > 0)):
            node = scratch.slots[number]
            before = nodes[node]
            behind = nodes[nodes[node].next]
            figures = solution.routes[before.route]
            detour = problem.travel_to[stop, before.place] + problem.travel[stop, behind.place] - before.leg
            # Where the stop is no short cut, it cannot shorten the working day either.
            too_dear = (figures.size > 0) & (detour >= 0) & (settings.travel_price * detour >= best[0])
            if too_dear | (before.leave > site.closes) | (behind.latest < site.opens):
                continue
            cost = _general_cost(problem, solution, settings, stop, node, figures.matrix_travel)
            if (
                cost < best[0]
                and scratch.refused[node] != scratch.tally[0].attempt
                and (not problem.intricate or _on_time_in_traffic(problem, solution, stop, node))
                and uniform(scratch) >= BLINK_RATE
            ):
                best = cost, node + 0
        if best[1] != NOWHERE:
            break
    return best


@compiled
def _insert_general(
    problem: Problem, solution: Solution, scratch: Scratch, settings: Settings, stop: int, budget: float, spare: bool
) -> float:
    scratch.tally[0].attempt += 1
    trip_tried = False
    for _ in range(SIMULATIONS_PER_STOP):
        cost, after = _cheapest_general(problem, solution, scratch, settings, stop, budget, spare)
        opens_route = after != NOWHERE and solution.routes[solution.nodes[after].route].size == 0
        if not trip_tried and (after == NOWHERE or opens_route or uniform(scratch) < NEW_TRIP_RATE):
            trip_tried = True
            trip_cost = _insert_as_new_trip(problem, solution, scratch, settings, stop, cost)
            if trip_cost < TOO_DEAR:
                return trip_cost
        if after == NOWHERE:
            break
        route = solution.nodes[after].route
        touch(solution, scratch, route)
        link(problem, solution.nodes, stop, after)
        refresh_general(problem, solution, scratch, settings, route)
        if solution.routes[route].feasible:
            return cost
        unlink(problem, solution.nodes, stop)
        refresh_general(problem, solution, scratch, settings, route)
        scratch.refused[after] = scratch.tally[0].attempt
    return TOO_DEAR


@compiled
def _insert_as_new_trip(
    problem: Problem, solution: Solution, scratch: Scratch, settings: Settings, stop: int, budget: float
) -> float:
    """Give the stop a trip of its own, before or after another, on the first vehicle where that pays."""
    nodes = solution.nodes
    count = scratch.tally[0].open
    round_trip = problem.travel[0, stop] + problem.travel[stop, 0]
    offset = int(uniform(scratch) * count)
    for number in range(count):
        route = scratch.open[(offset + number) % count]
        figures = solution.routes[route]
        vehicle = problem.vehicles[route]
        if figures.reloads >= vehicle.max_reloads or not problem.allowed[stop, route]:
            continue
        before = figures.guess
        reload = spare_reload(problem, nodes, route)
        least = (settings.travel_price + vehicle.rate) * round_trip * problem.quickest
        if not (figures.size or vehicle.loaded) or (least >= budget and vehicle.rate == 0):
            continue
        touch(solution, scratch, route)
        for goes_first in range(2):
            after = vehicle.start if goes_first else nodes[vehicle.start + 1].previous
            link(problem, nodes, reload, after)
            link(problem, nodes, stop, after if goes_first else reload)
            refresh_general(problem, solution, scratch, settings, route)
            if figures.feasible and figures.guess - before < budget:
                return float(figures.guess - before)
            unlink(problem, nodes, stop)
            unlink(problem, nodes, reload)
        refresh_general(problem, solution, scratch, settings, route)
    return TOO_DEAR
