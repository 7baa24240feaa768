"""What an insertion would do to a route, in O(1) from its spans. A refresh of the route has the last word."""

from typing import NamedTuple

from cvrptw.solve.search.arrays import (
    BANNED,
    LOADED_AT_DEPOT,
    MOST_WINDOWS,
    NEVER,
    TOO_DEAR,
    Array,
    Instance,
    RoundSettings,
    Scratch,
    Solution,
)
from cvrptw.solve.search.jit import inlined, wide
from cvrptw.solve.search.moves.reloads import has_left
from cvrptw.solve.search.routes.legs import toll
from cvrptw.solve.search.routes.refresh import price


class Walk(NamedTuple):
    """A route as far as some node, as a span has it. `done_at` is NEVER once a window is missed."""

    done_at: int
    busy: int
    depart_by: int


class RouteGain(NamedTuple):
    """The driving, the metres and the tolls that a route gains, and its working time then."""

    travel: int
    metres: int
    tolls: int
    work: int


@inlined
def may_take(instance: Instance, solution: Solution, stop: int, route: int) -> bool:
    """False if the route is locked, barred to the stop or plainly too full. True promises nothing."""
    figures = solution.routes[route]
    vehicle = instance.vehicles[route]
    site = instance.sites[stop]
    if figures.locked or toll(instance, stop, route) >= BANNED or figures.size >= vehicle.max_stops:
        return False
    one_load = figures.reloads == 0 and site.goods & LOADED_AT_DEPOT != 0
    return not (one_load and solution.spans[vehicle.start].weight_before + site.weight > vehicle.capacity)


@inlined
def walk_from(solution: Solution, vehicle: Array, node: int, goods_ready: int) -> Walk:
    """The route as far as `node`, if its trip must also wait for goods that are ready then."""
    head = solution.spans[node]
    done_at = wide(head.done_at)
    if goods_ready and not has_left(vehicle, head.depot):
        on_this_trip = head.busy_before - solution.spans[head.depot].busy_before
        done_at = max(done_at, goods_ready + on_this_trip) if goods_ready <= head.goods_by else NEVER
    return Walk(done_at, wide(head.busy_before), wide(head.depart_by))


@inlined
def walk_to(walk: Walk, lag: int, site: Array, opens: int) -> Walk:
    """Go on to serve `site`, no earlier than `opens`."""
    start = max(walk.done_at + lag, opens)
    done_at = start + site.service if start <= site.closes else NEVER
    return Walk(done_at, walk.busy + lag + site.service, min(walk.depart_by, site.closes - walk.busy - lag))


@inlined
def work_after(walk: Walk, lag: int, tail: Array) -> int:
    """The working time if the walk goes on into the span `tail`, or NEVER if it is too late for that."""
    ready = walk.done_at + lag
    if ready > tail.ready_by:
        return NEVER
    back = max(ready + tail.busy_after, tail.back_at)
    depart_by = min(walk.depart_by, tail.ready_by - walk.busy - lag)
    return int(max(walk.busy + lag + tail.busy_after, back - depart_by))


@inlined
def added_cost(instance: Instance, solution: Solution, settings: RoundSettings, route: int, change: RouteGain) -> float:
    """TOO_DEAR if the route would go too far or work too long."""
    figures = solution.routes[route]
    vehicle = instance.vehicles[route]
    metres = figures.metres + change.metres
    if change.work > vehicle.max_work or metres > vehicle.max_metres:
        return TOO_DEAR
    cost = price(settings, vehicle, figures.matrix_travel + change.travel, change.work, metres)
    return float(cost + figures.tolls + change.tolls + figures.penalty - figures.guess)


@inlined
def leeway_cost(instance: Instance, settings: RoundSettings, stop: int, ready: int, lag: int, tail: Array) -> float:
    """About what soft windows charge for serving the stop from `ready` on, and for the delay to the span `tail`."""
    least = TOO_DEAR
    for number in range(MOST_WINDOWS):
        window = instance.windows[stop, number]
        start = max(ready, window.opens)
        if start <= window.last:
            onward = start + instance.sites[stop].service + lag
            late = max(0, start - window.due) + max(0, onward - tail.due_by)
            tight = max(0, min(start, window.due) - window.aim) + max(0, min(onward, tail.due_by) - tail.aim_by)
            least = min(least, settings.late_price * late + settings.tight_price * tight)
    return least


@inlined
def propose(scratch: Scratch, position: int, node: int, after: int) -> None:
    """Make this the last link of the proposed insertion."""
    scratch.links[position].node = node
    scratch.links[position].after = after
    scratch.tally[0].links = position + 1
