"""From a typed address to the places on the map that it may mean."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from cvrptw.model import Found, Position
from cvrptw.model.address_words import LOCALITY
from cvrptw.model.stop import Accuracy, Doubt
from cvrptw.roads.streets.database import opened
from cvrptw.roads.streets.geometry import Point, metres_between
from cvrptw.roads.streets.names import Likeness
from cvrptw.roads.streets.place_names import Localities, Place, PlaceNames
from cvrptw.roads.streets.street import Street
from cvrptw.roads.streets.town_streets import TownStreets
from cvrptw.roads.streets.typed import AddressParts, HouseNumber, TypedAddress, read_address

_MOST_SIMILAR = 4
_TOWNS_TRIED = 8
"""For an address that names no town: this many, the nearest first."""


class Match(NamedTuple):
    position: Position
    found: Found
    is_offer: bool = False
    """It is only something that the dispatcher may choose, and is never taken unasked."""
    address: str = ""
    """The street, the number and the town. Unlike `found.name`, it has a number that the map lacks."""


class _Hit(NamedTuple):
    likeness: Likeness
    street: Street
    number: HouseNumber | None
    place: Place
    is_town_doubtful: bool

    @property
    def has_the_house(self) -> bool:
        return self.street.house(self.number) is not None


class Finder:
    def __init__(self, path: Path) -> None:
        self._path = path
        with opened(path) as database:
            self._places = PlaceNames(database)
        self._streets: dict[int, TownStreets] = {}

    def matches(self, address: str, near: Position | None) -> Iterator[Match]:
        """The one to take, if any; then the offers, which may repeat it."""
        typed = read_address(address)
        readings = [each for each in typed.readings if self._is_plausible(each)]
        hits = min(filter(None, (self._hits(typed, each, near) for each in readings)), key=_rank, default=[])
        chosen = _chosen(hits) if hits else self._of_another_kind(typed, readings, near)
        yield from [chosen] if chosen else self._town_centres(typed, readings, near)
        yield from (self._offer(hit.street, hit.number, hit.place) for hit in hits)
        if readings and not (chosen and not chosen.found.doubt):
            yield from self._similar(typed, _likeliest(readings), near)

    def _is_plausible(self, reading: AddressParts) -> bool:
        """With neither a kind of street nor a number, the words are a town's name or a shop's."""
        if reading.is_cut and not self._places.names_a_place(reading.rest[0]):
            return False
        return bool(reading.street.kinds or reading.number)

    def _streets_of(self, place: Place) -> TownStreets:
        if place.town not in self._streets:
            self._streets[place.town] = TownStreets(self._path, place.town)
        return self._streets[place.town]

    def _towns_near(self, near: Position | None) -> list[Place]:
        towns = list(self._places.towns.values())
        return sorted(towns, key=lambda town: _metres(town, near))[: _TOWNS_TRIED if near else None]

    def _hits(self, typed: TypedAddress, reading: AddressParts, near: Position | None) -> list[_Hit]:
        """The streets that fit the reading, the best first."""
        where = self._places.towns_named(reading.rest, typed.asides, typed.postcode)
        where = where or Localities(self._towns_near(near), is_doubtful=True)
        hits = []
        for place in _one_for_each_town(where.places, near):
            called = self._streets_of(place).called(reading.street)
            called.sort(key=lambda pair: (pair[0], pair[1].metres_from((place.lat, place.lon))))
            own = [
                _Hit(alike, street, reading.number, self._named(place), where.is_doubtful) for alike, street in called
            ]
            # A hamlet says which of its town's streets of one name is meant.
            hits += [h for h in own if place.is_municipality or h is own[0] or h.street.name != own[0].street.name]
        return sorted(hits, key=lambda hit: hit.likeness)

    def _of_another_kind(
        self, typed: TypedAddress, readings: list[AddressParts], near: Position | None
    ) -> Match | None:
        """Take Via del Popolo for Corso del Popolo, as a guess, if that is the town's only street of the name."""
        for reading in readings:
            if reading.street.kinds in ((), (LOCALITY,)):
                continue
            hits = self._hits(typed, reading._replace(street=reading.street._replace(kinds=())), near)
            if len(hits) == 1 and not (hits[0].is_town_doubtful or hits[0].likeness.is_doubtful):
                return _on(hits[0].street, hits[0].number, hits[0].place, "spelling")
        return None

    def _named(self, place: Place) -> Place:
        return self._places.towns[place.town]

    def _town_centres(self, typed: TypedAddress, readings: list[AddressParts], near: Position | None) -> list[Match]:
        """The centre of the hamlet or town that the address names, if that is on the map."""
        reading = _likeliest(readings) if readings else None
        where = self._places.towns_named(reading.rest if reading else typed.parts, typed.asides, typed.postcode)
        places = where.places if where else []
        doubt: Doubt = "absent" if reading else ""
        if reading and reading.street.kinds in ((), (LOCALITY,)):
            spots = self._places.called(reading.street.run_together)
            if spots := [spot for spot in spots if not where or spot.town in {place.town for place in places}]:
                places = spots
                doubt = ""
        return [
            _match((place.lat, place.lon), "approximate", dict.fromkeys([place.name, self._named(place).name]), doubt)
            for place in _one_for_each_town(places, near)[:1]
        ]

    def _similar(self, typed: TypedAddress, reading: AddressParts, near: Position | None) -> Iterator[Match]:
        """Streets of a like name in the town that is named, then those of the same name in the towns round it."""
        where = self._places.towns_named(reading.rest, typed.asides, typed.postcode)
        named = _one_for_each_town(where.places, near) if where else []
        for place in named:
            for street in self._streets_of(place).similar(reading.street, _MOST_SIMILAR):
                yield self._offer(street, reading.number, place)
        for place in self._towns_near(Position(named[0].lat, named[0].lon) if named else near)[:_TOWNS_TRIED]:
            for _, street in self._streets_of(place).called(reading.street):
                yield self._offer(street, reading.number, place)

    def _offer(self, street: Street, number: HouseNumber | None, place: Place) -> Match:
        return _on(street, number, self._named(place), "")._replace(is_offer=True)


def _likeliest(readings: list[AddressParts]) -> AddressParts:
    """With no street to go by: the one with a house number, or else the one that ends in a town."""
    return min(readings, key=lambda reading: (not reading.number, not reading.is_cut))


def _metres(place: Place, near: Position | None) -> float:
    return metres_between((place.lat, place.lon), near[:2]) if near else 0


def _one_for_each_town(places: list[Place], near: Position | None) -> list[Place]:
    """The nearest first."""
    by_town: dict[int, Place] = {}
    for place in sorted(places, key=lambda place: _metres(place, near)):
        by_town.setdefault(place.town, place)
    return list(by_town.values())


def _rank(hits: list[_Hit]) -> tuple[bool, bool, bool, int]:
    best = hits[0]
    return best.is_town_doubtful, best.likeness.is_doubtful, not best.number, best.likeness.differences


def _chosen(hits: list[_Hit]) -> Match | None:
    """The one street that fits best. Of several, one is taken only if the name or the number speaks for it."""
    if not hits:
        return None
    best = hits[0].likeness
    is_exact = best == Likeness(False, 0)
    rivals = [hit for hit in hits if hit.likeness == best or (not is_exact and _is_about_as_good(hit.likeness, best))]
    first = rivals[0]
    if len(rivals) == 1:
        doubt: Doubt = "town" if first.is_town_doubtful else "spelling" if best.is_doubtful else ""
        return _on(first.street, first.number, first.place, doubt)
    with_the_house = [hit for hit in rivals if hit.has_the_house]
    are_namesakes = all(hit.street.name == first.street.name for hit in rivals)
    if not are_namesakes and not is_exact and len(with_the_house) != 1:
        return None
    hit = next((hit for hit in with_the_house if hit.place == first.place), first)
    match = _on(hit.street, hit.number, hit.place, "several")
    return match._replace(position=match.position._replace(accuracy="street"))


def _is_about_as_good(one: Likeness, best: Likeness) -> bool:
    return one.is_doubtful == best.is_doubtful or one.differences <= best.differences


def _on(street: Street, number: HouseNumber | None, town: Place, doubt: Doubt) -> Match:
    house = street.house(number)
    numbered = f"{street.name} {number}" if number else street.name
    if house is None:
        match = _match(street.estimate(number), "street", [street.name, town.name], doubt)
    else:
        match = _match(house, "house", [numbered, town.name], doubt)
    return match._replace(address=", ".join(filter(None, (numbered, town.name))))


def _match(at: Point, accuracy: Accuracy, names: Iterable[str], doubt: Doubt = "") -> Match:
    position = Position(round(float(at[0]), 6), round(float(at[1]), 6), accuracy)
    return Match(position, Found(", ".join(filter(None, names)), doubt))
