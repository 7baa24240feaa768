"""Estimating where a vehicle is, on the assumption that it has kept to its route."""

from dataclasses import replace

from cvrptw.model import Day, Route, Underway, Visit, Window
from cvrptw.planning.live.past_visits import served_when_ready, state_after


def estimate_state(day: Day, route: Route, known: Underway | None, now: int, delay: int = 0) -> Underway | None:
    """Estimate the state at `now` of a vehicle that is `delay` behind its route, or None if it has not left.

    `known` is its last known state.
    """
    if known and known.is_done:
        return known
    if route.depart >= now and not known:
        return None
    set_offs = [route.depart, *(visit.leave for visit in route.visits)]
    begun = max(sum(time < now for time in set_offs), len(known.visits) + (known.back is not None) if known else 0)
    visits = list(route.visits[:begun])
    back = None
    if begun > len(route.visits):
        back = route.back
    elif visits and visits[-1].is_reload and visits[-1].start >= now and not visits[-1].is_confirmed:
        # Nothing is loaded yet, so what goes on the next trip is still open.
        back = visits.pop().arrive

    reached = visits[-1].start if visits else now
    taken = known.rest if known else None
    rest = route.rest if route.rest and route.rest.start < max(now, reached) else taken
    if back is not None:
        free_at = max(now, back, rest.end if rest else 0) + delay
        back += delay if back >= now else 0
        rest, free_at = _idle_as_a_break(route, rest, back, free_at)
    elif visits and visits[-1].start >= now and visits[-1].outcome == "served":
        visits[-1], rest = _delay_next_visit(day, visits[-1], rest, now, delay)
        free_at = visits[-1].end
    else:
        free_at = max(now, visits[-1].end if visits else route.depart, rest.end if rest else 0) + delay
    if known and len(visits) == len(known.visits) and (back is None) == (known.back is None) and not delay:
        free_at = max(free_at, known.free_at)
    return keep_goods_on_board(day, state_after(route, visits, rest, free_at, back), known)


def keep_goods_on_board(day: Day, state: Underway, known: Underway | None) -> Underway:
    """Keep the goods of stops that were taken off the route on board, until the vehicle is back."""
    if state.back is not None and not state.is_done:
        return replace(state, on_board=frozenset())
    served = {visit.stop.id for visit in state.visits if visit.is_served}
    carried = known.on_board if known and known.trips == state.trips else frozenset()
    undone = {visit.stop.id for visit in known.visits} - served if known else set()
    never_collected = {day.partners[i].id for i in undone & day.partners.keys() if day.stop(i).kind == "collection"}
    return replace(state, on_board=(state.on_board | carried) - served - never_collected)


def _delay_next_visit(day: Day, visit: Visit, rest: Window | None, now: int, delay: int) -> tuple[Visit, Window | None]:
    """Delay the visit that the vehicle is driving to or waiting at. Planned waiting absorbs the delay."""
    is_there = visit.arrive < now
    if not is_there:
        visit = replace(visit, travel=visit.travel + delay, arrive=visit.arrive + delay)
    ready = max(visit.arrive + visit.parking, now + delay)
    if rest and rest.start >= visit.arrive - (0 if is_there else delay):
        shift = 0 if rest.start < now else max(0, ready - rest.start)
        rest = Window(rest.start + shift, rest.end + shift)
        ready = max(ready, rest.end)
    visit = served_when_ready(day, visit, max(ready, visit.start) if visit.is_reload else ready)
    return visit, rest


def _idle_as_a_break(route: Route, rest: Window | None, back: int, free_at: int) -> tuple[Window | None, int]:
    """Count time at the depot as the break, if it is long enough or the break cannot be put off."""
    rule = route.vehicle.type.rest
    if rest or not rule:
        return rest, free_at
    start = max(back, rule.earliest)
    if start + rule.length <= free_at or (start <= free_at and free_at > rule.latest):
        return Window(start, start + rule.length), max(free_at, start + rule.length)
    return None, free_at
