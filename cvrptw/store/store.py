"""The store as the rest of the program sees it. Each method is one transaction."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from cvrptw.folders import home
from cvrptw.model import Fact, Plan, Stop
from cvrptw.model.errors import system_cause
from cvrptw.records.day import DayRecords
from cvrptw.records.events import Event
from cvrptw.store import blobs, day_texts, days, events, plans, stock, visits
from cvrptw.store.backups import Backups
from cvrptw.store.database import DamagedStoreError, StoreError, erasure, format_of, is_current, transaction
from cvrptw.store.days import ConflictError, DayEntry, Stamp
from cvrptw.store.doors import Doors
from cvrptw.store.plans import PlanKind, Plans, SavedPlan
from cvrptw.store.preferences import Preference, Value
from cvrptw.store.remembered import Remembered
from cvrptw.store.upgrading import upgrade
from cvrptw.store.uploads import Uploads
from cvrptw.store.what_ifs import WhatIfs

FILE_NAME = "days.sqlite3"


class SavedDay(NamedTuple):
    """A day as it was at one moment."""

    stamp: Stamp
    records: DayRecords
    latest: SavedPlan | None
    events: tuple[Event, ...]


def usual_path() -> Path:
    return home() / FILE_NAME


class Store:
    def __init__(self, path: Path | None = None) -> None:
        self.path = path or usual_path()
        self.backups = Backups(self.path)
        _prepare(self.path, self.backups)
        self.plans = Plans(self.path, on_handout=visits.rewrite_day)
        self.visits = visits.Visits(self.path)
        self.books = stock.Books(self.path)
        self.doors = Doors(self.path)
        self.remembered = Remembered(self.path)
        self.uploads = Uploads(self.path)
        self.what_ifs = WhatIfs(self.path)

    def days(self) -> list[DayEntry]:
        """List the days, the last changed first."""
        with transaction(self.path) as database:
            return days.entries(database)

    def stamp(self, day_id: str) -> Stamp | None:
        with transaction(self.path) as database:
            return days.stamp(database, day_id)

    def open(self, day_id: str, known: SavedDay | None = None) -> SavedDay | None:
        """Read a day. The parts of `known` that have not changed are not read again."""
        with transaction(self.path) as database:
            if not (stamp := days.stamp(database, day_id)):
                return None
            known = known if known and known.stamp.epoch == stamp.epoch else None
            records = known.records if known and known.stamp.revision == stamp.revision else days.read(database, day_id)
            assert records
            is_same_plan = known and known.stamp.plan_id == stamp.plan_id
            return SavedDay(
                stamp,
                records,
                known.latest if known and is_same_plan else plans.read(database, stamp.plan_id),
                known.events if known and known.stamp.events == stamp.events else events.read(database, day_id),
            )

    def save(
        self,
        seen: SavedDay | None,
        records: DayRecords,
        plan: tuple[Plan, PlanKind] | None = None,
        new_events: Sequence[Event] = (),
    ) -> SavedDay:
        """Write a day, with a new plan and events. Raises `ConflictError` unless it is still as `seen`, or is new."""
        with transaction(self.path, write=True) as database:
            if days.stamp(database, records.id) != (seen and seen.stamp):
                raise ConflictError
            used_before = blobs.used_by(database, records.id)
            if not seen or records is not seen.records:
                days.write(database, records, seen and seen.records)
            latest = plans.add(database, records.id, *plan) if plan else seen and seen.latest
            events.add(database, records.id, new_events)
            heard = (*(seen.events if seen else ()), *new_events)
            stock.write_day(database, records, latest.plan if latest else None, heard)
            if not seen or _changes_visits(seen, records, latest, heard):
                visits.rewrite_day(database, records.id)
            blobs.drop_if_unused(database, used_before - blobs.used_by(database, records.id))
            stamp = days.stamp(database, records.id)
            assert stamp
            return SavedDay(stamp, records, latest, heard)

    def add_events(self, day_id: str, new_events: Sequence[Event]) -> None:
        """Events conflict with nothing. Those of a day that has been deleted are dropped."""
        with transaction(self.path, write=True) as database:
            if stamp := days.stamp(database, day_id):
                events.add(database, day_id, new_events)
                stock.rewrite_day(database, day_id)
                if not stamp.events:
                    visits.rewrite_day(database, day_id)

    def delete_plan(self, plan_id: int) -> None:
        with erasure(self.path) as database:
            day_id = plans.delete(database, plan_id)
            stock.rewrite_day(database, day_id)
            visits.rewrite_day(database, day_id)

    def events(self, day_id: str) -> tuple[Event, ...]:
        with transaction(self.path) as database:
            return events.read(database, day_id)

    def stops(self, day_id: str) -> list[Stop]:
        """Read a day's stops, without the cost of opening it."""
        with transaction(self.path) as database:
            return [each.stop for each in days.read_consignments(database, day_id).values() if each.is_due]

    def days_that_may_name(self, words: Sequence[str], digits: str) -> set[str]:
        """Rule out the days on which no stop has all of these words, nor these digits in its phone number."""
        with transaction(self.path) as database:
            return day_texts.days_with(database, words, digits)

    def discard_blank(self, day_id: str, successor_id: str) -> None:
        """Drop a day that only waited for a first list, unless another tab has filled it. Its uploads still wait."""
        with transaction(self.path, write=True) as database:
            database.execute("UPDATE uploads SET day = ? WHERE day = ?", [successor_id, day_id])
            used_before = blobs.used_by(database, day_id)
            database.execute("DELETE FROM days WHERE id = ? AND NOT stops", [day_id])
            blobs.drop_if_unused(database, used_before)

    def preference(self, which: Preference[Value]) -> Value | None:
        with transaction(self.path) as database:
            return which.read(database)

    def change_preference(self, which: Preference[Value], how: Callable[[Value | None], Value]) -> Value:
        """Give `how` the value as it is stored now, and store what it returns. It must not use the store."""
        with transaction(self.path, write=True) as database:
            which.write(database, value := how(which.read(database)))
            return value


def _changes_visits(seen: SavedDay, records: DayRecords, latest: SavedPlan | None, heard: Sequence[Event]) -> bool:
    """Tell whether a save may change who went where, and on which date."""
    before = seen.records
    has_other_routes = bool(heard) and (latest is not seen.latest or not seen.events)
    return has_other_routes or (before.date, before.day.drivers) != (records.date, records.day.drivers)


def _prepare(path: Path, backups: Backups) -> None:
    """Create the store, or back it up and bring it up to date. One that has vanished is not silently made anew."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
    except OSError as error:
        raise StoreError(Fact("cannot-make-folder", path=str(path.parent), cause=system_cause(error))) from error
    backups.clear_leftovers()
    found = format_of(path)
    if is_current(found):
        return
    if found:
        backups.make("upgrade")
    elif backups.all():
        raise DamagedStoreError(Fact("store-damaged", path=str(path), detail=Fact("store-gone")))
    upgrade(path)
