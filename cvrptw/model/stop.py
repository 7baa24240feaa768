"""A place to visit, and when it is open."""

import datetime
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from cvrptw.model.address import address_key, standard_address
from cvrptw.model.errors import InputError
from cvrptw.model.facts import Fact
from cvrptw.model.limits import MAX_AMOUNT, MAX_DURATION
from cvrptw.model.units import END_OF_TIME, HOUR, MINUTE

StopKind = Literal["depot", "delivery", "collection", "home", "waypoint"]
"""A waypoint is a cancelled stop that a vehicle had already set out for."""
Accuracy = Literal["exact", "house", "street", "approximate", "illustrative"]
"""A map has the address at its `house`, or only its `street`. `approximate` is the town's centre."""
Doubt = Literal["", "spelling", "town", "several", "absent"]
"""The map spells the street otherwise; the town is a guess; several streets fit; or none does."""


class Window(NamedTuple):
    start: int = 0
    end: int = END_OF_TIME

    def __str__(self) -> str:
        return str(Fact("windows", windows=[self]))


class Position(NamedTuple):
    lat: float
    lon: float
    accuracy: Accuracy = "exact"

    @property
    def is_rough(self) -> bool:
        """Tell whether it is only somewhere on the right street, or in the right town."""
        return self.accuracy in ("street", "approximate")


class Found(NamedTuple):
    """The match that a map or a geocoder found for an address."""

    name: str
    doubt: Doubt = ""


class Familiarity(NamedTuple):
    """How well a driver knows a place, as a share of how well the best-placed driver does."""

    driver: str
    share: float


DEFAULT_HOURS = Window(9 * HOUR, 18 * HOUR)
DEFAULT_SERVICE = 5 * MINUTE
MOST_WINDOWS = 3
"""A list gives two at most. With the two in which a door is open, they can meet in three pieces."""


@dataclass(frozen=True, kw_only=True)
class Stop:
    """A delivery or a collection; or a depot or a driver's home, whose one window holds its hours."""

    id: str
    kind: StopKind = "delivery"
    name: str = ""
    address: str = ""
    position: Position | None = None
    found: Found | None = None
    """Set if the position was looked up, and not given."""
    weight: int = 0
    volume: int = 0
    parcels: int = 0
    windows: tuple[Window, ...] = (Window(),)
    service: int = DEFAULT_SERVICE
    priority: int = 0
    needs: frozenset[str] = frozenset()
    vehicle: str = ""
    from_depot: str = ""
    """The id of the depot at which its goods lie, if not at every one."""
    pair: str = ""
    """Shared by the collection and the delivery of goods that go from one to the other."""
    goods_ready: int = 0
    """When its goods are ready. The trip that carries them leaves no earlier."""
    cash: int = 0
    """The cash to collect on delivery. It does not affect planning."""
    phone: str = ""
    notes: str = ""
    sender: str = ""
    """Blank on a day with one list that has no column for it."""
    reference: str = ""
    """The sender's own, such as a DDT or a tracking number, where the list has one beside the id."""
    driver: str = ""
    """Its usual driver. Unlike `vehicle`, it is a preference, which gives way."""
    zone: str = ""
    """The zones that its list puts it in, by name. Its town and its position may put it in others."""
    due: datetime.date | None = None
    """The last day on which it may be served. None is the day itself."""
    is_service_blank: bool = False
    """Whether nobody has stated its service time, so that `service` holds the default."""
    is_parted: bool = False
    """Whether the dispatcher has parted it from the other consignments for its address."""
    joined_as: str = ""
    """A mark shared by consignments that the dispatcher has joined into one door, whatever their addresses."""
    known_by: tuple[Familiarity, ...] = field(default=(), compare=False)
    """The drivers who have been there or nearby, the best-placed first."""
    was_on: str = field(default="", compare=False)
    """The vehicle that an earlier plan for today gave it, and on which it had better stay."""
    remembered: frozenset[str] = field(default=frozenset(), compare=False)
    """The attributes that came from an earlier day, and not from today's list."""

    def __post_init__(self) -> None:
        if not self.id:
            raise InputError(Fact("stop-without-id"))
        if not (0 <= self.weight <= MAX_AMOUNT and 0 <= self.volume <= MAX_AMOUNT):
            raise InputError(Fact("impossible-load", stop=self.id))
        if not 0 <= self.service <= MAX_DURATION:
            raise InputError(Fact("impossible-service", stop=self.id))
        if not 1 <= len(self.windows) <= MOST_WINDOWS:
            raise InputError(Fact("one-or-two-windows", stop=self.id))
        edges = [0, *(edge for window in self.windows for edge in window), END_OF_TIME]
        if edges != sorted(edges):
            raise InputError(Fact("windows-out-of-order", stop=self.id, windows=self.windows))

    @property
    def label(self) -> str:
        return self.name or self.id

    @property
    def senders_mark(self) -> str:
        """Name the goods as their labels do: by the sender, and the reference or else the sender's own id for them."""
        own_id = self.id.removeprefix(f"{self.sender}/") if self.sender and self.name else ""
        return " ".join(filter(None, (self.sender, self.reference or ("" if own_id == self.name else own_id))))

    @property
    def is_base(self) -> bool:
        """Tell whether it is a place to start, reload or end at, and not one to serve."""
        return self.kind in ("depot", "home", "waypoint")

    @property
    def has_default_service(self) -> bool:
        """Tell whether its service time is still the default, which counts once for a door."""
        return self.is_service_blank and self.service == DEFAULT_SERVICE

    @property
    def is_loaded_at_depot(self) -> bool:
        return self.kind == "delivery" and not self.pair

    @property
    def is_looked_up(self) -> bool:
        """Tell whether the position comes from the address, so that looking it up again may give a better one."""
        return bool(self.found or (self.position and self.position.accuracy == "approximate"))

    def moved_to(self, position: Position | None) -> "Stop":
        """Set the position that the dispatcher gave, or clear it with None."""
        return replace(self, position=position, found=None, remembered=self.remembered - {"position"})

    @property
    def opening_hours(self) -> str:
        return ", ".join(map(str, self.windows))

    @property
    def door(self) -> str:
        """Return the address in its standard spelling, for comparing."""
        return address_key(self.address)

    @property
    def is_at_a_house(self) -> bool:
        """Tell whether the address names one house, and not just a street or a town."""
        return standard_address(self.address).is_house
