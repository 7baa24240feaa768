"""A vehicle's day played again from its logbook, because some of its news was wrong."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from cvrptw.model import Day, InputError, Progress, Underway
from cvrptw.model.news import News
from cvrptw.model.progress import Logbook, Stretch
from cvrptw.planning.live.hearing import Track
from cvrptw.timetable import time_route


def replayed(
    day: Day, logbook: Logbook, news: Sequence[News], now: int, taken: Collection[str]
) -> tuple[Track, Logbook]:
    """The vehicle as `news`, which is all of the day's, would have left it, had each re-plan still given its route.

    The stops in `taken` have been served or loaded by other vehicles, and stay theirs unless its own news says not.
    """
    own = [item for item in news if item.vehicle == logbook.vehicle]
    called_at = {item.stop for item in own if item.kind in ("arrived", "done", "failed")}
    replay = _Replay(day, logbook, news, called_at, lost=set())
    while True:
        track, stretches = replay.run()
        state = track.at(now)
        had = state.on_board | state.served if state else frozenset()
        shared = had.intersection(taken) - called_at - replay.lost
        if not shared:
            return track, replace(logbook, stretches=stretches)
        replay.lost |= shared | {day.partners[stop_id].id for stop_id in shared & day.partners.keys()} - called_at


@dataclass
class _Replay:
    day: Day
    logbook: Logbook
    news: Sequence[News]
    called_at: set[str]
    """The stops that the vehicle is known to have been to."""
    lost: set[str]
    """The stops that it never had."""

    def run(self) -> tuple[Track, tuple[Stretch, ...]]:
        """Each piece of news is heard in the stretch that first took it in or, if it is fresh, that it falls in."""
        stretches = self.logbook.stretches
        logged = {item for stretch in stretches for item in stretch.news}
        fresh = [item for item in self.news if item.vehicle == self.logbook.vehicle and item not in logged]
        track = self._at_first()
        written: list[Stretch] = []
        is_given_routes = True
        for stretch, following in zip(stretches, [*stretches[1:], None], strict=True):
            if written:
                self._follow(track, stretch.order if is_given_routes else track.order, stretch.since)
            order = stretch.order if is_given_routes else track.order
            due = [item for item in fresh if not following or item.time <= following.since]
            heard = []
            for item in sorted([*(old for old in stretch.news if old in self.news), *due], key=lambda item: item.time):
                try:
                    track.hear(item)
                except InputError:
                    if item in due and following:
                        # It may be about a stop that a later re-plan added.
                        continue
                    if item in due or track.is_broken_down:
                        raise
                heard.append(item)
            fresh = [item for item in fresh if item not in heard]
            written.append(Stretch(stretch.since, order, tuple(heard)))
            # Re-plans give nothing to a vehicle that they take for broken down, so it has kept to the route it had.
            is_given_routes &= not any(item.kind == "broken-down" for item in stretch.news)
        return track, tuple(written)

    def _at_first(self) -> Track:
        logbook = self.logbook
        order = logbook.stretches[0].order
        track = Track(self.day, logbook.vehicle, None, None)
        state = logbook.state
        if state and all(visit.stop.id in self.day.index for visit in state.visits):
            state = replace(state, on_board=state.on_board - self.lost)
            track.go_on(state, self._possible(order[len(state.visits) :]))
        else:
            rules = self.day.rules if logbook.depart is None else replace(self.day.rules, depart=logbook.depart)
            day = replace(self.day, rules=rules, progress=None)
            track.route = time_route(day, day.vehicles[track.name], self._possible(order))
        return track

    def _follow(self, track: Track, order: Sequence[str], time: int) -> None:
        """Give the vehicle, wherever it is at `time`, as much of `order` as it can still do."""
        so_far = [item for item in self.news if item.time <= time]
        cancelled = {item.stop for item in so_far if item.kind == "cancelled"} - self.called_at
        over = cancelled | Progress(now=time, news=tuple(so_far)).failed_for_good
        if state := track.passing(cancelled, time):
            track.go_on(state, self._ahead(state, [stop_id for stop_id in order if stop_id not in over]))
        elif not track.is_broken_down:
            track.wait(time, self._possible([stop_id for stop_id in order if stop_id not in over]))

    def _ahead(self, state: Underway, order: Sequence[str]) -> list[str]:
        """What is left of `order`. Until its next reload, the vehicle delivers only what it has on board."""
        order = list(order)
        for visit in state.visits:
            if visit.outcome == "failed" and visit.stop.id in order:
                order.remove(visit.stop.id)
        reloads = [number for number, stop_id in enumerate(order) if self._is_depot(stop_id)]
        next_trip = reloads[state.trips - 1] if len(reloads) >= state.trips else len(order)
        this_trip = [
            stop_id
            for stop_id in self._possible(order[:next_trip])
            if stop_id in self.called_at or self._can_serve(state, stop_id)
        ]
        return [stop_id for stop_id in self._possible([*this_trip, *order[next_trip:]]) if stop_id not in state.served]

    def _can_serve(self, state: Underway, stop_id: str) -> bool:
        stop = self.day.stop(stop_id)
        if stop.is_base or state.back is not None:
            return False
        return stop_id in state.on_board or not stop.is_loaded_at_depot

    def _possible(self, order: Sequence[str]) -> list[str]:
        """The reloads, and once each the stops that are still listed and are not another vehicle's."""
        return [
            stop_id
            for number, stop_id in enumerate(order)
            if self._is_depot(stop_id)
            or (stop_id in self.day.index and stop_id not in self.lost and stop_id not in order[:number])
        ]

    def _is_depot(self, place_id: str) -> bool:
        return place_id == self.day.vehicles[self.logbook.vehicle].depot.id
