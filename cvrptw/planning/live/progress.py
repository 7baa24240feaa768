"""How far a plan has got by a given time, from the news and, where there is none, from the plan itself."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from cvrptw.model import Day, Fact, Plan, Progress, Stop, Underway, Window, require
from cvrptw.model.news import News, NewsKind
from cvrptw.model.progress import Rescue
from cvrptw.model.units import MINUTE
from cvrptw.planning.live.hearing import Track
from cvrptw.timetable.resumed import as_waypoint

_HANDING_OVER = MINUTE
"""For each stop's goods, from a broken-down vehicle to another."""


class SoFar(NamedTuple):
    progress: Progress
    orders: dict[str, tuple[str, ...]]
    """Each vehicle's past, and then what the plan had left for it."""


def news_of(plan: Plan) -> tuple[News, ...]:
    return plan.day.progress.news if plan.day.progress else ()


def news_of_stop(plan: Plan, kind: NewsKind, time: int, stop_id: str) -> News:
    """News from the vehicle that has the stop on its route: the last to go there, if several do."""
    require(stop_id in plan.day.index, Fact("unknown-stop", stop=stop_id))
    if kind == "cancelled":
        return News(kind, time, stop=stop_id)
    calls = [(v.start, route.vehicle.name) for route in plan.routes for v in route.visits if v.stop.id == stop_id]
    require(calls, Fact("on-no-route", stop=plan.day.stop(stop_id).label))
    return News(kind, time, max(calls)[1], stop_id)


def so_far(plan: Plan, now: int, news: Sequence[News], day: Day | None = None) -> SoFar:
    """`news` is all of the day's. What the plan has taken in already, and is no longer among it, is taken back.

    `day` is the list as it is now, if that has changed.
    """
    before = plan.day.progress or Progress(now=0)
    require(now >= before.now, Fact("time-goes-back", time=before.now))
    tracks = _tracks(plan, before)
    wrong = [item for item in reversed(before.news) if item not in news and item.vehicle in tracks]
    fresh = sorted((n for n in news if n not in before.news and n.kind != "cancelled"), key=lambda item: item.time)
    for item in fresh:
        require(
            item.vehicle in tracks and item.length >= 0,
            Fact("unknown-late-vehicle", vehicle=item.vehicle)
            if item.kind == "late"
            else Fact("unknown-vehicle", vehicle=item.vehicle),
        )
        require(0 <= item.time <= now, Fact("news-from-the-future", time=item.time, now=now))
    # One that has not broken down after all comes last: what another has set out to fetch from it stays fetched.
    mended = {item.vehicle for item in wrong if item.kind == "broken-down"}
    for name in sorted(tracks, key=mended.__contains__):
        if name in mended and (state := tracks[name].state):
            others = (tracks[other].at(now) for other in tracks.keys() - mended)
            reached = {visit.stop.id for other in others if other for visit in other.visits if visit.is_served}
            fetched = {rescue.delivery for rescue in before.rescues if rescue.collection.id in reached}
            tracks[name].state = replace(state, on_board=state.on_board - fetched)
        for item in (item for item in wrong if item.vehicle == name):
            tracks[name].forget(item)
        for item in (item for item in fresh if item.vehicle == name):
            tracks[name].hear(item)

    cancelled = {item.stop for item in news if item.kind == "cancelled"}
    underway = []
    orders = {}
    for name, track in tracks.items():
        if day:
            track.day = day
        if state := track.at(now):
            underway.append(_with_cancellation(state, cancelled, now))
        if track.route:
            orders[name] = track.route.order
    out = {state.vehicle for state in underway}
    rescues = _rescues(plan.day, before, underway)
    rescued = {rescue.delivery for rescue in rescues}
    progress = Progress(
        now=now,
        underway=tuple(replace(s, on_board=s.on_board - rescued) if s.is_broken_down else s for s in underway),
        held=tuple((name, track.held) for name, track in tracks.items() if name not in out and track.held > now),
        news=tuple(news),
        rescues=rescues,
    )
    return SoFar(replace(progress, given_up=_given_up(plan.day, progress)), orders)


def _tracks(plan: Plan, before: Progress) -> dict[str, Track]:
    routes = {route.vehicle.name: route for route in plan.routes}
    held = dict(before.held)
    rests = {item.vehicle: Window(item.time, item.time + item.length) for item in before.news if item.kind == "break"}
    tracks = {}
    for name in plan.day.vehicles:
        state = before.by_vehicle.get(name)
        if state and state.is_broken_down:
            fetched = {rescue.delivery for rescue in before.rescues if rescue.collection.id in before.served}
            stranded = {rescue.delivery for rescue in before.rescues if rescue.collection.pair.startswith(f"{name}: ")}
            state = replace(state, on_board=state.on_board | (stranded - fetched))
        tracks[name] = Track(plan.day, name, routes.get(name), state, held.get(name, 0), rests.get(name))
    return tracks


def _with_cancellation(state: Underway, cancelled: set[str], now: int) -> Underway:
    """A vehicle that is driving to a cancelled stop, or waiting at it, goes on from there without serving it."""
    last = state.visits[-1] if state.visits else None
    if not last or not last.is_served or last.stop.id not in cancelled or last.start < now or state.back is not None:
        return state
    rest = state.rest if state.rest and state.rest.start < max(now, last.arrive) else None
    free_at = max(now, last.arrive, rest.end if rest else 0)
    before = replace(state, visits=state.visits[:-1])
    passed = replace(
        last, stop=as_waypoint(last.stop), outcome="cancelled", parking=0, start=free_at, end=free_at, leave=free_at,
        load=before.load, volume=before.volume, late=0, tight=0,
    )  # fmt: skip
    return replace(state, visits=(*before.visits, passed), rest=rest, free_at=free_at)


def _rescues(day: Day, before: Progress, underway: Sequence[Underway]) -> tuple[Rescue, ...]:
    """Those that a vehicle has reached stay. The others are made afresh, so that a breakdown can be taken back."""
    reached = {visit.stop.id for state in underway for visit in state.visits}
    rescues = [rescue for rescue in before.rescues if rescue.collection.id in reached]
    for state in (state for state in underway if state.is_broken_down):
        place = state.place(day.vehicles[state.vehicle])
        failed = {visit.stop.id for visit in state.visits if visit.outcome == "failed"}
        for stop_id in sorted(state.on_board & day.index.keys() - failed):
            if not day.stop(stop_id).is_base and f"{state.vehicle}: {stop_id}" not in reached:
                rescues.append(Rescue(_handing_over(day.stop(stop_id), state.vehicle, place), stop_id, place.id))
    return tuple(rescues)


def _handing_over(delivery: Stop, vehicle: str, place: Stop) -> Stop:
    name = f"{vehicle}: {delivery.id}"
    return Stop(
        id=name,
        kind="collection",
        name=f"{delivery.label} ← {vehicle}",
        address=place.address or place.label,
        position=place.position,
        weight=delivery.weight,
        volume=delivery.volume,
        parcels=delivery.parcels,
        service=_HANDING_OVER,
        priority=delivery.priority,
        pair=name,
    )


def _given_up(day: Day, progress: Progress) -> frozenset[str]:
    """The stops that failed for good, and the other halves of their pairs."""
    last = {item.stop: item for item in sorted(progress.news, key=lambda item: item.time) if item.kind == "failed"}
    failed = {stop_id for stop_id, item in last.items() if not item.try_again}
    rescued = {rescue.delivery for rescue in progress.rescues if rescue.collection.id not in progress.served}
    gone = failed | progress.served
    paired = (stop for stop in day.stops if stop.pair and stop.kind == "delivery" and day.partners[stop.id].id in gone)
    lost = {stop.id for stop in paired if stop.id not in progress.carrier and stop.id not in rescued}
    needless = {day.partners[stop_id].id for stop_id in failed & day.partners.keys()} - progress.carrier.keys()
    return frozenset((failed | lost | needless) - progress.served)


def cancelling(stop_ids: Iterable[str], now: int) -> list[News]:
    """One id given as plain text is one id, not its letters."""
    return [
        News("cancelled", now, stop=stop_id)
        for stop_id in ([stop_ids] if isinstance(stop_ids, str) else sorted(set(stop_ids)))
    ]
