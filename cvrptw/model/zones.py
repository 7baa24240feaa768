"""Parts of the territory that have rules of their own, and which stops lie in them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import NamedTuple

from cvrptw.model.calls import common_windows, distinct_doors, find_doors
from cvrptw.model.errors import require
from cvrptw.model.facts import Fact
from cvrptw.model.fleet import VehicleType
from cvrptw.model.geometry import Outline, holds, metres_to, outline_of
from cvrptw.model.stop import Position, Stop, Window
from cvrptw.model.towns import is_in_town
from cvrptw.model.travel import Seconds
from cvrptw.model.units import DAY, END_OF_TIME, HOUR
from cvrptw.model.words import folded

Ring = tuple[tuple[float, float], ...]
"""The corners of a closed line, each as latitude and longitude. The last may repeat the first."""
Polygon = tuple[Ring, ...]
"""An outer ring, and then any holes in it."""

WEEK = frozenset(range(7))


@dataclass(frozen=True, kw_only=True)
class Zone:
    """A stop is in a zone by its town, by its position, or because its `zone` names it."""

    name: str
    towns: tuple[str, ...] = ()
    outline: tuple[Polygon, ...] = ()
    hours: tuple[Window, ...] = ()
    """The spells of access. Service starts and ends inside one. With none, the zone is always open."""
    closed_to: frozenset[str] = frozenset()
    """The names of the types of vehicle that may not serve it."""
    days: frozenset[int] = frozenset()
    """The weekdays on which it is served, with 0 for Monday. With none, it is served every day."""
    parking: int | None = None
    """In place of the day's."""
    driver: str = ""
    substitute: str = ""
    is_made_up: bool = False
    """Whether it is a sample's, and no town's real rule."""

    def __post_init__(self) -> None:
        name = self.name
        require(folded(name), Fact("zone-without-name"))
        edges = [0, *(edge for spell in self.hours for edge in spell), END_OF_TIME]
        are_in_order = edges == sorted(edges) and all(start < end for start, end in self.hours)
        require(len(self.hours) <= 2 and are_in_order, Fact("zone-spells", zone=name))
        require(self.days <= WEEK, Fact("zone-weekdays", zone=name))
        require(0 <= (self.parking or 0) <= 4 * HOUR, Fact("parking-range"))
        rings = [ring for polygon in self.outline for ring in polygon]
        is_on_earth = all(abs(lat) <= 90 and abs(lon) <= 180 for ring in rings for lat, lon in ring)
        require(is_on_earth and all(len(set(ring)) >= 3 for ring in rings), Fact("zone-outline", zone=name))

    def spells(self, *, past_midnight: bool) -> tuple[Window, ...]:
        """Lay the hours out on a day, with the end of last night's spell and, `past_midnight`, the next morning's."""
        closing = [spell for spell in self.hours if spell.end < END_OF_TIME]
        last_night = [Window(0, end - DAY) for _start, end in closing if end > DAY]
        tomorrow = [Window(start + DAY, min(END_OF_TIME, end + DAY)) for start, end in closing if past_midnight]
        return joined_up([*last_night, *self.hours, *tomorrow]) or (Window(),)

    def encloses(self, position: Position | None) -> bool:
        if position is None or not self.outline:
            return False
        south, north = self._latitudes
        return south <= position.lat <= north and any(holds(sides, position) for sides in self._polygons)

    def has_edge_within(self, metres: float, position: Position) -> bool:
        return any(metres_to(sides, position) <= metres for sides in self._polygons)

    @cached_property
    def _latitudes(self) -> tuple[float, float]:
        """Return the least and the greatest, which rule most positions out at once."""
        latitudes = [lat for polygon in self.outline for ring in polygon for lat, _lon in ring]
        return min(latitudes, default=0.0), max(latitudes, default=0.0)

    @cached_property
    def _polygons(self) -> list[Outline]:
        return [
            outline_of([[(lon, lat) for lat, lon in (*ring, ring[0])] for ring in polygon]) for polygon in self.outline
        ]

    def is_named_in(self, cell: str) -> bool:
        """Tell whether a list's `zone` cell names it, alone or among others."""
        return bool(cell) and folded(self.name) in map(folded, (cell, *cell.splitlines(), *names_in(cell)))

    def bans(self, kind: VehicleType) -> bool:
        return any(folded(name) == folded(kind.name) for name in self.closed_to)


def names_in(cell: str) -> list[str]:
    """Split a cell that lists zones, towns or types of vehicle."""
    return [name.strip() for name in re.split(r"[,;|\n]", cell) if folded(name)]


def sharing_zone_cells(places: Sequence[Stop], matrix: Seconds) -> tuple[Stop, ...]:
    """Give each stop the `zone` cells of all those at its house, a line for each. Parting a door changes nothing."""
    cells: dict[str, str] = {}
    if any(place.zone for place in places):
        unparted = [replace(place, is_parted=False) if place.is_parted else place for place in places]
        for house in distinct_doors(find_doors(unparted, matrix)):
            lines = dict.fromkeys(line for stop in house for line in stop.zone.splitlines())
            cells |= {stop.id: "\n".join(lines) for stop in house if lines}
    stops = (place for place in places if not place.is_base)
    return tuple(replace(stop, zone=cells[stop.id]) if stop.id in cells else stop for stop in stops)


def zones_holding(stop: Stop, zones: Sequence[Zone], near: Position | None) -> tuple[Zone, ...]:
    """List the zones that a stop is in, the most particular first: by name, then by outline, then by town."""

    def rank(zone: Zone) -> int | None:
        if zone.is_named_in(stop.zone):
            return 0
        if zone.encloses(stop.position):
            return 1
        return 2 if any(is_in_town(stop.address, town, near) for town in zone.towns) else None

    ranked = sorted((found, number) for number, zone in enumerate(zones) if (found := rank(zone)) is not None)
    return tuple(zones[number] for _rank, number in ranked)


def joined_up(spells: Sequence[Window]) -> tuple[Window, ...]:
    """Sort spells, and make one of any that touch."""
    found: list[Window] = []
    for start, end in sorted(spells):
        if found and start <= found[-1].end:
            found[-1] = Window(found[-1].start, max(end, found[-1].end))
        else:
            found.append(Window(start, end))
    return tuple(found)


def common_spells(zones: Sequence[Zone], *, past_midnight: bool) -> tuple[Window, ...]:
    """Return the spells in which all the zones are open."""
    return reduce(common_windows, (zone.spells(past_midnight=past_midnight) for zone in zones), (Window(),))


class Opening(NamedTuple):
    """A stretch of time in which a stop's service may start."""

    start: int
    due: int
    """A later start is late. It precedes `start` where the zone opens only after the stop's window has closed."""
    last: int
    """The latest start, with any lateness that is allowed."""


def openings_within(
    windows: Sequence[Window], spells: Sequence[Window], service: int, late_allowed: int
) -> tuple[Opening, ...]:
    """Cut the windows in which service may start, so that it also starts and ends inside a spell of access."""
    found = []
    for window, next_opens in zip(windows, [*(each.start for each in windows[1:]), END_OF_TIME + 1], strict=True):
        for spell in spells:
            gate = spell.end if spell.end >= END_OF_TIME else spell.end - service
            start = max(window.start, spell.start)
            last = min(window.end + late_allowed, gate)
            if start <= last and (start <= window.end or start < next_opens):
                found.append(Opening(start, min(window.end, gate), last))
    return tuple(found)
