"""Stops that failed on an earlier day and were brought back, to be offered on a later list."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from cvrptw.model import Day, Stop
from cvrptw.model.news import News
from cvrptw.model.words import folded
from cvrptw.store import SavedDay, Store

_DAYS_LOOKED_AT = 10
_ANSWERED = "brought back"
_ANSWERS_KEPT = 2000


class BroughtBack(NamedTuple):
    stops: tuple[Stop, ...]
    """The stop that failed and, if that was to collect a pair's goods, their delivery."""
    news: News
    source: SavedDay

    @property
    def key(self) -> str:
        return f"{self.source.id} {self.news.stop}"


def offers(store: Store, saved: SavedDay) -> list[BroughtBack]:
    """Those that have not been answered, and that neither this list nor one in between has."""
    entries = sorted(store.days(), key=lambda entry: entry.created)
    ids = [entry.id for entry in entries]
    if saved.is_sample or saved.id not in ids:
        return []
    earlier = ids[: ids.index(saved.id)][-_DAYS_LOOKED_AT:]
    answered = set(_answered(store))
    waiting: list[BroughtBack] = []
    for day_id in earlier:
        failures = _failures(store.news(day_id))
        if (failures or waiting) and (day := store.open(day_id)):
            # A copy of the day on which a stop failed has it too, without being another try.
            waiting = [o for o in waiting if o.source.day.stops == day.day.stops or not _has(day.day, o.stops[0])]
            waiting += _brought_back(store, day, failures)
    found = {_identity(offer.stops[0]): offer for offer in waiting}
    return [offer for offer in found.values() if offer.key not in answered and not _has(saved.day, offer.stops[0])]


def mark_answered(store: Store, offer: BroughtBack) -> None:
    store.set_preference(_ANSWERED, [*_answered(store), offer.key][-_ANSWERS_KEPT:])


def forget_answers(store: Store, day_ids: Collection[str]) -> None:
    """Those about stops of these days, whose ids may be customers' names."""
    answered = _answered(store)
    kept = [key for key in answered if key.partition(" ")[0] not in day_ids]
    if kept != answered:
        store.set_preference(_ANSWERED, kept)


def _answered(store: Store) -> list[str]:
    return store.preference(_ANSWERED, list[str]) or []


def _failures(news: Sequence[News]) -> list[News]:
    """Of each stop, the last word, where that is that it failed."""
    outcomes = (item for item in news if item.kind in ("failed", "done", "cancelled"))
    last = {item.stop: item for item in sorted(outcomes, key=lambda item: item.time)}
    return [item for item in last.values() if item.kind == "failed"]


def _brought_back(store: Store, saved: SavedDay, failures: list[News]) -> Iterator[BroughtBack]:
    """A stop that was to be tried again comes back too, if the day's last plan has no second call at it."""
    stamp = store.stamp(saved.id) if failures else None
    latest = store.plan(stamp.plan_id) if stamp else None
    unserved = {entry.stop.id for entry in latest.plan.unserved} if latest else set()
    day = saved.day
    for item in failures:
        if item.stop in day.index and (not item.try_again or item.stop in unserved):
            stop = day.stop(item.stop)
            onward = [day.partners[stop.id]] if stop.pair and stop.kind == "collection" else []
            yield BroughtBack((stop, *onward), item, saved)


def _identity(stop: Stop) -> tuple[str, ...]:
    """Ids are often only row numbers, so they count only where there is nothing else."""
    return stop.kind, folded(stop.name), folded(stop.address), "" if stop.name or stop.address else stop.id


def _has(day: Day, stop: Stop) -> bool:
    return _identity(stop) in map(_identity, day.stops)
