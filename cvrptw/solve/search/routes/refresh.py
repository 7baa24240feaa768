"""Bringing a route's times, loads and cost up to date with its links."""

from typing import NamedTuple

from cvrptw.solve.search.arrays import (
    AFTER_LOADING,
    BANNED,
    NEVER,
    TOO_DEAR,
    Array,
    Instance,
    RoundSettings,
    Scratch,
    Solution,
)
from cvrptw.solve.search.jit import compiled, flag, inlined, unsigned, wide
from cvrptw.solve.search.moves.reloads import hold_for_goods
from cvrptw.solve.search.routes.leeway import leeway_day
from cvrptw.solve.search.routes.legs import (
    arrival,
    detour_metres,
    last_leave,
    last_start,
    least_lag,
    parking,
    service_start,
    toll,
)
from cvrptw.solve.search.routes.links import is_stop, link
from cvrptw.solve.search.routes.loads import refresh_loads
from cvrptw.solve.search.routes.shortest_day import Departures, is_plainly_drivable, shortest_day
from cvrptw.solve.search.routes.working_time import plain_work


class Edit(NamedTuple):
    """The two nodes between which a route has changed since its last refresh."""

    after: int
    before: int
    is_undone: bool
    """The route is back as it was when it last kept every rule."""


@inlined
def whole_route(instance: Instance, route: int) -> Edit:
    start = wide(instance.vehicles[route].start)
    return Edit(start, start + 1, flag(False))


@inlined
def price(settings: RoundSettings, vehicle: Array, travel: int, work: int, metres: int) -> float:
    """The cost of a route that is in use, but for its tolls and its penalty."""
    overwork = max(0, work + vehicle.worked - settings.work_target)
    cost = vehicle.fixed + settings.travel_price * travel + vehicle.rate * work + vehicle.metre_rate * metres
    return float(cost + settings.overwork_price * overwork)


@inlined
def _route_cost(settings: RoundSettings, vehicle: Array, figures: Array) -> float:
    cost = price(settings, vehicle, figures.travel, figures.work, figures.metres)
    return float(cost + figures.tolls + figures.penalty)


@inlined
def refresh(instance: Instance, solution: Solution, scratch: Scratch, settings: RoundSettings, route: int) -> None:
    if instance.plain:
        _refresh_plain(instance, solution, settings, route)
    else:
        refresh_general(instance, solution, scratch, settings, route, whole_route(instance, route))


@inlined
def _refresh_plain(instance: Instance, solution: Solution, settings: RoundSettings, route: int) -> None:
    nodes = solution.nodes
    sites = instance.sites
    vehicle = instance.vehicles[route]
    start = vehicle.start
    end = vehicle.start + 1
    node = start
    time = wide(nodes[start].leave)
    load = 0
    travel = 0
    service = 0
    size = -1
    late = False
    while node != end:
        leg = nodes[node].leg
        node = nodes[node].next
        site = sites[node]
        late |= time + leg > site.closes
        time = min(NEVER, max(time + leg, site.opens) + site.service)
        nodes[node].leave = time
        nodes[node].route = route
        load += site.weight
        service += site.service
        travel += leg
        size += 1
    node = nodes[end].previous
    time = wide(nodes[end].latest)
    while node != start:
        time = max(-NEVER, min(time - nodes[node].leg - sites[node].service, sites[node].closes))
        nodes[node].latest = time
        node = nodes[node].previous
    figures = solution.routes[route]
    figures.room = vehicle.capacity - load
    figures.travel = travel
    figures.service = service
    figures.size = size
    if instance.measured:
        figures.metres = _metres(instance, nodes, route)
    if instance.has_tolls:
        figures.tolls = _tolls(instance, nodes, route)
    _price_plain(instance, solution, settings, route)
    too_far = figures.work > vehicle.max_work or figures.metres > vehicle.max_metres
    figures.feasible = size == 0 or not (late or too_far or figures.tolls >= BANNED or figures.penalty >= TOO_DEAR)


@inlined
def _price_plain(instance: Instance, solution: Solution, settings: RoundSettings, route: int) -> None:
    vehicle = instance.vehicles[route]
    figures = solution.routes[route]
    if instance.priced or instance.has_work_limits:
        figures.work = plain_work(solution.nodes, vehicle, figures) if figures.size else 0
    figures.penalty = settings.overload_price * max(0, -figures.room)
    cost = _route_cost(settings, vehicle, figures)
    figures.guess = figures.cost = cost if figures.size else 0.0


@inlined
def insert_plain(instance: Instance, solution: Solution, settings: RoundSettings, stop: int, after: int) -> None:
    """Insert where the stop is known to fit, and keep the route's figures up to date."""
    nodes = solution.nodes
    sites = instance.sites
    route = nodes[after].route
    old_leg = nodes[after].leg
    figures = solution.routes[route]
    figures.metres += detour_metres(instance, nodes[after].place, stop, nodes[nodes[after].next].place)
    figures.tolls += toll(instance, stop, route)
    link(instance, nodes, stop, after)
    figures.travel += nodes[after].leg + nodes[stop].leg - old_leg
    figures.room -= sites[stop].weight
    figures.service += sites[stop].service
    figures.size += 1
    _spread_times(instance, solution.nodes, stop)
    _price_plain(instance, solution, settings, route)


@inlined
def _spread_times(instance: Instance, nodes: Array, stop: int) -> None:
    """Update `leave` from a new stop onwards and `latest` from it backwards, each only as far as it changes."""
    sites = instance.sites
    before = nodes[nodes[stop].previous]
    node = stop
    time = before.leave + before.leg
    while is_stop(instance, node):
        time = max(time, sites[node].opens) + sites[node].service
        if time == nodes[node].leave and node != stop:
            break
        nodes[node].leave = time
        time += nodes[node].leg
        node = nodes[node].next
    node = stop
    time = wide(nodes[nodes[stop].next].latest)
    while is_stop(instance, node):
        time = min(time - nodes[node].leg - sites[node].service, sites[node].closes)
        if time == nodes[node].latest and node != stop:
            break
        nodes[node].latest = time
        node = nodes[node].previous


@compiled
def refresh_general(
    instance: Instance, solution: Solution, scratch: Scratch, settings: RoundSettings, route: int, edit: Edit
) -> None:
    """Work out a route's figures under every rule but the order of pairs, which each move keeps for itself.

    On an intricate or soft day its work and cost are lower bounds.
    """
    vehicle = instance.vehicles[route]
    figures = solution.routes[route]
    if instance.has_late_goods:
        hold_for_goods(instance, solution.nodes, route)
        edit = whole_route(instance, route)
    feasible = _times_forward(instance, solution, route, edit.after)
    _times_backward(instance, solution, route, edit.before)
    feasible &= refresh_loads(instance, solution, route)
    if instance.measured:
        figures.metres = _metres(instance, solution.nodes, route)
    if instance.has_tolls:
        figures.tolls = _tolls(instance, solution.nodes, route)
        feasible &= figures.tolls < BANNED
    end = solution.spans[vehicle.start + 1]
    figures.work = max(end.busy_before, end.done_at - end.depart_by)
    feasible &= figures.work <= vehicle.max_work
    feasible &= figures.metres <= vehicle.max_metres and figures.size <= vehicle.max_stops
    figures.late = 0
    figures.tight = 0
    if feasible and figures.size and _is_in_doubt(instance, solution.nodes, vehicle, edit):
        feasible = _true_day(instance, solution, scratch, route, wide(vehicle.max_work))[0] < NEVER
    figures.feasible = feasible or figures.size == 0
    figures.penalty = settings.late_price * figures.late + settings.tight_price * figures.tight
    if figures.size > 0 or vehicle.loaded:
        figures.guess = _route_cost(settings, vehicle, figures)
    else:
        figures.work = 0
        figures.guess = 0.0
    figures.cost = figures.guess


@inlined
def _is_in_doubt(instance: Instance, nodes: Array, vehicle: Array, edit: Edit) -> bool:
    """Whether a route that is on time at its earliest needs a search of its departures."""
    if instance.soft:
        return True
    return instance.intricate and not edit.is_undone and not is_plainly_drivable(instance, nodes, vehicle)


@inlined
def has_only_bounds(instance: Instance, route: int) -> bool:
    """Whether a refresh leaves a figure that counts in the objective as a lower bound."""
    work_counts = instance.balanced or instance.vehicles[route].true_rate > 0
    return bool(len(instance.bands) > 0 or (work_counts and (instance.intricate or instance.soft)))


@inlined
def use_true_figures(
    instance: Instance, solution: Solution, scratch: Scratch, settings: RoundSettings, route: int
) -> None:
    """Replace a feasible route's lower bounds by its true figures, if they count in the objective."""
    figures = solution.routes[route]
    if has_only_bounds(instance, route) and figures.size and figures.feasible:
        figures.work, figures.travel = _true_day(instance, solution, scratch, route, wide(-1))
        # Legs in traffic are rounded up, so a departure that just fits may be one that the timetable does not try.
        figures.feasible = figures.work < NEVER
        figures.cost = _route_cost(settings, instance.vehicles[route], figures)


@inlined
def _true_day(
    instance: Instance, solution: Solution, scratch: Scratch, route: int, good_enough: int
) -> tuple[int, int]:
    """Working and driving time by simulation. The first is NEVER if the route cannot be driven."""
    vehicle = instance.vehicles[route]
    question = Departures(wide(solution.nodes[vehicle.start].leave), wide(vehicle.max_work), good_enough)
    if instance.soft:
        return leeway_day(instance, solution, scratch, route, question)
    work, travel, _ = shortest_day(instance, instance.sites, solution, scratch, route, question)
    return work, travel


@inlined
def _metres(instance: Instance, nodes: Array, route: int) -> int:
    node = instance.vehicles[route].start
    end = node + 1
    metres = 0
    while node != end:
        metres += instance.metres[nodes[node].place, nodes[nodes[node].next].place]
        node = nodes[node].next
    return metres


@inlined
def _tolls(instance: Instance, nodes: Array, route: int) -> int:
    node = instance.vehicles[route].start
    end = node + 1
    tolls = 0
    while node != end:
        if is_stop(instance, node):
            tolls += instance.tolls[node, route]
        node = nodes[node].next
    return tolls


@inlined
def _times_forward(instance: Instance, solution: Solution, route: int, after: int) -> bool:
    """Fill in the earliest times past `after`, and the totals. Say whether those stops are on time and may ride."""
    nodes = solution.nodes
    spans = solution.spans
    vehicle = instance.vehicles[route]
    first = spans[vehicle.start]
    first.done_at = nodes[vehicle.start].leave
    first.depart_by = vehicle.depart_by
    first.depot = vehicle.start
    first.goods_by = vehicle.depart_by
    feasible = first.done_at <= first.depart_by

    node = unsigned(after)
    head = spans[node]
    time = wide(nodes[node].leave)
    done_at = wide(head.done_at)
    busy = wide(head.busy_before)
    depart_by = wide(head.depart_by)
    depot = head.depot
    busy_at_depot = wide(spans[depot].busy_before)
    goods_by = wide(head.goods_by)
    travel = head.travel_before
    size = wide(head.stops_before)
    trips = wide(head.trips_before)
    while node != vehicle.start + 1:
        origin = nodes[node].place
        leg = nodes[node].leg
        node = nodes[node].next
        site = instance.sites[node]
        span = spans[node]
        place = nodes[node].place
        held = nodes[node].held
        ready = arrival(instance.bands, time, leg) + parking(instance, origin, place, leg)
        time = min(NEVER, service_start(site, max(ready, held)) + site.service)
        lag = least_lag(instance, origin, place, leg)
        to_spare = site.closes - busy - lag
        depart_by = min(depart_by, to_spare)
        busy = min(NEVER, busy + lag + site.service)
        done_at = min(NEVER, max(done_at + lag, site.opens, held) + site.service)
        travel += leg
        if is_stop(instance, node):
            size += 1
            feasible &= suits_trip(site, vehicle, depot)
            goods_by = min(goods_by, to_spare + busy_at_depot)
        else:
            trips += 1
            depot = node
            busy_at_depot = busy
            goods_by = site.closes + site.service
        nodes[node].leave = time
        nodes[node].route = route
        span.busy_before = busy
        span.done_at = done_at
        span.depart_by = depart_by
        span.depot = depot
        span.goods_by = goods_by
        span.travel_before = travel
        span.stops_before = size
        span.trips_before = trips
    figures = solution.routes[route]
    figures.travel = figures.matrix_travel = travel
    figures.size = size
    figures.reloads = trips - 1
    return feasible and time < NEVER


@inlined
def suits_trip(site: Array, vehicle: Array, depot: int) -> bool:
    """Whether the trip that begins at the node `depot` can have a stop's goods."""
    return bool(site.goods & (vehicle.first_goods if depot == vehicle.start else AFTER_LOADING))


@inlined
def _times_backward(instance: Instance, solution: Solution, route: int, before: int) -> None:
    """Fill in the latest times that keep the rest of the route on time, from `before` back to the start."""
    nodes = solution.nodes
    spans = solution.spans
    start = instance.vehicles[route].start
    last = spans[start + 1]
    last.ready_by = nodes[start + 1].latest
    last.aim_by = NEVER
    last.due_by = NEVER

    node = unsigned(before)
    latest = wide(nodes[node].latest)
    ready_by = wide(spans[node].ready_by)
    busy = wide(spans[node].busy_after)
    back_at = wide(spans[node].back_at)
    while nodes[node].previous != start:
        place = nodes[node].place
        node = nodes[node].previous
        site = instance.sites[node]
        span = spans[node]
        origin = nodes[node].place
        leg = nodes[node].leg
        leave_by = last_leave(instance.bands, latest - parking(instance, origin, place, leg), leg)
        latest = last_start(site, leave_by - site.service)
        onward = site.service + least_lag(instance, origin, place, leg)
        ready_by = max(-NEVER, min(ready_by - onward, site.closes))
        busy = min(NEVER, busy + onward)
        back_at = max(back_at, max(site.opens, nodes[node].held) + busy)
        nodes[node].latest = latest
        span.busy_after = busy
        span.back_at = back_at
        span.ready_by = ready_by
