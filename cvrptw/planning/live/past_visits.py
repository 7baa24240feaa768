"""Adjusting a vehicle's past visits so that their times and loads agree with the news."""

from collections.abc import Sequence
from dataclasses import replace

from cvrptw.model import Day, Route, Underway, Visit, Window
from cvrptw.timetable import start_windows


def state_after(
    route: Route, visits: Sequence[Visit], rest: Window | None, free_at: int, back: int | None = None
) -> Underway:
    """Build the vehicle's state after `visits`, with the goods that `route` delivers on its current trip."""
    trip = _trips(route.visits)[sum(visit.is_reload for visit in visits)]
    so_far = _trips(visits)[-1]
    served = {visit.stop.id for visit in visits if visit.is_served}
    collected = {visit.stop.pair for visit in so_far if visit.is_served and visit.stop.kind == "collection"} - {""}
    loaded = (visit.stop for visit in trip if visit.stop.kind == "delivery")
    on_board = {stop.id for stop in loaded if not stop.pair or stop.pair in collected}
    vehicle = route.vehicle
    is_done = (
        back is not None and vehicle.end != vehicle.depot and not any(v.is_reload for v in route.visits[len(visits) :])
    )
    return Underway(
        vehicle=vehicle.name,
        depart=route.depart,
        start_load=route.start_load,
        start_volume=route.start_volume,
        visits=_recompute_loads(route, visits),
        rest=rest,
        free_at=free_at,
        on_board=frozenset(on_board - served),
        back=back,
        is_done=is_done,
    )


def _trips(visits: Sequence[Visit]) -> list[list[Visit]]:
    trips: list[list[Visit]] = [[]]
    for visit in visits:
        if visit.is_reload:
            trips.append([])
        else:
            trips[-1].append(visit)
    return trips


def _recompute_loads(route: Route, visits: Sequence[Visit]) -> tuple[Visit, ...]:
    """Recompute the load after each visit. Goods stay on board at a stop that was not served."""
    load = route.start_load
    volume = route.start_volume
    found = []
    for visit in visits:
        sign = 0 if not visit.is_served else 1 if visit.stop.kind == "collection" else -1
        load = visit.load if visit.is_reload else load + sign * visit.stop.weight
        volume = visit.volume if visit.is_reload else volume + sign * visit.stop.volume
        found.append(replace(visit, load=load, volume=volume))
    return tuple(found)


def fit_visit_times(day: Day, depart: int, visits: Sequence[Visit], by: int) -> tuple[int, list[Visit]]:
    """Adjust the departure and the visits so that none overlaps the next and all end by the time `by`.

    Confirmed visits keep their end time. Assumed ones are moved earlier where necessary.
    """
    fitted: list[Visit] = []
    for visit in reversed(visits):
        end = min(visit.end, by)
        if visit.is_confirmed:
            end = min(visit.end, fitted[-1].end if fitted else visit.end)
        start = end - (visit.end - visit.start)
        fitted.append(replace(visit, arrive=min(visit.arrive, start - visit.parking), start=start, end=end))
        by = fitted[-1].arrive - visit.travel
    confirmed = [visit.end for visit in fitted if visit.is_confirmed]
    left = depart = min([depart, *confirmed])
    timed: list[Visit] = []
    for visit in reversed(fitted):
        end = max(visit.end, left)
        start = max(visit.start, left)
        arrive = min(max(visit.arrive, left + visit.travel), start)
        # The time before the drive was spent at the last place, which keeps a break that was taken there.
        set_off = max(left, arrive - visit.travel) if timed else left
        if timed:
            timed[-1] = _leaving(timed[-1], set_off)
        parking = min(visit.parking, start - arrive)
        moved = replace(visit, travel=arrive - set_off, arrive=arrive, parking=parking, start=start, end=end)
        timed.append(_leaving(_recompute_lateness(day, moved), end))
        left = end
    return depart, timed


def _leaving(visit: Visit, leave: int) -> Visit:
    return replace(visit, leave=leave, wait=leave - visit.arrive - visit.parking - (visit.end - visit.start))


def _recompute_lateness(day: Day, visit: Visit) -> Visit:
    windows = [window for window in day.start_windows(visit.stop) if window.start <= visit.start]
    return replace(visit, late=max(0, visit.start - windows[-1].end) if windows and visit.is_served else 0)


def served_when_ready(day: Day, visit: Visit, ready: int) -> Visit:
    """Start the visit's service as soon after `ready` as a window allows, or at `ready` if none does."""
    stop = day.stop(visit.stop.id) if visit.is_served and visit.stop.id in day.index else visit.stop
    windows = () if visit.is_reload else start_windows(day, stop)
    was_late = visit.late if ready == visit.start else 0
    start = next((max(ready, window.start) for window in windows if ready <= window.end + was_late), ready)
    end = start + visit.end - visit.start
    return _leaving(_recompute_lateness(day, replace(visit, stop=stop, start=start, end=end)), end)


def planned_break_if_taken(rest: Window | None, visits: Sequence[Visit]) -> Window | None:
    """Keep a planned break only if the visits still leave the driver idle for the whole of it."""
    return rest if rest and any(start <= rest.start and rest.end <= end for start, end in _idle_spans(visits)) else None


def fit_reported_break(rest: Window, visits: Sequence[Visit]) -> Window:
    """Shorten a reported break to the idle time that the visits leave for it."""
    if not visits or rest.start >= visits[-1].end:
        return rest
    parts = [
        Window(min(max(start, rest.start), end), max(min(end, rest.end), start)) for start, end in _idle_spans(visits)
    ]
    return max(parts, key=lambda part: (part.end - part.start, -abs(part.start - rest.start)))


def _idle_spans(visits: Sequence[Visit]) -> list[tuple[int, int]]:
    return [span for v in visits for span in ((v.arrive + v.parking, v.start), (v.end, v.leave))]


def drop_uncollected(visits: Sequence[Visit]) -> list[Visit]:
    """Drop each unconfirmed delivery of a pair whose collection has failed or does not come before it."""
    collected = set()
    kept = []
    for visit in visits:
        stop = visit.stop
        if stop.kind == "collection" and visit.is_served:
            collected.add(stop.pair)
        if not stop.pair or stop.kind != "delivery" or stop.pair in collected or visit.is_confirmed:
            kept.append(visit)
    return kept
