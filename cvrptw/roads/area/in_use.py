"""The map that the dashboard works with: that of `--roads`, or else the area's. All tabs share its one server."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path

from filelock import FileLock

from cvrptw.model import Fact
from cvrptw.roads.area.drawing import has_drawing, write_drawing
from cvrptw.roads.area.stored import AreaMap, area_map, clear_unused, maps_folder, maps_lock
from cvrptw.roads.local import LocalServer, has_graph, local_osrm, prepared_for
from cvrptw.roads.osrm import Osrm
from cvrptw.roads.programs import installed_programs
from cvrptw.roads.sources import Roads
from cvrptw.roads.streets import StreetIndex, has_index
from cvrptw.roads.streets.cached import cached_index
from cvrptw.roads.van.profile import profile_key
from cvrptw.roads.van.size import van_size


@dataclass(frozen=True)
class _Map:
    osrm: Osrm | None = None
    streets: StreetIndex | None = None
    drawing: Path | None = None


@dataclass
class _Running:
    extract: Path | None = None
    of_extract: _Map | None = None
    server: LocalServer | None = None


_running = _Running()
_turn = threading.RLock()


def roads() -> Roads:
    """What the operator has named wins over the area's map."""
    named = Roads.from_environment()
    if given := _running.of_extract:
        return replace(named, osrm=given.osrm or named.osrm, streets=given.streets)
    area = _of_the_area()
    return replace(named, osrm=named.osrm or area.osrm, streets=area.streets, estimates_beyond_the_map=not named.osrm)


def drawing() -> Path | None:
    return (_running.of_extract or _of_the_area()).drawing


def named_extract() -> Path | None:
    """The one that `--roads` gave."""
    return _running.extract


def is_prepared(area: AreaMap) -> bool:
    """It no longer is when OSRM has been installed or replaced since, or when the index's format has changed."""
    programs = installed_programs()
    has_roads = not programs or has_graph(area.graph(programs))
    return has_roads and has_index(area.streets) and has_drawing(area.drawing)


def wrong_vehicle(area: AreaMap) -> Fact | None:
    """Say so if the roads were prepared for a car, or for another van. They go on being used."""
    programs = installed_programs()
    if not (programs and has_graph(graph := area.graph(programs))) or prepared_for(graph) == profile_key(van_size()):
        return None
    return Fact("map-for-another-van") if prepared_for(graph) else Fact("map-for-a-car")


def _of_the_area() -> _Map:
    if not (area := area_map()):
        return _Map()
    return _Map(
        _client(area),
        StreetIndex(area.streets) if has_index(area.streets) else None,
        area.drawing if has_drawing(area.drawing) else None,
    )


def _client(area: AreaMap) -> Osrm | None:
    programs = installed_programs()
    if not (programs and has_graph(graph := area.graph(programs))):
        return None
    with _turn:
        if not _running.server or _running.server.folder != graph:
            end_server()
            _running.server = LocalServer(programs, graph)
        return _running.server.client


def end_server() -> None:
    with _turn:
        if _running.server:
            _running.server.close()
            _running.server = None


@contextmanager
def maps_open(extract: Path | None, on_notice: Callable[[Fact], object]) -> Iterator[None]:
    """For as long as the dashboard runs."""
    with suppress(OSError):
        if maps_folder().exists():
            with maps_lock():
                clear_unused()
    try:
        if not extract:
            yield
            return
        with local_osrm(extract, on_notice) as osrm:
            streets, drawn = _streets_of(extract, on_notice)
            _running.extract = extract
            _running.of_extract = _Map(osrm, streets, drawn)
            yield
    finally:
        _running.extract = _running.of_extract = None
        end_server()


def _streets_of(extract: Path, on_notice: Callable[[Fact], object]) -> tuple[StreetIndex, Path]:
    streets = cached_index(extract, on_notice)
    drawn = streets.folder / "drawing"
    with FileLock(streets.folder / "lock"):
        if not has_drawing(drawn):
            write_drawing(streets, drawn)
    return streets, drawn
