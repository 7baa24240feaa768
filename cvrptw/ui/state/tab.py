"""One browser tab: a dispatcher's workspace, and what only this tab knows."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Literal
from uuid import uuid4

from cvrptw import log
from cvrptw.dispatch.office import set_up
from cvrptw.dispatch.office.fleet_files import FleetFile
from cvrptw.dispatch.plans import solving
from cvrptw.dispatch.workspace import Workspace
from cvrptw.jobs.planning import PlanJob
from cvrptw.model import Day, Fact, InputError, Plan, ServiceError
from cvrptw.model.stop import DEFAULT_HOURS
from cvrptw.model.zones import Polygon, Zone
from cvrptw.records.day import DayRecords
from cvrptw.records.set_up import SetUp
from cvrptw.records.standing import StandingOrder
from cvrptw.roads.area.extracts import Suggestion
from cvrptw.store import DamagedStoreError, StoreError
from cvrptw.ui.state.tables import Draft, TableBase, TableName
from cvrptw.wording import Language, _

SetupSection = Literal["fleet", "drivers", "standing", "depots", "zones", "prices", "map", "customers", "files", "data"]


@dataclass
class Selection:
    """The stop or vehicle that is chosen on the desk. The browser takes it over only when `token` is new."""

    stop: str = ""
    vehicle: str = ""
    token: str = field(default_factory=lambda: uuid4().hex)


@dataclass
class WhatIfSliders:
    counts: dict[str, tuple[int, int]] = field(default_factory=dict)
    """The fewest and the most to try, for each type of vehicle whose slider has been moved."""
    growth_percent: int = 0
    seconds_per_fleet: int = 3


@dataclass
class ZoneDraft:
    """The zone whose form is open."""

    scope: set_up.Scope
    before: Zone | None
    """As it was when the form was filled, or None for a new one."""
    outline: tuple[Polygon, ...]
    """As it is drawn so far."""
    token: str = field(default_factory=lambda: uuid4().hex)


@dataclass
class PageMemory:
    """What the pages remember about the open day. All of it is forgotten when a day is opened."""

    drafts: dict[TableName, Draft] = field(default_factory=dict)
    """The tables that hold edits which could not be saved."""
    table_bases: dict[TableName, TableBase] = field(default_factory=dict)
    folded_columns: tuple[int, set[str]] = (-1, set())
    """The hidden columns of the stops table, with the widgets' generation for which they were chosen."""
    reported_failures: list[PlanJob] = field(default_factory=list)
    suggested_maps: list[Suggestion] | None = None
    set_up_scope: set_up.Scope | None = None
    fleet_file: FleetFile | None = None
    selection: Selection = field(default_factory=Selection)
    driven_plan: Plan | None = None
    """The routes that were really driven, from an uploaded file."""
    standing_order: StandingOrder | None = None
    """The one whose form is open, as it was when the form was filled."""
    is_new_standing_order: bool = False
    zone: ZoneDraft | None = None
    welcome_step: int = 0
    what_if: WhatIfSliders = field(default_factory=WhatIfSliders)
    message_language: Language | None = None


@dataclass
class Tab(Workspace):
    generation: int = 0
    """Part of every widget's key: see `reset_widgets`."""
    attempts: int = 0
    """Counts the actions. A part of the page that runs alone tells by it that the rest is stale."""
    memory: PageMemory = field(default_factory=PageMemory)
    page: str = ""
    next_page: str = ""
    """The page to switch to on the next run, if any."""
    setup_section: SetupSection = "fleet"
    backup_failure: tuple[float, Fact] | None = None
    """When the daily backup last failed, and why."""

    @property
    def current_plan(self) -> Plan | None:
        return None if self.memory.drafts else super().current_plan

    @property
    def scope(self) -> set_up.Scope:
        """Which set-up the Set-up page shows. At first, a past day shows the usual one and any other day its own."""
        if self.records.has_usual_set_up:
            return "usual"
        return self.memory.set_up_scope or ("usual" if self.records.is_past and not self.records.is_sample else "day")

    @property
    def set_up(self) -> SetUp:
        return set_up.shown(self, self.scope)

    @property
    def set_up_day(self) -> Day:
        """The shown set-up as a day with no stops. Its depot has the hours that it would have with no shift set."""
        shown = self.set_up
        is_the_open_days = self.scope == "day" or (self.records.has_usual_set_up and not self.records.is_blank)
        depot = self.day.depot if is_the_open_days else shown.as_day.depot
        assumed = (self.records.assumed_hours or self.day.hours) if is_the_open_days else DEFAULT_HOURS
        return replace(shown, depot=replace(depot, windows=(shown.depot_hours or assumed,))).as_day

    def change_set_up(self, how: Callable[[SetUp], SetUp]) -> None:
        set_up.change(self, how, self.scope)

    def open(self, day_id: str) -> None:
        super().open(day_id)
        self.memory = PageMemory()
        self.reset_widgets()

    def on_changed_elsewhere(self, before: DayRecords) -> None:
        super().on_changed_elsewhere(before)
        self.reset_widgets()

    def undo(self) -> None:
        """Drop the edits that could not be saved or, if there are none, undo the last step."""
        if self.memory.drafts:
            self.memory.drafts.clear()
        else:
            super().undo()

    def attempt(self, act: Callable[[], object]) -> None:
        """Call `act`. If it is refused, say why and put the widgets back to the day as it is."""
        self.attempts += 1
        try:
            if self.is_still_valid():
                act()
            else:
                self.catch_up()
                self.tell(_("Nothing was changed."), "warning")
        except (InputError, ServiceError, StoreError) as error:
            self.tell(str(error), "error")
            if not isinstance(error, InputError):
                log.record("an action", error)
            if isinstance(error, DamagedStoreError):
                self.tell(_("You can restore a backup in Set-up, under Data."), "info")
            self.reset_widgets()

    def require_saved_edits(self) -> None:
        if problems := [problem for draft in self.memory.drafts.values() for problem in draft.problems]:
            raise InputError(_("Some edits are not saved yet. Mend these first:"), *problems[:10])

    def solve(self, *, from_now: bool = False) -> None:
        """Start planning, and go to the page that will show the result."""
        self.require_saved_edits()
        solving.solve(self, from_now=from_now)
        pages = ("replan",) if from_now or self.live_plan else ("plan", "adjust")
        self.next_page = "" if self.page in pages else pages[0]

    def select(self, stop: str = "", vehicle: str = "", *, in_the_browser: bool = True) -> None:
        """Choose a stop or a vehicle. Unset `in_the_browser` if the browser has chosen it already."""
        token = {} if in_the_browser else {"token": self.memory.selection.token}
        self.memory.selection = Selection(stop, vehicle, **token)

    def reset_widgets(self) -> None:
        """Make the widgets drop what was typed, and show the day as it is."""
        self.generation += 1

    def forget_sentences(self) -> None:
        """Drop what was said about the last action, and have the widgets labelled afresh, for a new language."""
        self.notices.clear()
        self.history.outcome = ""
        self.reset_widgets()

    def go_to(self, page: str) -> None:
        self.next_page = page

    def go_to_setup(self, section: SetupSection) -> None:
        self.setup_section = section
        if self.page != "fleet":
            self.go_to("fleet")
