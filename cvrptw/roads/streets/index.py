"""Asking a map's index."""

from dataclasses import dataclass
from pathlib import Path
from typing import IO, NamedTuple

from cvrptw.roads.streets import register
from cvrptw.roads.streets.database import FILE_NAME, Bounds, opened, unpacked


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
            return register.add_register(database, source)

    def register_file(self) -> bytes:
        """What `add_register` has added, as a file to add to a newer map's index. Empty if there is nothing."""
        with opened(self._path) as database:
            return register.as_register(database)
