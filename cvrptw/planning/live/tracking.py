"""Updating one vehicle's route with each piece of news in turn."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from cvrptw.model import Day, Fact, InputError, Progress, Route, Stop, Underway, Visit, Window
from cvrptw.model.news import News
from cvrptw.model.units import END_OF_TIME, MINUTE
from cvrptw.planning.live.estimating import estimate_state, keep_goods_on_board
from cvrptw.planning.live.past_visits import (
    drop_uncollected,
    fit_reported_break,
    fit_visit_times,
    planned_break_if_taken,
    served_when_ready,
    state_after,
)
from cvrptw.timetable import time_route
from cvrptw.timetable.resumed import as_waypoint

_WORTH_TURNING_BACK = 10 * MINUTE


@dataclass
class Track:
    """One vehicle's route, timed again after each piece of news. `state` holds its past, once it has left."""

    day: Day
    name: str
    route: Route | None
    state: Underway | None
    held: int = 0
    reported_break: Window | None = None

    def apply(self, news: News) -> None:
        if not self.route and news.kind not in ("late", "break", "broken-down"):
            raise InputError(Fact("news-of-idle-vehicle", vehicle=self.name))
        if self.state and self.state.is_broken_down and news.time > self.state.free_at and news.kind != "late":
            raise InputError(Fact("news-after-breakdown", vehicle=self.name, time=self.state.free_at))
        was = self.state
        match news.kind:
            case "left" if not news.stop:
                self._left(news)
            case "left" | "arrived" | "done" | "failed":
                self._visited(news)
            case "not-yet":
                self._not_yet(news)
            case "back":
                self._back(news)
            case "late":
                self._late(news)
            case "break":
                self._break(news)
            case "broken-down":
                self._broken_down(news.time)
        if was and was.is_broken_down and news.kind != "broken-down":
            self._broken_down(was.free_at)

    def state_at(self, now: int) -> Underway | None:
        return estimate_state(self.day, self.route, self.state, now) if self.route else None

    def state_skipping_cancelled(
        self, cancelled: Collection[str], now: int, listed: Day | None = None
    ) -> Underway | None:
        """Return the state at `now`. A cancelled stop that the vehicle is driving to or waiting at is not served.

        `listed` is the current list, if it has changed since the route was timed.
        """
        state = replace(self, day=listed or self.day).state_at(now)
        if not state or not state.visits or state.back is not None:
            return state
        last = state.visits[-1]
        if not last.is_served or last.stop.id not in cancelled or last.start < now:
            return state
        before = replace(state, visits=state.visits[:-1])
        if now < last.arrive and (way_back := self._way_back(before, last, cancelled, now)) is not None:
            rest = state.rest if state.rest and state.rest.start < now else None
            return replace(before, rest=rest, free_at=max(now, rest.end if rest else 0) + way_back)
        rest = state.rest if state.rest and state.rest.start < max(now, last.arrive) else None
        free_at = max(now, last.arrive, rest.end if rest else 0)
        passed = replace(
            last, stop=as_waypoint(last.stop), outcome="cancelled", parking=0, start=free_at, end=free_at,
            leave=free_at, load=before.load, volume=before.volume, late=0, tight=0,
        )  # fmt: skip
        return replace(state, visits=(*before.visits, passed), rest=rest, free_at=free_at)

    def _way_back(self, before: Underway, ahead: Visit, cancelled: Collection[str], now: int) -> int | None:
        """Return the time to get back to the place just left, or None if that saves little on driving on.

        Travel is known only between places, so a vehicle that is between two must be timed through one of them.
        """
        assert self.route
        behind = before.place(self.route.vehicle)
        gone = {*cancelled, *(partner.id for half, partner in self.day.partners.items() if half in cancelled)}
        later = (place for place in self.route.path[len(before.visits) + 2 :] if place.id not in gone)
        wanted = next(later, None)

        def leg(here: Stop, there: Stop | None) -> int:
            return int(self.day.travel[self.day.index[here.id], self.day.index[there.id]]) if there else 0

        to_go = ahead.arrive - now
        whole = leg(behind, ahead.stop)
        # A reported delay holds the vehicle up whichever way it goes.
        delay = min(to_go, max(0, ahead.travel - whole))
        way_back = min(whole, max(0, ahead.travel - to_go)) + delay
        saved = to_go + leg(ahead.stop, wanted) - way_back - leg(behind, wanted)
        return way_back if saved > _WORTH_TURNING_BACK else None

    @property
    def order(self) -> tuple[str, ...]:
        return self.route.order if self.route else ()

    @property
    def is_broken_down(self) -> bool:
        return self.state.is_broken_down if self.state else self.held >= END_OF_TIME

    @property
    def _visits(self) -> tuple[Visit, ...]:
        return self.route.visits if self.route else ()

    @property
    def _confirmed_count(self) -> int:
        """Count the visits up to and including the last confirmed one."""
        return max((number for number, visit in enumerate(self._visits, 1) if visit.is_confirmed), default=0)

    def _left(self, news: News) -> None:
        assert self.route
        self.route = replace(self.route, depart=news.time)
        known = self._confirmed_count
        self._fix_past(
            self._visits[:known], self._visits[known:], max([news.time, *(v.end for v in self._visits[:known])])
        )

    def _visited(self, news: News) -> None:
        visits = list(self._visits)
        at = self._position(news)
        known = self._confirmed_count
        visit = visits[at]
        if news.kind == "arrived":
            visit = served_when_ready(self.day, replace(visit, arrive=news.time), news.time + visit.parking)
        else:
            start = news.time - (0 if news.kind == "failed" else visit.end - visit.start)
            visit = replace(visit, start=start, end=news.time, outcome="failed" if news.kind == "failed" else "served")
            if news.kind == "done" and visits[at].is_confirmed:
                visit = replace(visit, start=min(news.time, max(start, visit.arrive + visit.parking)))
        visits[at] = visit = replace(visit, is_confirmed=True)
        past = visits[: max(at + 1, known)]
        ahead = visits[len(past) :]
        self._put_in_order_of_time(past, at)
        self._fix_past(past, ahead, max(visit.end for visit in past if visit.is_confirmed))

    @staticmethod
    def _put_in_order_of_time(past: list[Visit], at: int) -> None:
        """Move visit `at` to where its time puts it in its trip, since a driver may change the order."""
        visit = past.pop(at)
        first = max((number + 1 for number in range(at) if past[number].is_reload), default=0)
        last = next((number for number in range(at, len(past)) if past[number].is_reload), len(past))
        confirmed = [number for number in range(first, last) if past[number].is_confirmed and not visit.is_reload]
        at = max([at, *(number + 1 for number in confirmed if past[number].end < visit.end)])
        past.insert(min([at, *(number for number in confirmed if past[number].end > visit.end)]), visit)

    def _position(self, news: News) -> int:
        """Find the visit that the news is about: the first unconfirmed one to that stop, or else the last."""
        found = [
            number
            for number, visit in enumerate(self._visits)
            if visit.stop.id == news.stop and visit.outcome != "cancelled"
        ]
        if not found:
            label = self.day.stop(news.stop).label if news.stop in self.day.index else news.stop
            raise InputError(Fact("not-on-its-route", stop=label, vehicle=self.name))
        return next((number for number in found if not self._visits[number].is_confirmed), found[-1])

    def _not_yet(self, news: News) -> None:
        at = self._position(news)
        if not (state := self.state_at(news.time)) or at >= len(state.visits):
            return
        if state.visits[at].start >= news.time and not state.visits[at].is_confirmed:
            return
        visits = [replace(v, is_confirmed=False) if number == at else v for number, v in enumerate(self._visits)]
        known = max((number for number, visit in enumerate(visits, 1) if visit.is_confirmed), default=0)
        if any(visit.is_reload for visit in visits[at:known]):
            # It came back to the depot with the goods, which wait there for whoever can take them.
            self._fix_past([*visits[:at], *visits[at + 1 : known]], visits[known:], news.time)
        elif known > at:
            self._fix_past([*visits[:at], *visits[at + 1 : known]], [visits[at], *visits[known:]], news.time)
        else:
            self._fix_past(visits[:at], visits[at:], news.time)

    def _back(self, news: News) -> None:
        visits = self._visits
        end = next(
            (number for number in range(self._confirmed_count, len(visits)) if visits[number].is_reload), len(visits)
        )
        self._fix_past(visits[:end], visits[end:], news.time, back=news.time)

    def _late(self, news: News) -> None:
        if self.route and (state := estimate_state(self.day, self.route, self.state, news.time, news.length)):
            self.continue_from(state, self.route.order[len(state.visits) :])
        else:
            self._hold((self.route.depart if self.route else news.time) + news.length)

    def _break(self, news: News) -> None:
        state = self.state_at(news.time)
        begun = sum(visit.arrive <= news.time for visit in state.visits) if state else 0
        self.reported_break = Window(news.time, news.time + news.length)
        if not state or not (begun or self._confirmed_count):
            self._hold(self.reported_break.end)
            return
        visits = self._visits
        begun = max(self._confirmed_count, begun - (visits[begun - 1].start > news.time))
        back = state.back if state.back is not None and state.back <= news.time else None
        self._fix_past(
            visits[:begun], visits[begun:], max([news.time, *(v.end for v in visits[:begun] if v.is_confirmed)]), back
        )

    def _broken_down(self, time: int) -> None:
        """End the vehicle's day at the last place that it reached by `time`."""
        state = self.state_at(time)
        if not (self.route and state):
            self.route = None
            self.held = END_OF_TIME
            return
        if state.back is not None and state.back <= time:
            self.continue_from(replace(state, is_done=True), ())
            return
        reached = max(self._confirmed_count, sum(visit.start < time for visit in state.visits))
        depart, visits = fit_visit_times(self.day, state.depart, self._visits[:reached], time)
        stranded = state_after(
            replace(self.route, depart=depart),
            visits,
            planned_break_if_taken(state.rest, visits),
            max([time, depart, *(v.end for v in visits)]),
        )
        self.continue_from(
            replace(keep_goods_on_board(self.day, stranded, self.state), is_done=True, is_broken_down=True), ()
        )

    def _fix_past(self, past: Sequence[Visit], ahead: Sequence[Visit], free_at: int, back: int | None = None) -> None:
        assert self.route
        past = drop_uncollected(past)
        ahead = drop_uncollected([*past, *ahead])[len(past) :]
        by = free_at - (self.route.travel_home if back is not None and not ahead else 0)
        depart, visits = fit_visit_times(self.day, min(self.route.depart, free_at), past, by)
        ended = max([depart, *(visit.end for visit in visits)])
        back = None if back is None else max(back, ended)
        reported = self.reported_break
        rest = fit_reported_break(reported, visits) if reported else planned_break_if_taken(self.route.rest, visits)
        free_at = max(free_at, ended, back or 0, rest.end if rest else 0)
        route = replace(self.route, depart=depart, visits=(*visits, *ahead))
        state = keep_goods_on_board(self.day, state_after(route, visits, rest, free_at, back), self.state)
        self.continue_from(state, [visit.stop.id for visit in ahead if visit.outcome == "served"])

    def _hold(self, until: int) -> None:
        self.held = max(self.held, until)
        if self.route and not self.state:
            self.wait(self.held, self.order)

    def wait(self, until: int, order: Sequence[str]) -> None:
        """Time `order` for a vehicle that is still at its start and cannot leave before `until`."""
        day = replace(self.day, progress=Progress(now=max(until, self.held)))
        self.route = time_route(day, day.vehicles[self.name], order)

    def continue_from(self, state: Underway, ahead: Sequence[str]) -> None:
        self.state = state
        day = replace(self.day, progress=Progress(now=state.free_at, underway=(state,)))
        order = [*(visit.stop.id for visit in state.visits), *(() if state.is_done else ahead)]
        self.route = time_route(day, day.vehicles[self.name], order)
