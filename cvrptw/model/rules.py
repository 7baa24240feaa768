"""Settings that hold for the whole day."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

from cvrptw.model.errors import require
from cvrptw.model.units import HOUR, clock

WindowRule = Literal["start", "finish"]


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
    traffic: tuple[Band, ...] = ()
    margin_percent: int = 0
    overtime: tuple[tuple[str, int], ...] = ()
    """Seconds by which a named vehicle may outlast its shift and its maximum working time."""

    def __post_init__(self) -> None:
        require(self.window_rule in ("start", "finish"), "the window rule is either start or finish")
        require(0 <= self.parking <= 4 * HOUR, "parking takes from 0 to 240 minutes")
        require(0 <= self.margin_percent <= 200, "the safety margin is from 0 to 200 percent")
        for start, end, factor in self.traffic:
            require(start < end, f"the traffic band from {clock(start)} ends at {clock(end)}")
            require(0.1 <= factor <= 20, f"a traffic factor is from 0.1 to 20, not {factor:g}")
        for first, second in pairwise(self.traffic):
            require(
                first.end <= second.start,
                f"the traffic bands from {clock(first.start)} and from {clock(second.start)} overlap",
            )


@dataclass(frozen=True, kw_only=True)
class Estimate:
    """How a straight line becomes a travel time where no matrix or road map gives one."""

    detour: float = 1.4
    speed_kmh: float = 35.0

    def __post_init__(self) -> None:
        require(1 <= self.detour <= 10, f"the detour factor is from 1 to 10, not {self.detour:g}")
        require(1 <= self.speed_kmh <= 200, f"the speed is from 1 to 200 km/h, not {self.speed_kmh:g}")
