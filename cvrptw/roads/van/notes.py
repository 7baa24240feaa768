"""What the dispatcher must know about the roads of a day."""

from typing import NamedTuple

from cvrptw.model import Day, Fact, Stop, Window


class PostedStops(NamedTuple):
    """The stops whose streets have the same posted hours."""

    stops: list[Stop]
    hours: tuple[Window, ...]

    @property
    def fact(self) -> Fact:
        names = [stop.label for stop in self.stops]
        if not self.hours:
            return Fact("closed-by-signs", count=len(names), stops=names)
        return Fact("posted-hours", count=len(names), stops=names, hours=self.hours)


def posted_stops(day: Day) -> list[PostedStops]:
    """Group the stops whose street is closed for part of this day and that no zone gives hours, or for all of it."""
    groups: dict[tuple[Window, ...], list[Stop]] = {}
    for stop in day.stops:
        posted = day.legs.origin(stop.id).posted
        if posted and posted.restricts(day.rules.date):
            hours = posted.on(day.rules.date)
            if not (hours and day.has_access_hours(stop)):
                groups.setdefault(hours, []).append(stop)
    return [PostedStops(stops, hours) for hours, stops in groups.items()]
