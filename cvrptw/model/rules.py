"""Settings that hold for the whole day."""

import datetime
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Literal, NamedTuple

from cvrptw.model.calendar import Calendar
from cvrptw.model.errors import require
from cvrptw.model.facts import Fact
from cvrptw.model.units import HOUR

WindowRule = Literal["start", "finish"]
DoorRule = Literal["together", "apart"]
Firmness = Literal["off", "loose", "firm"]


class Band(NamedTuple):
    """From `start` to `end`, a minute of the matrix takes `factor` minutes."""

    start: int
    end: int
    factor: float


@dataclass(frozen=True, kw_only=True)
class Rules:
    depart: int | None = None
    window_rule: WindowRule = "start"
    parking: int = 0
    doors: DoorRule = "together"
    """Whether consignments for one door are one visit, or each a stop of its own."""
    traffic: tuple[Band, ...] = ()
    margin_percent: int = 0
    overtime: tuple[tuple[str, int], ...] = ()
    """Seconds by which a named vehicle may outlast its shift and its maximum working time."""
    absent: tuple[str, ...] = ()
    """The vehicles that stay at the depot today. The others keep their numbers, and so their drivers and pins."""
    buffer: int = 0
    """How long before its window closes each service should start. It gives way rather than lose a stop."""
    late_allowed: int = 0
    """How long after its window closes a service may start, where that serves more stops."""
    late_for: tuple[tuple[str, int], ...] = ()
    """As `late_allowed`, for single stops whose customers have been told."""
    rounds: Firmness = field(default="loose", compare=False)
    """How dear it is to give a stop to a driver who does not know it. Like the objective, it breaks no plan."""
    date: datetime.date | None = field(default=None, compare=False)
    """The delivery date. Without it, the stops' due dates do not count."""
    next_working_day: datetime.date | None = field(default=None, compare=False)
    """The first day after `date` on which the office works. None is the very next day."""
    calendar: Calendar | None = field(default=None, compare=False)
    """The office's, by which a zone's next day is found. With None, only public holidays are closed."""

    @property
    def allows_lateness(self) -> bool:
        return bool(self.late_allowed or self.late_for)

    @property
    def without_daily_changes(self) -> "Rules":
        """Return the rules without the date, overtime, absences and lateness agreed for single stops."""
        return replace(self, overtime=(), absent=(), late_for=(), date=None, next_working_day=None, calendar=None)

    def __post_init__(self) -> None:
        require(self.window_rule in ("start", "finish"), Fact("window-rule"))
        require(self.doors in ("together", "apart"), Fact("door-rule"))
        require(self.rounds in ("off", "loose", "firm"), Fact("rounds-rule"))
        require(0 <= self.parking <= 4 * HOUR, Fact("parking-range"))
        require(0 <= self.margin_percent <= 200, Fact("margin-range"))
        require(0 <= self.buffer <= 4 * HOUR and 0 <= self.late_allowed <= 4 * HOUR, Fact("leeway-range"))
        for start, end, factor in self.traffic:
            require(start < end, Fact("band-backwards", start=start, end=end))
            require(0.1 <= factor <= 20, Fact("factor-range", factor=factor))
        for first, second in pairwise(self.traffic):
            require(first.end <= second.start, Fact("bands-overlap", first=first.start, second=second.start))


@dataclass(frozen=True, kw_only=True)
class Estimate:
    """How a straight line becomes a travel time where no matrix or road map gives one."""

    detour: float = 1.4
    speed_kmh: float = 35.0

    def __post_init__(self) -> None:
        require(1 <= self.detour <= 10, Fact("detour-range", detour=self.detour))
        require(1 <= self.speed_kmh <= 200, Fact("speed-range", speed=self.speed_kmh))
