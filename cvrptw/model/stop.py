"""A place to visit, and when it is open."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from cvrptw.model.errors import require
from cvrptw.model.limits import MAX_AMOUNT, MAX_DURATION
from cvrptw.model.units import END_OF_TIME, HOUR, MINUTE, clock

Kind = Literal["depot", "delivery", "collection"]
Accuracy = Literal["exact", "approximate", "illustrative"]


class Window(NamedTuple):
    start: int = 0
    end: int = END_OF_TIME

    def __str__(self) -> str:
        if self.end >= END_OF_TIME:
            return f"from {clock(self.start)}" if self.start else "any time"
        return f"{clock(self.start)}–{clock(self.end)}" if self.start else f"by {clock(self.end)}"


class Position(NamedTuple):
    lat: float
    lon: float
    accuracy: Accuracy = "exact"


DEFAULT_HOURS = Window(9 * HOUR, 18 * HOUR)
DEFAULT_SERVICE = 5 * MINUTE


@dataclass(frozen=True, kw_only=True)
class Stop:
    """A delivery, a collection or the depot. The depot's one window holds its opening hours."""

    id: str
    kind: Kind = "delivery"
    name: str = ""
    address: str = ""
    position: Position | None = None
    weight: int = 0
    volume: int = 0
    parcels: int = 0
    windows: tuple[Window, ...] = (Window(),)
    service: int = DEFAULT_SERVICE
    priority: int = 0
    needs: frozenset[str] = frozenset()
    vehicle: str = ""
    phone: str = ""
    notes: str = ""

    def __post_init__(self) -> None:
        require(self.id, "a stop needs an id")
        require(
            0 <= self.weight <= MAX_AMOUNT and 0 <= self.volume <= MAX_AMOUNT,
            f"{self.id} has a weight or volume that no parcel has",
        )
        require(0 <= self.service <= MAX_DURATION, f"{self.id} has a service time that no stop has")
        require(1 <= len(self.windows) <= 2, f"{self.id} may have one window or two")
        edges = [0, *(edge for window in self.windows for edge in window), END_OF_TIME]
        require(edges == sorted(edges), f"{self.id} has windows out of order: {self.opening_hours}")

    @property
    def label(self) -> str:
        return self.name or self.id

    @property
    def opening_hours(self) -> str:
        return ", ".join(map(str, self.windows))

    @property
    def door(self) -> str:
        """The address, less the ways in which two spellings of it may differ."""
        return " ".join(self.address.casefold().replace(",", " ").split())
