"""Recomputing a vehicle's day from its logbook, after some of its news was corrected or withdrawn."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from cvrptw.model import Day, InputError, Progress, Underway
from cvrptw.model.news import News
from cvrptw.model.progress import Logbook, Stretch
from cvrptw.planning.live.tracking import Track
from cvrptw.timetable import time_route


def replay_logbook(
    day: Day, logbook: Logbook, news: Sequence[News], now: int, taken: Collection[str]
) -> tuple[Track, Logbook]:
    """Recompute the vehicle's day from all of the day's `news`, with the routes that each re-plan gave it.

    Other vehicles have served or loaded the stops in `taken`. They keep them, unless this one reported a visit.
    """
    own = [item for item in news if item.vehicle == logbook.vehicle]
    visited = {item.stop for item in own if item.kind in ("arrived", "done", "failed")}
    replay = _Replay(day, logbook, news, visited, lost=set())
    while True:
        track, stretches = replay.run()
        state = track.state_at(now)
        had = state.on_board | state.served if state else frozenset()
        shared = had.intersection(taken) - visited - replay.lost
        if not shared:
            return track, replace(logbook, stretches=stretches)
        replay.lost |= shared | {day.partners[stop_id].id for stop_id in shared & day.partners.keys()} - visited


@dataclass
class _Replay:
    day: Day
    logbook: Logbook
    news: Sequence[News]
    visited: set[str]
    """The stops that the vehicle is known to have been to."""
    lost: set[str]
    """The stops to leave out of its routes, because another vehicle has them."""

    def run(self) -> tuple[Track, tuple[Stretch, ...]]:
        """Replay the logbook. Logged news stays in its stretch, and fresh news goes into the stretch of its time."""
        stretches = self.logbook.stretches
        logged = {item for stretch in stretches for item in stretch.news}
        fresh = [item for item in self.news if item.vehicle == self.logbook.vehicle and item not in logged]
        track = self._initial_track()
        written: list[Stretch] = []
        is_given_routes = True
        for stretch, following in zip(stretches, [*stretches[1:], None], strict=True):
            if written:
                self._switch_route(track, stretch.order if is_given_routes else track.order, stretch.since)
            order = stretch.order if is_given_routes else track.order
            due = [item for item in fresh if not following or item.time <= following.since]
            applied = []
            for item in sorted([*(old for old in stretch.news if old in self.news), *due], key=lambda item: item.time):
                try:
                    track.apply(item)
                except InputError:
                    if item in due and following:
                        # It may be about a stop that a later re-plan added.
                        continue
                    if item in due or track.is_broken_down:
                        raise
                applied.append(item)
            fresh = [item for item in fresh if item not in applied]
            written.append(Stretch(stretch.since, order, tuple(applied)))
            # Re-plans give nothing to a vehicle that they take for broken down, so it has kept to the route it had.
            is_given_routes &= not any(item.kind == "broken-down" for item in stretch.news)
        return track, tuple(written)

    def _initial_track(self) -> Track:
        logbook = self.logbook
        order = logbook.stretches[0].order
        track = Track(self.day, logbook.vehicle, None, None)
        state = logbook.state
        if state and all(visit.stop.id in self.day.index for visit in state.visits):
            state = replace(state, on_board=state.on_board - self.lost)
            track.continue_from(state, self._available(order[len(state.visits) :]))
        else:
            rules = self.day.rules if logbook.depart is None else replace(self.day.rules, depart=logbook.depart)
            day = replace(self.day, rules=rules, progress=None)
            track.route = time_route(day, day.vehicles[track.name], self._available(order))
        return track

    def _switch_route(self, track: Track, order: Sequence[str], time: int) -> None:
        """Switch the vehicle at `time` to the part of `order` that it can still do."""
        so_far = [item for item in self.news if item.time <= time]
        cancelled = {item.stop for item in so_far if item.kind == "cancelled"} - self.visited
        over = cancelled | Progress(now=time, news=tuple(so_far)).failed_for_good
        if state := track.state_skipping_cancelled(cancelled, time):
            track.continue_from(state, self._ahead(state, [stop_id for stop_id in order if stop_id not in over]))
        elif not track.is_broken_down:
            track.wait(time, self._available([stop_id for stop_id in order if stop_id not in over]))

    def _ahead(self, state: Underway, order: Sequence[str]) -> list[str]:
        """Return the stops of `order` still to do.

        Until its next reload, the vehicle delivers only what is on board.
        """
        order = list(order)
        for visit in state.visits:
            if visit.outcome == "failed" and visit.stop.id in order:
                order.remove(visit.stop.id)
        reloads = [number for number, stop_id in enumerate(order) if self._is_depot(stop_id)]
        next_trip = reloads[state.trips - 1] if len(reloads) >= state.trips else len(order)
        this_trip = [
            stop_id
            for stop_id in self._available(order[:next_trip])
            if stop_id in self.visited or self._can_serve(state, stop_id)
        ]
        return [stop_id for stop_id in self._available([*this_trip, *order[next_trip:]]) if stop_id not in state.served]

    def _can_serve(self, state: Underway, stop_id: str) -> bool:
        stop = self.day.stop(stop_id)
        if stop.is_base or state.back is not None:
            return False
        return stop_id in state.on_board or not stop.is_loaded_at_depot

    def _available(self, order: Sequence[str]) -> list[str]:
        """Filter `order` to its reloads and the first visit to each stop that is listed and not another vehicle's."""
        return [
            stop_id
            for number, stop_id in enumerate(order)
            if self._is_depot(stop_id)
            or (stop_id in self.day.index and stop_id not in self.lost and stop_id not in order[:number])
        ]

    def _is_depot(self, place_id: str) -> bool:
        return place_id == self.day.vehicles[self.logbook.vehicle].depot.id
