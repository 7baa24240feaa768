"""How far a plan has got by a given time, from the news and, where there is none, from the plan itself."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from cvrptw.model import Day, Fact, Plan, Progress, Stop, Underway, Window, require
from cvrptw.model.news import News, NewsKind
from cvrptw.model.progress import Logbook, Rescue, Stretch
from cvrptw.model.units import MINUTE
from cvrptw.planning.live.hearing import Track
from cvrptw.planning.live.replaying import replayed
from cvrptw.timetable.resumed import resumed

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
    fresh = sorted((n for n in news if n not in before.news and n.kind != "cancelled"), key=lambda item: item.time)
    for item in fresh:
        require(
            item.vehicle in tracks and item.length >= 0,
            Fact("unknown-late-vehicle", vehicle=item.vehicle)
            if item.kind == "late"
            else Fact("unknown-vehicle", vehicle=item.vehicle),
        )
        require(0 <= item.time <= now, Fact("news-from-the-future", time=item.time, now=now))
    wrong = [item for item in before.news if item not in news and item.vehicle in tracks]
    misheard = {item.vehicle for item in wrong}
    fresh = [item for item in fresh if item.vehicle not in misheard]
    logbooks = _logbooks(before, tracks, fresh)
    for item in fresh:
        tracks[item.vehicle].hear(item)

    # One that has not broken down after all comes last: what another has fetched from it stays fetched.
    mended = {item.vehicle for item in wrong if item.kind == "broken-down"}
    running = mended - {item.vehicle for item in news if item.kind == "broken-down"}
    needless = {each.collection.id: each.delivery for each in before.rescues if each.vehicle in running}
    cancelled = {item.stop for item in news if item.kind == "cancelled"} | needless.keys()
    for name in sorted(misheard, key=lambda name: (name in mended, name)):
        own_day = _as_it_was_for(logbooks[name], plan, day or plan.day)
        others = (_state(track, cancelled, needless, now) for other, track in tracks.items() if other != name)
        taken = {stop_id for state in others if state for stop_id in state.served | state.on_board}
        taken -= {each.delivery for each in before.rescues if each.collection.id in own_day.index}
        tracks[name], logbooks[name] = replayed(own_day, logbooks[name], news, now, taken)

    underway = []
    for track in tracks.values():
        track.day = day or track.day
        if state := _state(track, cancelled, needless, now):
            underway.append(state)
    out = {state.vehicle for state in underway}
    rescues = _rescues(plan.day, before, underway)
    rescued = {rescue.delivery for rescue in rescues}
    progress = Progress(
        now=now,
        underway=tuple(replace(s, on_board=s.on_board - rescued) if s.is_broken_down else s for s in underway),
        held=tuple((name, track.held) for name, track in tracks.items() if name not in out and track.held > now),
        news=tuple(news),
        rescues=rescues,
        logbooks=tuple(logbooks.values()),
    )
    orders = {name: track.order for name, track in tracks.items() if track.route}
    orders = _each_stop_once(orders, progress, misheard, plan.day.bases) if misheard else orders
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
            stranded = {rescue.delivery for rescue in before.rescues if rescue.vehicle == name}
            state = replace(state, on_board=state.on_board | (stranded - fetched))
        tracks[name] = Track(plan.day, name, routes.get(name), state, held.get(name, 0), rests.get(name))
    return tracks


def _logbooks(before: Progress, tracks: dict[str, Track], fresh: Sequence[News]) -> dict[str, Logbook]:
    """Those of the plan, with the stretch that is now ending and the fresh news in it."""
    logbooks = {logbook.vehicle: logbook for logbook in before.logbooks if logbook.vehicle in tracks}
    for name, track in tracks.items():
        old = tuple(item for item in before.news if item.vehicle == name)
        if old and name not in logbooks:
            # The day was saved without logbooks, so its present route stands in for the morning's.
            stranded = sorted(track.state.on_board) if track.state and track.is_broken_down else ()
            logbooks[name] = Logbook(vehicle=name, stretches=(Stretch(0, (*track.order, *stranded), old),))
        heard = tuple(item for item in fresh if item.vehicle == name)
        if heard and name not in logbooks:
            depart = track.route.depart if track.route else None
            logbooks[name] = Logbook(vehicle=name, state=track.state, depart=depart)
        if name in logbooks:
            logbooks[name] = _with_stretch(logbooks[name], Stretch(before.now, track.order, heard))
    return logbooks


def _with_stretch(logbook: Logbook, stretch: Stretch) -> Logbook:
    """A stretch with no news that follows another on the same route adds nothing."""
    last = logbook.stretches[-1] if logbook.stretches else None
    if last and not last.news and not stretch.news and last.order == stretch.order:
        return logbook
    return replace(logbook, stretches=(*logbook.stretches, stretch))


def _as_it_was_for(logbook: Logbook, plan: Plan, listed: Day) -> Day:
    """The list with nothing cancelled, and with only the rescues that this vehicle was sent on."""
    before = plan.day.progress
    assert before
    sent_to = {stop_id for stretch in logbook.stretches for stop_id in stretch.order}
    own = Progress(
        now=before.now,
        underway=tuple(state for state in before.underway if state.vehicle == logbook.vehicle),
        rescues=tuple(rescue for rescue in before.rescues if rescue.collection.id in sent_to),
    )
    require(logbook.vehicle in listed.vehicles, Fact("vehicle-must-stay", vehicle=logbook.vehicle))
    return resumed(listed, own, plan.day)


def _state(track: Track, cancelled: set[str], needless: dict[str, str], now: int) -> Underway | None:
    """`needless` gives the delivery of each rescue that is called off. One that is not yet made puts none on board."""
    state = track.passing(cancelled, now)
    if state and state.visits and (last := state.visits[-1]).outcome == "cancelled" and last.stop.id in needless:
        return replace(state, on_board=state.on_board - {needless[last.stop.id]})
    return state


def _each_stop_once(
    orders: dict[str, tuple[str, ...]], progress: Progress, misheard: set[str], depots: Collection[str]
) -> dict[str, tuple[str, ...]]:
    """A stop that a replay has left ahead of two vehicles goes to its carrier, or else to the one not replayed."""
    past = {name: len(state.visits) for name, state in progress.by_vehicle.items()}
    owners: dict[str, str] = {}
    for name in sorted(orders, key=misheard.__contains__):
        for stop_id in orders[name][past.get(name, 0) :]:
            owners.setdefault(stop_id, name)
    owners |= {stop_id: name for stop_id, name in progress.carrier.items() if name in misheard}
    return {
        name: tuple(
            i for number, i in enumerate(order) if number < past.get(name, 0) or i in depots or owners[i] == name
        )
        for name, order in orders.items()
    }


def _rescues(day: Day, before: Progress, underway: Sequence[Underway]) -> tuple[Rescue, ...]:
    """Those that a vehicle has reached stay. The others are made afresh, so that a breakdown can be taken back."""
    reached = {visit.stop.id for state in underway for visit in state.visits if visit.outcome != "cancelled"}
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
    failed = progress.failed_for_good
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
