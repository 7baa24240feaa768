"""Adding and removing returns to the depot, which divide a route into trips."""

from cvrptw.solve.search.arrays import NOWHERE, OUT, Array, Instance, Scratch, Solution
from cvrptw.solve.search.jit import compiled, inlined
from cvrptw.solve.search.routes.links import is_stop, link, unlink


@inlined
def spare_reload(instance: Instance, nodes: Array, route: int) -> int:
    """One of the vehicle's reload nodes that is not in use, or NOWHERE."""
    vehicle = instance.vehicles[route]
    for node in range(vehicle.start + 2, vehicle.start + 2 + vehicle.max_reloads):
        if nodes[node].route == OUT:
            return node
    return NOWHERE


@compiled
def add_reload(instance: Instance, solution: Solution, scratch: Scratch) -> None:
    """Send a vehicle back to the depot at the first gap, splitting its trip in two."""
    gap = scratch.gaps[0]
    if scratch.tally[0].gaps and solution.nodes[gap].route != OUT:
        reload = spare_reload(instance, solution.nodes, solution.nodes[gap].route)
        if reload != NOWHERE:
            link(instance, solution.nodes, reload, gap)


@compiled
def drop_idle_reloads(instance: Instance, solution: Solution, route: int) -> bool:
    """Remove the reloads that begin or end an empty trip, and say whether there were any."""
    nodes = solution.nodes
    vehicle = instance.vehicles[route]
    dropped = False
    for reload in range(vehicle.start + 2, vehicle.start + 2 + vehicle.max_reloads):
        if nodes[reload].route != OUT:
            previous = nodes[reload].previous
            ends_a_trip = is_stop(instance, previous) or (previous == vehicle.start and vehicle.starts_away)
            if not (ends_a_trip and is_stop(instance, nodes[reload].next)):
                unlink(instance, nodes, reload)
                dropped = True
    return dropped


@inlined
def hold_for_goods(instance: Instance, nodes: Array, route: int) -> None:
    """Make each trip wait for the last of its goods. Loading may go on while they arrive."""
    vehicle = instance.vehicles[route]
    depot = vehicle.start
    while depot != vehicle.start + 1:
        ready = 0
        node = nodes[depot].next
        while is_stop(instance, node):
            ready = max(ready, instance.sites[node].ready)
            node = nodes[node].next
        nodes[depot].held = 0 if has_left(vehicle, depot) else ready - instance.sites[depot].service
        depot = node
    nodes[vehicle.start].leave = max(instance.sites[vehicle.start].opens, nodes[vehicle.start].held)


@inlined
def has_left(vehicle: Array, depot: int) -> bool:
    """Whether the trip that begins at the node `depot` is already on the road."""
    return bool(vehicle.loaded and depot == vehicle.start)
