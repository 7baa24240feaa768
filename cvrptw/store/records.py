"""What is saved."""

import datetime
import time
from dataclasses import dataclass, field
from typing import Literal, NamedTuple
from uuid import uuid4

from cvrptw.files.options import ReadOptions
from cvrptw.files.source import Source
from cvrptw.model import Day, Objective, Plan, Stop
from cvrptw.model.news import News
from cvrptw.solve import DEFAULT_TIME_LIMIT

PlanKind = Literal["solved", "edited", "re-planned", "what-if", "imported", "restored"]


@dataclass(frozen=True, kw_only=True)
class SolveSettings:
    objective: Objective = "travel"
    aim_follows_prices: bool = False
    """Whether `objective` is set by whether the fleet has prices, and not by the dispatcher."""
    chosen: frozenset[str] = frozenset()
    """Which of "objective" and "buffer" the dispatcher has set, so that the next day keeps them."""
    use_all: bool = False
    time_limit: float = DEFAULT_TIME_LIMIT
    locked: frozenset[str] = frozenset()
    """The vehicles whose routes no solve may change."""
    italian_csv: bool = False
    language: Literal["en", "it"] = "en"


class Listed(NamedTuple):
    """A place as the list gave it, against which the dispatcher's edits can be told."""

    row: int
    """0 for a depot that has no row."""
    place: Stop
    edited: Stop | None = None
    """What the dispatcher had made of it, while its row is left out."""


@dataclass(frozen=True, kw_only=True)
class Upload:
    """The files that a day was read from, kept so that they can be read another way."""

    deliveries: Source
    matrix: Source | None = None
    options: ReadOptions = field(default_factory=ReadOptions)
    edited: bool = False
    """Whether the stops have been changed since. With no `listed`, reading again would then lose something."""
    usual_depot: Stop | None = None
    """The one that was set up when the list was read."""
    listed: tuple[Listed, ...] = ()
    """The depot first. An upload of format 1 has none."""

    @property
    def lacks_depot_row(self) -> bool:
        return any(each.row for each in self.listed) and not self.listed[0].row


class SetAside(NamedTuple):
    """The day under way that starting afresh replaced."""

    plan_id: int
    news: tuple[News, ...]


def new_id() -> str:
    return uuid4().hex[:12]


@dataclass(frozen=True, kw_only=True)
class SavedDay:
    id: str = field(default_factory=new_id)
    title: str
    day: Day
    settings: SolveSettings = field(default_factory=SolveSettings)
    upload: Upload | None = None
    distances: Source | None = None
    """The file that the kilometres came from, kept for the places that are added later."""
    news: tuple[News, ...] | None = None
    """All that has been heard, in the order typed. None stands for whatever the day's plan holds."""
    set_aside: SetAside | None = None
    is_sample: bool = False
    revision: int = 0
    """How many times it has been saved."""

    @property
    def is_blank(self) -> bool:
        """Whether it only holds what has been set up, until there is a list."""
        return not (self.day.stops or self.upload or self.is_sample)


class SavedPlan(NamedTuple):
    id: int
    kind: PlanKind
    plan: Plan


@dataclass(frozen=True, kw_only=True)
class WhatIfResult:
    day: Day
    """As it was when the fleets were tried."""
    varied: tuple[str, ...]
    """The names of the types whose counts were tried."""
    demand: float
    plans: tuple[Plan, ...]
    stopped: bool = False
    created: float = field(default_factory=time.time)


class Stamp(NamedTuple):
    """Changes whenever a day or its plan does."""

    revision: int
    plan_id: int | None


class DayEntry(NamedTuple):
    id: str
    title: str
    created: float
    updated: float
    revision: int
    is_sample: bool
    stops: int


class DayOutline(NamedTuple):
    """What a day can be found by, beside its title."""

    date: datetime.date | None = None
    stops: tuple[Stop, ...] = ()


class PlanEntry(NamedTuple):
    id: int
    day_id: str
    created: float
    kind: PlanKind
    vehicles: int
    travel: int
    unserved: int
