"""Changing a route's links, and bringing its figures up to date."""

from cvrptw.solve.search.arrays import NEVER, OUT, Array, Problem, Scratch, Settings, Solution
from cvrptw.solve.search.jit import compiled, inlined
from cvrptw.solve.search.legs import arrival, last_leave, last_start, least_lag, parking, service_start
from cvrptw.solve.search.schedule import shortest_day


@inlined
def is_stop(problem: Problem, node: int) -> bool:
    return node <= problem.stops


@inlined
def join(problem: Problem, nodes: Array, first: int, second: int) -> None:
    nodes[first].next = second
    nodes[second].previous = first
    nodes[first].leg = problem.travel[nodes[first].place, nodes[second].place]


@inlined
def link(problem: Problem, nodes: Array, node: int, after: int) -> None:
    join(problem, nodes, node, nodes[after].next)
    join(problem, nodes, after, node)
    nodes[node].route = nodes[after].route


@inlined
def unlink(problem: Problem, nodes: Array, node: int) -> None:
    join(problem, nodes, nodes[node].previous, nodes[node].next)
    nodes[node].route = OUT


@inlined
def touch(solution: Solution, scratch: Scratch, route: int) -> None:
    """Note that a route is changing in this iteration, so that it is kept or restored at the end."""
    if not solution.routes[route].touched:
        solution.routes[route].touched = True
        scratch.touched[scratch.tally[0].touched] = route
        scratch.tally[0].touched += 1


@inlined
def spare_reload(problem: Problem, nodes: Array, route: int) -> int:
    """One of the vehicle's reload nodes that is not in use, or 0."""
    vehicle = problem.vehicles[route]
    for node in range(vehicle.start + 2, vehicle.start + 2 + vehicle.max_reloads):
        if nodes[node].route == OUT:
            return node
    return 0


@inlined
def price(settings: Settings, vehicle: Array, travel: int, work: int) -> float:
    """The cost of a route that is in use."""
    overwork = max(0, work + vehicle.worked - settings.work_target)
    return float(
        vehicle.fixed + settings.travel_price * travel + vehicle.rate * work + settings.overwork_price * overwork
    )


@inlined
def refresh(problem: Problem, solution: Solution, scratch: Scratch, settings: Settings, route: int) -> None:
    if problem.plain:
        _refresh_plain(problem, solution, route)
    else:
        refresh_general(problem, solution, scratch, settings, route)


@inlined
def _refresh_plain(problem: Problem, solution: Solution, route: int) -> None:
    nodes = solution.nodes
    sites = problem.sites
    vehicle = problem.vehicles[route]
    start = vehicle.start
    end = vehicle.start + 1
    node = start
    time = nodes[start].leave + 0
    load = 0
    travel = 0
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
        load = load + site.weight
        travel = travel + leg
        size = size + 1
    node = nodes[end].previous
    time = nodes[end].latest + 0
    while node != start:
        time = max(-NEVER, min(time - nodes[node].leg - sites[node].service, sites[node].closes))
        nodes[node].latest = time
        node = nodes[node].previous
    figures = solution.routes[route]
    figures.load = load
    figures.travel = travel
    figures.size = size
    figures.feasible = size == 0 or not (late or load > vehicle.capacity)
    figures.guess = figures.cost = vehicle.fixed + travel if size else 0.0


@inlined
def insert_plain(problem: Problem, solution: Solution, stop: int, after: int) -> None:
    """Insert where the stop is known to fit, updating times only as far as they change."""
    nodes = solution.nodes
    sites = problem.sites
    route = nodes[after].route
    old_leg = nodes[after].leg
    vehicle = problem.vehicles[route]
    figures = solution.routes[route]
    link(problem, nodes, stop, after)
    figures.travel += nodes[after].leg + nodes[stop].leg - old_leg
    figures.load += sites[stop].weight
    figures.size += 1
    figures.guess = figures.cost = vehicle.fixed + figures.travel

    node = stop
    time = nodes[after].leave + nodes[after].leg
    while is_stop(problem, node):
        time = max(time, sites[node].opens) + sites[node].service
        if time == nodes[node].leave and node != stop:
            break
        nodes[node].leave = time
        time = time + nodes[node].leg
        node = nodes[node].next
    node = stop
    time = nodes[nodes[stop].next].latest + 0
    while is_stop(problem, node):
        time = min(time - nodes[node].leg - sites[node].service, sites[node].closes)
        if time == nodes[node].latest and node != stop:
            break
        nodes[node].latest = time
        node = nodes[node].previous


@compiled
def refresh_general(problem: Problem, solution: Solution, scratch: Scratch, settings: Settings, route: int) -> None:
    vehicle = problem.vehicles[route]
    figures = solution.routes[route]
    feasible = _times_forward(problem, solution, route)
    _times_backward(problem, solution, route)
    feasible &= _loads(problem, solution, route)
    end = solution.spans[vehicle.start + 1]
    figures.work = max(end.busy_before, end.done_at - end.depart_by)
    feasible &= figures.work <= vehicle.max_work
    if feasible and problem.intricate and figures.size:
        feasible = shortest_day(problem, solution, scratch, route, figures.size > 0)[0] < NEVER
    figures.feasible = feasible or figures.size == 0
    in_use = figures.size > 0 or vehicle.loaded
    if not in_use:
        figures.work = 0
    figures.guess = figures.cost = price(settings, vehicle, figures.travel, figures.work) if in_use else 0.0


@compiled
def settle(problem: Problem, solution: Solution, scratch: Scratch, settings: Settings, route: int) -> None:
    """Replace a feasible route's lower bounds by its true figures."""
    figures = solution.routes[route]
    if problem.intricate and figures.size and figures.feasible:
        figures.work, figures.travel = shortest_day(problem, solution, scratch, route, figures.size < 0)
        figures.cost = price(settings, problem.vehicles[route], figures.travel, figures.work)


@inlined
def _times_forward(problem: Problem, solution: Solution, route: int) -> bool:
    nodes = solution.nodes
    spans = solution.spans
    vehicle = problem.vehicles[route]
    node = vehicle.start
    time = done_at = nodes[node].leave + 0
    busy = 0
    depart_by = vehicle.depart_by + 0
    travel = 0
    size = 0
    trip = 0
    feasible = True
    spans[node].done_at = done_at
    spans[node].depart_by = depart_by
    while node != vehicle.start + 1:
        origin = nodes[node].place
        leg = nodes[node].leg
        node = nodes[node].next
        site = problem.sites[node]
        span = spans[node]
        place = nodes[node].place
        ready = arrival(problem.bands, time, leg) + parking(problem, origin, place, leg)
        time = min(NEVER, service_start(site, ready) + site.service)
        lag = least_lag(problem, origin, place, leg)
        depart_by = min(depart_by, site.closes - busy - lag)
        busy = min(NEVER, busy + lag + site.service)
        done_at = min(NEVER, max(done_at + lag, site.opens) + site.service)
        travel += leg
        if is_stop(problem, node):
            size += 1
            feasible &= problem.allowed[node, route] and suits_trip(site, vehicle, trip)
        else:
            trip += 1
        nodes[node].leave = time
        nodes[node].route = route
        span.busy_before = busy
        span.done_at = done_at
        span.depart_by = depart_by
        span.trip = trip
    figures = solution.routes[route]
    figures.travel = figures.matrix_travel = travel
    figures.size = size
    figures.reloads = trip - 1
    return feasible and time < NEVER


@inlined
def suits_trip(site: Array, vehicle: Array, trip: int) -> bool:
    """A vehicle on the road delivers what is on board before it reloads, and other parcels after."""
    return bool(site.collects or site.on_board == (vehicle.loaded and trip == 0))


@inlined
def _times_backward(problem: Problem, solution: Solution, route: int) -> None:
    nodes = solution.nodes
    spans = solution.spans
    start = problem.vehicles[route].start
    node = start + 1
    latest = ready_by = nodes[node].latest + 0
    busy = 0
    back_at = 0
    spans[node].ready_by = ready_by
    while nodes[node].previous != start:
        place = nodes[node].place
        node = nodes[node].previous
        site = problem.sites[node]
        span = spans[node]
        origin = nodes[node].place
        leg = nodes[node].leg
        leave_by = last_leave(problem.bands, latest - parking(problem, origin, place, leg), leg)
        latest = last_start(site, leave_by - site.service)
        onward = site.service + least_lag(problem, origin, place, leg)
        ready_by = max(-NEVER, min(ready_by - onward, site.closes))
        busy = min(NEVER, busy + onward)
        back_at = max(back_at, site.opens + busy)
        nodes[node].latest = latest
        span.busy_after = busy
        span.back_at = back_at
        span.ready_by = ready_by


@inlined
def _loads(problem: Problem, solution: Solution, route: int) -> bool:
    """Work out the peaks trip by trip, and say whether each trip is within capacity."""
    nodes = solution.nodes
    spans = solution.spans
    sites = problem.sites
    vehicle = problem.vehicles[route]
    depot = vehicle.start
    fits = True
    while depot != vehicle.start + 1:
        weight = 0
        volume = 0
        node = nodes[depot].next
        while is_stop(problem, node):
            if not sites[node].collects:
                weight = weight + sites[node].weight
                volume = volume + sites[node].volume
            node = nodes[node].next
        if depot == vehicle.start and vehicle.loaded:
            weight = vehicle.carried
            volume = vehicle.carried_volume

        node = depot
        top_weight = 0
        top_volume = 0
        while node == depot or is_stop(problem, node):
            sign = 1 if sites[node].collects else -1
            weight = weight + sign * sites[node].weight
            volume = volume + sign * sites[node].volume
            top_weight = max(top_weight, weight)
            top_volume = max(top_volume, volume)
            span = spans[node]
            span.weight_before = top_weight
            span.volume_before = top_volume
            span.weight_after = weight
            span.volume_after = volume
            node = nodes[node].next
        fits &= top_weight <= vehicle.capacity and top_volume <= vehicle.volume

        next_depot = node
        top_weight = 0
        top_volume = 0
        while node != depot:
            node = nodes[node].previous
            span = spans[node]
            top_weight = max(top_weight, span.weight_after)
            top_volume = max(top_volume, span.volume_after)
            span.weight_after = top_weight
            span.volume_after = top_volume
        depot = next_depot
    return fits
