"""Preparing a map in its own folder: the extract, the roads, the streets and their drawing."""

import io
import os
import shutil
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

import osmium

from cvrptw.model import Fact, InputError, Problem, ServiceError
from cvrptw.model.errors import system_cause
from cvrptw.roads.area.download import download, require_room
from cvrptw.roads.area.drawing import has_drawing, write_drawing
from cvrptw.roads.area.stored import AreaMap, area_map
from cvrptw.roads.local import LocalServer, build_graph, has_graph, prepared_for
from cvrptw.roads.programs import installed_programs
from cvrptw.roads.streets import StreetIndex, build_index, has_index
from cvrptw.roads.streets.extract import osmium_file
from cvrptw.roads.van.profile import profile_key
from cvrptw.roads.van.size import van_size

Report = Callable[[Fact, float], object]
_FULL_DISK_BYTES = 20_000_000


class GivenFile(NamedTuple):
    name: str
    content: bytes


class Download(NamedTuple):
    name: str
    url: str


@dataclass(frozen=True)
class Order:
    extract: Download | GivenFile | None = None
    """Without one, the map in use is kept, and is given whatever it lacks."""
    register: GivenFile | None = None


def prepare(order: Order, area: AreaMap, report: Report) -> AreaMap:
    old = area_map()
    if order.extract:
        area.folder.mkdir()
        _fetch(order.extract, area, _between(0, 0.2, report))
        area = replace(area, dated=_date_of(area.extract))
    elif old:
        _take_over(old, area)
    # The roads come first, while this process is still small: OSRM needs the most memory.
    _prepare_roads(area, _between(0.2, 0.5, report))
    streets = StreetIndex(area.streets)
    if not has_index(area.streets):
        build_index(area.extract, area.streets, _between(0.5, 0.9, report))
        area = replace(area, registered=_carry_register_over(old, streets))
    if order.register:
        report(Fact("reading-register"), 0.9)
        streets.add_register(_opened(order.register))
        area = replace(area, registered=streets.register_file().count(b"\n") - 1)
    if not has_drawing(area.drawing):
        report(Fact("drawing-streets"), 0.95)
        write_drawing(streets, area.drawing)
    return area


def _take_over(old: AreaMap, area: AreaMap) -> None:
    """The index is copied, since a register changes it. The rest is never changed, so it is shared where it can be."""

    def link_or_copy(source: str, target: str) -> None:
        if not Path(source).is_relative_to(old.streets):
            with suppress(OSError):
                os.link(source, target)
                return
        shutil.copyfile(source, target)

    shutil.copytree(old.folder, area.folder, copy_function=link_or_copy)


def _between(start: float, end: float, report: Report) -> Report:
    return lambda doing, share: report(doing, start + share * (end - start))


def _fetch(extract: Download | GivenFile, area: AreaMap, report: Report) -> None:
    def on_progress(done: int, size: int | None) -> None:
        report(Fact("downloading-map", megabytes=done / 1e6), min(1, done / size) if size else 0)

    if isinstance(extract, Download):
        on_progress(0, None)
        download(extract.url, area.extract, on_progress)
    else:
        require_room(area.folder, len(extract.content))
        area.extract.write_bytes(extract.content)


def _date_of(extract: Path) -> float | None:
    """This is also where a file that is no map at all is found out."""
    file = osmium_file(extract)
    try:
        with osmium.io.Reader(file, osmium.osm.NOTHING) as reader:
            stamp = reader.header().get("osmosis_replication_timestamp")
    except (RuntimeError, ValueError) as error:
        raise InputError(Problem(Fact("not-a-map"), extract.name)) from error
    try:
        return datetime.fromisoformat(stamp).timestamp()
    except ValueError:
        return None


def _prepare_roads(area: AreaMap, report: Report) -> None:
    programs = installed_programs()
    van = van_size()
    if not programs or (has_graph(graph := area.graph(programs)) and prepared_for(graph) == profile_key(van)):
        return
    for outdated in area.folder.glob("roads-*"):
        shutil.rmtree(outdated)
    doing = Fact("preparing-area-roads")
    report(doing, 0)
    build_graph(programs, area.extract, graph, van, lambda share: report(doing, share))
    with closing(LocalServer(programs, graph)) as trial:
        trial.url()


def _carry_register_over(old: AreaMap | None, streets: StreetIndex) -> int:
    """Give the new map the house numbers that were added to the old one, and return how many it took."""
    if not (old and old.registered):
        return 0
    try:
        return streets.add_register(io.BytesIO(StreetIndex(old.streets).register_file()))
    except InputError:
        return 0  # The new map is of another area.


def _opened(file: GivenFile) -> io.BytesIO:
    stream = io.BytesIO(file.content)
    stream.name = file.name
    return stream


def why_it_failed(error: InputError | ServiceError | OSError, area: AreaMap) -> Fact:
    if isinstance(error, OSError):
        return Fact("cannot-prepare-map", cause=system_cause(error))
    # OSRM and SQLite each have their own words for a full disk.
    if shutil.disk_usage(area.folder.parent).free < _FULL_DISK_BYTES:
        return Fact("cannot-prepare-map", cause=Fact("disk-full"))
    if isinstance(error, ServiceError):
        cause: Fact = error.args[0]
        return cause
    named = (replace(each, source=area.name) if each.source == area.file else each for each in error.problems)
    return InputError(*named).fact
