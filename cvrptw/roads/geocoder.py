"""A client for a Nominatim-compatible geocoder."""

import threading
import time
from dataclasses import dataclass

from cvrptw.model import Fact, Position, ServiceError
from cvrptw.roads.service import address_of, cached, fetch

SECONDS_BETWEEN_REQUESTS = 1.0
_STREET_RANK = 26
"""Nominatim ranks a street 26 or more, and a town or a district less."""
_turn = threading.Lock()
_last_asked: dict[str, float] = {}


@dataclass(frozen=True)
class Geocoder:
    url: str

    def find(self, address: str) -> Position | None:
        found = cached(f"{self.url} {address}", lambda: self._ask(address))
        return Position(*found) if found else None

    def _ask(self, address: str) -> Position | None:
        search = self.url.rstrip("/").removesuffix("/search") + "/search"
        with _turn:
            if self.url in _last_asked:
                time.sleep(max(0.0, _last_asked[self.url] + SECONDS_BETWEEN_REQUESTS - time.monotonic()))
            _last_asked[self.url] = time.monotonic()
        server = Fact("geocoder", address=address_of(self.url))
        reply = fetch(server, search, {"q": address, "format": "jsonv2", "limit": "1"})
        if reply == []:
            return None
        try:
            lat = float(reply[0]["lat"])
            lon = float(reply[0]["lon"])
            rank = int(reply[0].get("place_rank", 30))
            if not (abs(lat) <= 90 and abs(lon) <= 180):
                raise ValueError("not on Earth")
        except (KeyError, IndexError, TypeError, ValueError) as error:
            raise ServiceError(Fact("foreign-answer", server=server, program="Nominatim")) from error
        return Position(lat, lon, "exact" if rank >= _STREET_RANK else "approximate")
