"""A `Day` and a plan for it as bytes. Each saved plan keeps the day that it was made for.

The JSON follows the model's field names, so renaming a field needs a migration.
"""

import sqlite3
from dataclasses import replace
from typing import NamedTuple

import msgspec

from cvrptw.files import format_1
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
    Stop,
    Travel,
    VehicleType,
    Zone,
)
from cvrptw.model.facts import as_fact
from cvrptw.model.left_out import LeftOutRow
from cvrptw.model.plan import Baseline
from cvrptw.store import blobs
from cvrptw.timetable import check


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
    zones: tuple[Zone, ...] = ()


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


class _LeftOut(msgspec.Struct):
    label: str


class _Named(msgspec.Struct):
    stops: tuple[Stop, ...]
    other_bases: tuple[Stop, ...] = ()
    left_out: tuple[_LeftOut, ...] = ()


class _Format(msgspec.Struct):
    caveats: object = None
    """Only format 1 has them."""


class PlanDocument(msgspec.Struct, omit_defaults=True):
    """No times: a plan is timed and checked afresh whenever it is opened."""

    orders: dict[str, tuple[str, ...]]
    objective: Objective
    use_all: bool
    proved: bool
    lower_bound: float | None
    remarks: tuple[Fact, ...] = ()
    warnings: tuple[str, ...] = ()
    """The remarks of format 1."""
    set_aside: tuple[int, ...] = ()
    """Positions among the day's places. An id may be a customer's name, which an erasure changes."""
    baseline: Baseline | None = None


def put_day(database: sqlite3.Connection, day: Day) -> DayDigests:
    held = {name: getattr(day, name) for name in _DayDocument.__struct_fields__ if name != "origins"}
    document = _DayDocument(**held, origins=dict(day.legs.origins))
    return DayDigests(
        blobs.put(database, msgspec.json.encode(document, order="deterministic")),
        blobs.put_matrix(database, day.matrix) or "",
        blobs.put_matrix(database, day.legs.metres),
    )


def get_named(database: sqlite3.Connection, document: str) -> tuple[Stop, ...]:
    """The stops and homes, and the rows that were left out, of which only a label is known."""
    found = msgspec.json.decode(blobs.get(database, document), type=_Named)
    left_out = (Stop(id=row.label) for row in found.left_out if row.label)
    return (*found.stops, *found.other_bases, *left_out)


def get_day(database: sqlite3.Connection, digests: DayDigests) -> Day:
    content = blobs.get(database, digests.document)
    if msgspec.json.decode(content, type=_Format).caveats is None:
        found = msgspec.json.decode(content, type=_DayDocument)
    else:
        found = msgspec.json.decode(content, type=_DayDocument1).upgraded()
    held = msgspec.structs.asdict(found)
    size = 1 + len(found.stops) + len(found.other_bases)
    legs = Travel(
        seconds=blobs.get_matrix(database, digests.matrix, size),
        metres=blobs.get_matrix(database, digests.metres, size) if digests.metres else None,
        origins=held.pop("origins"),
    )
    return Day(legs=legs, **held)


def plan_document(plan: Plan) -> PlanDocument:
    set_aside = tuple(sorted(plan.day.index[stop_id] for stop_id in plan.set_aside))
    return PlanDocument(
        plan.orders,
        plan.objective,
        plan.use_all,
        plan.proved,
        plan.lower_bound,
        plan.remarks,
        set_aside=set_aside,
        baseline=plan.baseline,
    )


def plan_from(found: PlanDocument, day: Day) -> Plan:
    set_aside = [place.id for number, place in enumerate(day.places) if number in found.set_aside]
    return replace(
        check(day, found.orders, objective=found.objective, use_all=found.use_all).setting_aside(set_aside),
        proved=found.proved,
        lower_bound=found.lower_bound,
        baseline=found.baseline,
        remarks=(*found.remarks, *format_1.facts_of(found.warnings)),
    )
