"""A client for an OSRM server: tables of travel times and distances, and the shapes of routes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from cvrptw.model import Fact, Metres, Position, Seconds, ServiceError
from cvrptw.model.units import NO_ROAD
from cvrptw.roads.service import UnreachableError, address_of, cached, fetch

TILE = 100
"""OSRM's default limit is a table of 100 × 100. A server with a lower one gets smaller tiles."""
ROUTE_POINTS = 100


class _TooBigError(ServiceError):
    pass


class _UnknownOptionError(ServiceError):
    """How an old server answers when it is asked for distances."""


class _NeedsFerriesError(ServiceError):
    """There is no route without a ferry, or the server's profile cannot leave ferries out."""


_REFUSALS = {
    "TooBig": _TooBigError,
    **dict.fromkeys(("InvalidQuery", "NotImplemented"), _UnknownOptionError),
    **dict.fromkeys(("InvalidValue", "NoRoute"), _NeedsFerriesError),
}
_NO_FERRIES = {"exclude": "ferry"}


class RoadLegs(NamedTuple):
    seconds: Seconds
    metres: Metres | None
    off_road: list[float]
    """How many metres each origin lies from the nearest road."""


@dataclass(frozen=True)
class Osrm:
    url: str | Callable[[], str]
    """For a server of our own, a function that sees that it is running. Its replies are not cached."""
    map_name: str = ""
    """Stands for the server in the cache, in place of its address."""
    tile: int = TILE
    graph: Path | None = None
    """For a server of our own, the folder of its prepared map."""

    def table(
        self,
        origins: Sequence[Position],
        destinations: Sequence[Position],
        on_progress: Callable[[float], object],
        *,
        ferries: bool = False,
    ) -> RoadLegs:
        """Time every leg, by road alone unless `ferries` is set. An option that the server refuses is dropped."""
        tile = self.tile
        options = {"annotations": "duration,distance", **({} if ferries else _NO_FERRIES)}
        while True:
            try:
                return self._tiled(origins, destinations, tile, options, on_progress)
            except _TooBigError:
                if not (tile := tile // 2):
                    raise
            except _UnknownOptionError:
                if not (options.pop("annotations", None) or options.pop("exclude", None)):
                    raise
            except _NeedsFerriesError:
                if not options.pop("exclude", None):
                    raise

    def _tiled(
        self,
        origins: Sequence[Position],
        destinations: Sequence[Position],
        tile: int,
        options: dict[str, str],
        on_progress: Callable[[float], object],
    ) -> RoadLegs:
        seconds = np.empty((len(origins), len(destinations)), np.int32)
        metres = np.empty_like(seconds)
        off_road = [0.0] * len(origins)
        corners = list(product(range(0, len(origins), tile), range(0, len(destinations), tile)))
        has_metres = True
        for done, (top, left) in enumerate(corners, 1):
            rows = slice(top, top + tile)
            columns = slice(left, left + tile)
            times, lengths, off_road[rows] = self._tile(origins[rows], destinations[columns], options)
            seconds[rows, columns] = times
            if lengths is None:
                has_metres = False
            else:
                metres[rows, columns] = lengths
            on_progress(done / len(corners))
        return RoadLegs(seconds, metres if has_metres else None, off_road)

    def _tile(self, origins: Sequence[Position], destinations: Sequence[Position], options: dict[str, str]) -> Any:
        # OSRM refuses a table of one coordinate, so a lone place is sent twice.
        is_square = origins == destinations and len(origins) > 1
        points = list(origins) if is_square else [*origins, *destinations]
        query = {
            "sources": ";".join(map(str, range(len(origins)))),
            "destinations": ";".join(map(str, range(len(points) - len(destinations), len(points)))),
            **options,
        }
        shape = len(origins), len(destinations)

        def read(reply: Any) -> object:
            off_road = [float(source.get("distance", 0)) for source in reply["sources"]]
            if len(off_road) != len(origins):
                raise ValueError("not the places that were asked about")
            lengths = _whole(reply["distances"], shape) if reply.get("distances") else None
            return _whole(reply["durations"], shape), lengths, off_road

        return self._ask("table", points, query, read)

    def shape(self, points: Sequence[Position]) -> list[tuple[float, float]]:
        """The road through the points, as latitudes and longitudes."""
        query = {"overview": "full", "geometries": "geojson", "continue_straight": "false"}

        def read(reply: Any) -> object:
            return [(float(lat), float(lon)) for lon, lat in reply["routes"][0]["geometry"]["coordinates"]]

        def along(part: Sequence[Position]) -> Any:
            try:
                return self._ask("route", part, query | _NO_FERRIES, read)
            except (_NeedsFerriesError, _UnknownOptionError):
                return self._ask("route", part, query, read)

        parts = (points[first : first + ROUTE_POINTS] for first in range(0, len(points) - 1, ROUTE_POINTS - 1))
        return [(lat, lon) for part in parts for lat, lon in along(part)]

    def _ask(
        self, service: str, points: Sequence[Position], query: dict[str, str], read: Callable[[Any], object]
    ) -> Any:
        path = f"/{service}/v1/driving/" + ";".join(f"{point.lon:.6f},{point.lat:.6f}" for point in points)

        def ask(url: str) -> object:
            server = Fact("road-server", address=address_of(url))
            reply = fetch(server, url.rstrip("/") + path, query)
            try:
                if reply["code"] != "Ok":
                    detail = str(reply.get("message") or reply["code"])
                    raise _REFUSALS.get(reply["code"], ServiceError)(
                        Fact("server-refused", server=server, detail=detail)
                    )
                return read(reply)
            except (KeyError, IndexError, TypeError, ValueError, AttributeError) as error:
                raise ServiceError(Fact("foreign-answer", server=server, program="OSRM")) from error

        if isinstance(url := self.url, str):
            return cached(f"{self.map_name or url}{path}{query}", lambda: ask(url))
        try:
            return ask(url())
        except UnreachableError:
            return ask(url())


def _whole(cells: Any, shape: tuple[int, int]) -> Any:
    """A table of the reply in whole numbers. OSRM gives null where there is no way through."""
    table = np.array(cells, float)
    if table.shape != shape or (table < -1).any():
        raise ValueError("not the table that was asked for")
    return np.rint(np.nan_to_num(table, nan=NO_ROAD)).clip(0, NO_ROAD).astype(int).tolist()
