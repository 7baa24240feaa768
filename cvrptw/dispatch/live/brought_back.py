"""Stops that failed on an earlier day and were brought back, to be offered on a later list."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from cvrptw.caches import erasable_cache
from cvrptw.dispatch.lists.matching import free_reference
from cvrptw.dispatch.lists.stops import save_places
from cvrptw.dispatch.workspace import Workspace
from cvrptw.model import Day, Stop
from cvrptw.model.news import News
from cvrptw.model.words import folded
from cvrptw.records.day import DayRecords
from cvrptw.records.events import news_in_force
from cvrptw.store import Store
from cvrptw.store.preferences import ANSWERED_OFFERS
from cvrptw.store.store import SavedDay
from cvrptw.wording import _

_DAYS_LOOKED_AT = 10
_ANSWERS_KEPT = 2000


class BroughtBack(NamedTuple):
    stops: tuple[Stop, ...]
    """The stop that failed and, if that was to collect a pair's goods, their delivery."""
    news: News
    source: DayRecords

    @property
    def key(self) -> str:
        return f"{self.source.id} {self.news.stop}"


def offers(workspace: Workspace) -> list[BroughtBack]:
    """List the stops that failed earlier, unless they have been answered or a later list has them."""
    answered = workspace.store.preference(ANSWERED_OFFERS) or []
    found = () if workspace.records.is_sample else _failed_before(workspace.store, workspace.records.id, workspace.day)
    return [offer for offer in found if offer.key not in answered]


@erasable_cache(2)
def _failed_before(store: Store, day_id: str, day: Day) -> list[BroughtBack]:
    ids = [entry.id for entry in sorted(store.days(), key=lambda entry: entry.created)]
    waiting: list[BroughtBack] = []
    for earlier_id in ids[: ids.index(day_id)][-_DAYS_LOOKED_AT:] if day_id in ids else ():
        failures = _failures(list(news_in_force(store.events(earlier_id)).values()))
        if (failures or waiting) and (earlier := store.open(earlier_id)):
            waiting = [offer for offer in waiting if not _is_tried_again(offer, earlier.records.day)]
            waiting += _brought_back(earlier, failures)
    found = {_identity(offer.stops[0]): offer for offer in waiting}
    return [offer for offer in found.values() if not _is_listed(offer.stops[0], day)]


def _is_tried_again(offer: BroughtBack, day: Day) -> bool:
    is_a_copy = offer.source.day.stops == day.stops
    return _is_listed(offer.stops[0], day) and not is_a_copy


def add(workspace: Workspace, offer: BroughtBack) -> None:
    """Put the stop on the list, without its old vehicle and the time at which its goods were ready."""
    day = workspace.day
    places = list(day.places)
    pair = offer.stops[0].pair if len(offer.stops) > 1 else ""
    pairs = {stop.pair for stop in day.stops if stop.pair}
    for stop in offer.stops:
        taken = {place.id for place in places}
        added = replace(
            stop,
            id=free_reference(stop.id, taken),
            pair=pair and free_reference(pair, pairs),
            from_depot=stop.from_depot if stop.from_depot in day.bases else "",
            vehicle="",
            goods_ready=0,
        )
        places.append(added)
    save_places(workspace, places)
    dismiss(workspace, offer)
    workspace.tell(_("{stop} is on the list.", stop=offer.stops[0].label))


def dismiss(workspace: Workspace, offer: BroughtBack) -> None:
    workspace.store.change_preference(ANSWERED_OFFERS, lambda keys: [*(keys or []), offer.key][-_ANSWERS_KEPT:])


def _failures(news: Sequence[News]) -> list[News]:
    """Pick the news of each stop whose last outcome was a failure."""
    outcomes = (item for item in news if item.kind in ("failed", "done", "cancelled"))
    last = {item.stop: item for item in sorted(outcomes, key=lambda item: item.time)}
    return [item for item in last.values() if item.kind == "failed"]


def _brought_back(saved: SavedDay, failures: list[News]) -> Iterator[BroughtBack]:
    """List the failed stops. One that was to be tried again counts too, if the last plan has no second call at it."""
    latest = saved.latest
    unserved = {entry.stop.id for entry in latest.plan.unserved} if latest else set()
    day = saved.records.day
    for item in failures:
        if item.stop in day.index and (not item.try_again or item.stop in unserved):
            stop = day.stop(item.stop)
            onward = [day.partners[stop.id]] if stop.pair and stop.kind == "collection" else []
            yield BroughtBack((stop, *onward), item, saved.records)


def _identity(stop: Stop) -> tuple[str, ...]:
    """Ids are often only row numbers, so they count only where there is nothing else."""
    return stop.kind, folded(stop.name), folded(stop.address), "" if stop.name or stop.address else stop.id


def _is_listed(stop: Stop, day: Day) -> bool:
    return _identity(stop) in map(_identity, day.stops)
