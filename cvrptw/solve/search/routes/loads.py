"""The weight and volume on board along a route."""

from cvrptw.solve.search.arrays import LOADED_AT_DEPOT, Instance, Solution
from cvrptw.solve.search.jit import inlined
from cvrptw.solve.search.moves.reloads import has_left
from cvrptw.solve.search.routes.links import is_stop


@inlined
def refresh_loads(instance: Instance, solution: Solution, route: int) -> bool:
    """Work out the peaks trip by trip, and say whether each trip is within capacity."""
    vehicle = instance.vehicles[route]
    depot = vehicle.start
    fits = True
    while depot != vehicle.start + 1:
        next_depot, weight, volume = _changes_along(instance, solution, depot)
        if has_left(vehicle, depot):
            weight = vehicle.carried
            volume = vehicle.carried_volume
        _peaks_along(solution, depot, next_depot, weight, volume)
        whole_trip = solution.spans[depot]
        fits &= whole_trip.weight_after <= vehicle.capacity and whole_trip.volume_after <= vehicle.volume
        depot = next_depot
    return fits


@inlined
def _changes_along(instance: Instance, solution: Solution, depot: int) -> tuple[int, int, int]:
    """Return the node that ends the trip from the node `depot`, and the weight and volume to load for it.

    For `_peaks_along`, the `_after` fields are left with the change in load since the depot, and the `_before` ones
    with its peak so far.
    """
    node = depot
    weight_to_load = 0
    volume_to_load = 0
    weight = 0
    volume = 0
    top_weight = 0
    top_volume = 0
    while node == depot or is_stop(instance, node):
        site = instance.sites[node]
        is_loaded = int(site.goods & LOADED_AT_DEPOT != 0)
        weight_to_load += is_loaded * site.weight
        volume_to_load += is_loaded * site.volume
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
    return node, weight_to_load, volume_to_load


@inlined
def _peaks_along(solution: Solution, depot: int, next_depot: int, weight: int, volume: int) -> None:
    """Turn the changes in load into the peaks of a trip that sets off with this weight and volume."""
    node = next_depot
    top_weight = 0
    top_volume = 0
    while node != depot:
        node = solution.nodes[node].previous
        span = solution.spans[node]
        top_weight = max(top_weight, weight + span.weight_after)
        top_volume = max(top_volume, volume + span.volume_after)
        span.weight_before += weight
        span.volume_before += volume
        span.weight_after = top_weight
        span.volume_after = top_volume
