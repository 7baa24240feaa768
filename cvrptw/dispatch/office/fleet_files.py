"""Reading a fleet or a traffic file into the set-up."""

from contextlib import suppress
from dataclasses import replace
from typing import Literal, NamedTuple

from cvrptw.dispatch.lists import remembered_answers
from cvrptw.dispatch.lists.questions import unused_headers
from cvrptw.dispatch.office import set_up
from cvrptw.dispatch.workspace import Workspace
from cvrptw.files.lists.fleet import fleet_table
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets import read_sheets
from cvrptw.files.side_files import with_fleet, with_traffic
from cvrptw.files.source import Source
from cvrptw.files.tables.table import Column
from cvrptw.model import Day, Fact, InputError, Problem
from cvrptw.records.set_up import SetUp, with_driver
from cvrptw.wording import _


class FleetFile(NamedTuple):
    """An uploaded fleet or traffic file, and what came of reading it."""

    kind: Literal["fleet", "traffic"]
    source: Source
    options: ReadOptions
    columns: tuple[Column, ...] = ()
    problems: tuple[Problem, ...] = ()
    """Its errors or, if it was read, its warnings."""
    gave: SetUp | None = None
    """The set-up once it was read."""


def take(workspace: Workspace, scope: set_up.Scope, kind: Literal["fleet", "traffic"], source: Source) -> FleetFile:
    options = (
        remembered_answers.fleet_layout(workspace.store.remembered, source).answers
        if kind == "fleet"
        else ReadOptions()
    )
    return read(workspace, scope, FleetFile(kind, source, options))


def read(workspace: Workspace, scope: set_up.Scope, file: FleetFile) -> FleetFile:
    """Change the set-up as the file says. If it cannot be read, change nothing and return it with its errors."""
    shown = set_up.shown(workspace, scope)
    day = (replace(shown, depot=workspace.day.depot) if workspace.records.has_usual_set_up else shown).as_day
    file = FleetFile(file.kind, file.source, file.options, _columns(file, day))
    apply = with_fleet if file.kind == "fleet" else with_traffic
    try:
        day = apply(day, read_sheets(file.source, file.options.encoding), file.options)
    except InputError as error:
        return file._replace(problems=error.problems)
    if file.kind == "traffic":
        set_up.change(workspace, lambda old: replace(old, rules=replace(old.rules, traffic=day.rules.traffic)), scope)
    else:
        set_up.change(workspace, lambda old: _each_driver_once(workspace, old.with_fleet(day.fleet)), scope)
        remembered = workspace.store.remembered
        answers = replace(file.options, fleet_cells={})
        remembered.keep_layout(replace(remembered_answers.fleet_layout(remembered, file.source), answers=answers))
        _name_unused_columns(workspace, file.source.name, unused_headers(day.warnings))
    workspace.tell(_("{file} was read.", file=file.source.name))
    return file._replace(problems=day.warnings, gave=set_up.shown(workspace, scope))


def _each_driver_once(workspace: Workspace, read: SetUp) -> SetUp:
    """A driver whom the file puts on several vehicles keeps the last."""
    drivers = read.drivers[:0]
    for each in read.drivers:
        left = [old.vehicle for old in drivers if each.name and old.name.casefold() == each.name.casefold()]
        drivers = with_driver(drivers, each.vehicle, each.name) if left else (*drivers, each)
        set_up.tell_of_vacated(workspace, left, each.name)
    return replace(read, drivers=drivers)


def _name_unused_columns(workspace: Workspace, file_name: str, headers: list[str]) -> None:
    records = workspace.records
    warnings = tuple(warning for warning in records.warnings if warning.fact.kind != "fleet-columns-unused")
    warnings += (Problem(Fact("fleet-columns-unused", headers=headers), file_name),) if headers else ()
    if warnings != records.warnings and not records.is_past:
        workspace.save(replace(records, warnings=warnings))


def _columns(file: FleetFile, day: Day) -> tuple[Column, ...]:
    with suppress(InputError):
        if file.kind == "fleet":
            sheet = remembered_answers.fleet_sheet(read_sheets(file.source, file.options.encoding))
            return tuple(fleet_table(sheet, file.options, day.bases).columns)
    return ()
