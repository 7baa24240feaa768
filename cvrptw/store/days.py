"""A day's records in the tables `days`, `lists` and `consignments`."""

import datetime
import sqlite3
import time
import zlib
from dataclasses import replace
from typing import Any, NamedTuple

import msgspec

from cvrptw.model import Fact, Origin, Problem, Stop, Travel, Window
from cvrptw.model.left_out import LeftOutRow
from cvrptw.records.consignments import Carried, Consignment, ListedPlace
from cvrptw.records.day import DayRecords, SetAside, TravelTimes
from cvrptw.records.edits import StopEdits, edits_between
from cvrptw.records.lists import SenderList
from cvrptw.records.set_up import SetUp
from cvrptw.records.today import PlanOptions, TodaysChanges
from cvrptw.store import blobs, day_texts
from cvrptw.store.database import DamageError, insert


class ConflictError(Exception):
    """The day is no longer as the writer last read it. Nothing was written."""


class Stamp(NamedTuple):
    """Tells whether a day has changed, and in which part."""

    revision: int
    plan_id: int | None
    events: int
    epoch: int
    """Counts erasures and restores. What was read before one of them must never be written back."""


class DayEntry(NamedTuple):
    id: str
    title: str
    created: float
    updated: float
    revision: int
    is_sample: bool
    stops: int
    date: datetime.date | None


class _Settings(msgspec.Struct):
    """The fields of `DayRecords` that have no column or table."""

    depot: ListedPlace
    assumed_hours: Window | None
    bases: dict[str, ListedPlace]
    set_up: SetUp
    follows_usual: bool
    today: TodaysChanges
    options: PlanOptions
    disclosures: tuple[Fact, ...]
    warnings: tuple[Problem, ...]
    left_out: tuple[LeftOutRow, ...]
    set_aside: SetAside | None
    copied_for: datetime.date | None = None


class _Document(msgspec.Struct):
    settings: _Settings
    place_ids: tuple[str, ...]
    origins: dict[str, Origin]


class _ConsignmentRow(msgspec.Struct, omit_defaults=True):
    reference: str
    listed: StopEdits
    """The values that are not a stop's defaults."""
    edits: StopEdits = {}
    row: int = 0
    is_deleted: bool = False
    is_withdrawn: bool = False
    carried: Carried | None = None
    postponed_to: datetime.date | None = None
    is_held: bool = False
    standing: str = ""


def stamp(database: sqlite3.Connection, day_id: str) -> Stamp | None:
    query = """SELECT revision, (SELECT max(id) FROM plans WHERE day = days.id),
        (SELECT count(*) FROM events WHERE day = days.id), epoch FROM days WHERE id = ?"""
    row = database.execute(query, [day_id]).fetchone()
    return Stamp(*row) if row else None


def entries(database: sqlite3.Connection) -> list[DayEntry]:
    rows = database.execute(f"SELECT {', '.join(DayEntry._fields)} FROM days ORDER BY updated DESC")
    return [DayEntry._make([*row, date and datetime.date.fromisoformat(date)]) for *row, date in rows]


def read(database: sqlite3.Connection, day_id: str) -> DayRecords | None:
    columns = "title, created, is_sample, document, matrix, metres, distances_name, distances_file"
    if not (row := database.execute(f"SELECT {columns} FROM days WHERE id = ?", [day_id]).fetchone()):
        return None
    title, created, is_sample, digest, matrix, metres, *distances = row
    document = msgspec.json.decode(blobs.get(database, digest), type=_Document)
    size = len(document.place_ids)
    legs = Travel(
        seconds=blobs.get_matrix(database, matrix, size),
        metres=metres and blobs.get_matrix(database, metres, size),
        origins=document.origins,
    )
    return DayRecords(
        id=day_id,
        title=title,
        created=created,
        is_sample=bool(is_sample),
        lists=_read_lists(database, day_id),
        consignments=read_consignments(database, day_id),
        times=TravelTimes(document.place_ids, legs),
        distances=blobs.get_file(database, *distances),
        **msgspec.structs.asdict(document.settings),
    )


def write(database: sqlite3.Connection, records: DayRecords, before: DayRecords | None = None) -> None:
    """Write the day, as a new revision. Rows that are as they were in `before` are left alone."""
    legs = records.times.legs
    settings = _Settings(**{name: getattr(records, name) for name in _Settings.__struct_fields__})
    document = _Document(settings, records.times.place_ids, dict(legs.origins))
    values: dict[str, Any] = {
        "title": records.title,
        "updated": time.time(),
        "is_sample": records.is_sample,
        "stops": len(records.day.stops),
        "date": records.today.date and records.today.date.isoformat(),
        "document": blobs.put(database, msgspec.json.encode(document)),
        "matrix": blobs.put_matrix(database, legs.seconds),
        "metres": blobs.put_matrix(database, legs.metres),
    }
    values["distances_name"], values["distances_file"] = blobs.put_file(database, records.distances)
    updates = ", ".join(f"{name} = :{name}" for name in values)
    new = {"id": records.id, "created": records.created, "revision": 1}
    insert(database, "days", values | new, f"ON CONFLICT (id) DO UPDATE SET {updates}, revision = revision + 1")
    day_texts.write(database, records.id, records.day.stops)
    if not before or records.lists != before.lists:
        _write_lists(database, records)
    _write_consignments(database, records, before.consignments if before else {})


def _read_lists(database: sqlite3.Connection, day_id: str) -> dict[str, SenderList]:
    query = "SELECT document, file_name, file, matrix_name, matrix_file FROM lists WHERE day = ? ORDER BY rowid"
    found = [
        replace(
            msgspec.json.decode(document, type=SenderList),
            file=blobs.get_file(database, file_name, file),
            matrix=blobs.get_file(database, *matrix),
        )
        for document, file_name, file, *matrix in database.execute(query, [day_id]).fetchall()
    ]
    return {each.id: each for each in found}


def _write_lists(database: sqlite3.Connection, records: DayRecords) -> None:
    database.execute("DELETE FROM lists WHERE day = ?", [records.id])
    for each in records.lists.values():
        document = msgspec.json.encode(replace(each, file=None, matrix=None))
        files = (*blobs.put_file(database, each.file), *blobs.put_file(database, each.matrix))
        database.execute("INSERT INTO lists VALUES (?, ?, ?, ?, ?, ?, ?)", [records.id, each.id, document, *files])


def read_consignments(database: sqlite3.Connection, day_id: str) -> dict[str, Consignment]:
    found = {}
    query = "SELECT id, list, document, checksum FROM consignments WHERE day = ? ORDER BY position"
    for key, list_id, document, checksum in database.execute(query, [day_id]):
        if zlib.crc32(document) != checksum:
            raise DamageError(Fact("part-missing"))
        values = msgspec.structs.asdict(msgspec.json.decode(document, type=_ConsignmentRow))
        listed = Stop(id=values.pop("reference"), **values.pop("listed"))
        found[key] = Consignment(listed=listed, list_id=list_id, **values)
    return found


def _write_consignments(database: sqlite3.Connection, records: DayRecords, before: dict[str, Consignment]) -> None:
    stored = dict(database.execute("SELECT id, position FROM consignments WHERE day = ?", [records.id]))
    gone = [(records.id, key) for key in stored.keys() - records.consignments.keys()]
    database.executemany("DELETE FROM consignments WHERE day = ? AND id = ?", gone)
    for position, (key, each) in enumerate(records.consignments.items()):
        if stored.get(key) == position and before.get(key) is each:
            continue
        stop = each.listed
        listed = edits_between(Stop(id=stop.id), stop) | ({"remembered": stop.remembered} if stop.remembered else {})
        row = _ConsignmentRow(stop.id, listed, *(getattr(each, name) for name in _ConsignmentRow.__struct_fields__[2:]))
        document = msgspec.json.encode(row)
        values = [records.id, key, position, each.list_id, document, zlib.crc32(document)]
        database.execute("REPLACE INTO consignments VALUES (?, ?, ?, ?, ?, ?)", values)
