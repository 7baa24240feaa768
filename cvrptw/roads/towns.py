"""Placing an Italian address at the centre of its town, with no outside help."""

import csv
import gzip
import re
from functools import cache, lru_cache

from cvrptw.folders import DATA
from cvrptw.model import Position
from cvrptw.model.words import folded
from cvrptw.roads.estimate import kilometres

_SHORT_NAME_KM = 60


@cache
def _gazetteer() -> dict[str, list[Position]]:
    """Towns of one name are listed from the largest down."""
    towns: dict[str, list[Position]] = {}
    with gzip.open(DATA / "italian_towns.csv.gz", "rt", encoding="utf-8") as lines:
        for name, lat, lon in csv.reader(lines):
            towns.setdefault(_key(name), []).append(Position(float(lat), float(lon), "approximate"))
    return towns


def _key(name: str) -> str:
    return re.sub(r"\b(san|santa|santo|sant)\b", "s", folded(name))


def _candidates(address: str) -> list[str]:
    """What could be the town: each part of the address, last first, from after its last number.

    "Via Napoli 5" has nothing after the number, so the street is not taken for a town.
    """
    found = []
    for part in reversed(re.split(r"[,;]| - ", re.sub(r"\(.*?\)", " ", address))):
        words = _key(re.split(r"\d+(?:/?[A-Za-z]\b)?", re.sub(r"\d{5}\s*$", "", part))[-1]).split()
        if words[-1:] in (["italia"], ["italy"]):
            words.pop()
        found.append(" ".join(words))
        if len(words) > 1 and len(words[-1]) == 2:
            found.append(" ".join(words[:-1]))
    return [name for name in found if len(name) > 2]


def town_of(address: str, near: Position | None) -> Position | None:
    """A province often follows the town, so of two towns in an address the earlier one counts."""
    found = [position for name in _candidates(address) if (position := _town(name, near))]
    return found[-1] if found else None


@lru_cache(maxsize=4096)
def _town(name: str, near: Position | None) -> Position | None:
    towns = _gazetteer()
    if near is None:
        return towns[name][0] if name in towns else None
    named = min(towns.get(name, ()), key=lambda town: kilometres(town, near), default=None)
    if named and kilometres(named, near) <= _SHORT_NAME_KM:
        return named
    # Locals drop the end of a long name: "Castellammare" is the one down the road.
    longer = [town for key, found in towns.items() if key.startswith(name + " ") for town in found]
    nearby = [town for town in longer if kilometres(town, near) <= _SHORT_NAME_KM]
    return nearby[0] if len(nearby) == 1 else named
