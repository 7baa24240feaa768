"""Placing an Italian address at the centre of its town, with no outside help."""

import csv
import gzip
import re
from functools import cache
from importlib import resources
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from cvrptw.caches import erasable_cache
from cvrptw.model.address_words import PARTICLES
from cvrptw.model.geometry import great_circles
from cvrptw.model.stop import Position
from cvrptw.model.words import folded

NEARBY_KM = 60
_LARGE_TOWNS = 450
_CITY_RADIUS_KM = 6
_MOST_WORDS = 10
"""No town has a longer name."""
_NOT_TOWNS = {"piano", "scala", "interno", "centro", "piazza", "corso", "villa", "casa", "ponte", "porto", "stazione"}
"""Each is the name of some hamlet, but in an address it is far more often just a word."""
_HAMLET = re.compile(r"^\s*(?:fraz(?:ione)?|loc(?:alit[aà])?)\b\.?", re.IGNORECASE)


class _Town(NamedTuple):
    name: str
    rank: int
    """0 is the largest."""
    position: Position


@cache
def _gazetteer() -> dict[str, list[_Town]]:
    towns: dict[str, list[_Town]] = {}
    packed = resources.files("cvrptw") / "data" / "italian_towns.csv.gz"
    with packed.open("rb") as content, gzip.open(content, "rt", encoding="utf-8") as lines:
        for rank, (name, lat, lon) in enumerate(csv.reader(lines)):
            towns.setdefault(town_key(name), []).append(
                _Town(name, rank, Position(float(lat), float(lon), "approximate"))
            )
    return towns


def _kilometres(one: Position, other: Position) -> float:
    return float(great_circles(one[:2], other[:2]))


def town_key(name: str) -> str:
    return re.sub(r"\bc mm?are\b", "castellammare", re.sub(r"\b(san|santa|santo|sant)\b", "s", folded(name)))


def towns_within(south: float, west: float, north: float, east: float) -> list[tuple[str, Position]]:
    towns = (town for named in _gazetteer().values() for town in named)
    return [(name, at) for name, _, at in towns if south <= at.lat <= north and west <= at.lon <= east]


def _candidates(part: str) -> list[str]:
    """What could be the town in one part of an address, longest first: the words after its last number.

    "Via Napoli 5" has nothing after the number, so the street is not taken for a town.
    """
    *before, last = re.split(r"\d+(?:/?[A-Za-z]\b)?", re.sub(r"\d{5}\s*$", "", part))
    words = town_key(last).split()
    if words[-1:] in (["italia"], ["italy"]):
        words.pop()
    # A province's two letters may follow the town; after a number, so may a remark.
    shortest = 1 if before else len(words) - (len(words) > 1 and len(words[-1]) == 2)
    names = (" ".join(words[:length]) for length in range(min(len(words), _MOST_WORDS), shortest - 1, -1))
    return [name for name in names if len(name) > 2 and name not in _NOT_TOWNS]


def town_of(address: str, near: Position | None) -> Position | None:
    """A province often follows the town, so of two towns in an address the earlier one counts."""
    names = _names_in(address)
    if near and (slip := town_slip(address, near)):
        names.insert(0, town_key(slip[1]))
    return next(filter(None, (_town(name, near) for name in names)), None)


def _names_in(address: str) -> list[str]:
    parts = re.split(r"[,;]| - ", re.sub(r"\(.*?\)", " ", address))
    return [name for part in parts for name in _candidates(part)]


@erasable_cache(4096)
def town_name(address: str) -> str:
    """Name the town of an address. One that is not known is taken to be the words after the last comma, if any."""
    if known := next((name for name in _names_in(address) if name in _gazetteer()), None):
        return _gazetteer()[known][0].name
    _street, comma, last = re.sub(r"\(.*?\)|\b\d{5}\b", "", address).rpartition(",")
    return last.strip() if comma and not re.search(r"\d", last) else ""


def is_in_town(address: str, town: str, near: Position | None) -> bool:
    """Tell whether the address is in this town or hamlet. A street or a province of that name does not count."""
    wanted, centre = _key_and_centre(town, near)
    named = _places_named(address, near)
    last_part = town_key(re.sub(r"\(.*?\)|\b\d{5}\b", " ", address).rpartition(",")[2])
    is_only_town = wanted == last_part and not any(named.values())
    if is_only_town or wanted in named or (centre and centre in named.values()):
        return True
    if any(named.values()):
        return False
    # "Castellammare" is short for a town; "Corso Italia Sorrento" ends in one.
    street, _town_name, rest = town_key(address).rpartition(f" {wanted}")
    ends_in_it = not rest and len(street.split()) > 1 and street.split()[-1] not in PARTICLES
    return ends_in_it or any(wanted.startswith(f"{name} ") for name in named)


@erasable_cache(4096)
def _key_and_centre(town: str, near: Position | None) -> tuple[str, Position | None]:
    """Read a town's name, which its postcode and its province may accompany."""
    names = _candidates(re.sub(r"\(.*?\)", " ", town)) or [town_key(town)]
    return next(((name, centre) for name in names if (centre := _town(name, near))), (names[0], None))


@erasable_cache(32768)
def _places_named(address: str, near: Position | None) -> dict[str, Position | None]:
    """Map each name that could be the address's town or hamlet to its centre, or to None if it is not known."""
    named: dict[str, Position | None] = {}
    for part in re.split(r"[,;]| - ", re.sub(r"\(.*?\)", " ", address)):
        for name in _candidates(_HAMLET.sub("", part)):
            first = next(filter(None, named.values()), None)
            centre = _town(name, near)
            is_province = first and centre and is_large_town(name) and _kilometres(first, centre) > _CITY_RADIUS_KM
            if not is_province:
                named[name] = centre
            if centre:
                break
    if near and not any(named.values()) and (slip := town_slip(address, near)):
        named[town_key(slip[1])] = _town(town_key(slip[1]), near)
    return named


def is_known_town(town: str, near: Position | None) -> bool:
    key, centre = _key_and_centre(town, near)
    return bool(centre) or key in _gazetteer() or is_town(town)


def is_town(text: str) -> bool:
    return town_key(re.sub(r"\(.*?\)", "", text)) in _gazetteer()


def is_large_town(text: str) -> bool:
    """Whether it is large enough to give its name to a province, or to streets elsewhere."""
    return any(town.rank < _LARGE_TOWNS for town in _gazetteer().get(town_key(text), ()))


@erasable_cache(4096)
def town_slip(address: str, near: Position) -> tuple[str, str] | None:
    """The misspelt town of an address that names no known one, and the one town nearby that it is a slip for."""
    parts = re.split(r"[,;]| - ", re.sub(r"\(.*?\)", " ", address))
    names = [name for part in parts for name in _candidates(part)]
    if any(_town(name, near) for name in names):
        return None
    for name in (name for name in names if len(name) > 4):
        slips = 1 + (len(name) > 11)
        alike = process.extract(name, _towns_near(near), scorer=OSA.distance, score_cutoff=slips, limit=2)
        if len(alike) == 1 or (alike and alike[0][1] < alike[1][1]):
            return name.title(), alike[0][0].title()
    return None


@erasable_cache(8)
def _towns_near(near: Position) -> list[str]:
    def is_near(at: Position) -> bool:
        return abs(at.lat - near.lat) < 1 and _kilometres(at, near) <= NEARBY_KM

    return [name for name, towns in _gazetteer().items() if any(is_near(town.position) for town in towns)]


@erasable_cache(4096)
def _town(name: str, near: Position | None) -> Position | None:
    """None, too, where the name could be either of two towns nearby."""
    named = _gazetteer().get(name, [])
    if near is None:
        return named[0].position if named else None
    nearest = min(named, key=lambda town: _kilometres(town.position, near), default=None)
    # Locals drop the end of a long name: "Castellammare" is the one down the road.
    longer = (town for key, towns in _gazetteer().items() if key.startswith(name + " ") for town in towns)
    meant = [town for town in longer if _kilometres(town.position, near) <= NEARBY_KM]
    if nearest and _kilometres(nearest.position, near) <= NEARBY_KM:
        meant = [nearest, *(town for town in meant if town.rank < nearest.rank)]
    elif nearest and not meant:
        return nearest.position
    return meant[0].position if len(meant) == 1 else None
