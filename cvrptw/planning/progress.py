"""How far a plan has got by a given time."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import takewhile

from cvrptw.model import Fact, Plan, Progress, Route, Underway, Visit, Window, require


def progress_at(plan: Plan, now: int, late: Mapping[str, int]) -> Progress:
    """Vehicles are taken to have kept to the plan, and those in `late` to be that many seconds behind it."""
    day = plan.day
    routes = {route.vehicle.name: route for route in plan.routes}
    if day.progress:
        require(now >= day.progress.now, Fact("time-goes-back", time=day.progress.now))
    for name, delay in late.items():
        require(name in day.vehicles and delay >= 0, Fact("unknown-late-vehicle", vehicle=name))
    underway = [_underway(route, now, late.get(name, 0)) for name, route in routes.items() if route.depart < now]
    out = {state.vehicle for state in underway}
    held = dict(day.progress.held if day.progress else ())
    held |= {name: (routes[name].depart if name in routes else now) + delay for name, delay in late.items() if delay}
    still_held = tuple((name, time) for name, time in held.items() if name not in out and time > now)
    return Progress(now=now, underway=tuple(underway), held=still_held)


def _underway(route: Route, now: int, delay: int) -> Underway:
    set_offs = [route.depart, *(visit.leave for visit in route.visits)]
    begun = sum(time < now for time in set_offs)
    visits = route.visits[:begun]
    ahead = route.visits[begun:]
    back = None
    if begun > len(route.visits):
        back = route.back
    elif visits[-1].is_reload and visits[-1].start >= now:
        # Nothing is loaded yet, so what goes on the next trip is still open.
        back = visits[-1].arrive
        visits = visits[:-1]

    last = visits[-1]
    rest = route.rest if route.rest and route.rest.start < max(now, last.start) else None
    if back is not None:
        free_at = max(now, back, rest.end if rest else 0) + delay
        back += delay if back >= now else 0
    elif last.arrive >= now:
        last, rest = _delayed(last, rest, delay)
        free_at = last.end
    else:
        free_at = max(now, last.end, rest.end if rest else 0) + delay
    trip = takewhile(lambda visit: not visit.is_reload, ahead if back is None else ())
    return Underway(
        vehicle=route.vehicle.name,
        depart=route.depart,
        start_load=route.start_load,
        start_volume=route.start_volume,
        visits=(*visits[:-1], last),
        rest=rest,
        free_at=free_at,
        on_board=frozenset(visit.stop.id for visit in trip if visit.stop.kind == "delivery"),
        back=back,
    )


def _delayed(visit: Visit, rest: Window | None, delay: int) -> tuple[Visit, Window | None]:
    """The stop being driven to, reached later. Planned waiting takes up some of the delay."""
    ready = visit.arrive + delay + visit.parking
    if rest and rest.start >= visit.arrive:
        shift = max(0, ready - rest.start)
        rest = Window(rest.start + shift, rest.end + shift)
        ready = rest.end
    start = max(ready, visit.start)
    start = next((max(start, window.start) for window in visit.stop.windows if start <= window.end), start)
    end = start + visit.end - visit.start
    return replace(
        visit, travel=visit.travel + delay, arrive=visit.arrive + delay, start=start, end=end, leave=end
    ), rest
