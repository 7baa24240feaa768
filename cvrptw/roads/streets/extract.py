"""Reading streets, house numbers, places and town boundaries from an OpenStreetMap extract."""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np
import osmium
from osmium.filter import EntityFilter, IdFilter, KeyFilter
from osmium.osm import NODE, RELATION, WAY, Node, Relation, TagList, Way

from cvrptw.roads.streets.geometry import Points

SETTLEMENTS = ("city", "town", "village")
DISTRICTS = ("suburb", "quarter", "hamlet", "neighbourhood", "borough")
SPOTS = ("locality", "isolated_dwelling", "farm")
_OPENS_ANY_NAME = sys.platform != "win32"
"""osmium hands names to the system as UTF-8 bytes, which Windows reads in its own code page."""
_MUNICIPAL_LEVEL = "8"
_NAME_KEYS = ("name", "name:it", "name:de", "name:fr", "name:sl", "official_name", "alt_name", "short_name")
_ROAD_RANKS = {
    "motorway": 0, "trunk": 0, "primary": 1, "secondary": 2, "tertiary": 3, "unclassified": 4, "residential": 5,
    "living_street": 5, "road": 5, "pedestrian": 6, "service": 7,
}  # fmt: skip
_PATHS = ("track", "footway", "steps", "path", "square")
"""These are kept only if they have a name."""
_PATH_RANK = 8


class MapLine(NamedTuple):
    names: list[str]
    kind: str
    rank: int
    """0 is the largest class of road."""
    points: Points


class MapHouse(NamedTuple):
    street: str
    number: str
    city: str
    postcode: str
    lat: float
    lon: float


class MapPlace(NamedTuple):
    names: list[str]
    kind: str
    lat: float
    lon: float


@dataclass
class Boundary:
    names: list[str]
    istat: str
    postcode: str
    way_ids: list[int]
    lines: list[Points] = field(default_factory=list)
    """Those of its ways, or parts of them, that the extract holds."""


def osmium_file(path: Path) -> osmium.io.File | osmium.io.FileBuffer:
    """The format is told from the content, since a download may have any name."""
    with path.open("rb") as stream:
        is_xml = stream.read(64).lstrip(b"\xef\xbb\xbf \r\n\t").startswith(b"<")
    packing = path.suffix if path.suffix in (".gz", ".bz2") else ""
    form = f"osm{packing}" if is_xml or packing else "pbf"
    if _OPENS_ANY_NAME or str(path).isascii():
        return osmium.io.File(str(path), form)
    return osmium.io.FileBuffer(path.read_bytes(), form)


class Extract:
    """Go through `features` first: `outlines` uses the nodes' positions that it gathers."""

    def __init__(self, path: Path) -> None:
        self._file = osmium_file(path)
        self._locations = osmium.index.create_map("flex_mem")
        self._boundaries: list[Boundary] = []
        self._street_of: dict[tuple[str, int], str] = {}
        self._house_by_outline: dict[int, MapHouse] = {}
        for relation in self._reader(RELATION).with_filter(KeyFilter("boundary", "type")):
            assert isinstance(relation, Relation)
            self._note(relation)

    def _reader(self, entities: osmium.osm.osm_entity_bits) -> osmium.FileProcessor:
        return osmium.FileProcessor(self._file, entities)

    def _note(self, relation: Relation) -> None:
        tags = relation.tags
        ways = [member.ref for member in relation.members if member.type == "w"]
        if tags.get("boundary") == "administrative" and tags.get("admin_level") == _MUNICIPAL_LEVEL and "name" in tags:
            self._boundaries.append(Boundary(_names(tags), _tag(tags, "ref:ISTAT"), _tag(tags, "postal_code"), ways))
        elif tags.get("type") == "associatedStreet":
            self._street_of |= {(member.type, member.ref): _tag(tags, "name") for member in relation.members}
        elif ways and "addr:housenumber" in tags:
            self._house_by_outline[ways[0]] = _house(tags, "", 0, 0)

    def features(self) -> Iterator[MapLine | MapHouse | MapPlace]:
        reader = self._reader(NODE | WAY).with_locations(self._locations)  # type: ignore[arg-type]
        for item in reader.with_filter(KeyFilter("highway", "addr:housenumber", "place")):
            assert isinstance(item, Node | Way)
            tags = item.tags
            kind = (_tag(tags, "highway") if isinstance(item, Way) else "") or _tag(tags, "place")
            if not (kind or "addr:housenumber" in tags) or not (parts := _parts(item)):
                continue
            names = _names(tags) if "name" in tags else []
            rank = _ROAD_RANKS.get(kind.removesuffix("_link"), _PATH_RANK if names and kind in _PATHS else None)
            if rank is not None:
                yield from (MapLine(names, kind, rank, np.array(part)) for part in parts)
            elif names and kind in (*SETTLEMENTS, *DISTRICTS, *SPOTS):
                yield MapPlace(names, kind, *_middle(parts[0]))
            if "addr:housenumber" in tags:
                yield _house(tags, self._street_of.get((item.type_str(), item.id), ""), *_middle(parts[0]))

    def outlines(self) -> tuple[list[Boundary], list[MapHouse]]:
        """The towns' boundaries, and the houses that are drawn as several ways."""
        wanted = {*self._house_by_outline, *(way for boundary in self._boundaries for way in boundary.way_ids)}
        locating = osmium.NodeLocationsForWays(self._locations)
        locating.ignore_errors()
        reader = self._reader(WAY).with_filter(EntityFilter(WAY)).with_filter(IdFilter(w for w in wanted if w > 0))
        parts = {way.id: _parts(way) for way in reader.with_filter(locating) if isinstance(way, Way)}
        for boundary in self._boundaries:
            ways = dict.fromkeys(boundary.way_ids)
            boundary.lines = [np.array(part) for way in ways for part in parts.get(way, ()) if len(part) > 1]
        houses = []
        for way, house in self._house_by_outline.items():
            if parts.get(way):
                lat, lon = _middle(parts[way][0])
                houses.append(house._replace(lat=lat, lon=lon))
        return self._boundaries, houses


def _tag(tags: TagList, key: str) -> str:
    return tags.get(key) or ""


def _names(tags: TagList) -> list[str]:
    return list(dict.fromkeys(name for key in _NAME_KEYS for name in re.split(r"\s*;\s*", _tag(tags, key)) if name))


def _house(tags: TagList, associated_street: str, lat: float, lon: float) -> MapHouse:
    street = _tag(tags, "addr:street") or associated_street or _tag(tags, "addr:place") or _tag(tags, "addr:hamlet")
    return MapHouse(
        street, _tag(tags, "addr:housenumber"), _tag(tags, "addr:city"), _tag(tags, "addr:postcode"), lat, lon
    )


def _parts(item: Node | Way) -> list[list[tuple[float, float]]]:
    """The runs of points that the extract holds. A way that leaves it and comes back has several."""
    locations = [item.location] if isinstance(item, Node) else [node.location for node in item.nodes]
    runs = groupby(locations, lambda location: location.valid())
    return [[(at.lat, at.lon) for at in run] for is_held, run in runs if is_held]


def _middle(points: list[tuple[float, float]]) -> tuple[float, float]:
    lats, lons = zip(*points, strict=True)
    return (min(lats) + max(lats)) / 2, (min(lons) + max(lons)) / 2
