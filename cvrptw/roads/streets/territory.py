"""Which town each point of a map belongs to."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from cvrptw.model.towns import town_key, towns_within
from cvrptw.roads.streets.database import Bounds
from cvrptw.roads.streets.extract import SETTLEMENTS, Boundary, MapPlace
from cvrptw.roads.streets.geometry import Point, Points, is_across, metres_between, metres_to

NO_TOWN = -1
_REACH = {"city": 4.0, "town": 2.0, "village": 1.0}
"""Without boundaries, how many times further than a village each kind of place is taken to stretch."""
_WIDEST_METRES = 15_000
"""No point belongs to a town whose centre is further off, unless a whole boundary says so."""
_MARGIN_DEGREES = 0.05
"""A town whose centre is this far outside the map may still own a part of it."""
_CELL_DEGREES = 0.002
"""About 200 m: the houses in a square of this size tell the town of the others in it."""

TownIds = NDArray[np.int64]


@dataclass
class Town:
    names: list[str]
    centre: Point
    reach: float = 1.0
    istat: str = ""
    postcode: str = ""
    edges: NDArray[np.float64] = field(default_factory=lambda: np.empty((0, 2, 2)))
    is_closed: bool = False

    def encloses(self, points: Points) -> NDArray[np.bool_]:
        low = self.edges.min(axis=(0, 1))
        is_inside = np.asarray(((points >= low) & (points <= self.edges.max(axis=(0, 1)))).all(axis=1))
        outside = low - (0.0137, 0.0291)
        is_inside[is_inside] = is_across(points[is_inside], outside, self.edges)
        return is_inside


def halves(name: str) -> list[str]:
    """The name and, if it is in two languages as "Bolzano - Bozen" is, each of them."""
    return list(dict.fromkeys([name, *filter(None, re.split(r" [-–] |\s*/\s*", name))]))


def _keys(names: Sequence[str]) -> set[str]:
    return {town_key(half) for name in names for half in halves(name)}


class Territory:
    """The towns of a map: those with a boundary, then settlements outside all of those, then those that houses name."""

    def __init__(
        self, boundaries: Sequence[Boundary], places: Sequence[MapPlace], cities: Mapping[str, Point], bounds: Bounds
    ) -> None:
        """`cities` has the middle of the houses that carry each `addr:city`."""
        self._named: dict[str, list[MapPlace]] = defaultdict(list)
        self.places: list[MapPlace] = []
        """The map's own, and those that only the gazetteer or the houses name."""
        for place in places:
            self._add(place)
        low = np.subtract(bounds[:2], _MARGIN_DEGREES)
        high = np.add(bounds[2:], _MARGIN_DEGREES)
        others = [(name, at[:2]) for name, at in towns_within(low[0], low[1], high[0], high[1])]
        for name, centre in [*others, *cities.items()]:
            if not self._place_called([name], centre):
                self._add(MapPlace([name], "village", centre[0], centre[1]))

        self.towns = [town for boundary in boundaries if (town := self._bounded(boundary))]
        settlements = [place for place in self.places if place.kind in SETTLEMENTS]
        centres = np.array([(place.lat, place.lon) for place in settlements]).reshape(-1, 2)
        is_taken = self._by_whole_boundary(centres) != NO_TOWN
        for town in self.towns:
            keys = _keys(town.names)
            is_taken |= np.array([bool(keys & _keys(place.names)) for place in settlements], bool)
        self.towns += [
            Town(place.names, (place.lat, place.lon), _REACH[place.kind])
            for place, taken in zip(settlements, is_taken, strict=True)
            if not taken
        ]
        if not self.towns:
            self.towns.append(Town([""], (low + high) / 2))

    def _add(self, place: MapPlace) -> None:
        self.places.append(place)
        for key in _keys(place.names):
            self._named[key].append(place)

    def _place_called(self, names: Sequence[str], near: Point) -> MapPlace | None:
        named = [place for key in _keys(names) for place in self._named.get(key, ())]
        ranked = [(p.kind not in SETTLEMENTS, metres_between(near, (p.lat, p.lon)), p) for p in named]
        return next((place for _, metres, place in sorted(ranked) if metres < 2 * _WIDEST_METRES), None)

    def _bounded(self, boundary: Boundary) -> Town | None:
        """None if the boundary is broken and nothing tells on which side of it the town lies."""
        if not boundary.lines:
            return None
        edges = np.concatenate([np.stack([line[:-1], line[1:]], axis=1) for line in boundary.lines])
        ends = Counter(tuple(line[end]) for line in boundary.lines for end in (0, -1))
        is_closed = all(count % 2 == 0 for count in ends.values())
        town = Town(boundary.names, edges.mean(axis=(0, 1)), 1.0, boundary.istat, boundary.postcode, edges, is_closed)
        if seat := self._place_called(boundary.names, town.centre):
            town.centre = (seat.lat, seat.lon)
            town.reach = _REACH.get(seat.kind, 1.0)
        return town if seat or is_closed else None

    def _by_whole_boundary(self, points: Points) -> TownIds:
        found = np.full(len(points), NO_TOWN)
        for number, town in enumerate(self.towns):
            if town.is_closed:
                found[town.encloses(points)] = number
        return found

    def _by_nearness(self, points: Points) -> TownIds:
        """The nearest town that has no whole boundary, and that no piece of a boundary cuts off."""
        found = np.full(len(points), NO_TOWN)
        least = np.full(len(points), np.inf)
        pieces = [town.edges for town in self.towns if len(town.edges)]
        walls = np.unique(np.concatenate(pieces), axis=0) if pieces else np.empty((0, 2, 2))
        for number, town in enumerate(self.towns):
            if town.is_closed:
                continue
            metres = metres_to(points, town.centre) / town.reach
            nearer = np.flatnonzero((metres < least) & (metres < _WIDEST_METRES))
            edges = town.edges if len(town.edges) else walls[metres_to(walls[:, 0], town.centre) < _WIDEST_METRES]
            nearer = nearer[~is_across(points[nearer], town.centre, edges)]
            found[nearer] = number
            least[nearer] = metres[nearer]
        return found

    def town_named(self, city: str, near: Point) -> int:
        keys = _keys([city])
        named = (n for n, town in enumerate(self.towns) if keys & _keys(town.names))
        return min(named, key=lambda n: metres_between(near, self.towns[n].centre), default=NO_TOWN)

    def towns_at(self, points: Points, stated: TownIds) -> TownIds:
        """By a whole boundary; else by what the point, or the houses round it, state; else by nearness."""
        found = self._by_whole_boundary(points)
        found = np.where(found == NO_TOWN, stated, found)
        cells = np.floor(points / _CELL_DEGREES).astype(np.int64) @ (1_000_000, 1)
        is_stated = stated != NO_TOWN
        votes = Counter(zip(cells[is_stated].tolist(), stated[is_stated].tolist(), strict=True))
        elected = {cell: town for (cell, town), _ in reversed(votes.most_common()) if not self.towns[town].is_closed}
        found[found == NO_TOWN] = [elected.get(cell, NO_TOWN) for cell in cells[found == NO_TOWN].tolist()]
        found[found == NO_TOWN] = self._by_nearness(points[found == NO_TOWN])
        return found
