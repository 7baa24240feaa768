"""The weight and volume on board along a route."""

from cvrptw.solve.search.arrays import LOADED_AT_DEPOT, Instance, Solution
from cvrptw.solve.search.jit import inlined
from cvrptw.solve.search.links import is_stop


@inlined
def refresh_loads(instance: Instance, solution: Solution, route: int) -> bool:
    """Work out the peaks trip by trip, and say whether each trip is within capacity."""
    vehicle = instance.vehicles[route]
    depot = vehicle.start
    fits = True
    while depot != vehicle.start + 1:
        if depot == vehicle.start and vehicle.loaded:
            weight = vehicle.carried
            volume = vehicle.carried_volume
        else:
            weight, volume = _deliveries(instance, solution, depot)
        next_depot = _peaks_before(instance, solution, depot, weight, volume)
        _peaks_after(solution, depot, next_depot)
        whole_trip = solution.spans[depot]
        fits &= whole_trip.weight_after <= vehicle.capacity and whole_trip.volume_after <= vehicle.volume
        depot = next_depot
    return fits


@inlined
def _deliveries(instance: Instance, solution: Solution, depot: int) -> tuple[int, int]:
    """The weight and volume to load for the trip that begins at the node `depot`."""
    weight = 0
    volume = 0
    node = solution.nodes[depot].next
    while is_stop(instance, node):
        site = instance.sites[node]
        if site.goods & LOADED_AT_DEPOT:
            weight += site.weight
            volume += site.volume
        node = solution.nodes[node].next
    return weight, volume


@inlined
def _peaks_before(instance: Instance, solution: Solution, depot: int, weight: int, volume: int) -> int:
    """Fill in the `_before` peaks of a trip that sets off with this load, and return the node that ends it.

    The load on leaving each node is left in the `_after` fields, for `_peaks_after`.
    """
    node = depot
    top_weight = 0
    top_volume = 0
    while node == depot or is_stop(instance, node):
        site = instance.sites[node]
        sign = 1 if site.collects else -1
        weight += sign * site.weight
        volume += sign * site.volume
        top_weight = max(top_weight, weight)
        top_volume = max(top_volume, volume)
        span = solution.spans[node]
        span.weight_before = top_weight
        span.volume_before = top_volume
        span.weight_after = weight
        span.volume_after = volume
        node = solution.nodes[node].next
    return node


@inlined
def _peaks_after(solution: Solution, depot: int, next_depot: int) -> None:
    """Turn the load on leaving each node of a trip into the most on board from there on."""
    node = next_depot
    top_weight = 0
    top_volume = 0
    while node != depot:
        node = solution.nodes[node].previous
        span = solution.spans[node]
        top_weight = max(top_weight, span.weight_after)
        top_volume = max(top_volume, span.volume_after)
        span.weight_after = top_weight
        span.volume_after = top_volume
