"""One browser tab's open day. Every change to it goes through here, and is saved at once."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from cvrptw import log
from cvrptw.files.samples import CASE_STUDY, Sample
from cvrptw.model import Day, Fact, InputError, Plan, ServiceError
from cvrptw.model.news import News
from cvrptw.planning.live.progress import news_of
from cvrptw.roads.area import in_use
from cvrptw.roads.sources import Roads
from cvrptw.store import ConflictError, DamagedStoreError, PlanKind, SavedDay, SavedPlan, Store, StoreError
from cvrptw.store.records import new_id
from cvrptw.ui.state.date_and_drivers import keeping_date_and_drivers, with_date_and_drivers
from cvrptw.ui.state.distances import with_saved_distances
from cvrptw.ui.state.listed_day import is_plan_for, listed_day
from cvrptw.ui.state.memory import PageMemory
from cvrptw.ui.state.new_days import with_aim_up_to_date
from cvrptw.ui.state.on_the_road import require_it_stays
from cvrptw.ui.state.pending_upload import PendingUpload
from cvrptw.ui.state.samples import sample_day
from cvrptw.ui.state.time_now import by_the_clock
from cvrptw.ui.state.titles import title_of, title_of_a_copy
from cvrptw.wording import _

SetupSection = Literal["fleet", "drivers", "depots", "prices", "map", "customers", "files", "data"]
Level = Literal["success", "info", "warning", "error"]
ProgressBar = Callable[[], AbstractContextManager[Callable[[str, float], object]]]
"""Shows a bar for the length of a `with` block, and gives a function that takes its text and the share done."""


def _no_progress_bar() -> AbstractContextManager[Callable[[str, float], object]]:
    return nullcontext(lambda text, share: None)


@dataclass
class Workspace:
    store: Store
    saved: SavedDay
    latest: SavedPlan | None = None
    generation: int = 0
    """Part of every widget's key: see `reset_widgets`."""
    attempts: int = 0
    """How many actions there have been. A part of the page that runs alone tells by it that the rest is stale."""
    messages: list[tuple[Level, str]] = field(default_factory=list)
    """Shown until the next action or page."""
    memory: PageMemory = field(default_factory=PageMemory)
    pending_upload: PendingUpload = field(default_factory=PendingUpload)
    progress_bar: ProgressBar = _no_progress_bar
    page: str = ""
    next_page: str = ""
    """The page to switch to on the next run, if any."""
    setup_section: SetupSection = "fleet"
    backup_failure: tuple[float, Fact] | None = None
    """When the daily backup last failed, and why."""

    @staticmethod
    def start(store: Store, day_id: str = "") -> "Workspace":
        """Open the day with this id, or else the one last worked on, or else the case study."""
        workspace = Workspace(store, store.open(day_id) or _last_day(store))
        workspace.open(workspace.saved)
        return workspace

    @property
    def title(self) -> str:
        return title_of(self.saved)

    @property
    def day(self) -> Day:
        return self.saved.day

    @property
    def plan(self) -> Plan | None:
        """The latest, with the day's date and drivers as they are now."""
        return with_date_and_drivers(self.latest.plan, self.day) if self.latest else None

    @property
    def current_plan(self) -> Plan | None:
        """The plan, unless the day has changed or there has been news since it was made."""
        plan = self.plan
        if not plan or self.memory.drafts or self.has_fresh_news:
            return None
        return plan if self.memory.plan_fits.get((plan, self.day), lambda: is_plan_for(plan, self.day)) else None

    @property
    def news(self) -> tuple[News, ...]:
        if self.saved.news is None:
            return news_of(self.plan) if self.plan else ()
        return self.saved.news

    @property
    def has_fresh_news(self) -> bool:
        """Whether news has been added, corrected or deleted since the plan was made."""
        return self.plan is not None and self.news != news_of(self.plan)

    @property
    def live_plan(self) -> Plan | None:
        """The plan, once vehicles are out: there is news, or it is a re-plan. The clock alone never says so."""
        return self.plan if self.plan and (self.news or self.plan.day.progress) else None

    @property
    def last_heard(self) -> int:
        """The time of the last news or re-plan."""
        progress = self.plan.day.progress if self.plan else None
        return max([progress.now if progress else 0, *(item.time for item in self.news)])

    @property
    def now(self) -> int:
        """The time that was typed or else the clock's, and never before the last news or re-plan."""
        typed = self.memory.typed_time
        return max(by_the_clock(self.day.hours) if typed is None else typed, self.last_heard)

    @property
    def roads(self) -> Roads:
        return replace(in_use.roads(), address_book=self.store.address_book)

    def tell(self, text: str, level: Level = "success") -> None:
        self.messages.append((level, text))

    def attempt(self, act: Callable[[], object]) -> None:
        """Call `act`. If it is refused, say why and put the widgets back to the day as it is."""
        self.attempts += 1
        try:
            act()
        except (InputError, ServiceError, StoreError) as error:
            self.tell(str(error), "error")
            if not isinstance(error, InputError):
                log.record("an action", error)
            if isinstance(error, DamagedStoreError):
                self.tell(_("You can restore a backup in Set-up, under Data."), "info")
            self.reset_widgets()

    def reset_widgets(self) -> None:
        """Make the widgets drop what was typed and show the day. Call it when the day changes behind them."""
        self.generation += 1

    def forget_sentences(self) -> None:
        """Drop what was said about the last action, and have the widgets labelled afresh, for a new language."""
        self.messages.clear()
        if history := self.memory.edit_history:
            history.outcome = ""
        self.reset_widgets()

    def go_to(self, page: str) -> None:
        self.next_page = page

    def go_to_setup(self, section: SetupSection) -> None:
        self.setup_section = section
        self.reset_widgets()
        if self.page != "fleet":
            self.go_to("fleet")

    def open(self, saved: SavedDay) -> None:
        self.saved = saved if saved.revision else self.store.save(saved)
        stamp = self.store.stamp(saved.id)
        self.latest = self.store.plan(stamp.plan_id if stamp else None)
        self.memory = PageMemory()
        self.reset_widgets()

    def reopen(self) -> None:
        """Read the open day again or, if it is no longer in the store, open the last."""
        self.open(self.store.open(self.saved.id) or _last_day(self.store))

    def open_sample(self, sample: Sample) -> None:
        self.open(sample_day(self.store, sample))

    def change(self, day: Day | None = None, *, cancels: bool = False, **changes: Any) -> None:
        """What is on the road cannot be taken out of the day, unless a stop that `day` lacks is thereby cancelled."""
        if day and not cancels and (plan := self.live_plan):
            require_it_stays(plan, self.now, self.news, self.day, day)
        saved = replace(self.saved, **changes)
        self._save(replace(saved, day=with_saved_distances(day or self.day, saved)))

    def change_settings(self, **changes: Any) -> None:
        if "objective" in changes:
            changes["aim_follows_prices"] = False
        self.change(settings=replace(self.saved.settings, **changes))

    def change_rules(self, **changes: Any) -> None:
        self.change(replace(self.day, rules=replace(self.day.rules, **changes)))

    def adopt(self, plan: Plan, kind: PlanKind) -> None:
        """Save the plan as the latest. If it was made for other inputs, those replace the open day's."""
        saved = replace(self.saved, news=self.news or news_of(plan) or None)
        day = listed_day(plan, self.day)
        if day is not self.day:
            upload = saved.upload and replace(saved.upload, edited=saved.upload.edited or day.places != self.day.places)
            day = keeping_date_and_drivers(day, self.day)
            saved = replace(saved, day=day, upload=upload)
            self.reset_widgets()
        self._save(saved, SavedPlan(0, kind, plan))

    def put_back(self, plan: Plan, **changes: Any) -> None:
        """Make an earlier plan the latest, with the late deliveries that it allowed. The list stays as it is."""
        day = replace(self.day, rules=replace(self.day.rules, late_for=plan.day.rules.late_for))
        self._save(replace(self.saved, day=day, **changes), SavedPlan(0, "restored", plan))
        self.reset_widgets()

    def _save(self, saved: SavedDay, new: SavedPlan | None = None) -> None:
        saved = with_aim_up_to_date(saved)
        try:
            if new:
                after = self.latest.id if self.latest else None
                self.saved, self.latest = self.store.save_with_plan(saved, new.plan, new.kind, after)
            else:
                self.saved = self.store.save(saved)
        except ConflictError:
            self.save_as_copy(saved, new or self.latest)
            self.tell(
                _(
                    'This day was changed or deleted elsewhere, so your change went into a copy, "{title}". '
                    "Nothing was overwritten: see Days.",
                    title=self.title,
                ),
                "warning",
            )

    def save_as_copy(self, saved: SavedDay, latest: SavedPlan | None) -> None:
        copy = replace(saved, id=new_id(), revision=0, set_aside=None, title=title_of_a_copy(saved))
        if latest:
            self.saved, self.latest = self.store.save_with_plan(copy, latest.plan, latest.kind, None)
        else:
            self.saved = self.store.save(copy)
            self.latest = None

    def catch_up(self) -> None:
        """Take in what a worker or another tab has saved."""
        stamp = self.store.stamp(self.saved.id)
        if stamp is None:
            self.open(_last_day(self.store))
            self.tell(_("The day that was open has been deleted."), "info")
        elif stamp.revision != self.saved.revision:
            self.reopen()
            self.tell(_("This day was changed in another tab. You now see the latest."), "info")
        elif stamp.plan_id != (self.latest.id if self.latest else None):
            self.latest = self.store.plan(stamp.plan_id)


def _last_day(store: Store) -> SavedDay:
    return next((store.open(entry.id) for entry in store.days()), None) or sample_day(store, CASE_STUDY)
