"""A client for a Nominatim-compatible geocoder."""

import threading
import time
from dataclasses import dataclass

from cvrptw.model import Fact, Position, ServiceError
from cvrptw.model.stop import Accuracy
from cvrptw.model.units import MINUTE
from cvrptw.roads.service import address_of, cached, fetch

SECONDS_BETWEEN_REQUESTS = 1.0
SECONDS_BEFORE_ASKING_AGAIN = 10 * MINUTE
"""For an address that was not found. A list is read afresh at each answer about it, and must not wait each time."""
_HOUSE_RANK = 28
_STREET_RANK = 26
"""Nominatim gives the street when it lacks the number. A town or a district ranks lower still."""
_REACH_DEGREES = 1.0
_turn = threading.Lock()
_last_asked: dict[str, float] = {}
_last_missed: dict[str, float] = {}


class _NotFoundError(Exception):
    """Raised so that the cache of replies keeps nothing."""


@dataclass(frozen=True)
class Geocoder:
    url: str

    def find(self, address: str, near: Position | None = None) -> Position | None:
        """With `near`, only within about 100 km of it."""
        query = {"q": address, "format": "jsonv2", "limit": "1"}
        if near:
            corners = (degrees + sign * _REACH_DEGREES for sign in (-1, 1) for degrees in (near.lon, near.lat))
            query |= {"viewbox": ",".join(f"{degrees:.1f}" for degrees in corners), "bounded": "1"}
        key = f"{self.url} {query}"
        if key in _last_missed and time.monotonic() - _last_missed[key] < SECONDS_BEFORE_ASKING_AGAIN:
            return None
        try:
            return Position(*cached(key, lambda: self._ask(query)))
        except _NotFoundError:
            _last_missed[key] = time.monotonic()
            return None

    def _ask(self, query: dict[str, str]) -> Position:
        search = self.url.rstrip("/").removesuffix("/search") + "/search"
        with _turn:
            if self.url in _last_asked:
                time.sleep(max(0.0, _last_asked[self.url] + SECONDS_BETWEEN_REQUESTS - time.monotonic()))
            _last_asked[self.url] = time.monotonic()
        server = Fact("geocoder", address=address_of(self.url))
        reply = fetch(server, search, query)
        if reply == []:
            raise _NotFoundError
        try:
            lat = float(reply[0]["lat"])
            lon = float(reply[0]["lon"])
            rank = int(reply[0].get("place_rank", 30))
            if not (abs(lat) <= 90 and abs(lon) <= 180):
                raise ValueError("not on Earth")
        except (KeyError, IndexError, TypeError, ValueError) as error:
            raise ServiceError(Fact("foreign-answer", server=server, program="Nominatim")) from error
        return Position(lat, lon, _accuracy(rank))


def _accuracy(rank: int) -> Accuracy:
    if rank >= _HOUSE_RANK:
        return "exact"
    return "street" if rank >= _STREET_RANK else "approximate"
