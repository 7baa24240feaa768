"""Events: what happened on the road, when it was recorded, and who said so."""

import time
from collections.abc import Iterable
from dataclasses import dataclass, field

from cvrptw.model.news import News
from cvrptw.records.merging import new_id


@dataclass(frozen=True, kw_only=True)
class Event:
    """An event is never changed. A later one deletes it by voiding it, or corrects it by voiding it with news."""

    id: str = field(default_factory=new_id)
    news: News | None = None
    voids: str = ""
    recorded: float = field(default_factory=time.time)
    said_by: str = "office"


def news_in_force(events: Iterable[Event]) -> dict[str, News]:
    """Return the news that has not been voided, by its event's id. A correction stands where the original stood."""
    first_of: dict[str, str] = {}
    latest: dict[str, Event] = {}
    for event in events:
        first_of[event.id] = first_of.get(event.voids, event.id)
        latest[first_of[event.id]] = event
    return {event.id: event.news for event in latest.values() if event.news}


def events_for(news: Iterable[News], *, replacing: Iterable[Event] = ()) -> list[Event]:
    """Make the events that void all of `replacing`, and record `news`."""
    return [*(Event(voids=each) for each in news_in_force(replacing)), *(Event(news=item) for item in news)]
