"""Which town of the map an address names."""

import sqlite3
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from cvrptw.model.towns import is_large_town, is_town, town_key
from cvrptw.roads.streets.extract import SPOTS
from cvrptw.roads.streets.names import name_of, tokens_of
from cvrptw.roads.streets.territory import halves
from cvrptw.roads.streets.typed import Tokens

_FILLERS = frozenset(
    ["frazione", "fraz", "localita", "loc", "comune", "prov", "provincia", "italia", "italy", "france"]
)
_LONGEST_NAME = 7


class Place(NamedTuple):
    name: str
    kind: str
    town: int
    lat: float
    lon: float

    @property
    def is_municipality(self) -> bool:
        return self.kind == "municipality"


class Localities(NamedTuple):
    places: list[Place]
    """Those that may be meant. There are none if the address names a town that is not on the map."""
    is_doubtful: bool = False


class _Mention(NamedTuple):
    key: str
    places: list[Place]


class PlaceNames:
    def __init__(self, database: sqlite3.Connection) -> None:
        self.towns = {
            town: Place(name, "municipality", town, lat, lon)
            for town, name, lat, lon in database.execute("SELECT id, name, lat, lon FROM towns")
        }
        named: dict[str, list[Place]] = defaultdict(list)
        self._by_bare_name: dict[str, list[Place]] = defaultdict(list)
        for place in map(Place._make, database.execute("SELECT * FROM places WHERE name != ''")):
            self._by_bare_name[name_of(tuple(tokens_of(place.name))).run_together].append(place)
            # A field or a farm does not take the name of a town elsewhere.
            for name in (half for half in halves(place.name) if place.kind not in SPOTS or not is_town(half)):
                named[town_key(name)].append(place)
        self._named = {key: [p for p in places if p.is_municipality] or places for key, places in named.items()}
        self._keys = list(self._named)
        self._postcodes: dict[int, set[str]] = defaultdict(set)
        for postcode, town in database.execute("SELECT * FROM postcodes"):
            self._postcodes[town].add(postcode)

    def called(self, run_together: str) -> list[Place]:
        """The places whose name is this, once its spaces and particles are left out."""
        return self._by_bare_name.get(run_together, [])

    def names_a_place(self, part: Tokens) -> bool:
        mentions, is_whole = self._mentions(part)
        return bool(mentions) and is_whole

    def towns_named(self, parts: Sequence[Tokens], asides: Sequence[Tokens], postcode: str) -> Localities | None:
        """Find the towns or hamlets that these parts of an address name. Return None if they say nothing of one."""
        read = [self._mentions(part) for part in parts]
        if mentions := [mention for found, is_whole in read if is_whole for mention in found]:
            return Localities(self._agreeing(_meant(mentions), postcode))
        by_postcode = [self.towns[town] for town, codes in self._postcodes.items() if postcode in codes]
        among_words = [mention for found, _ in read for mention in found]
        among_words += [mention for aside in asides for mention in self._mentions(aside)[0][-1:]]
        if among_words:
            return Localities(self._agreeing(_meant(among_words[-1:]), postcode), is_doubtful=True)
        has_unknown_words = not all(is_whole for _, is_whole in read)
        if postcode or has_unknown_words:
            return Localities(by_postcode, is_doubtful=has_unknown_words or len(by_postcode) > 1)
        return None

    def _agreeing(self, places: list[Place], postcode: str) -> list[Place]:
        """Those with this postcode, or else those that may be in its province, which its first two digits tell."""
        if not postcode:
            return places
        known = [(place, self._postcodes.get(place.town, set())) for place in places]
        same = [place for place, codes in known if postcode in codes]
        return same or [place for place, codes in known if not codes or postcode[:2] in {code[:2] for code in codes}]

    def _mentions(self, part: Tokens) -> tuple[list[_Mention], bool]:
        """The places that a part of an address names, in order, and whether it says nothing else."""
        words = town_key(" ".join(part)).split()
        mentions, is_whole = self._spelt_out(words)
        if is_whole and all(mention.places for mention in mentions):
            return mentions, True
        while words and _is_filler(words[-1]):
            words.pop()
        key = " ".join(word for word in words if word not in _FILLERS)
        meant = self._shortened(key) or (None if is_town(key) else self._misspelt(key))
        return ([_Mention(meant, self._named[meant])], True) if meant else (mentions, is_whole)

    def _spelt_out(self, words: list[str]) -> tuple[list[_Mention], bool]:
        mentions = []
        is_whole = True
        at = 0
        while at < len(words):
            keys = (" ".join(words[at:end]) for end in range(min(len(words), at + _LONGEST_NAME), at, -1))
            if key := next((key for key in keys if key in self._named or _is_known_town(key)), None):
                mentions.append(_Mention(key, self._named.get(key, [])))
                at += len(key.split())
            else:
                is_whole &= _is_filler(words[at])
                at += 1
        return mentions, is_whole

    def _shortened(self, key: str) -> str | None:
        """Locals drop the end of a long name: Fai for Fai della Paganella."""
        longer = [each for each in self._keys if each.startswith(key + " ") and self._named[each][0].is_municipality]
        return longer[0] if len(longer) == 1 and len(key) > 2 and not is_large_town(key) else None

    def _misspelt(self, key: str) -> str | None:
        slips = (len(key) > 4) + (len(key) > 11)
        alike = process.extract(key, self._keys, scorer=OSA.distance, score_cutoff=slips, limit=2)
        return alike[0][0] if len(alike) == 1 or (alike and alike[0][1] < alike[1][1]) else None


def _is_filler(word: str) -> bool:
    """Two letters are a province, or join a hamlet to its town."""
    return word in _FILLERS or len(word) <= 2 or word.isdigit()


def _is_known_town(key: str) -> bool:
    return not _is_filler(key) and is_town(key)


def _meant(mentions: list[_Mention]) -> list[Place]:
    """A hamlet and its town agree. Where two names do not, the later is the town, unless it may be the province."""
    places = mentions[0].places
    for later in mentions[1:]:
        towns = {place.town for place in later.places}
        if agreeing := [place for place in places if place.town in towns]:
            is_hamlet = not later.places[0].is_municipality
            places = [p for p in later.places if p.town == agreeing[0].town] if is_hamlet else agreeing
        elif not is_large_town(later.key) and not any(place.is_municipality for place in places):
            places = later.places
    return places
