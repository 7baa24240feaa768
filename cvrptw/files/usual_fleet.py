"""Taking a fleet from one day to another, with the depots and homes at which its vehicles start and end."""

from collections.abc import Sequence
from dataclasses import replace

from cvrptw.files.edits import with_places
from cvrptw.files.matrix.leg_times import Matrix
from cvrptw.model import Day, Fact, InputError, Problem, Stop
from cvrptw.model.fleet import LAST_STOP
from cvrptw.roads.sources import Roads


def bases_in_use(day: Day) -> tuple[Stop, ...]:
    """The depots and homes, other than the first depot, that the fleet names."""
    named = {place for each in day.fleet for place in (each.start_place, each.end_place, *each.homes)}
    return tuple(base for base in day.other_bases if base.id in named)


def with_lent_bases(day: Day, stops: Sequence[Stop], lent: Sequence[Stop], roads: Roads, matrix: Matrix | None) -> Day:
    """The day with those of the `lent` bases that can be given travel times, and with `stops`, which may name them."""
    depots = {stop.from_depot for stop in stops}
    for base in lent:
        try:
            day = with_places(day, [*day.places, base], roads, matrix)
        except InputError:
            if base.id in depots:
                raise
    return replace(day, stops=tuple(stops))


def with_fleet_of(day: Day, other: Day) -> Day:
    """The day with the other's fleet. A place that the day lacks gives way to the default, with a warning."""
    places = {other.depot.id: day.depot.id} | {place: place for place in ("", LAST_STOP, *day.bases)}
    lost = [base for base in bases_in_use(other) if base.id not in places]
    fleet = tuple(
        replace(
            each,
            start_place=places.get(each.start_place, ""),
            end_place=places.get(each.end_place, ""),
            homes=tuple(places.get(home, "") for home in each.homes),
        )
        for each in other.fleet
    )
    notes = (Fact("base-not-today", place=base.label, depot=day.depot.label) for base in lost)
    return replace(day, fleet=fleet, warnings=(*day.warnings, *map(Problem, notes)))
