"""Asking a map's index."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO, NamedTuple

from cvrptw.caches import clear_caches, erasable_cache
from cvrptw.model import Position
from cvrptw.roads.streets import register
from cvrptw.roads.streets.database import FILE_NAME, Bounds, has_index, opened, unpacked
from cvrptw.roads.streets.finder import Finder, Match

_MOST_MATCHES = 5


class StreetLine(NamedTuple):
    name: str
    """Blank if it has none."""
    kind: str
    """OpenStreetMap's class of highway, such as "primary"."""
    points: list[list[float]]
    """Latitude and longitude."""


@dataclass(frozen=True)
class StreetIndex:
    """The index that `build_index` wrote into a folder. It costs nothing to make, and holds no file open."""

    folder: Path

    @property
    def _path(self) -> Path:
        return self.folder / FILE_NAME

    @property
    def bounds(self) -> Bounds:
        with opened(self._path) as database:
            return Bounds(*database.execute("SELECT * FROM bounds").fetchone())

    def find(self, address: str, near: Position | None = None) -> list[Match]:
        """The `best` match, if any, and then the offers. `near` decides between towns, if the address does not."""
        by_place: dict[tuple[Position, bool], Match] = {}
        for match in self._matches(address, near):
            by_place.setdefault((match.position, match.is_offer), match)
        return list(by_place.values())[:_MOST_MATCHES]

    def best(self, address: str, near: Position | None = None) -> Match | None:
        """The match that may be taken without asking: on the street that is named, or else at its town's centre."""
        match = next(self._matches(address, near), None)
        return None if match is None or match.is_offer else match

    def _matches(self, address: str, near: Position | None) -> Iterator[Match]:
        written = self._path.stat().st_mtime_ns if has_index(self.folder) else 0
        return _finder(self._path, written).matches(address, near)

    def streets_within(self, south: float, west: float, north: float, east: float, most: int) -> list[StreetLine]:
        """The lines that touch the box, the largest roads first."""
        with opened(self._path) as database:
            rows = database.execute(
                "SELECT street, kind, points FROM lines "
                "WHERE north >= ? AND east >= ? AND south <= ? AND west <= ? ORDER BY rank LIMIT ?",
                (south, west, north, east, most),
            )
            lines = [StreetLine(name, kind, unpacked(points).round(6).tolist()) for name, kind, points in rows]
        return [line for line in lines if len(line.points) > 1]

    def add_register(self, source: Path | IO[bytes]) -> int:
        """Add the house numbers of an ANNCSU file, ZIP or CSV, and return how many of them lie on this map."""
        with opened(self._path) as database:
            added = register.add_register(database, source)
        clear_caches()
        return added

    def register_file(self) -> bytes:
        """What `add_register` has added, as a file to add to a newer map's index. Empty if there is nothing."""
        with opened(self._path) as database:
            return register.as_register(database)


@erasable_cache(2)
def _finder(path: Path, written: int) -> Finder:
    """It keeps what it has read, so the time of writing is a part of the key."""
    return Finder(path)
