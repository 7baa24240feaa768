"""Who went where on each day that was sent out, kept apart so that a solve opens no old day."""

import datetime
import sqlite3
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import msgspec

from cvrptw.model import InputError, Plan, Position
from cvrptw.store import days, plans
from cvrptw.store.database import DamageError, transaction

_DAYS_READ = 45
"""Older days would count for next to nothing."""


class DrivenVisit(msgspec.Struct, array_like=True):
    vehicle: str
    driver: str
    id: str
    label: str
    door: str
    position: Position | None
    time: int | None = None
    """When the visit ended, if that was reported."""


def rewrite_day(database: sqlite3.Connection, day_id: str, *, is_assumed: bool = False) -> None:
    """Write a day's visits from the day as it is stored. A sample has none.

    `is_assumed` marks the day for good as sent out, though nothing records that.
    """
    is_assumed |= bool(database.execute("SELECT 1 FROM visits WHERE day = ? AND is_assumed", [day_id]).fetchone())
    database.execute("DELETE FROM visits WHERE day = ?", [day_id])
    driven = list(_routes_driven(database, day_id, is_assumed=is_assumed))
    if not driven or not (records := days.read(database, day_id)) or records.is_sample:
        return
    drivers = records.day.drivers
    by_stop = {
        stop.id: DrivenVisit(vehicle, drivers.get(vehicle, ""), stop.id, stop.label, stop.door, stop.position)
        for vehicle, plan in driven
        for stop in map(plan.day.stop, plan.orders.get(vehicle, ()))
        if not stop.is_base and stop.id not in plan.day.fetching
    }
    row = [day_id, records.date.isoformat(), is_assumed, msgspec.json.encode(list(by_stop.values()))]
    database.execute("INSERT INTO visits VALUES (?, ?, ?, ?)", row)


def _routes_driven(database: sqlite3.Connection, day_id: str, *, is_assumed: bool) -> Iterator[tuple[str, Plan]]:
    """Give each vehicle that went out, with the plan that it drove. The one that was told last comes last.

    This alone decides what teaches. A day with news drove its latest plan, and any other what its drivers were given.
    """
    stamp = days.stamp(database, day_id)
    if stamp and (stamp.events or is_assumed):
        if latest := plans.read(database, stamp.plan_id):
            yield from ((vehicle, latest.plan) for vehicle in latest.plan.orders)
        return
    last_given = {each.vehicle: each.plan_id for each in plans.handouts(database, day_id)}
    for plan_id in sorted(set(last_given.values())):
        if given := plans.read(database, plan_id):
            yield from ((vehicle, given.plan) for vehicle in last_given if last_given[vehicle] == plan_id)


def fill(database: sqlite3.Connection, *, is_assumed: bool) -> None:
    """Write the visits of every day of an older store. A damaged day is passed over."""
    for entry in days.entries(database):
        with suppress(DamageError, msgspec.DecodeError, InputError):
            rewrite_day(database, entry.id, is_assumed=is_assumed)


class Visits:
    def __init__(self, path: Path) -> None:
        self._path = path

    def any_before(self, date: datetime.date) -> bool:
        with transaction(self._path) as database:
            return bool(database.execute("SELECT 1 FROM visits WHERE date < ?", [date.isoformat()]).fetchone())

    def before(self, date: datetime.date) -> list[tuple[datetime.date, DrivenVisit]]:
        """Read the visits of the last days before this date. A damaged day is passed over."""
        query = "SELECT date, document FROM visits WHERE date < ? ORDER BY date DESC LIMIT ?"
        found = []
        with transaction(self._path) as database:
            for day, document in database.execute(query, [date.isoformat(), _DAYS_READ]):
                with suppress(ValueError, TypeError, msgspec.DecodeError):
                    driven_on = datetime.date.fromisoformat(day)
                    found += [(driven_on, each) for each in msgspec.json.decode(document, type=list[DrivenVisit])]
        return found
