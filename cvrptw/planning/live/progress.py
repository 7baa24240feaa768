"""Working out how far a plan has got by a given time. A vehicle without news is assumed to be on plan."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from cvrptw.model import Day, Fact, Plan, Progress, Stop, Underway, Window, require
from cvrptw.model.news import News, NewsKind
from cvrptw.model.progress import Logbook, Rescue, Stretch
from cvrptw.model.units import MINUTE
from cvrptw.planning.live.replaying import replay_logbook
from cvrptw.planning.live.tracking import Track
from cvrptw.timetable.resumed import resumed

_TRANSFER_TIME = MINUTE
"""The time to move one stop's goods from a broken-down vehicle to another."""


class SoFar(NamedTuple):
    progress: Progress
    orders: dict[str, tuple[str, ...]]
    """Each vehicle's past visits, followed by the rest of its planned route."""


def news_of(plan: Plan) -> tuple[News, ...]:
    return plan.day.progress.news if plan.day.progress else ()


def news_of_stop(plan: Plan, kind: NewsKind, time: int, stop_id: str) -> News:
    """Build news about a stop, for the vehicle that has it on its route. If several do, use the last to visit."""
    require(stop_id in plan.day.index, Fact("unknown-stop", stop=stop_id))
    if kind == "cancelled":
        return News(kind, time, stop=stop_id)
    calls = [(v.start, route.vehicle.name) for route in plan.routes for v in route.visits if v.stop.id == stop_id]
    require(calls, Fact("on-no-route", stop=plan.day.stop(stop_id).label))
    return News(kind, time, max(calls)[1], stop_id)


def so_far(plan: Plan, now: int, news: Sequence[News], day: Day | None = None) -> SoFar:
    """Apply all of the day's `news` to the plan, up to `now`.

    News that the plan holds and `news` lacks is withdrawn, and that vehicle's day is replayed without it. `day` is the
    current list, if it has changed since the plan was made.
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
    withdrawn = [item for item in before.news if item not in news and item.vehicle in tracks]
    corrected = {item.vehicle for item in withdrawn}
    fresh = [item for item in fresh if item.vehicle not in corrected]
    logbooks = _logbooks(before, tracks, fresh)
    for item in fresh:
        tracks[item.vehicle].apply(item)

    # A vehicle whose breakdown is corrected is replayed last, so that goods already fetched from it stay fetched.
    breakdown_corrected = {item.vehicle for item in withdrawn if item.kind == "broken-down"}
    running = breakdown_corrected - {item.vehicle for item in news if item.kind == "broken-down"}
    cancelled = {item.stop for item in news if item.kind == "cancelled"}
    needless = {
        each.collection.id: each.delivery
        for each in before.rescues
        if each.vehicle in running or each.delivery in cancelled
    }
    cancelled |= needless.keys()
    for name in sorted(corrected, key=lambda name: (name in breakdown_corrected, name)):
        own_day = _day_for_replay(logbooks[name], plan, day or plan.day)
        others = (_state(track, cancelled, needless, now) for other, track in tracks.items() if other != name)
        taken = {stop_id for state in others if state for stop_id in state.served | state.on_board}
        taken -= {each.delivery for each in before.rescues if each.collection.id in own_day.index}
        tracks[name], logbooks[name] = replay_logbook(own_day, logbooks[name], news, now, taken)

    underway = []
    for track in tracks.values():
        if state := _state(track, cancelled, needless, now, day):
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
    orders = _each_stop_once(orders, progress, corrected, plan.day.bases) if corrected else orders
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
    """Extend the plan's logbooks with each vehicle's current route and its fresh news."""
    logbooks = {logbook.vehicle: logbook for logbook in before.logbooks if logbook.vehicle in tracks}
    for name, track in tracks.items():
        old = tuple(item for item in before.news if item.vehicle == name)
        if old and name not in logbooks:
            # The day was saved without logbooks, so its present route stands in for the morning's.
            stranded = sorted(track.state.on_board) if track.state and track.is_broken_down else ()
            logbooks[name] = Logbook(vehicle=name, stretches=(Stretch(0, (*track.order, *stranded), old),))
        own_news = tuple(item for item in fresh if item.vehicle == name)
        if own_news and name not in logbooks:
            depart = track.route.depart if track.route else None
            logbooks[name] = Logbook(vehicle=name, state=track.state, depart=depart)
        if name in logbooks:
            logbooks[name] = _append_stretch(logbooks[name], Stretch(before.now, track.order, own_news))
    return logbooks


def _append_stretch(logbook: Logbook, stretch: Stretch) -> Logbook:
    """Append the stretch, unless it repeats the last one's route and neither has news."""
    last = logbook.stretches[-1] if logbook.stretches else None
    if last and not last.news and not stretch.news and last.order == stretch.order:
        return logbook
    return replace(logbook, stretches=(*logbook.stretches, stretch))


def _day_for_replay(logbook: Logbook, plan: Plan, listed: Day) -> Day:
    """Build the day for replaying one vehicle: nothing is cancelled, and only its own rescues are included."""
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


def _state(
    track: Track, cancelled: set[str], needless: dict[str, str], now: int, listed: Day | None = None
) -> Underway | None:
    """Return the vehicle's state at `now`, less the goods of a rescue that was called off before it loaded them.

    `needless` maps the collection of each such rescue to its delivery.
    """
    calls = track.route.stops if track.route else ()
    never_loaded = {needless[visit.stop.id] for visit in calls if visit.stop.id in needless and visit.start >= now}
    state = track.state_skipping_cancelled(cancelled | never_loaded, now, listed)
    return state and replace(state, on_board=state.on_board - never_loaded)


def _each_stop_once(
    orders: dict[str, tuple[str, ...]], progress: Progress, corrected: set[str], depots: Collection[str]
) -> dict[str, tuple[str, ...]]:
    """Remove the stops that a replay has left on two routes from one of them.

    A replayed vehicle keeps a stop whose goods it carries. Otherwise the vehicle that was not replayed keeps it.
    """
    past = {name: len(state.visits) for name, state in progress.by_vehicle.items()}
    owners: dict[str, str] = {}
    for name in sorted(orders, key=corrected.__contains__):
        for stop_id in orders[name][past.get(name, 0) :]:
            owners.setdefault(stop_id, name)
    owners |= {stop_id: name for stop_id, name in progress.carrier.items() if name in corrected}
    return {
        name: tuple(
            i for number, i in enumerate(order) if number < past.get(name, 0) or i in depots or owners[i] == name
        )
        for name, order in orders.items()
    }


def _rescues(day: Day, before: Progress, underway: Sequence[Underway]) -> tuple[Rescue, ...]:
    """List the goods to fetch from broken-down vehicles.

    A rescue that a vehicle has reached is kept. The others are rebuilt, so that a breakdown can be withdrawn.
    """
    reached = {visit.stop.id for state in underway for visit in state.visits if visit.outcome != "cancelled"}
    rescues = [rescue for rescue in before.rescues if rescue.collection.id in reached]
    for state in (state for state in underway if state.is_broken_down):
        place = state.place(day.vehicles[state.vehicle])
        failed = {visit.stop.id for visit in state.visits if visit.outcome == "failed"}
        for stop_id in sorted(state.on_board & day.index.keys() - failed):
            if not day.stop(stop_id).is_base and f"{state.vehicle}: {stop_id}" not in reached:
                rescues.append(Rescue(_rescue_collection(day.stop(stop_id), state.vehicle, place), stop_id, place.id))
    return tuple(rescues)


def _rescue_collection(delivery: Stop, vehicle: str, place: Stop) -> Stop:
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
        service=_TRANSFER_TIME,
        priority=delivery.priority,
        pair=name,
    )


def _given_up(day: Day, progress: Progress) -> frozenset[str]:
    """Find the stops that failed and will not be tried again, and the other halves of their pairs."""
    failed = progress.failed_for_good
    rescued = {rescue.delivery for rescue in progress.rescues if rescue.collection.id not in progress.served}
    gone = failed | progress.served
    paired = (stop for stop in day.stops if stop.pair and stop.kind == "delivery" and day.partners[stop.id].id in gone)
    lost = {stop.id for stop in paired if stop.id not in progress.carrier and stop.id not in rescued}
    needless = {day.partners[stop_id].id for stop_id in failed & day.partners.keys()} - progress.carrier.keys()
    return frozenset((failed | (lost - progress.cancelled) | needless) - progress.served)


def cancellation_news(stop_ids: Iterable[str], now: int) -> list[News]:
    """Build the news that cancels these stops. A single id may be given as a string."""
    return [
        News("cancelled", now, stop=stop_id)
        for stop_id in ([stop_ids] if isinstance(stop_ids, str) else sorted(set(stop_ids)))
    ]
