"""The area's map on the disk.

Each map is prepared in a folder of its own. One small file names the folder in use, and is replaced in one step when
a new map is whole. Until then, whatever happens, the old one is untouched.
"""

import hashlib
import os
import shutil
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import msgspec
from filelock import FileLock

from cvrptw.folders import home, replace_file
from cvrptw.roads.programs import Programs, version_of

_IN_USE = "in_use.json"


@dataclass(frozen=True, kw_only=True)
class AreaMap:
    id: str
    name: str
    file: str
    """The extract's name in the map's folder."""
    url: str = ""
    """Where it was downloaded from, unless it was given as a file."""
    set_up: float
    dated: float | None = None
    """When its data were taken from OpenStreetMap, if the extract says."""
    registered: int = 0
    """How many house numbers have been added from ANNCSU."""

    @property
    def folder(self) -> Path:
        return maps_folder() / self.id

    @property
    def extract(self) -> Path:
        return self.folder / self.file

    @property
    def streets(self) -> Path:
        return self.folder / "streets"

    @property
    def drawing(self) -> Path:
        return self.folder / "drawing"

    def graph(self, programs: Programs) -> Path:
        """Each version of OSRM reads only its own files."""
        return self.folder / f"roads-{hashlib.sha256(version_of(programs)).hexdigest()[:12]}"


def maps_folder() -> Path:
    return home().absolute() / "map"


def maps_lock() -> FileLock:
    """Held while a map is prepared, so that no other dashboard clears its folder away."""
    return FileLock(maps_folder() / "lock", timeout=0)


def area_map() -> AreaMap | None:
    try:
        area = msgspec.json.decode((maps_folder() / _IN_USE).read_bytes(), type=AreaMap)
    except (OSError, msgspec.DecodeError):
        return None
    return area if area.extract.exists() else None


def put_in_use(area: AreaMap) -> None:
    record = area.folder / _IN_USE
    record.write_bytes(msgspec.json.encode(area))
    # So that a power cut cannot leave the new map named, but not yet written.
    for path in filter(Path.is_file, area.folder.rglob("*")):
        with suppress(PermissionError), path.open("rb+") as file:
            os.fsync(file.fileno())
    replace_file(record, maps_folder() / _IN_USE)


def clear_unused() -> None:
    """Delete replaced and unfinished maps. The caller holds `maps_lock`."""
    area = area_map()
    if not area and (maps_folder() / _IN_USE).exists():
        return  # The record cannot be read just now, and may name any of them.
    for folder in maps_folder().glob("map-*"):
        if not area or folder != area.folder:
            shutil.rmtree(folder, ignore_errors=True)
