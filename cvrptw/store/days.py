"""The store: days, their plans, and what is remembered from one morning to the next."""

import sqlite3
import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import TypeVar

import msgspec

from cvrptw.files.source import Source
from cvrptw.folders import home
from cvrptw.model import Fact, Plan, Position, Stop
from cvrptw.model.errors import system_cause
from cvrptw.model.news import News
from cvrptw.roads.service import forget_replies
from cvrptw.roads.sources import addresses_of
from cvrptw.store import documents
from cvrptw.store.backups import Backups
from cvrptw.store.database import DamagedStoreError, StoreError, erasure, format_of, is_current, migrate, transaction
from cvrptw.store.documents import DayDigests, UploadDocument
from cvrptw.store.mentions import book_keys, named_by_day
from cvrptw.store.records import (
    DayEntry,
    DayOutline,
    PlanEntry,
    PlanKind,
    SavedDay,
    SavedPlan,
    SetAside,
    SolveSettings,
    Stamp,
    Upload,
)
from cvrptw.store.remembered import Remembered, layout_key
from cvrptw.store.what_ifs import WhatIfs

T = TypeVar("T")
FILE_NAME = "days.sqlite3"


class ConflictError(Exception):
    """The day was changed or deleted elsewhere since it was opened. Nothing was written."""


def usual_path() -> Path:
    return home() / FILE_NAME


class Store:
    def __init__(self, path: Path | None = None) -> None:
        self.path = path or usual_path()
        self.backups = Backups(self.path)
        _prepare(self.path, self.backups)
        self.remembered = Remembered(self.path)
        self.what_ifs = WhatIfs(self.path)

    def save(self, saved: SavedDay) -> SavedDay:
        """The day with its new revision."""
        with transaction(self.path, write=True) as database:
            return _write_day(database, saved)

    def save_with_plan(
        self, saved: SavedDay, plan: Plan, kind: PlanKind, after: int | None
    ) -> tuple[SavedDay, SavedPlan]:
        """`after` is the plan that the caller takes to be the latest. Hand edits in a row keep only the last."""
        with transaction(self.path, write=True) as database:
            if (stamp := _stamp(database, saved.id)) and stamp.plan_id != after:
                raise ConflictError
            if kind == "edited":
                database.execute("DELETE FROM plans WHERE id = ? AND day = ? AND kind = 'edited'", [after, saved.id])
            saved = _write_day(database, saved)
            return saved, _write_plan(database, saved.id, plan, kind)

    def add_plan(self, day_id: str, plan: Plan, kind: PlanKind) -> SavedPlan | None:
        """Overwrites nothing. None if the day has been deleted."""
        with transaction(self.path, write=True) as database:
            return _write_plan(database, day_id, plan, kind) if _stamp(database, day_id) else None

    def set_bound(self, plan_id: int, plan: Plan) -> None:
        """Save a plan again, where only its bound has changed."""
        with transaction(self.path, write=True) as database:
            database.execute("UPDATE plans SET routes = ? WHERE id = ?", [documents.plan_as_bytes(plan), plan_id])

    def stamp(self, day_id: str) -> Stamp | None:
        with transaction(self.path) as database:
            return _stamp(database, day_id)

    def open(self, day_id: str) -> SavedDay | None:
        with transaction(self.path) as database:
            columns = "title, revision, is_sample, document, matrix, metres, settings, upload, list_file, matrix_file"
            row = database.execute(f"SELECT {columns} FROM days WHERE id = ?", [day_id]).fetchone()
            if row is None:
                return None
            title, revision, is_sample, document, matrix, metres, settings, *upload = row
            return SavedDay(
                id=day_id,
                title=title,
                revision=revision,
                is_sample=bool(is_sample),
                day=documents.get_day(database, DayDigests(document, matrix, metres)),
                settings=msgspec.json.decode(settings, type=SolveSettings),
                upload=_read_upload(database, *upload),
                distances=_read_distances(database, day_id),
                news=_read_news(database, day_id),
                set_aside=_read_set_aside(database, day_id),
            )

    def news(self, day_id: str) -> tuple[News, ...]:
        """A day's news, without the cost of opening it."""
        with transaction(self.path) as database:
            return _read_news(database, day_id) or ()

    def plan(self, plan_id: int | None) -> SavedPlan | None:
        with transaction(self.path) as database:
            row = database.execute(
                "SELECT id, kind, routes, document, matrix, metres FROM plans WHERE id = ?", [plan_id]
            ).fetchone()
            if row is None:
                return None
            return SavedPlan(
                row[0], row[1], documents.plan_from(row[2], documents.get_day(database, DayDigests(*row[3:])))
            )

    def days(self) -> list[DayEntry]:
        """The last changed first."""
        with transaction(self.path) as database:
            rows = database.execute(f"SELECT {', '.join(DayEntry._fields)} FROM days ORDER BY updated DESC")
            return [DayEntry(*row) for row in rows]

    def outline(self, day_id: str) -> DayOutline:
        """Quicker than opening the day. That of a deleted day is empty."""
        with transaction(self.path) as database:
            row = database.execute("SELECT document FROM days WHERE id = ?", [day_id]).fetchone()
            return documents.get_outline(database, row[0]) if row else DayOutline()

    def plans(self) -> list[PlanEntry]:
        """The newest first."""
        with transaction(self.path) as database:
            rows = database.execute(
                "SELECT id, day, created, kind, vehicles, travel, unserved FROM plans ORDER BY id DESC"
            )
            return [PlanEntry(*row) for row in rows]

    def named_by_day(self) -> dict[str, set[Stop]]:
        with transaction(self.path) as database:
            return named_by_day(database)

    def delete(self, *day_ids: str) -> None:
        """Servers' cached replies go too, and the addresses that no other day or remembered customer has."""
        remembered = [each.as_stop for each in self.remembered.customers().values()]
        with erasure(self.path) as database:
            named = named_by_day(database)
            going = book_keys(place for day_id in day_ids for place in named.pop(day_id, ()))
            _drop_addresses(database, going - book_keys(chain(remembered, *named.values())))
            _drop_days(database, day_ids)
        forget_replies()

    def discard_blank(self, day_id: str) -> None:
        """Drop a day that only held what was set up, once a list has taken that over."""
        with transaction(self.path, write=True) as database:
            _drop_days(database, [day_id])

    def delete_plan(self, plan_id: int) -> None:
        with erasure(self.path) as database:
            database.execute("DELETE FROM plans WHERE id = ?", [plan_id])
            documents.drop_unused(database)

    def address_book(self) -> dict[str, Position]:
        with transaction(self.path) as database:
            return {key: Position(*position) for key, *position in database.execute("SELECT * FROM addresses")}

    def remember_addresses(self, positions: Mapping[str, Position]) -> None:
        with transaction(self.path, write=True) as database:
            _write_addresses(database, positions)

    def forget_addresses(self, keys: Iterable[str]) -> None:
        with erasure(self.path) as database:
            _drop_addresses(database, keys)

    def preference(self, name: str, kind: type[T]) -> T | None:
        """Something that was set up once, for every day."""
        with transaction(self.path) as database:
            row = database.execute("SELECT value FROM preferences WHERE name = ?", [name]).fetchone()
            return msgspec.json.decode(row[0], type=kind) if row else None

    def set_preference(self, name: str, value: object) -> None:
        with transaction(self.path, write=True) as database:
            database.execute("REPLACE INTO preferences VALUES (?, ?)", [name, msgspec.json.encode(value)])

    def column_choices(self, headers: Sequence[str]) -> dict[str, str]:
        layout = self.remembered.layouts().get(layout_key("list", headers))
        return dict(layout.answers.columns) if layout else {}


def _prepare(path: Path, backups: Backups) -> None:
    """Create the store, or back it up and bring it up to date. One that has vanished is not silently made anew."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
    except OSError as error:
        raise StoreError(Fact("cannot-make-folder", path=str(path.parent), cause=system_cause(error))) from error
    found = format_of(path)
    if is_current(found):
        return
    if found:
        backups.make("upgrade")
    elif backups.all():
        raise DamagedStoreError(Fact("store-damaged", path=str(path), detail=Fact("store-gone")))
    migrate(path)


def _stamp(database: sqlite3.Connection, day_id: str) -> Stamp | None:
    query = "SELECT revision, (SELECT max(id) FROM plans WHERE day = days.id) FROM days WHERE id = ?"
    row = database.execute(query, [day_id]).fetchone()
    return Stamp(*row) if row else None


def _write_day(database: sqlite3.Connection, saved: SavedDay) -> SavedDay:
    before = database.execute("SELECT revision, document FROM days WHERE id = ?", [saved.id]).fetchone() or (0, "")
    if before[0] != saved.revision:
        raise ConflictError
    saved = replace(saved, revision=saved.revision + 1)
    upload = saved.upload
    digests = documents.put_day(database, saved.day)
    values = {
        "title": saved.title,
        "updated": time.time(),
        "revision": saved.revision,
        "is_sample": saved.is_sample,
        "stops": len(saved.day.stops),
        **digests._asdict(),
        "settings": msgspec.json.encode(saved.settings),
        "news": msgspec.json.encode(saved.news),
        "set_aside": msgspec.json.encode(saved.set_aside),
        "distances_name": saved.distances.name if saved.distances else None,
        "distances_file": documents.put(database, saved.distances.content) if saved.distances else None,
        "upload": _upload_as_bytes(upload) if upload else None,
        "list_file": documents.put(database, upload.deliveries.content) if upload else None,
        "matrix_file": documents.put(database, upload.matrix.content) if upload and upload.matrix else None,
    }
    database.execute(
        f"INSERT INTO days (id, created, {', '.join(values)}) VALUES (:id, :updated, :{', :'.join(values)}) "
        f"ON CONFLICT (id) DO UPDATE SET {', '.join(f'{name} = :{name}' for name in values)}",
        values | {"id": saved.id},
    )
    if digests.document != before[1]:
        # Only what is new, or else any edit to an old day would undo the corrections that were made since.
        known = addresses_of(documents.get_places(database, before[1])) if before[1] else {}
        _write_addresses(database, dict(addresses_of(saved.day.places).items() - known.items()))
    documents.drop_unused(database)
    return saved


def _read_distances(database: sqlite3.Connection, day_id: str) -> Source | None:
    name, digest = database.execute("SELECT distances_name, distances_file FROM days WHERE id = ?", [day_id]).fetchone()
    return Source(name, documents.get(database, digest)) if digest else None


def _read_news(database: sqlite3.Connection, day_id: str) -> tuple[News, ...] | None:
    row = database.execute("SELECT news FROM days WHERE id = ? AND news NOT NULL", [day_id]).fetchone()
    return msgspec.json.decode(row[0], type=tuple[News, ...] | None) if row else None


def _read_set_aside(database: sqlite3.Connection, day_id: str) -> SetAside | None:
    row = database.execute("SELECT set_aside FROM days WHERE id = ? AND set_aside NOT NULL", [day_id]).fetchone()
    return msgspec.json.decode(row[0], type=SetAside | None) if row else None


def _write_addresses(database: sqlite3.Connection, positions: Mapping[str, Position]) -> None:
    database.executemany("REPLACE INTO addresses VALUES (?, ?, ?, ?)", [(name, *at) for name, at in positions.items()])


def _drop_days(database: sqlite3.Connection, day_ids: Iterable[str]) -> None:
    database.executemany("DELETE FROM days WHERE id = ?", [(day_id,) for day_id in day_ids])
    documents.drop_unused(database)


def _drop_addresses(database: sqlite3.Connection, keys: Iterable[str]) -> None:
    database.executemany("DELETE FROM addresses WHERE address = ?", [(key,) for key in keys])


def _write_plan(database: sqlite3.Connection, day_id: str, plan: Plan, kind: PlanKind) -> SavedPlan:
    values = {
        "day": day_id,
        "created": time.time(),
        "kind": kind,
        "vehicles": len(plan.routes),
        "travel": plan.travel,
        "unserved": len(plan.unserved),
        "routes": documents.plan_as_bytes(plan),
        **documents.put_day(database, plan.day)._asdict(),
    }
    plan_id = database.execute(
        f"INSERT INTO plans ({', '.join(values)}) VALUES (:{', :'.join(values)})", values
    ).lastrowid
    database.execute("UPDATE days SET updated = ? WHERE id = ?", [time.time(), day_id])
    assert plan_id is not None
    return SavedPlan(plan_id, kind, plan)


def _upload_as_bytes(upload: Upload) -> bytes:
    matrix_name = upload.matrix.name if upload.matrix else ""
    return msgspec.json.encode(
        UploadDocument(
            upload.deliveries.name, matrix_name, upload.options, upload.edited, upload.usual_depot, upload.listed
        )
    )


def _read_upload(
    database: sqlite3.Connection, document: bytes | None, listed: str, matrix: str | None
) -> Upload | None:
    if document is None:
        return None
    found = msgspec.json.decode(document, type=UploadDocument)
    return Upload(
        deliveries=Source(found.list_name, documents.get(database, listed)),
        matrix=Source(found.matrix_name, documents.get(database, matrix)) if matrix else None,
        options=found.options,
        edited=found.edited,
        usual_depot=found.usual_depot,
        listed=found.listed,
    )
