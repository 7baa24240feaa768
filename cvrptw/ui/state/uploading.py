"""From uploaded files to the open day. A file that cannot be read leaves that day as it was."""

import datetime
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import PurePath

from cvrptw.files.day import Files, Reading, matrix_in, with_matrix
from cvrptw.files.options import ReadOptions
from cvrptw.files.source import Source
from cvrptw.model import Day, Fact, InputError, Problem, ServiceError, Stop, require
from cvrptw.roads.sources import Roads
from cvrptw.store import SavedDay, SolveSettings, Upload
from cvrptw.ui.state import recall, usual
from cvrptw.ui.state.distances import with_lent_distances
from cvrptw.ui.state.merging import as_listed, merged_day, merged_places
from cvrptw.ui.state.new_days import with_owners_defaults
from cvrptw.ui.state.pending_upload import PendingUpload
from cvrptw.ui.state.questions import has_unplaced_rows
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.state.written_list import WrittenList, with_row_answers, written_list
from cvrptw.wording import _, date_and_time

Veto = Callable[[Sequence[Problem]], None]
"""Given the problems that an answer leaves, raises if the answer is not to be kept."""


def discard(workspace: Workspace) -> None:
    workspace.pending_upload = PendingUpload()


def in_hand(workspace: Workspace) -> PendingUpload:
    """The list that is waiting or, if none is, the open day's."""
    upload = workspace.saved.upload
    if workspace.pending_upload.takes_answers or not upload:
        return workspace.pending_upload
    return PendingUpload(upload.deliveries, upload.matrix, upload.options, upload.options, mends=workspace.saved.id)


def written(workspace: Workspace) -> WrittenList:
    """The list in hand. It is opened again only if this tab did not read it."""
    upload = workspace.saved.upload
    if workspace.pending_upload.takes_answers or not upload:
        return workspace.pending_upload.written
    return _written(workspace, upload)


def _written(workspace: Workspace, upload: Upload, reading: Reading | None = None) -> WrittenList:
    opened = reading or Reading(Files(deliveries=upload.deliveries), upload.options)
    return workspace.memory.written_list.get((upload.deliveries, upload.options), lambda: written_list(opened))


def take_list(workspace: Workspace, deliveries: Source, matrix: Source | None) -> None:
    waiting = workspace.pending_upload
    pending = PendingUpload(deliveries, matrix or (None if waiting.mends or waiting.updates else waiting.matrix))
    reading = _reading(workspace, deliveries, pending)
    known = recall.recalled(workspace.store.remembered, reading.list_sheets)
    reading.use_options(replace(known, depot=waiting.options.depot))
    _read(workspace, replace(pending, options=reading.options, known=known), reading)


def take_update(workspace: Workspace, deliveries: Source, matrix: Source | None) -> None:
    """Replace the open day's list. What was answered about a row holds wherever that row now stands."""
    was = workspace.saved.upload
    pending = PendingUpload(deliveries, matrix or (was.matrix if was else None), updates=workspace.saved.id)
    options = recall.recalled(workspace.store.remembered, _reading(workspace, deliveries, pending).list_sheets)
    if was:
        options = replace(options, depot=was.options.depot, sheet=options.sheet or was.options.sheet)
        if pending.matrix == was.matrix:
            options = replace(options, matrix_unit=was.options.matrix_unit, matrix_speed=was.options.matrix_speed)
        new = written_list(Reading(Files(deliveries=deliveries), options))
        options = with_row_answers(options, new, was.options, _written(workspace, was))
    _read(workspace, replace(pending, options=options, known=options))


def take_matrix(workspace: Workspace, matrix: Source) -> None:
    """Read the matrix with the pending list, or with the one just uploaded. With neither, keep it for the next."""
    if workspace.pending_upload.deliveries or workspace.memory.just_uploaded:
        use_matrix(workspace, matrix)
    else:
        workspace.pending_upload = PendingUpload(matrix=matrix)


def use_matrix(workspace: Workspace, matrix: Source) -> None:
    """For the list in hand or, where there is none to read again, for the open day's places."""
    if not workspace.pending_upload.deliveries:
        discard(workspace)
    pending = in_hand(workspace)
    upload = workspace.saved.upload
    options = replace(pending.options, matrix_unit=None, matrix_speed=None)
    if workspace.pending_upload.deliveries or (upload and upload.listed):
        _read(workspace, replace(pending, matrix=matrix, options=options))
    else:
        _time_the_places(workspace, matrix, options)


def _time_the_places(workspace: Workspace, matrix: Source, options: ReadOptions) -> None:
    try:
        day = with_matrix(workspace.day, matrix, options)
    except InputError as error:
        workspace.pending_upload = PendingUpload(matrix=matrix, options=options, error=error)
        return
    upload = workspace.saved.upload
    workspace.change(day, upload=upload and replace(upload, matrix=matrix, options=options))
    workspace.reset_widgets()
    discard(workspace)
    workspace.tell(_("The travel times now come from {file}.", file=matrix.name))


def read_again(workspace: Workspace, options: ReadOptions, veto: Veto | None = None) -> None:
    """Read the list in hand with other answers."""
    pending = in_hand(workspace)
    if pending.matrix and not pending.deliveries:
        _time_the_places(workspace, pending.matrix, options)
        return
    if options.sheet != pending.options.sheet:
        # Another sheet is another list.
        options = replace(options, cells={}, skip_rows=frozenset(), keep_rows=frozenset())
        pending = replace(pending, mends="")
    _read(workspace, replace(pending, options=options), veto=veto)


def _reading(workspace: Workspace, source: Source, pending: PendingUpload) -> Reading:
    files = Files(deliveries=source, matrix=pending.matrix)
    return Reading(files, pending.options, lenient=True, customers=workspace.store.remembered.customers())


@contextmanager
def _roads_with_progress(workspace: Workspace) -> Iterator[Roads]:
    with workspace.progress_bar() as on_progress:
        yield replace(workspace.roads, on_progress=lambda doing, share: on_progress(str(doing), share))


def _lenders(workspace: Workspace, pending: PendingUpload) -> tuple[SavedDay | None, Stop | None]:
    """The day that lends its fleet and settings, and the depot for a list that names none."""
    saved = workspace.saved
    if pending.updates == saved.id:
        return saved, saved.day.depot
    if pending.mends == saved.id and saved.upload:
        return saved, saved.upload.usual_depot if saved.upload.listed else saved.day.depot
    return usual.usual_day(workspace), usual.usual_depot(workspace)


def _read(
    workspace: Workspace, pending: PendingUpload, reading: Reading | None = None, veto: Veto | None = None
) -> None:
    """The files become the open day, or wait with what is wrong with them."""
    if not (source := pending.deliveries):
        return
    reading = reading or _reading(workspace, source, pending)
    lender, depot = _lenders(workspace, pending)
    try:
        with _roads_with_progress(workspace) as roads:
            day = reading.day(roads, lender.day if lender else None, depot)
        if pending.updates == workspace.saved.id:
            _require_fit_to_update(workspace.day, day, reading)
    except (InputError, ServiceError) as error:
        if veto and isinstance(error, InputError):
            veto([*error.problems, *reading.row_problems])
        workspace.pending_upload = replace(
            pending, error=error, row_problems=reading.row_problems, written=written_list(reading)
        )
        workspace.reset_widgets()
        return
    if veto:
        veto([problem for row in day.left_out for problem in row.problems])

    options = pending.options
    if options.depot and options.depot != pending.known.depot:
        depot = usual.keep_answered_depot(workspace, day.depot)
        if day.depot.id not in reading.rows and not pending.matrix:
            options = replace(options, depot=None)
    listed = as_listed(day, reading.rows)
    upload = Upload(deliveries=source, matrix=pending.matrix, options=options, usual_depot=depot, listed=listed)
    was = workspace.saved.upload
    if pending.updates == workspace.saved.id:
        workspace.change(replace(day, rules=workspace.day.rules), cancels=True, upload=upload)
    elif pending.mends == workspace.saved.id and was and was.listed:
        _merge(workspace, was, upload, day, reading)
    elif pending.mends == workspace.saved.id and was and not was.edited:
        workspace.change(replace(day, fleet=workspace.day.fleet, rules=workspace.day.rules), upload=upload)
    else:
        _open(workspace, pending, upload, day, reading, lender)
    recall.keep_answers(workspace.store.remembered, source, pending.known, options)
    _written(workspace, upload, reading)
    workspace.reset_widgets()
    discard(workspace)


def _require_fit_to_update(before: Day, day: Day, reading: Reading) -> None:
    """A stop that the new list lacks is cancelled, which a slip in its row must not bring about."""
    planned = {row for stop_id, row in reading.rows.items() if stop_id in before.index}
    if slips := [problem for row in day.left_out if row.row in planned for problem in row.problems]:
        raise InputError(*slips)
    require(before.estimated or not day.estimated, Fact("times-first"))


def _merge(workspace: Workspace, was: Upload, upload: Upload, day: Day, reading: Reading) -> None:
    merged = merged_places(workspace.day, was.listed, day, reading.rows)
    has_added_stops = any(place.id not in day.index for place in merged.places)
    matrix = matrix_in(upload.matrix, upload.options) if has_added_stops and upload.matrix else None
    before, after = ((each.matrix, each.options.matrix_unit, each.options.matrix_speed) for each in (was, upload))
    with _roads_with_progress(workspace) as roads:
        mended = merged_day(workspace.day, day, merged, roads, matrix, same_times=before == after)
    if upload.options.fleet_columns != was.options.fleet_columns:
        mended = replace(mended, fleet=day.fleet)
    workspace.change(mended, upload=replace(upload, edited=was.edited, listed=merged.listed))


def _open(
    workspace: Workspace, pending: PendingUpload, upload: Upload, day: Day, reading: Reading, lender: SavedDay | None
) -> None:
    was = workspace.saved
    plan = reading.plan(day)
    if pending.mends:
        workspace.tell(
            _('The file was read afresh. The day with your edits, "{title}", is in Days.', title=was.title), "info"
        )
    settings = replace(lender.settings, locked=frozenset()) if lender else SolveSettings()
    title = f"{PurePath(upload.deliveries.name).stem[:60]}, {date_and_time(time.time(), weekday=False)}"
    if not reading.is_an_exported_day:
        day = day.with_date(was.day.rules.date if pending.mends else datetime.date.today())
    new = SavedDay(title=title, day=day, settings=settings, upload=upload)
    if lender and not reading.is_an_exported_day:
        new = _with_distances_of(workspace, new, lender)
    workspace.open(new if reading.is_an_exported_day else with_owners_defaults(new))
    if was.is_blank and not reading.is_an_exported_day:
        workspace.store.discard_blank(was.id)
    if plan:
        workspace.adopt(plan, "imported")
        workspace.change_settings(objective=plan.objective, use_all=plan.use_all)
    workspace.memory.just_uploaded = True


def _with_distances_of(workspace: Workspace, new: SavedDay, lender: SavedDay) -> SavedDay:
    if not (source := lender.distances):
        return new
    day = with_lent_distances(new.day, lender)
    if day is new.day:
        text = _("The distances in {file} are not used for this list.", file=source.name)
        workspace.tell(text, "info")
        return new
    workspace.tell(_("The kilometres come from {file}.", file=source.name), "info")
    return replace(new, day=day, distances=source)


def look_up_again(workspace: Workspace) -> None:
    """A new map may place the list that is waiting, or the open day's rows that were left out for want of a place."""
    if workspace.pending_upload.deliveries:
        read_again(workspace, workspace.pending_upload.options)
    elif (upload := workspace.saved.upload) and upload.listed and has_unplaced_rows(workspace.day):
        discard(workspace)
        read_again(workspace, upload.options)
