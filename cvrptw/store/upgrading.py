"""Bringing a store up to date. Formats 1 to 3 kept a day as one document, which here becomes records."""

import sqlite3
from contextlib import suppress
from dataclasses import replace
from pathlib import Path, PurePath
from typing import Literal, NamedTuple

import msgspec

from cvrptw.files.options import ReadOptions
from cvrptw.model import Day, InputError, Objective, Position, Stop, Window
from cvrptw.model.customer import Customer
from cvrptw.model.news import News
from cvrptw.model.stop import DEFAULT_HOURS
from cvrptw.planning.live.progress import news_of
from cvrptw.records.consignments import Consignment, ListedPlace
from cvrptw.records.day import DayRecords, SetAside, records_of
from cvrptw.records.doors import Door
from cvrptw.records.events import events_for
from cvrptw.records.lists import SenderList
from cvrptw.records.merging import new_id
from cvrptw.records.set_up import SetUp, usual_depot_from
from cvrptw.records.today import PlanOptions
from cvrptw.solve import DEFAULT_TIME_LIMIT
from cvrptw.store import blobs, days, doors, events, plans, snapshots, visits
from cvrptw.store.database import (
    CONVERTED_TABLES,
    FIRST_WITH_BOOKS,
    FIRST_WITH_RECORDS,
    FIRST_WITH_STANDARD_ADDRESSES,
    FIRST_WITH_VISITS,
    DamageError,
    compact,
    migration,
)
from cvrptw.store.opening_books import open_books
from cvrptw.store.preferences import DISTANCES_DAY, LAST_OPTIONS, USUAL_SET_UP, Preference
from cvrptw.store.rekeying import add_customer, rekey_doors
from cvrptw.store.snapshots import DayDigests


class _OldSettings(msgspec.Struct):
    objective: Objective = "travel"
    aim_follows_prices: bool = False
    chosen: frozenset[str] = frozenset()
    use_all: bool = False
    time_limit: float = DEFAULT_TIME_LIMIT
    locked: frozenset[str] = frozenset()
    italian_csv: bool = False
    language: Literal["en", "it"] = "en"


class _OldRow(NamedTuple):
    row: int
    listed: Stop
    edited_while_left_out: Stop | None = None


class _OldUpload(msgspec.Struct):
    list_name: str
    matrix_name: str
    options: ReadOptions
    edited: bool
    listed: tuple[_OldRow, ...] = ()
    """The depot first. Format 1 has none."""


class _OldDepotChoice(msgspec.Struct):
    depot: Stop | None


def upgrade(path: Path) -> None:
    """Create the store, or take it to the current format in one transaction."""
    with migration(path) as (database, found):
        if found < FIRST_WITH_RECORDS:
            _convert_days(database)
            _convert_doors(database)
            for table in CONVERTED_TABLES:
                database.execute(f"DROP TABLE {table}")
            blobs.drop_unused(database)
            database.create_function("compressed", 1, blobs.compressed)
            database.execute(
                "UPDATE blobs SET (content, is_compressed) = (compressed(content), 1) WHERE NOT is_compressed"
            )
        if found < FIRST_WITH_STANDARD_ADDRESSES:
            rekey_doors(database)
        if found < FIRST_WITH_BOOKS:
            open_books(database)
        if found < FIRST_WITH_VISITS:
            # The formats without records did not note which plans were sent out.
            visits.fill(database, is_assumed=found < FIRST_WITH_RECORDS)
    if found:
        compact(path)


def _convert_days(database: sqlite3.Connection) -> None:
    """The usual set-up is that of the last own day. A damaged day stays listed, and keeps no other from opening."""
    cursor = database.execute("SELECT * FROM old_days ORDER BY updated DESC")
    cursor.row_factory = sqlite3.Row
    choice = Preference("depot", _OldDepotChoice).read(database)
    depot = choice.depot if choice else None
    usual = None
    for old in cursor.fetchall():
        with suppress(DamageError, msgspec.DecodeError, InputError):
            settings = msgspec.json.decode(old["settings"], type=_OldSettings)
            records = _as_records(database, old, settings)
            if not (choice or depot or records.is_sample or records.is_blank):
                depot = _usual_depot(records)
            if not (usual or records.is_sample):
                usual = replace(records.set_up, bases=records.day.other_bases)
                LAST_OPTIONS.write(database, _carried_over(records.options, settings))
                DISTANCES_DAY.write(database, records.id)
            follows = usual is not None and records.set_up == usual.without_places and not records.is_sample
            days.write(database, replace(records, follows_usual=follows))
            events.add(database, records.id, events_for(_news(database, old)))
        kept = [old[name] for name in ("updated", "revision", "id")]
        database.execute("UPDATE days SET updated = ?, revision = ? WHERE id = ?", kept)
    if usual or depot:
        usual = usual or SetUp()
        USUAL_SET_UP.write(database, replace(usual, depot=depot, bases=usual.bases_in_use))
    database.execute("DELETE FROM preferences WHERE name = 'depot'")


def _usual_depot(records: DayRecords) -> Stop | None:
    """Take the day's depot, without hours that were only assumed for it: they would bind every later list."""
    day = records.day
    is_widened = any(each.fact.kind == "depot-hours-widened" for each in day.warnings)
    is_assumed = (is_widened or day.hours == DEFAULT_HOURS) and "windows" not in records.depot.edits
    depot = usual_depot_from(day)
    return replace(depot, windows=(Window(),)) if depot and is_assumed else depot


def _as_records(database: sqlite3.Connection, old: sqlite3.Row, settings: _OldSettings) -> DayRecords:
    day = snapshots.get_day(database, DayDigests(old["document"], old["matrix"], old["metres"]))
    records = records_of(day, old["title"])
    kept = {name: getattr(settings, name) for name in ("use_all", "time_limit", "italian_csv", "language")}
    records = replace(
        records,
        id=old["id"],
        created=old["created"],
        is_sample=bool(old["is_sample"]),
        today=replace(records.today, locked=settings.locked),
        options=replace(records.options, objective=None if settings.aim_follows_prices else settings.objective, **kept),
        distances=blobs.get_file(database, old["distances_name"], old["distances_file"]),
        set_aside=msgspec.json.decode(old["set_aside"] or b"null", type=SetAside | None),
    )
    if not old["upload"]:
        return records
    upload = msgspec.json.decode(old["upload"], type=_OldUpload)
    sent = SenderList(
        sender=PurePath(upload.list_name).stem,
        file=blobs.get_file(database, upload.list_name, old["list_file"]),
        matrix=blobs.get_file(database, upload.matrix_name, old["matrix_file"]),
        options=upload.options,
        uploaded=old["created"],
    )
    records = replace(records, lists={sent.id: sent})
    if upload.listed:
        return _with_edits_apart(records, day, upload.listed, sent.id)
    # Format 1 does not say which values were edited, so if any was, all count as edits.
    stops = (Consignment.typed_in(stop) if upload.edited else Consignment(listed=stop) for stop in day.stops)
    return replace(records, consignments={new_id(): replace(each, list_id=sent.id) for each in stops})


def _with_edits_apart(records: DayRecords, day: Day, rows: tuple[_OldRow, ...], list_id: str) -> DayRecords:
    depot, *others = rows
    left_out = {row.row for row in day.left_out}
    consignments = {}
    bases = dict(records.bases)
    unclaimed = set(day.index)
    for row, listed, edited in others:
        is_present = listed.id in unclaimed
        unclaimed.discard(listed.id)
        if not listed.is_base:
            listed = replace(listed, remembered=day.stop(listed.id).remembered) if is_present else listed
            each = Consignment(listed=listed, row=row, list_id=list_id)
            is_withdrawn = not is_present and (row in left_out or edited is not None)
            each = each.edited_to(day.stop(listed.id) if is_present else edited or listed)
            consignments[new_id()] = replace(
                each, is_withdrawn=is_withdrawn, is_deleted=not (is_present or is_withdrawn)
            )
        elif listed.id in bases:
            bases[listed.id] = ListedPlace(listed=listed, row=row)
    assumed = None if depot.row else depot.listed.windows[0]
    listed_depot = ListedPlace(listed=depot.listed, row=depot.row)
    return replace(records, consignments=consignments, bases=bases, depot=listed_depot, assumed_hours=assumed).giving(
        day
    )


def _carried_over(options: PlanOptions, old: _OldSettings) -> PlanOptions:
    """Only an aim or a buffer that the dispatcher chose went on to the next list."""
    keeps_aim = "objective" in old.chosen or old.objective != "travel"
    return replace(
        options,
        objective=options.objective if keeps_aim else None,
        buffer=options.buffer if options.buffer or "buffer" in old.chosen else PlanOptions().buffer,
    )


def _news(database: sqlite3.Connection, old: sqlite3.Row) -> tuple[News, ...]:
    """A day that had no news of its own went by its latest plan's."""
    if (news := msgspec.json.decode(old["news"] or b"null", type=tuple[News, ...] | None)) is not None:
        return news
    stamp = days.stamp(database, old["id"])
    latest = plans.read(database, stamp.plan_id) if stamp else None
    return news_of(latest.plan) if latest else ()


def _convert_doors(database: sqlite3.Connection) -> None:
    for key, *position in database.execute("SELECT * FROM addresses").fetchall():
        doors.write(database, key, Door(position=Position(*position)))
    for (document,) in database.execute("SELECT document FROM customers").fetchall():
        customer = msgspec.json.decode(document, type=Customer)
        add_customer(database, customer)
