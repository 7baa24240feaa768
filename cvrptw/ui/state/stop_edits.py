"""Saving and undoing edits to the day's stops."""

from collections.abc import Sequence
from dataclasses import replace

from cvrptw.files.day import matrix_in
from cvrptw.files.edits import with_places
from cvrptw.model import Day, InputError, ServiceError, Stop
from cvrptw.ui.state.stop_rows import free_id, stop_from
from cvrptw.ui.state.tables import Row, StopsHistory
from cvrptw.ui.state.workspace import Workspace

_MOST_UNDONE = 10


def undoable(workspace: Workspace) -> list[Day]:
    """The day before each of the last edits in the table, unless its places have changed in another way since."""
    history = workspace.memory.stops_history
    return list(history.earlier) if history and history.places == workspace.day.places else []


def undo(workspace: Workspace) -> None:
    if earlier := undoable(workspace):
        workspace.change(replace(earlier.pop(), fleet=workspace.day.fleet, rules=workspace.day.rules))
        workspace.memory.stops_history = StopsHistory(earlier, workspace.day.places)
        workspace.memory.drafts.pop("stops", None)
        workspace.reset_widgets()


def save_rows(workspace: Workspace, base: Day, rows: list[Row]) -> list[str]:
    """Save the table's rows and return their problems. A row with a problem keeps the values that it last had."""
    stops: dict[str, Stop] = {}
    problems: list[str] = []
    taken = {base.depot.id, *(row.get("id") or "" for row in rows)}
    for number, row in enumerate(rows, 1):
        if all(value in (None, "") for value in row.values()):
            continue
        original = row.get("original")
        spare = row.get("id") or free_id(taken)
        taken.add(spare)
        try:
            stop = stop_from(row, base, spare)
            if stop.id in stops or stop.id == base.depot.id:
                raise InputError(f'the id "{stop.id}" is already used')
        except InputError as error:
            problems += [f"Row {number} ({row.get('name') or spare}), {problem}" for problem in error.problems]
            if not original:
                continue
            stop = workspace.day.stop(original.id) if original.id in workspace.day.index else original
        stops.setdefault(stop.id, stop)
    earlier = [*undoable(workspace)[-_MOST_UNDONE:], workspace.day]
    problems += _save_what_can_be(workspace, base, list(stops.values()), rows)
    workspace.memory.stops_history = StopsHistory(earlier, workspace.day.places)
    return problems


def _save_what_can_be(workspace: Workspace, base: Day, stops: list[Stop], rows: list[Row]) -> list[str]:
    """Save the stops. If a new one cannot be given travel times, save the others and return why."""
    try:
        save_places(workspace, base, [base.depot, *stops])
    except (InputError, ServiceError) as error:
        saved = [stop for stop in stops if stop.id in workspace.day.index]
        listed = {row.get("id") for row in rows}
        # A stop whose new id is the trouble stays, under its old one.
        renamed = [row["original"] for row in rows if "original" in row and row["id"] not in workspace.day.index]
        kept = [stop for stop in renamed if stop.id in workspace.day.index and stop.id not in listed]
        save_places(workspace, workspace.day, [base.depot, *saved, *kept])
        return str(error).splitlines()
    return []


def save_places(workspace: Workspace, base: Day, places: Sequence[Stop]) -> None:
    """Save the places. A new one gets travel times from the uploaded matrix, or else from its position."""
    upload = workspace.saved.upload
    is_new = any(place.id not in base.index for place in places)
    matrix = matrix_in(upload.matrix, upload.options) if is_new and upload and upload.matrix else None
    workspace.change(with_places(base, places, workspace.roads, matrix), upload=upload and replace(upload, edited=True))
