"""Days and plans as bytes. Large parts are kept once, under their digest.

The JSON follows the model's field names, so renaming a field needs a migration.
"""

import hashlib
import sqlite3
from dataclasses import replace
from weakref import WeakValueDictionary

import msgspec
import numpy as np

from cvrptw.files.options import ReadOptions
from cvrptw.model import Day, Estimate, Objective, Plan, Problem, Progress, Rules, Seconds, Stop, VehicleType
from cvrptw.store.database import DamageError
from cvrptw.timetable import check

_MATRICES: WeakValueDictionary[str, Seconds] = WeakValueDictionary()
"""Those in memory, so that a day and its plans share one and it is hashed once."""


class _DayDocument(msgspec.Struct):
    depot: Stop
    stops: tuple[Stop, ...]
    fleet: tuple[VehicleType, ...]
    rules: Rules
    estimate: Estimate
    estimated: frozenset[str]
    from_roads: frozenset[str]
    caveats: tuple[str, ...]
    warnings: tuple[Problem, ...]
    progress: Progress | None


class _PlanDocument(msgspec.Struct):
    """No times: a plan is timed and checked afresh whenever it is opened."""

    orders: dict[str, tuple[str, ...]]
    objective: Objective
    use_all: bool
    proved: bool
    lower_bound: float | None
    warnings: tuple[str, ...]


class UploadDocument(msgspec.Struct):
    list_name: str
    matrix_name: str
    options: ReadOptions
    edited: bool


def _has(database: sqlite3.Connection, digest: str) -> bool:
    return database.execute("SELECT 1 FROM blobs WHERE digest = ?", [digest]).fetchone() is not None


def put(database: sqlite3.Connection, content: bytes) -> str:
    digest = hashlib.sha256(content).hexdigest()
    if not _has(database, digest):
        database.execute("INSERT INTO blobs VALUES (?, ?)", [digest, content])
    return digest


def get(database: sqlite3.Connection, digest: str) -> bytes:
    row = database.execute("SELECT content FROM blobs WHERE digest = ?", [digest]).fetchone()
    if row is None or hashlib.sha256(row[0]).hexdigest() != digest:
        raise DamageError("a part is missing or has changed")
    return bytes(row[0])


def drop_unused(database: sqlite3.Connection) -> None:
    database.execute(
        """DELETE FROM blobs WHERE digest IN (
            SELECT digest FROM blobs
            EXCEPT SELECT document FROM days EXCEPT SELECT matrix FROM days
            EXCEPT SELECT list_file FROM days EXCEPT SELECT matrix_file FROM days
            EXCEPT SELECT document FROM plans EXCEPT SELECT matrix FROM plans)"""
    )


def put_day(database: sqlite3.Connection, day: Day) -> tuple[str, str]:
    """The digests of the document and of the matrix."""
    matrix = next((digest for digest, known in list(_MATRICES.items()) if known is day.matrix), None)
    if matrix is None or not _has(database, matrix):
        matrix = put(database, day.matrix.astype("<i4", copy=False).tobytes())
        _MATRICES[matrix] = day.matrix
    document = _DayDocument(*(getattr(day, name) for name in _DayDocument.__struct_fields__))
    return put(database, msgspec.json.encode(document, order="deterministic")), matrix


def get_day(database: sqlite3.Connection, document: str, matrix: str) -> Day:
    found = msgspec.json.decode(get(database, document), type=_DayDocument)
    if (seconds := _MATRICES.get(matrix)) is None:
        size = len(found.stops) + 1
        seconds = np.frombuffer(get(database, matrix), "<i4").reshape(size, size).astype(np.int32)
        _MATRICES[matrix] = seconds
    return Day(matrix=seconds, **msgspec.structs.asdict(found))


def plan_as_bytes(plan: Plan) -> bytes:
    return msgspec.json.encode(_PlanDocument(*(getattr(plan, name) for name in _PlanDocument.__struct_fields__)))


def plan_from(content: bytes, day: Day) -> Plan:
    found = msgspec.structs.asdict(msgspec.json.decode(content, type=_PlanDocument))
    return replace(check(day, found.pop("orders")), **found)
