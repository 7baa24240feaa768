"""Saved plans, and the record of which of them each driver was given."""

import sqlite3
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Literal, NamedTuple

import msgspec

from cvrptw.model import Fact, Plan, require
from cvrptw.store import blobs, snapshots
from cvrptw.store.database import insert, transaction
from cvrptw.store.snapshots import DayDigests, PlanDocument

PlanKind = Literal["solved", "edited", "re-planned", "what-if", "imported", "restored"]
_IS_GIVEN = "id IN (SELECT plan FROM handouts UNION SELECT since FROM handouts WHERE since NOT NULL)"


class SavedPlan(NamedTuple):
    id: int
    kind: PlanKind
    plan: Plan


class PlanEntry(NamedTuple):
    id: int
    day_id: str
    created: float
    kind: PlanKind
    vehicles: int
    travel: int
    unserved: int


class Handout(NamedTuple):
    """A driver was given their route in a plan: on a sheet, or in a message about the changes `since` another."""

    vehicle: str
    plan_id: int
    since: int | None
    created: float


def add(database: sqlite3.Connection, day_id: str, plan: Plan, kind: PlanKind) -> SavedPlan:
    """Save the day's latest plan. Of the morning's hand edits in a row, only the last and any that were given stay."""
    if kind == "edited" and not plan.day.progress:
        latest = "SELECT max(id) FROM plans WHERE day = ?"
        database.execute(f"DELETE FROM plans WHERE id = ({latest}) AND kind = 'edited' AND NOT {_IS_GIVEN}", [day_id])
    values = {
        "day": day_id,
        "created": time.time(),
        "kind": kind,
        "vehicles": len(plan.routes),
        "travel": plan.travel,
        "unserved": len(plan.unserved),
        "routes": msgspec.json.encode(snapshots.plan_document(plan)),
        **snapshots.put_day(database, plan.day)._asdict(),
    }
    database.execute("UPDATE days SET updated = ? WHERE id = ?", [time.time(), day_id])
    return SavedPlan(insert(database, "plans", values), kind, plan)


def read(database: sqlite3.Connection, plan_id: int | None) -> SavedPlan | None:
    query = "SELECT id, kind, routes, document, matrix, metres FROM plans WHERE id = ?"
    if not (row := database.execute(query, [plan_id]).fetchone()):
        return None
    day = snapshots.get_day(database, DayDigests(*row[3:]))
    return SavedPlan(row[0], row[1], snapshots.plan_from(msgspec.json.decode(row[2], type=PlanDocument), day))


def delete(database: sqlite3.Connection, plan_id: int) -> str:
    """Delete a plan that no driver was given, and return its day's id."""
    is_given = database.execute(f"SELECT 1 FROM plans WHERE id = ? AND {_IS_GIVEN}", [plan_id]).fetchone()
    require(not is_given, Fact("plan-was-given"))
    row = database.execute("SELECT day FROM plans WHERE id = ?", [plan_id]).fetchone()
    database.execute("DELETE FROM plans WHERE id = ?", [plan_id])
    blobs.drop_unused(database)
    return row[0] if row else ""


def handouts(database: sqlite3.Connection, day_id: str) -> list[Handout]:
    """List a day's handouts, the oldest first."""
    query = "SELECT * FROM handouts WHERE plan IN (SELECT id FROM plans WHERE day = ?) ORDER BY rowid"
    return [Handout(*row) for row in database.execute(query, [day_id])]


class Plans:
    def __init__(self, path: Path, on_handout: Callable[[sqlite3.Connection, str], None]) -> None:
        """`on_handout` is given the id of a day whose handouts have changed, within that transaction."""
        self._path = path
        self._on_handout = on_handout

    def open(self, plan_id: int | None) -> SavedPlan | None:
        with transaction(self._path) as database:
            return read(database, plan_id)

    def entries(self, *day_ids: str) -> list[PlanEntry]:
        """List the plans of these days or of all, the newest first."""
        condition = f"day IN ({', '.join('?' * len(day_ids))})" if day_ids else "TRUE"
        columns = "id, day, created, kind, vehicles, travel, unserved"
        with transaction(self._path) as database:
            rows = database.execute(f"SELECT {columns} FROM plans WHERE {condition} ORDER BY id DESC", day_ids)
            return [PlanEntry(*row) for row in rows]

    def days_of(self, plan_ids: Iterable[int]) -> set[str]:
        with transaction(self._path) as database:
            query = "SELECT day FROM plans WHERE id = ?"
            return {day_id for plan_id in plan_ids for (day_id,) in database.execute(query, [plan_id])}

    def set_bound(self, plan_id: int, plan: Plan) -> None:
        """Save a plan's proof and bound. Its routes stay as they are stored."""
        with transaction(self._path, write=True) as database:
            for (routes,) in database.execute("SELECT routes FROM plans WHERE id = ?", [plan_id]).fetchall():
                document = msgspec.json.decode(routes, type=PlanDocument)
                document.proved, document.lower_bound = plan.proved, plan.lower_bound
                database.execute("UPDATE plans SET routes = ? WHERE id = ?", [msgspec.json.encode(document), plan_id])

    def hand_out(self, plan_id: int, vehicles: Iterable[str], since: int | None = None) -> None:
        with transaction(self._path, write=True) as database:
            rows = [(vehicle, since, time.time(), plan_id) for vehicle in vehicles]
            database.executemany("INSERT INTO handouts SELECT ?, id, ?, ? FROM plans WHERE id = ?", rows)
            self._handouts_changed(database, plan_id)

    def take_back(self, handout: Handout) -> None:
        with transaction(self._path, write=True) as database:
            query = "DELETE FROM handouts WHERE vehicle = ? AND plan = ? AND since IS ? AND created = ?"
            database.execute(query, handout)
            self._handouts_changed(database, handout.plan_id)

    def _handouts_changed(self, database: sqlite3.Connection, plan_id: int) -> None:
        for (day_id,) in database.execute("SELECT day FROM plans WHERE id = ?", [plan_id]).fetchall():
            self._on_handout(database, day_id)

    def handouts(self, day_id: str) -> list[Handout]:
        with transaction(self._path) as database:
            return handouts(database, day_id)
