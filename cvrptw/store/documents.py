"""Days and plans as bytes. Large parts are kept once, under their digest.

The JSON follows the model's field names, so renaming a field needs a migration.
"""

import sqlite3
from dataclasses import replace
from typing import NamedTuple
from weakref import WeakValueDictionary

import msgspec
import numpy as np

from cvrptw.files import format_1
from cvrptw.files.options import ReadOptions
from cvrptw.model import (
    Choice,
    Day,
    Estimate,
    Fact,
    Objective,
    Origin,
    Plan,
    Problem,
    Progress,
    Rules,
    Seconds,
    Stop,
    Travel,
    VehicleType,
)
from cvrptw.model.facts import as_fact
from cvrptw.model.left_out import LeftOutRow
from cvrptw.store.database import DamageError, digest_of
from cvrptw.store.records import DayOutline, Listed
from cvrptw.timetable import check

_MATRICES: WeakValueDictionary[str, Seconds] = WeakValueDictionary()
"""Those in memory, so that a day and its plans share one and it is hashed once."""


class DayDigests(NamedTuple):
    document: str
    matrix: str
    metres: str | None


class _DayBasics(msgspec.Struct):
    depot: Stop
    stops: tuple[Stop, ...]
    fleet: tuple[VehicleType, ...]
    rules: Rules
    estimate: Estimate
    progress: Progress | None


class _DayDocument(_DayBasics):
    origins: dict[str, Origin]
    disclosures: tuple[Fact, ...]
    warnings: tuple[Problem, ...]
    left_out: tuple[LeftOutRow, ...] = ()
    other_bases: tuple[Stop, ...] = ()


class _Choice1(msgspec.Struct):
    label: str
    option: str
    value: str


class _Problem1(msgspec.Struct):
    cause: str
    file: str
    row: int | None
    column: str
    choices: tuple[_Choice1, ...]

    def upgraded(self) -> Problem:
        choices = tuple(Choice(as_fact(choice.label), choice.option, choice.value) for choice in self.choices)
        return Problem(as_fact(self.cause), self.file, self.row, self.column, choices)


class _DayDocument1(_DayBasics):
    estimated: frozenset[str]
    from_roads: frozenset[str]
    caveats: tuple[str, ...]
    warnings: tuple[_Problem1, ...]

    def upgraded(self) -> _DayDocument:
        ids = {place.id for place in (self.depot, *self.stops)}
        return _DayDocument(
            **{name: getattr(self, name) for name in _DayBasics.__struct_fields__},
            origins=format_1.origins_of(ids, self.estimated, self.from_roads),
            disclosures=format_1.facts_of(self.caveats),
            warnings=tuple(warning.upgraded() for warning in self.warnings),
        )


class _Places(msgspec.Struct):
    depot: Stop
    stops: tuple[Stop, ...]
    other_bases: tuple[Stop, ...] = ()


class _LeftOut(msgspec.Struct):
    label: str


class _Named(_Places):
    left_out: tuple[_LeftOut, ...] = ()


class _Outline(msgspec.Struct):
    rules: Rules
    stops: tuple[Stop, ...]


class _Format(msgspec.Struct):
    caveats: object = None
    """Only format 1 has them."""


class _PlanDocument(msgspec.Struct, omit_defaults=True):
    """No times: a plan is timed and checked afresh whenever it is opened."""

    orders: dict[str, tuple[str, ...]]
    objective: Objective
    use_all: bool
    proved: bool
    lower_bound: float | None
    remarks: tuple[Fact, ...] = ()
    warnings: tuple[str, ...] = ()
    """The remarks of format 1."""


class UploadDocument(msgspec.Struct):
    list_name: str
    matrix_name: str
    options: ReadOptions
    edited: bool
    usual_depot: Stop | None = None
    listed: tuple[Listed, ...] = ()


def _has(database: sqlite3.Connection, digest: str) -> bool:
    return database.execute("SELECT 1 FROM blobs WHERE digest = ?", [digest]).fetchone() is not None


def put(database: sqlite3.Connection, content: bytes) -> str:
    digest = digest_of(content)
    if not _has(database, digest):
        database.execute("INSERT INTO blobs VALUES (?, ?)", [digest, content])
    return digest


def get(database: sqlite3.Connection, digest: str) -> bytes:
    row = database.execute("SELECT content FROM blobs WHERE digest = ?", [digest]).fetchone()
    if row is None or digest_of(row[0]) != digest:
        raise DamageError(Fact("part-missing"))
    return bytes(row[0])


def drop_unused(database: sqlite3.Connection) -> None:
    database.execute(
        """DELETE FROM blobs WHERE digest IN (
            SELECT digest FROM blobs
            EXCEPT SELECT document FROM days EXCEPT SELECT matrix FROM days
            EXCEPT SELECT list_file FROM days EXCEPT SELECT matrix_file FROM days
            EXCEPT SELECT document FROM plans EXCEPT SELECT matrix FROM plans
            EXCEPT SELECT document FROM what_ifs EXCEPT SELECT matrix FROM what_ifs EXCEPT SELECT metres FROM what_ifs
            EXCEPT SELECT distances_file FROM days
            EXCEPT SELECT metres FROM days EXCEPT SELECT metres FROM plans)"""
    )


def _put_table(database: sqlite3.Connection, table: Seconds) -> str:
    digest = next((digest for digest, known in list(_MATRICES.items()) if known is table), None)
    if digest is None or not _has(database, digest):
        digest = put(database, table.astype("<i4", copy=False).tobytes())
        _MATRICES[digest] = table
    return digest


def _get_table(database: sqlite3.Connection, digest: str, size: int) -> Seconds:
    if (table := _MATRICES.get(digest)) is None:
        table = np.frombuffer(get(database, digest), "<i4").reshape(size, size).astype(np.int32)
        _MATRICES[digest] = table
    return table


def put_day(database: sqlite3.Connection, day: Day) -> DayDigests:
    held = {name: getattr(day, name) for name in _DayDocument.__struct_fields__ if name != "origins"}
    document = _DayDocument(**held, origins=dict(day.legs.origins))
    return DayDigests(
        put(database, msgspec.json.encode(document, order="deterministic")),
        _put_table(database, day.matrix),
        None if day.legs.metres is None else _put_table(database, day.legs.metres),
    )


def get_places(database: sqlite3.Connection, document: str) -> tuple[Stop, ...]:
    found = msgspec.json.decode(get(database, document), type=_Places)
    return (found.depot, *found.stops, *found.other_bases)


def get_named(database: sqlite3.Connection, document: str) -> tuple[Stop, ...]:
    """The stops and homes, and the rows that were left out, of which only a label is known."""
    found = msgspec.json.decode(get(database, document), type=_Named)
    left_out = (Stop(id=row.label) for row in found.left_out if row.label)
    return (*found.stops, *found.other_bases, *left_out)


def get_outline(database: sqlite3.Connection, document: str) -> DayOutline:
    found = msgspec.json.decode(get(database, document), type=_Outline)
    return DayOutline(found.rules.date, found.stops)


def get_day(database: sqlite3.Connection, digests: DayDigests) -> Day:
    content = get(database, digests.document)
    if msgspec.json.decode(content, type=_Format).caveats is None:
        found = msgspec.json.decode(content, type=_DayDocument)
    else:
        found = msgspec.json.decode(content, type=_DayDocument1).upgraded()
    held = msgspec.structs.asdict(found)
    size = 1 + len(found.stops) + len(found.other_bases)
    legs = Travel(
        seconds=_get_table(database, digests.matrix, size),
        metres=_get_table(database, digests.metres, size) if digests.metres else None,
        origins=held.pop("origins"),
    )
    return Day(legs=legs, **held)


def plan_as_bytes(plan: Plan) -> bytes:
    document = _PlanDocument(plan.orders, plan.objective, plan.use_all, plan.proved, plan.lower_bound, plan.remarks)
    return msgspec.json.encode(document)


def plan_from(content: bytes, day: Day) -> Plan:
    found = msgspec.json.decode(content, type=_PlanDocument)
    return replace(
        check(day, found.orders, objective=found.objective, use_all=found.use_all),
        proved=found.proved,
        lower_bound=found.lower_bound,
        remarks=(*found.remarks, *format_1.facts_of(found.warnings)),
    )
