"""One dispatcher's open day. Every change to it goes through `Workspace.save`, and is stored at once."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self

from msgspec import DecodeError

from cvrptw.dispatch.history import History, Step, Version
from cvrptw.dispatch.lists.pending import PendingUpload, SecondThought
from cvrptw.dispatch.lists.stored_upload import from_store, to_store
from cvrptw.dispatch.lists.travel_times import with_uploaded_distances
from cvrptw.dispatch.live.on_the_road import by_the_clock, misfits, require_it_stays
from cvrptw.dispatch.office.samples import last_day_id, title_of
from cvrptw.dispatch.plans.fitting import is_plan_for, listed_day, on_the_calendar, with_date_and_drivers
from cvrptw.dispatch.plans.rounds import knowing_the_rounds
from cvrptw.dispatch.rebasing import broken_locks, rebased_plan, rebased_records
from cvrptw.model import Day, Fact, InputError, Objective, Plan, require
from cvrptw.model.news import News
from cvrptw.planning.live.progress import news_of
from cvrptw.records.day import DayRecords
from cvrptw.records.doors import Door
from cvrptw.records.events import Event, events_for, news_in_force
from cvrptw.records.merging import changed_cells, new_id
from cvrptw.records.today import PlanOptions
from cvrptw.reports.office.difference import difference
from cvrptw.roads.area import in_use
from cvrptw.roads.sources import Roads
from cvrptw.store import ConflictError, DamagedStoreError, PlanKind, SavedPlan, Store
from cvrptw.store.calendar import office_calendar
from cvrptw.store.preferences import LAST_OPTIONS
from cvrptw.store.store import SavedDay
from cvrptw.wording import _

Level = Literal["success", "info", "warning", "error"]
ProgressBar = Callable[[], AbstractContextManager[Callable[[str, float], object]]]
"""Shows a bar for the length of a `with` block, and gives a function that takes its text and the share done."""


@dataclass
class Workspace:
    store: Store
    saved: SavedDay
    """The day as this dispatcher last saw it."""
    history: History = field(default_factory=History)
    typed_time: int | None = None
    """The time now, where it is not the clock's."""
    pending: PendingUpload = field(default_factory=PendingUpload)
    """Changed by `hold` alone."""
    pending_id: str = ""
    put_off: list[tuple[str, PendingUpload]] = field(default_factory=list)
    """The uploads that wait behind `pending`, each with its id in the store."""
    list_in_hand: str = ""
    """The id of the open day's list that was last read or answered about."""
    second_thought: SecondThought | None = None
    just_uploaded: bool = False
    notices: list[tuple[Level, str]] = field(default_factory=list)
    progress_bar: ProgressBar = field(default=lambda: nullcontext(lambda text, share: None))

    @classmethod
    def start(cls, store: Store, day_id: str = "") -> Self:
        """Open the day with this id, or else the one last worked on, or else the case study."""
        saved = store.open(day_id) or store.open(last_day_id(store))
        assert saved
        return cls(store, saved)

    def resume_upload(self) -> None:
        """Take up the uploads that were left waiting, as after a reload. A damaged one is passed over."""
        waiting: list[tuple[str, PendingUpload]] = []
        for upload_id in self.store.uploads.ids():
            with suppress(DamagedStoreError, DecodeError, InputError):
                if stored := self.store.uploads.open(upload_id):
                    waiting.append((upload_id, from_store(stored)))
        # A list that asks nothing only waits for another's answer, so it goes behind that one.
        waiting.sort(key=lambda pair: bool(pair[1].deliveries and not pair[1].error))
        if waiting:
            self.pending_id, self.pending = waiting[0]
            self.put_off = [(upload_id, upload) for upload_id, upload in waiting[1:] if upload.deliveries]

    def hold(self, pending: PendingUpload) -> None:
        """Make this the upload that waits, here and in the store. One with no files ends the wait."""
        self.pending = pending
        if pending.deliveries or pending.matrix:
            upload_id = self.pending_id or new_id()
            self.store.uploads.keep(to_store(upload_id, pending), self.records.id)
            self.pending_id = upload_id
        elif self.pending_id:
            self.store.uploads.drop(self.pending_id)
            self.pending_id = ""

    def put_off_upload(self) -> None:
        """Send the waiting upload, if any, to the back of the queue. It stays in the store."""
        if self.pending.deliveries:
            self.put_off.append((self.pending_id, self.pending))
            self.pending, self.pending_id = PendingUpload(), ""

    def take_up_next_upload(self) -> bool:
        """Make the first upload in the queue the one that waits, unless it was settled or erased meanwhile."""
        while self.put_off:
            upload_id, upload = self.put_off.pop(0)
            if self.store.uploads.has(upload_id):
                self.pending, self.pending_id = upload, upload_id
                return True
        return False

    @property
    def _has_lost_its_upload(self) -> bool:
        return bool(self.pending_id) and not self.store.uploads.has(self.pending_id)

    @property
    def records(self) -> DayRecords:
        return self.saved.records

    @property
    def day(self) -> Day:
        return self._day_of(self.records)

    def _day_of(self, records: DayRecords) -> Day:
        day = records.day
        return on_the_calendar(day, office_calendar(self.store)) if any(stop.due for stop in day.stops) else day

    @property
    def title(self) -> str:
        return title_of(self.records)

    @property
    def aim(self) -> Objective:
        return self.records.options.aim_for(self.day)

    @property
    def locked(self) -> frozenset[str]:
        """The locked routes of the vehicles that go out today."""
        return self.records.today.locked.intersection(self.day.vehicles)

    @property
    def latest(self) -> SavedPlan | None:
        return self.saved.latest

    @property
    def plan(self) -> Plan | None:
        """The latest plan, with the day's date and drivers as they are now."""
        return with_date_and_drivers(self.latest.plan, self.day) if self.latest else None

    @property
    def current_plan(self) -> Plan | None:
        """The plan, unless the day has changed or there has been news since it was made."""
        plan = self.plan
        return plan if plan and not self.has_fresh_news and is_plan_for(plan, self.day) else None

    @property
    def live_plan(self) -> Plan | None:
        """The plan, once vehicles are out: there is news, or it is a re-plan. The clock alone never says so."""
        return self.plan if self.plan and (self.news or self.plan.day.progress) else None

    @property
    def all_news(self) -> tuple[News, ...]:
        return tuple(dict.fromkeys(news_in_force(self.saved.events).values()))

    @property
    def misfits(self) -> Mapping[News, Fact]:
        """The news that cannot be true of the plan, each with the reason. It is shown, and otherwise ignored."""
        return misfits(self.plan, self.all_news, self.day) if self.plan else {}

    @property
    def news(self) -> tuple[News, ...]:
        ignored = self.misfits
        return tuple(item for item in self.all_news if item not in ignored)

    @property
    def has_fresh_news(self) -> bool:
        """Whether news has been added, corrected or deleted since the plan was made."""
        return self.plan is not None and self.news != news_of(self.plan)

    @property
    def asked_time(self) -> int:
        """The time that was typed, or else the clock's."""
        return by_the_clock(self.day.hours) if self.typed_time is None else self.typed_time

    @property
    def last_report(self) -> int:
        """The time of the last news or re-plan."""
        progress = self.plan.day.progress if self.plan else None
        return max([progress.now if progress else 0, *(item.time for item in self.news)])

    @property
    def now(self) -> int:
        return max(self.asked_time, self.last_report)

    @property
    def roads(self) -> Roads:
        return replace(in_use.roads(), address_book=self.store.doors.positions)

    @contextmanager
    def roads_with_progress(self) -> Iterator[Roads]:
        with self.progress_bar() as show:
            yield replace(self.roads, on_progress=lambda doing, share: show(str(doing), share))

    def tell(self, text: str, level: Level = "success") -> None:
        if (level, text) not in self.notices:
            self.notices.append((level, text))

    def open(self, day_id: str) -> None:
        """Open a day afresh. If it is gone, open the last."""
        self.saved = Workspace.start(self.store, day_id).saved
        self.history = History()
        self.typed_time = self.second_thought = None
        self.just_uploaded = False

    def open_new(self, records: DayRecords, plan: tuple[Plan, PlanKind] | None = None) -> None:
        self.store.save(None, records, plan, events_for(news_of(plan[0])) if plan else ())
        self.open(records.id)

    def is_still_valid(self) -> bool:
        """Whether the day and any waiting upload are still there, with no erasure or restore since they were read."""
        stamp = self.store.stamp(self.records.id)
        return stamp is not None and stamp.epoch == self.saved.stamp.epoch and not self._has_lost_its_upload

    def catch_up(self) -> bool:
        """Take in what others have saved. Return False if the day was deleted, restored or had a customer erased."""
        if self._has_lost_its_upload:
            self.pending, self.pending_id = PendingUpload(), ""
            self.tell(_("The upload that was waiting has been settled or removed in another tab."), "info")
        before = self.saved
        found = self.store.open(before.records.id, before)
        if not found or found.stamp.epoch != before.stamp.epoch:
            self.open(before.records.id)
            gone = _("The day that was open has been deleted.")
            self.tell(
                _("A customer was erased or a backup restored. You now see the latest.") if found else gone, "info"
            )
            return False
        self.saved = found
        if found.records is not before.records:
            self.on_changed_elsewhere(before.records)
        if found.latest and before.latest and found.latest.id != before.latest.id and self.history.awaits_plan:
            plans = (Version(found.records, each.plan, {}) for each in (before.latest, found.latest))
            self._record(Step(_("New plan"), *plans))
        self.history.awaits_plan &= found.stamp.plan_id == before.stamp.plan_id
        return True

    def on_changed_elsewhere(self, before: DayRecords) -> None:
        self.tell(_("This day was changed in another tab. You now see the latest."), "info")
        for text in self.history.overwritten(before, self.records):
            self.tell(text, "warning")

    def save(
        self,
        records: DayRecords,
        step: str = "",
        *,
        plan: tuple[Plan, PlanKind] | None = None,
        events: Sequence[Event] = (),
        doors: Mapping[str, Door] | None = None,
        cancels: bool = False,
    ) -> None:
        """Save a changed copy of `self.records`, merged with whatever others have saved meanwhile.

        With a label in `step`, the change can be undone. A vehicle that has left or a stop that is loaded cannot be
        removed, unless `cancels` is set.
        """
        shown = Version(self.records, self.latest and self.latest.plan, {})
        before = self._write(shown, records, plan, events, cancels=cancels)
        known = self.store.doors.like(doors) if doors else {}
        if doors:
            self.store.doors.reposition(known, doors)
        if step and (plan or doors or any(changed_cells(before.records, self.records))):
            old_plan, new_plan = (each.latest.plan if plan and each.latest else None for each in (before, self.saved))
            old = Version(before.records, old_plan, {key: known.get(key, Door()) for key in doors or ()})
            self._record(Step(step, old, Version(self.records, new_plan, dict(doors or {}))))

    def _write(
        self,
        base: Version,
        mine: DayRecords,
        plan: tuple[Plan, PlanKind] | None,
        events: Sequence[Event] = (),
        *,
        cancels: bool = False,
    ) -> SavedDay:
        """Store the change from `base` to `mine`, and return the day as it was just before."""
        while True:
            require(self.catch_up(), _("Nothing was changed."))
            before = self.saved
            records = with_uploaded_distances(
                rebased_records(base.records, mine, self.records, self.roads), self.records
            )
            if not cancels and (live := self.live_plan):
                require_it_stays(live, self.now, self.news, self.day, records.day)
            new_plan = plan
            if plan and plan[1] == "edited" and base.plan and self.latest:
                new_plan = rebased_plan(base.plan, plan[0], self.latest.plan, self._day_of(records)), plan[1]
            records = self.records if mine is base.records else records
            new_plan = new_plan and (knowing_the_rounds(self.store, records, new_plan[0]), new_plan[1])
            if released := self._locks_to_release(base, new_plan):
                records = replace(records, today=replace(records.today, locked=records.today.locked - released))
            with suppress(ConflictError):
                self.saved = self.store.save(before, records, new_plan, events)
                self.history.written.update(changed_cells(before.records, self.records))
                if released:
                    said = _("Changed, and so no longer locked: {vehicles:vehicles}.", vehicles=sorted(released))
                    self.tell(said, "warning")
                return before

    def _locks_to_release(self, base: Version, plan: tuple[Plan, PlanKind] | None) -> frozenset[str]:
        """A lock is for the route that it was put on. It outlasts only an edit by someone who could see it."""
        if not (plan and self.latest):
            return frozenset()
        seen = base.records.today.locked if plan[1] == "edited" else frozenset()
        return broken_locks(self.locked - seen, self.latest.plan, plan[0])

    def _record(self, step: Step) -> None:
        self.history.record(step)
        self._say_outcome(step.label, step.before.plan)

    def _say_outcome(self, what: str, before: Plan | None) -> None:
        self.history.outcome = difference(what, before, self.latest.plan) if before and self.latest else ""

    def undo(self) -> None:
        require(self.history.past, _("There is nothing to take back or do again."))
        step = self.history.past[-1]
        self._move(step.after, step.before, _("Undone"))
        self.history.future.append(self.history.past.pop())

    def redo(self) -> None:
        require(self.history.future, _("There is nothing to take back or do again."))
        step = self.history.future[-1]
        self._move(step.before, step.after, _("Redone"))
        self.history.past.append(self.history.future.pop())

    def _move(self, start: Version, end: Version, what: str) -> None:
        self.history.awaits_plan = False
        require(self.catch_up(), _("Nothing was changed."))
        if start.plan and end.plan:
            require(
                misfits(end.plan, self.all_news, end.records.day).keys() <= self.misfits.keys(),
                _("That would go against news that has come since, so nothing was changed."),
            )
        self._write(start, end.records, (end.plan, "edited") if start.plan and end.plan else None)
        self.store.doors.reposition(start.doors, end.doors)
        self._say_outcome(what, start.plan if end.plan else None)

    def change_day(self, day: Day, step: str = "") -> None:
        self.save(self.records.giving(day), step)

    def change_today(self, step: str = "", **changes: Any) -> None:
        self.save(replace(self.records, today=replace(self.records.today, **changes)), step)

    def change_options(self, **changes: Any) -> None:
        """Change the day's options. On a day of one's own that is not past, later days start with them too."""
        self.save(replace(self.records, options=replace(self.records.options, **changes)))
        if not (self.records.is_sample or self.records.is_past):
            self.store.change_preference(LAST_OPTIONS, lambda last: replace(last or PlanOptions(), **changes))

    def adopt(self, plan: Plan, kind: PlanKind, step: str = "", records: DayRecords | None = None) -> None:
        """Save the plan as the latest. Whatever its day changes is recorded for today, on `records` if given."""
        records = records or self.records
        day = listed_day(plan, self.day)
        events = () if self.all_news else events_for(news_of(plan))
        self.save(records if day is self.day else records.giving(day), step, plan=(plan, kind), events=events)
