"""One vehicle's line on the live board, and news in words."""

from dataclasses import dataclass
from typing import NamedTuple

from cvrptw.model import Day, Progress, Route, Stop, Underway, Visit
from cvrptw.model.news import News
from cvrptw.model.progress import Rescue
from cvrptw.timetable.reasons import why_it_failed
from cvrptw.wording import _


class Where(NamedTuple):
    words: str
    since: int


@dataclass(frozen=True)
class VehicleStatus:
    day: Day
    progress: Progress
    route: Route

    @property
    def name(self) -> str:
        return self.route.vehicle.name

    @property
    def state(self) -> Underway | None:
        return self.progress.by_vehicle.get(self.name)

    @property
    def last_news(self) -> int | None:
        return max((item.time for item in self.progress.news if item.vehicle == self.name), default=None)

    @property
    def is_assumed(self) -> bool:
        """Whether its place comes from the plan alone, with no news to confirm it. A delay confirms nothing."""
        if self.state and self.state.is_broken_down:
            return False
        placing = (item for item in self.progress.news if item.vehicle == self.name and item.kind != "late")
        return not any(item.time >= self.where.since for item in placing)

    @property
    def on_board(self) -> list[Stop]:
        carried = set(self.state.on_board) if self.state else set()
        carried |= {each.delivery for each in self._rescues if each.collection.id not in self.progress.served}
        carried |= {visit.stop.id for visit in self._being_served if visit.stop.kind == "delivery"}
        return [stop for stop in self.day.stops if stop.id in carried]

    @property
    def load(self) -> int:
        """The weight on board, with what it has collected or is bringing back."""
        if not self.state or (self.state.back is not None and self.state.back <= self.progress.now):
            return 0
        signs = {"delivery": 1, "collection": -1}
        in_hand = sum(signs[visit.stop.kind] * visit.stop.weight for visit in self._being_served)
        fetched = (each.collection for each in self._rescues if each.collection.id in self.progress.served)
        return self.state.load + in_hand - sum(each.weight for each in fetched)

    @property
    def _rescues(self) -> list[Rescue]:
        """The transfers of its goods to other vehicles, if it has broken down."""
        is_broken_down = self.state and self.state.is_broken_down
        return [each for each in self.progress.rescues if is_broken_down and each.vehicle == self.name]

    @property
    def _being_served(self) -> list[Visit]:
        """The stop that it is at or driving to, which a plan already counts as served."""
        visits = self.state.visits if self.state else ()
        return [visit for visit in visits if visit.is_served and visit.end > self.progress.now]

    @property
    def ahead(self) -> list[Visit]:
        """The stops and reloads that are not over."""
        return [visit for visit in self.route.visits if visit.end > self.progress.now and visit.outcome == "served"]

    @property
    def where(self) -> Where:
        state = self.state
        now = self.progress.now
        vehicle = self.route.vehicle
        if not state:
            return Where(
                _("At {place}, to leave at {time:clock}", place=vehicle.start.label, time=self.route.depart), 0
            )
        if state.is_broken_down:
            return Where(
                _("Broken down near {place} since {time:clock}", place=state.place(vehicle).label, time=state.free_at),
                state.free_at,
            )
        if state.rest and state.rest.start <= now < state.rest.end:
            return Where(_("On a break, {span:window}", span=state.rest), state.rest.start)
        if state.back is not None and state.back <= now:
            return Where(_("Back since {time:clock}", time=state.back), state.back)
        reached = [visit for visit in state.visits if visit.arrive <= now or visit.end <= now]
        if reached and reached[-1].end > now:
            last = reached[-1]
            return Where(_("At {place} since {time:clock}", place=last.stop.label, time=last.arrive), last.arrive)
        place = reached[-1].stop if reached else vehicle.start
        left = reached[-1].end if reached else state.depart
        return Where(_("Left {place} at {time:clock}", place=place.label, time=left), left)


def in_words(item: News, *days: Day) -> str:
    """Word a piece of news. The stop's name comes from the first of the days that has it."""
    stop = next((day.stop(item.stop).label for day in days if item.stop in day.index), item.stop)
    vehicle = item.vehicle
    why = str(why_it_failed(item.why))
    match item.kind:
        case "left":
            return _("{vehicle:vehicle}: set out", vehicle=vehicle)
        case "arrived":
            return _("{vehicle:vehicle}: reached {stop}", vehicle=vehicle, stop=stop)
        case "done":
            return _("{vehicle:vehicle}: {stop} done", vehicle=vehicle, stop=stop)
        case "failed" if item.try_again:
            return _(
                "{vehicle:vehicle}: {stop} failed ({why}), to try again today", vehicle=vehicle, stop=stop, why=why
            )
        case "failed":
            return _("{vehicle:vehicle}: {stop} failed ({why}), to bring back", vehicle=vehicle, stop=stop, why=why)
        case "not-yet":
            return _("{vehicle:vehicle}: {stop} not served yet", vehicle=vehicle, stop=stop)
        case "back":
            return _("{vehicle:vehicle}: back", vehicle=vehicle)
        case "late":
            return _("{vehicle:vehicle}: {length:duration} late", vehicle=vehicle, length=item.length)
        case "break":
            return _("{vehicle:vehicle}: a break of {length:duration}", vehicle=vehicle, length=item.length)
        case "broken-down":
            return _("{vehicle:vehicle}: broken down", vehicle=vehicle)
        case "cancelled":
            return _("{stop}: cancelled", stop=stop)
