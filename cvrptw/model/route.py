"""One vehicle's timed day. Only `timetable` makes these."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import Literal

from cvrptw.model.calls import call_positions
from cvrptw.model.facts import Fact
from cvrptw.model.fleet import Vehicle
from cvrptw.model.rates import PARTS_PER_CENT, money_rates
from cvrptw.model.stop import Stop, Window
from cvrptw.model.units import on_the_clock

Orders = Mapping[str, Sequence[str]]
"""Stop ids in driving order, by vehicle name. The id of the vehicle's depot between two stops is a reload."""

Rule = Literal[
    "needs", "depot", "pin", "on-board", "duplicate", "stops", "capacity", "volume", "no-road", "range", "goods",
    "zone", "window", "shift", "working-time", "break", "trips", "pair",
]  # fmt: skip
"""From the most basic obstacle to the least."""


@dataclass(frozen=True, kw_only=True)
class Violation:
    rule: Rule
    vehicle: str
    stop: str | None
    fact: Fact
    excess: int = 0
    """By how much the limit is passed, in the rule's own unit."""

    @property
    def message(self) -> str:
        return str(self.fact)


@dataclass(frozen=True, kw_only=True)
class Visit:
    """A stop on a route, or a reload at the depot. The vehicle parks, waits, serves and leaves."""

    stop: Stop
    travel: int
    arrive: int
    parking: int = 0
    wait: int = 0
    start: int
    """When service starts: the visit's time, wherever one time is shown."""
    end: int
    leave: int
    """Later than `end` only when the driver's break follows the service."""
    load: int = 0
    """The weight on board on leaving. `volume` is for the same moment."""
    volume: int = 0
    slack: int = 0
    """The delay in arriving that this stop and the rest of the route can absorb."""
    latest_start: int | None = None
    """The latest that service can start with the rest of the route within the rules. Older saved days lack it."""
    late: int = 0
    """How long after its window has closed service starts."""
    tight: int = 0
    """How much of the buffer before the window closes is used up."""
    outcome: Literal["served", "failed", "cancelled"] = "served"
    is_confirmed: bool = False
    """Whether there is news of it. Without any, a visit in the past is only assumed to have gone to plan."""

    @property
    def slip(self) -> int:
        """Return how much later than the time shown service can start, in seconds that make whole minutes."""
        latest = self.arrive + self.parking + self.slack if self.latest_start is None else self.latest_start
        return max(0, on_the_clock(latest) - on_the_clock(self.start))

    @property
    def is_served(self) -> bool:
        return self.outcome == "served" and not self.is_reload

    @property
    def is_reload(self) -> bool:
        return self.stop.kind == "depot"


@dataclass(frozen=True, kw_only=True)
class Route:
    vehicle: Vehicle
    depart: int
    start_load: int
    start_volume: int
    visits: tuple[Visit, ...]
    rest: Window | None
    travel_home: int
    back: int
    distance: int | None = None
    """In metres, if the day knows them."""
    is_cut_short: bool = False
    """Whether the vehicle broke down, and so never reaches its end."""
    violations: tuple[Violation, ...] = ()
    vacant_numbers: frozenset[int] = frozenset()
    """The numbers of the stops that were cancelled before the vehicle set out for them."""
    joined: frozenset[int] = frozenset()
    """The positions of the visits that are at the same door, and in the same call, as the one before."""

    @cached_property
    def numbered(self) -> tuple[tuple[int | None, Visit], ...]:
        """Pair each visit with its number on the driver's sheet.

        A reload has none. A failed or cancelled visit keeps its number and a second try reuses it, so that later stops
        keep theirs. The consignments of one call share a number.
        """
        free = (number for number in count(1) if number not in self.vacant_numbers)
        tried: dict[str, int] = {}
        found: list[tuple[int | None, Visit]] = []
        for position, visit in enumerate(self.visits):
            earlier = tried.pop(visit.stop.id, None)
            number = found[-1][0] if position in self.joined else None if visit.is_reload else earlier or next(free)
            if number and not visit.is_served:
                tried[visit.stop.id] = number
            found.append((number, visit))
        return tuple(found)

    @property
    def call_positions(self) -> list[range]:
        return call_positions(self.joined, len(self.visits))

    @cached_property
    def calls(self) -> tuple[tuple[int | None, tuple[Visit, ...]], ...]:
        """Pair each call's number with its visits: one for each consignment at the door, or else a reload."""
        return tuple((self.numbered[at.start][0], self.visits[at.start : at.stop]) for at in self.call_positions)

    @property
    def stop_count(self) -> int:
        """Count the stops as the driver does: the consignments of one call are one."""
        if not self.joined:
            return len(self.stops)
        return sum(any(visit.is_served for visit in visits) for _number, visits in self.calls)

    @cached_property
    def stops(self) -> tuple[Visit, ...]:
        return tuple(visit for visit in self.visits if visit.is_served)

    @property
    def order(self) -> tuple[str, ...]:
        return tuple(visit.stop.id for visit in self.visits)

    @cached_property
    def travel(self) -> int:
        return sum(visit.travel for visit in self.visits) + self.travel_home

    @property
    def work(self) -> int:
        return self.back - self.depart

    @property
    def path(self) -> tuple[Stop, ...]:
        """Return every place on the route, from its start to its end."""
        end = None if self.is_cut_short else self.vehicle.end
        return (self.vehicle.start, *(visit.stop for visit in self.visits), *([end] if end else []))

    @property
    def waiting(self) -> int:
        return sum(visit.wait for visit in self.visits)

    @property
    def late(self) -> int:
        return sum(visit.late for visit in self.visits)

    @property
    def peak_load(self) -> int:
        return max([self.start_load, *(visit.load for visit in self.visits)])

    @property
    def cost(self) -> float:
        return money_rates(self.vehicle.type).price(self.work, self.distance or 0) / PARTS_PER_CENT
