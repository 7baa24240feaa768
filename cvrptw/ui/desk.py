"""One browser tab's open day. Every change goes through here, and is saved at once."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import streamlit as st

from cvrptw.files.day import read_sample
from cvrptw.files.samples import CASE_STUDY, Sample
from cvrptw.model import Day, InputError, Plan, ServiceError
from cvrptw.roads.sources import Roads
from cvrptw.store import ConflictError, PlanKind, SavedDay, SavedPlan, Store, StoreError
from cvrptw.store.records import new_id

Level = Literal["success", "info", "warning", "error"]
_COPY = " (copy)"


@dataclass
class Desk:
    store: Store
    saved: SavedDay
    latest: SavedPlan | None = None
    generation: int = 0
    """Part of every widget's key. It moves on when the day changes other than through the widgets shown."""
    messages: list[tuple[Level, str]] = field(default_factory=list)
    """Shown until the next action or page."""
    notes: dict[str, Any] = field(default_factory=dict)
    """What the pages remember about this day."""
    unsaved: dict[str, list[str]] = field(default_factory=dict)
    """By table, the problems that keep some of its edits from being saved."""
    page: str = ""
    next_page: str = ""

    @property
    def day(self) -> Day:
        return self.saved.day

    @property
    def plan(self) -> Plan | None:
        return self.latest.plan if self.latest else None

    @property
    def current_plan(self) -> Plan | None:
        """The plan, unless the day has changed since it was made."""
        return self.plan if self.plan and self.plan.day.same_inputs(self.day) and not self.unsaved else None

    @property
    def roads(self) -> Roads:
        return replace(Roads.from_environment(), address_book=self.store.address_book)

    def tell(self, text: str, level: Level = "success") -> None:
        self.messages.append((level, text))

    def action(self, act: Callable[..., object], *arguments: object) -> Callable[[], None]:
        """A widget's callback. If it fails, the page says why and the widgets show the day as it is."""

        def run() -> None:
            self.messages.clear()
            try:
                act(*arguments)
            except (InputError, ServiceError, StoreError) as error:
                self.tell(str(error), "error")
                self.generation += 1

        return run

    def key(self, name: str) -> str:
        return f"{name}-{self.generation}"

    def bound(self, name: str, apply: Callable[[Any], object]) -> dict[str, Any]:
        """The arguments that make a widget hand each new value to `apply`."""
        key = self.key(name)
        return {"key": key, "on_change": self.action(lambda: apply(st.session_state[key]))}

    def open(self, saved: SavedDay) -> None:
        self.saved = saved if saved.revision else self.store.save(saved)
        stamp = self.store.stamp(saved.id)
        self.latest = self.store.plan(stamp.plan_id if stamp else None)
        self.notes = {}
        self.unsaved = {}
        self.generation += 1

    def open_sample(self, sample: Sample) -> None:
        self.open(_sample_day(self.store, sample))

    def change(self, day: Day | None = None, **changes: Any) -> None:
        self._save(replace(self.saved, day=day or self.day, **changes))

    def change_settings(self, **changes: Any) -> None:
        self.change(settings=replace(self.saved.settings, **changes))

    def change_rules(self, **changes: Any) -> None:
        self.change(replace(self.day, rules=replace(self.day.rules, **changes)))

    def adopt(self, plan: Plan, kind: PlanKind) -> None:
        """Make it the plan, and its day the day."""
        saved = self.saved
        if not plan.day.same_inputs(self.day):
            upload = saved.upload and replace(
                saved.upload, edited=saved.upload.edited or plan.day.places != self.day.places
            )
            saved = replace(saved, day=replace(plan.day, progress=None), upload=upload)
            self.generation += 1
        self._save(saved, SavedPlan(0, kind, plan))

    def _save(self, saved: SavedDay, new: SavedPlan | None = None) -> None:
        try:
            if new:
                after = self.latest.id if self.latest else None
                self.saved, self.latest = self.store.save_with_plan(saved, new.plan, new.kind, after)
            else:
                self.saved = self.store.save(saved)
        except ConflictError:
            self.save_as_copy(saved, new or self.latest)
            self.tell(
                f'This day was changed or deleted elsewhere, so your change went into a copy, "{self.saved.title}". '
                "Nothing was overwritten: see Saved days.",
                "warning",
            )

    def save_as_copy(self, saved: SavedDay, latest: SavedPlan | None) -> None:
        copy = replace(saved, id=new_id(), revision=0, title=saved.title.removesuffix(_COPY) + _COPY)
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
            self.tell("The day that was open has been deleted.", "info")
        elif stamp.revision != self.saved.revision:
            self.open(self.store.open(self.saved.id) or _last_day(self.store))
            self.tell("This day was changed in another tab. You now see the latest.", "info")
        elif stamp.plan_id != (self.latest.id if self.latest else None):
            self.latest = self.store.plan(stamp.plan_id)


def _sample_day(store: Store, sample: Sample) -> SavedDay:
    """One that was opened before and never changed is used again."""
    unchanged = (
        entry for entry in store.days() if entry.is_sample and entry.title == sample.title and entry.revision == 1
    )
    found = next((store.open(entry.id) for entry in unchanged), None)
    return found or SavedDay(title=sample.title, day=read_sample(sample), is_sample=True)


def _last_day(store: Store) -> SavedDay:
    return next((store.open(entry.id) for entry in store.days()), None) or _sample_day(store, CASE_STUDY)


def this_desk() -> Desk:
    """A new tab opens the day in its address, or else the one last worked on."""
    if "desk" not in st.session_state:
        store = Store()
        desk = Desk(store, store.open(st.query_params.get("day", "")) or _last_day(store))
        desk.open(desk.saved)
        st.session_state["desk"] = desk
    found: Desk = st.session_state["desk"]
    return found
