"""Reading a fleet or a traffic file into the open day."""

from contextlib import suppress
from dataclasses import replace

from cvrptw.files.day import with_fleet, with_pins_resolved, with_traffic
from cvrptw.files.lists.fleet import fleet_table
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets import read_sheets
from cvrptw.files.sheets.text import clean
from cvrptw.files.source import Source
from cvrptw.files.tables.table import Column
from cvrptw.model import Day, Fact, InputError, Problem
from cvrptw.ui.state import recall
from cvrptw.ui.state.memory import FleetFile
from cvrptw.ui.state.questions import unused_headers
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import _


def take_fleet(workspace: Workspace, source: Source) -> None:
    _read(workspace, FleetFile("fleet", source, recall.fleet_layout(workspace.store.remembered, source).answers))


def take_traffic(workspace: Workspace, source: Source) -> None:
    _read(workspace, FleetFile("traffic", source, ReadOptions()))


def last_file(workspace: Workspace) -> FleetFile | None:
    """Unless reading it again would undo a change that has been made since."""
    file = workspace.memory.fleet_file
    day = workspace.day
    return file if file and file.gave in (None, (day.fleet, day.rules.traffic)) else None


def read_again(workspace: Workspace, options: ReadOptions) -> None:
    if file := last_file(workspace):
        _read(workspace, FleetFile(file.kind, file.source, options))


def mend_cell(workspace: Workspace, problem: Problem, text: str) -> None:
    if file := last_file(workspace):
        cells = {**file.options.fleet_cells, f"{problem.row}:{problem.column}": clean(text)}
        read_again(workspace, replace(file.options, fleet_cells=cells))


def dismiss(workspace: Workspace) -> None:
    workspace.memory.fleet_file = None


def _read(workspace: Workspace, file: FleetFile) -> None:
    file = file._replace(columns=_columns(file, workspace.day))
    apply = with_fleet if file.kind == "fleet" else with_traffic
    workspace.reset_widgets()
    try:
        day = apply(replace(workspace.day, warnings=()), read_sheets(file.source, file.options.encoding), file.options)
    except InputError as error:
        workspace.memory.fleet_file = file._replace(problems=error.problems)
        return
    warnings = list(workspace.day.warnings)
    if file.kind == "fleet":
        remembered = workspace.store.remembered
        remembered.keep_layout(
            replace(recall.fleet_layout(remembered, file.source), answers=replace(file.options, fleet_cells={}))
        )
        warnings = [warning for warning in warnings if warning.fact.kind != "fleet-columns-unused"]
        if headers := unused_headers(day.warnings):
            fact = Fact("fleet-columns-unused", headers=headers)
            warnings.append(Problem(fact, file.source.name))
    workspace.change(with_pins_resolved(replace(day, warnings=tuple(warnings))))
    workspace.memory.fleet_file = file._replace(problems=day.warnings, gave=(day.fleet, day.rules.traffic))
    workspace.memory.drafts.pop("traffic", None)
    workspace.tell(_("{file} was read.", file=file.source.name))


def _columns(file: FleetFile, day: Day) -> tuple[Column, ...]:
    with suppress(InputError):
        if file.kind == "fleet":
            sheet = recall.fleet_sheet(read_sheets(file.source, file.options.encoding))
            return tuple(fleet_table(sheet, file.options, day.bases).columns)
    return ()
