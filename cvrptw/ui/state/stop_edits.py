"""Saving and undoing edits to the day's stops."""

from collections.abc import Sequence
from dataclasses import replace

from cvrptw.files.day import matrix_in
from cvrptw.files.edits import with_places
from cvrptw.files.matrix.distances import DistancesError
from cvrptw.files.matrix.leg_times import Matrix
from cvrptw.files.options import ReadOptions
from cvrptw.files.source import Source
from cvrptw.model import Day, Fact, InputError, ServiceError, Stop
from cvrptw.ui.state.customers import without_stale_marks
from cvrptw.ui.state.stop_references import with_sound_references
from cvrptw.ui.state.stop_rows import TABLE_FIELDS, free_id, row_of, stop_from
from cvrptw.ui.state.tables import Draft, Row, StopsHistory, in_column, is_empty
from cvrptw.ui.state.usual import depot_at, follow_depot, is_same_place, keep_depot, usual_depot, whereabouts
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import _

_MOST_UNDONE = 10


def undoable(workspace: Workspace) -> list[Day]:
    """The day before each of the last edits in the table, unless its places have changed in another way since."""
    history = workspace.memory.stops_history
    return list(history.earlier) if history and history.places == workspace.day.places else []


def undo(workspace: Workspace) -> None:
    if earlier := undoable(workspace):
        day = workspace.day
        workspace.change(replace(earlier.pop(), fleet=day.fleet, rules=day.rules, left_out=day.left_out))
        workspace.memory.stops_history = StopsHistory(earlier, workspace.day.places)
        workspace.memory.drafts.pop("stops", None)
        workspace.reset_widgets()


def rows_to_show(workspace: Workspace) -> list[Row]:
    """The day's stops as they are now, under the edits that could not be saved."""
    day = workspace.day
    unlisted = {stop.id: stop for stop in day.stops}
    draft = workspace.memory.drafts.get("stops")
    rows = []
    for row in draft.rows if draft else []:
        original = row.get("original")
        before = row_of(original) if original else {}
        edits = {name: cell for name, cell in row.items() if cell != before.get(name)}
        if original and original.id in unlisted:
            rows.append(row_of(unlisted.pop(original.id)) | edits)
        elif edits or not original:
            rows.append(row)
    return [*rows, *map(row_of, unlisted.values())]


def save_rows(workspace: Workspace, base: Day, rows: list[Row]) -> Draft:
    """Save the table's rows. The stop of a row with a problem keeps the values that it last had."""
    stops: dict[str, Stop] = {}
    sound: dict[int, str] = {}
    problems: list[Fact] = []
    taken = {*base.bases, *(row.get("id") or "" for row in rows)}
    held = {*base.bases, *(row["id"] for row in rows if _keeps_its_id(row))}
    for number, row in enumerate(rows, 1):
        if is_empty(row):
            continue
        spare = row.get("id") or free_id(taken)
        taken.add(spare)
        try:
            stop = stop_from(row, spare)
            if stop.id in stops or (stop.id in held and not _keeps_its_id(row)):
                raise InputError(in_column(TABLE_FIELDS, "id", Fact("id-taken", id=stop.id)))
            sound[number] = stop.id
        except InputError as error:
            label = row.get("name") or spare
            problems += [Fact("in-stop-row", row=number, stop=label, cause=each.fact) for each in error.problems]
            if not (original := row.get("original")):
                continue
            stop = workspace.day.stop(original.id) if original.id in workspace.day.index else original
        stops.setdefault(stop.id, stop)
    earlier = [*undoable(workspace)[-_MOST_UNDONE:], workspace.day]
    whole, faults = with_sound_references(base, list(stops.values()))
    numbers = {stop_id: number for number, stop_id in sound.items()}
    faults = [fault for fault in faults if fault[0].id in numbers]
    problems += [
        Fact("in-stop-row", row=numbers[stop.id], stop=stop.label, cause=in_column(TABLE_FIELDS, name, fact))
        for stop, name, fact in faults
    ]
    problems += _save_what_can_be(workspace, base, whole, rows)
    if any(_load_of(stop) != _load_of(stops[stop.id]) for stop in whole):
        # The other half of a pair has changed in a cell that was not typed in.
        workspace.reset_widgets()
    workspace.memory.stops_history = StopsHistory(earlier, workspace.day.places)
    saved = {number: workspace.day.stop(stop_id) for number, stop_id in sound.items() if stop_id in workspace.day.index}
    rows = [row_of(saved[number]) if number in saved else row for number, row in enumerate(rows, 1)]
    for stop, name, _fact in faults:
        rows[numbers[stop.id] - 1] = rows[numbers[stop.id] - 1] | {name: getattr(stop, name)}
    return Draft(rows, problems)


def _load_of(stop: Stop) -> tuple[int, int, int]:
    return stop.weight, stop.volume, stop.parcels


def _keeps_its_id(row: Row) -> bool:
    return "original" in row and row["id"] == row["original"].id


def _save_what_can_be(workspace: Workspace, base: Day, stops: list[Stop], rows: list[Row]) -> list[Fact]:
    """Save the stops. If a new one cannot be given travel times, save the others and return why."""
    try:
        save_places(workspace, base, [base.depot, *stops, *base.other_bases])
    except (InputError, ServiceError) as error:
        saved = [stop for stop in stops if stop.id in workspace.day.index]
        listed = {row.get("id") for row in rows}
        # A stop whose new id is the trouble stays, under its old one.
        renamed = [row["original"] for row in rows if "original" in row and row["id"] not in workspace.day.index]
        kept = [stop for stop in renamed if stop.id in workspace.day.index and stop.id not in listed]
        whole = with_sound_references(base, [*saved, *kept])[0]
        save_places(workspace, workspace.day, [base.depot, *whole, *base.other_bases])
        return [each.with_place for each in error.problems] if isinstance(error, InputError) else [error.args[0]]
    return []


def _as_uploaded(matrix: Source, options: ReadOptions) -> Matrix:
    try:
        return matrix_in(matrix, options)
    except DistancesError:
        # The day was saved by a version that read them as minutes without asking.
        return matrix_in(matrix, replace(options, matrix_unit="min"))


def save_places(workspace: Workspace, base: Day, places: Sequence[Stop]) -> None:
    """Save the places. A new one gets travel times from the uploaded matrix, or else from its position."""
    upload = workspace.saved.upload
    is_new = any(place.id not in base.index for place in places)
    matrix = _as_uploaded(upload.matrix, upload.options) if is_new and upload and upload.matrix else None
    before = workspace.day
    day = with_places(base, [without_stale_marks(place, base) for place in places], workspace.roads, matrix)
    workspace.change(day, upload=upload and replace(upload, edited=True))
    follow_depot(workspace, before.depot)
    if _marks(day) != _marks(before):
        # The table shows them in a column that it cannot change by itself.
        workspace.reset_widgets()


def _marks(day: Day) -> dict[str, frozenset[str]]:
    return {stop.id: stop.remembered for stop in day.stops if stop.remembered}


def move_usual_depot(workspace: Workspace, text: str) -> None:
    """Today's depot moves with it, unless that is another place or has a row of the list."""
    before = usual_depot(workspace)
    moved = depot_at(workspace, text)
    day = workspace.day
    upload = workspace.saved.upload
    is_the_usual = upload and upload.lacks_depot_row and (before is None or is_same_place(before, day.depot))
    if is_the_usual or workspace.saved.is_blank:
        depot = replace(day.depot, address=moved.address, position=moved.position, found=moved.found)
        save_places(workspace, day, [depot, *day.places[1:]])
    keep_depot(workspace, moved)
    workspace.reset_widgets()
    workspace.tell(_("The usual depot is now: {depot}", depot=whereabouts(moved)))
