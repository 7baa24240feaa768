"""A client for an OSRM server: tables of travel times, and the shapes of routes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from cvrptw.model import Fact, Position, Seconds, ServiceError
from cvrptw.model.units import NO_ROAD
from cvrptw.roads.service import address_of, cached, fetch

TILE = 100
"""OSRM's default limit is a table of 100 × 100. A server with a lower one gets smaller tiles."""
ROUTE_POINTS = 100


class _TooBigError(ServiceError):
    pass


@dataclass(frozen=True)
class Osrm:
    url: str
    map_name: str = ""
    """Stands for the server in the cache, where its address changes from run to run."""

    def table(
        self, origins: Sequence[Position], destinations: Sequence[Position], on_progress: Callable[[float], object]
    ) -> tuple[Seconds, list[float]]:
        """The times, and how many metres each origin lies from the nearest road."""
        tile = TILE
        while True:
            try:
                return self._tiled(origins, destinations, tile, on_progress)
            except _TooBigError:
                if not (tile := tile // 2):
                    raise

    def _tiled(
        self,
        origins: Sequence[Position],
        destinations: Sequence[Position],
        tile: int,
        on_progress: Callable[[float], object],
    ) -> tuple[Seconds, list[float]]:
        seconds = np.empty((len(origins), len(destinations)), np.int32)
        off_road = [0.0] * len(origins)
        corners = list(product(range(0, len(origins), tile), range(0, len(destinations), tile)))
        for done, (top, left) in enumerate(corners, 1):
            rows = slice(top, top + tile)
            columns = slice(left, left + tile)
            seconds[rows, columns], off_road[rows] = self._tile(origins[rows], destinations[columns])
            on_progress(done / len(corners))
        return seconds, off_road

    def _tile(self, origins: Sequence[Position], destinations: Sequence[Position]) -> Any:
        points = list(origins) if origins == destinations else [*origins, *destinations]
        query = {
            "sources": ";".join(map(str, range(len(origins)))),
            "destinations": ";".join(map(str, range(len(points) - len(destinations), len(points)))),
        }

        def read(reply: Any) -> object:
            times = np.array(reply["durations"], float)
            off_road = [float(source.get("distance", 0)) for source in reply["sources"]]
            if times.shape != (len(off_road), len(destinations)) or len(off_road) != len(origins) or (times < -1).any():
                raise ValueError("not the table that was asked for")
            return np.rint(np.nan_to_num(times, nan=NO_ROAD)).clip(0, NO_ROAD).astype(int).tolist(), off_road

        return self._ask("table", points, query, read)

    def shape(self, points: Sequence[Position]) -> list[tuple[float, float]]:
        """The road through the points, as latitudes and longitudes."""
        query = {"overview": "full", "geometries": "geojson", "continue_straight": "false"}

        def read(reply: Any) -> object:
            return [(float(lat), float(lon)) for lon, lat in reply["routes"][0]["geometry"]["coordinates"]]

        parts = (points[first : first + ROUTE_POINTS] for first in range(0, len(points) - 1, ROUTE_POINTS - 1))
        return [(lat, lon) for part in parts for lat, lon in self._ask("route", part, query, read)]

    def _ask(
        self, service: str, points: Sequence[Position], query: dict[str, str], read: Callable[[Any], object]
    ) -> Any:
        path = f"/{service}/v1/driving/" + ";".join(f"{point.lon:.6f},{point.lat:.6f}" for point in points)
        server = Fact("road-server", address=address_of(self.url))

        def ask() -> object:
            reply = fetch(server, self.url.rstrip("/") + path, query)
            try:
                if reply["code"] != "Ok":
                    refusal = _TooBigError if reply["code"] == "TooBig" else ServiceError
                    raise refusal(
                        Fact("server-refused", server=server, detail=str(reply.get("message") or reply["code"]))
                    )
                return read(reply)
            except (KeyError, IndexError, TypeError, ValueError, AttributeError) as error:
                raise ServiceError(Fact("foreign-answer", server=server, program="OSRM")) from error

        return cached(f"{self.map_name or self.url}{path}{query}", ask)
