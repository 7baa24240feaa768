"""What holds for one day only, and what its plans aim at."""

import datetime
from dataclasses import dataclass, field, replace
from typing import Literal

from cvrptw.model import Day, Estimate, Objective, Problem, VehicleType
from cvrptw.model.rules import DoorRule, Firmness
from cvrptw.model.units import MINUTE
from cvrptw.records.edits import VehicleEdits, edits_between, still_differing
from cvrptw.records.merging import Record
from cvrptw.records.set_up import Driver, SetUp, with_driver
from cvrptw.solve import DEFAULT_TIME_LIMIT
from cvrptw.solve.solver import Engine

_NOT_FOR_A_PLAN_TO_CHANGE = ("homes", "start_place", "end_place")


@dataclass(frozen=True, kw_only=True)
class TodaysChanges(Record):
    """How the day differs from its set-up. None of it reaches another day."""

    date: datetime.date | None = None
    listed_date: datetime.date | None = None
    """The date that the list gave itself, if it was taken."""
    date_guess: Problem | None = None
    """What to tell about that date, until the dispatcher has chosen one."""
    absent: frozenset[str] = frozenset()
    locked: frozenset[str] = frozenset()
    """The vehicles whose routes no solve or remedy may change."""
    drivers: dict[str, str] = field(default_factory=dict)
    """Who drives in place of the usual driver, by vehicle."""
    fleet: dict[str, VehicleEdits] = field(default_factory=dict)
    """Today's count, and the limits that remedies have raised, by type of vehicle."""
    added_types: tuple[VehicleType, ...] = ()
    overtime: dict[str, int] = field(default_factory=dict)
    late_for: dict[str, int] = field(default_factory=dict)

    def fleet_from(self, set_up: SetUp) -> list[VehicleType]:
        types = []
        for kind in self._types(set_up).values():
            edits = self.fleet.get(kind.name, {})
            types.append(replace(kind, **{**edits, "count": kind.count}).for_one_day(edits.get("count", kind.count)))
        return types

    def drivers_from(self, set_up: SetUp) -> tuple[Driver, ...]:
        """A stand-in does not start from the usual driver's home."""
        drivers = set_up.drivers
        for vehicle, name in self.drivers.items():
            is_known = any(each.name.casefold() == name.casefold() for each in drivers if each.vehicle == vehicle)
            free = (replace(each, vehicle="") if each.vehicle == vehicle and not is_known else each for each in drivers)
            drivers = with_driver(free, vehicle, name)
        return drivers

    def giving(self, day: Day, set_up: SetUp) -> "TodaysChanges":
        """Record the changes by which `set_up` gives the fleet, absences and allowances of `day`."""
        usual = {kind.name for kind in set_up.fleet}
        added = (replace(kind, count=0, usual_count=None, drivers=()) for kind in day.fleet if kind.name not in usual)
        changes = replace(self, added_types=tuple(added))
        types = changes._types(set_up)
        fleet = {kind.name: _edits(types[kind.name], kind) for kind in day.fleet}
        return replace(
            changes,
            fleet={name: edits for name, edits in fleet.items() if edits},
            absent=frozenset(day.rules.absent),
            overtime=dict(day.rules.overtime),
            late_for=dict(day.rules.late_for),
        )

    def after_set_up_change(self, before: SetUp, after: SetUp) -> "TodaysChanges":
        """Drop today's value of whatever has since been changed in the set-up."""
        old = {kind.name: kind for kind in before.fleet}
        types = self._types(after)
        fleet = {}
        for name in self.fleet.keys() & types.keys():
            changed = edits_between(old[name], types[name]) if name in old else {}
            kept = {field: value for field, value in self.fleet[name].items() if field not in changed}
            fleet[name] = still_differing(kept, types[name])
        reassigned = {driver.vehicle for driver in set(before.drivers) ^ set(after.drivers)}
        drivers = {vehicle: name for vehicle, name in self.drivers.items() if vehicle not in reassigned}
        return replace(self, fleet={name: edits for name, edits in fleet.items() if edits}, drivers=drivers)

    def _types(self, set_up: SetUp) -> dict[str, VehicleType]:
        usual = {kind.name.casefold() for kind in set_up.fleet}
        added = (kind for kind in self.added_types if kind.name.casefold() not in usual)
        return {kind.name: kind for kind in (*set_up.fleet, *added)}


def _edits(usual: VehicleType, todays: VehicleType) -> VehicleEdits:
    edits = edits_between(usual, todays)
    return {name: value for name, value in edits.items() if name not in _NOT_FOR_A_PLAN_TO_CHANGE}


@dataclass(frozen=True, kw_only=True)
class PlanOptions(Record):
    """What is chosen on Plan and on Route sheets. A new day starts with the last choices: see `for_a_new_day`."""

    objective: Objective | None = None
    """None is the lowest cost if the fleet has prices, and otherwise the least working time."""
    use_all: bool = False
    time_limit: float = DEFAULT_TIME_LIMIT
    engine: Engine = "auto"
    buffer: int = 15 * MINUTE
    late_allowed: int = 0
    margin_percent: int = 0
    doors: DoorRule = "together"
    rounds: Firmness = "loose"
    estimate: Estimate = field(default_factory=Estimate)
    italian_csv: bool = False
    language: Literal["en", "it"] = "en"

    @property
    def for_a_new_day(self) -> "PlanOptions":
        """Leave out the options that answer one day's trouble."""
        return replace(self, use_all=False, late_allowed=0, engine="auto")

    def as_in(self, day: Day) -> "PlanOptions":
        rules = day.rules
        return replace(
            self,
            buffer=rules.buffer,
            late_allowed=rules.late_allowed,
            margin_percent=rules.margin_percent,
            doors=rules.doors,
            estimate=day.estimate,
        )

    def aim_for(self, day: Day) -> Objective:
        used = (kind for kind in day.fleet if kind.count)
        is_priced = any(
            kind.fixed_cost or kind.cost_per_hour or (kind.cost_per_km and day.knows_metres) for kind in used
        )
        return self.objective or ("cost" if is_priced else "working-time")
