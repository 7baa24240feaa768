"""What the pages remember about the open day, beyond what is saved."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Generic, Literal, NamedTuple, TypeVar

from cvrptw.files.options import ReadOptions
from cvrptw.files.source import Source
from cvrptw.files.tables.table import Column
from cvrptw.jobs.planning import PlanJob
from cvrptw.model import Band, Day, Plan, Position, Problem, Progress, VehicleType
from cvrptw.model.customer import Customer
from cvrptw.planning.remedies import Remedy
from cvrptw.roads.area.extracts import Suggestion
from cvrptw.store.records import WhatIfResult
from cvrptw.ui.state.brought_back import BroughtBack
from cvrptw.ui.state.choice import Selection
from cvrptw.ui.state.edit_history import EditHistory
from cvrptw.ui.state.tables import Draft, StopsHistory, TableBase, TableName
from cvrptw.ui.state.what_if_question import WhatIfQuestion
from cvrptw.ui.state.written_list import WrittenList
from cvrptw.wording import Language

Key = TypeVar("Key")
Value = TypeVar("Value")


class Cached(Generic[Key, Value]):
    """One value, made again only when its key changes."""

    def __init__(self) -> None:
        self._entry: tuple[Key, Value] | None = None

    def get(self, key: Key, make: Callable[[], Value]) -> Value:
        if self._entry is None or self._entry[0] != key:
            self._entry = (key, make())
        return self._entry[1]


class FleetFile(NamedTuple):
    """The fleet or traffic file last uploaded, kept so that it can be read another way."""

    kind: Literal["fleet", "traffic"]
    source: Source
    options: ReadOptions
    columns: tuple[Column, ...] = ()
    problems: tuple[Problem, ...] = ()
    """Its warnings, if it was read."""
    gave: tuple[tuple[VehicleType, ...], tuple[Band, ...]] | None = None
    """The day's fleet and traffic once it was read."""


class Correction(NamedTuple):
    """The day before and after a position was set by hand, and what the address book had under its key."""

    before: Day
    after: Day
    key: str
    kept: Position | None
    customers: list[Customer]
    """Those whose remembered position it replaced, as they were."""


@dataclass
class PageMemory:
    """All of it is forgotten when a day is opened."""

    drafts: dict[TableName, Draft] = field(default_factory=dict)
    """The tables that hold edits which could not be saved."""
    table_bases: dict[TableName, TableBase] = field(default_factory=dict)
    reported_failures: list[PlanJob] = field(default_factory=list)
    plan_fits: Cached[tuple[Plan, Day], bool] = field(default_factory=Cached)

    # Deliveries
    brought_back: Cached[Day, list[BroughtBack]] = field(default_factory=Cached)
    just_uploaded: bool = False
    """Whether this tab read the day from a list, so that travel times uploaded next belong to it."""
    correction: Correction | None = None
    stops_history: StopsHistory | None = None
    folded_columns: Cached[int, set[str]] = field(default_factory=Cached)
    """The columns of the stops table that are hidden, by the widgets' generation."""
    written_list: Cached[tuple[Source, ReadOptions], WrittenList] = field(default_factory=Cached)
    """By the uploaded list and the options that it was read with."""

    suggested_maps: list[Suggestion] | None = None
    """None until the dispatcher has asked for them."""

    # Set-up
    fleet_file: FleetFile | None = None

    # Plan
    choice: Selection = field(default_factory=Selection)
    edit_history: EditHistory | None = None
    bounds_taken: list[PlanJob] = field(default_factory=list)
    driven_plan: Plan | None = None
    """The routes that were really driven, from an uploaded file."""
    remedies: Cached[Plan, dict[str, list[Remedy]]] = field(default_factory=Cached)
    """For one plan, the remedies found so far, by stop id."""

    # First visit
    steps_done: int = 0

    # What-if
    what_if: WhatIfQuestion = field(default_factory=WhatIfQuestion)
    what_if_result: Cached[float | None, WhatIfResult | None] = field(default_factory=Cached)
    """By the time at which it was made."""

    # Re-plan
    typed_time: int | None = None
    """The time now, where it is not the clock's."""
    message_language: Language | None = None
    standing: Cached[tuple[object, ...], Plan] = field(default_factory=Cached)
    """The plan as the news has left it, by the plan, the day, the news and the time."""
    plan_before_replan: Cached[Progress, Plan | None] = field(default_factory=Cached)
