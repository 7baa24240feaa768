"""From uploaded files to the open day. A file that cannot be read leaves that day as it was."""

import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import PurePath

from cvrptw.files.day import Files, Reading, with_matrix
from cvrptw.files.matrix.distances import DistancesError
from cvrptw.files.options import ReadOptions
from cvrptw.files.samples import CASE_STUDY
from cvrptw.files.source import Source
from cvrptw.files.tables.table import Column
from cvrptw.model import Choice, Day, InputError, ServiceError
from cvrptw.store import SavedDay, SolveSettings, Upload
from cvrptw.ui.state.new_days import with_owners_defaults
from cvrptw.ui.state.pending_upload import PendingUpload
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import _, date_and_time


def discard(workspace: Workspace) -> None:
    workspace.pending_upload = PendingUpload()


def columns_of(workspace: Workspace, upload: Upload) -> list[Column]:
    """How each column of the open day's list was understood. It is read again only if this tab did not read it."""
    reading = Reading(Files(deliveries=upload.deliveries), upload.options)
    return _kept_columns(workspace, upload, reading)


def _kept_columns(workspace: Workspace, upload: Upload, reading: Reading) -> list[Column]:
    return workspace.memory.upload_columns.get((upload.deliveries, upload.options), lambda: reading.columns)


def take_list(workspace: Workspace, deliveries: Source, matrix: Source | None) -> None:
    pending = workspace.pending_upload
    _read(workspace, PendingUpload(deliveries, matrix or pending.matrix, ReadOptions(depot=pending.options.depot)))


def take_matrix(workspace: Workspace, matrix: Source) -> None:
    """Read the matrix with the pending list, or with the one just uploaded. With neither, keep it for the next."""
    pending = workspace.pending_upload
    if pending.deliveries:
        _read(workspace, replace(pending, matrix=matrix, options=_for_another_matrix(pending.options)))
    elif workspace.memory.just_uploaded:
        use_matrix_for_open_day(workspace, matrix)
    else:
        workspace.pending_upload = PendingUpload(matrix=matrix)


def _for_another_matrix(options: ReadOptions) -> ReadOptions:
    return replace(options, matrix_unit=None, matrix_speed=None)


def use_matrix_for_open_day(workspace: Workspace, matrix: Source, unit_from: ReadOptions | None = None) -> None:
    upload = workspace.saved.upload
    options = unit_from or _for_another_matrix(upload.options if upload else ReadOptions())
    if upload and not upload.edited:
        _read(workspace, PendingUpload(upload.deliveries, matrix, options, replaces=workspace.saved.id))
        return
    try:
        day = with_matrix(workspace.day, matrix, options)
    except DistancesError as error:
        workspace.pending_upload = PendingUpload(matrix=matrix, options=options, error=error)
        return
    workspace.change(day, upload=upload and replace(upload, matrix=matrix, options=options))
    workspace.reset_widgets()
    discard(workspace)
    workspace.tell(_("The travel times now come from {file}.", file=matrix.name))


def choose(workspace: Workspace, choice: Choice) -> None:
    """Read the waiting files, or else the open day's, again with the dispatcher's answer."""
    upload = workspace.saved.upload
    pending = workspace.pending_upload
    is_about_the_matrix = choice.option in ("matrix_unit", "matrix_speed") and not pending.deliveries
    if is_about_the_matrix and pending.matrix and pending.error:
        use_matrix_for_open_day(workspace, pending.matrix, pending.options.choosing(choice))
    elif is_about_the_matrix and upload and upload.matrix:
        use_matrix_for_open_day(workspace, upload.matrix, upload.options.choosing(choice))
    else:
        _read_again(workspace, lambda options: options.choosing(choice))


def set_depot(workspace: Workspace, depot: str) -> None:
    _read_again(workspace, lambda options: replace(options, depot=depot))


def map_column(workspace: Workspace, header: str, field: str) -> None:
    _read_again(workspace, lambda options: replace(options, columns={**options.columns, header: field}))


def _read_again(workspace: Workspace, changed: Callable[[ReadOptions], ReadOptions]) -> None:
    pending = workspace.pending_upload
    upload = workspace.saved.upload
    if not pending.deliveries and upload:
        pending = PendingUpload(upload.deliveries, upload.matrix, upload.options, replaces=workspace.saved.id)
    _read(workspace, replace(pending, options=changed(pending.options)))


def _usual(workspace: Workspace) -> SavedDay | None:
    """The day whose fleet and settings carry over: the last real one or, failing that, the open case study."""
    if not workspace.saved.is_sample:
        return workspace.saved
    own = next((workspace.store.open(entry.id) for entry in workspace.store.days() if not entry.is_sample), None)
    return own or (workspace.saved if CASE_STUDY.disclosure in workspace.day.disclosures else None)


def day_of(workspace: Workspace, reading: Reading, usual: Day | None) -> Day:
    with workspace.progress_bar() as on_progress:
        roads = replace(workspace.roads, on_progress=lambda doing, share: on_progress(str(doing), share))
        return reading.day(roads, usual)


def _reading(workspace: Workspace, source: Source, pending: PendingUpload) -> Reading:
    """Column choices are remembered for this layout or, where none was made, recalled."""
    reading = Reading(Files(deliveries=source, matrix=pending.matrix), pending.options)
    if pending.options.columns:
        workspace.store.remember_columns(reading.headers, pending.options.columns)
    else:
        reading.use_options(replace(reading.options, columns=workspace.store.column_choices(reading.headers)))
    return reading


def _read(workspace: Workspace, pending: PendingUpload) -> None:
    workspace.pending_upload = pending
    usual = _usual(workspace)
    if not (source := pending.deliveries):
        return
    reading = _reading(workspace, source, pending)
    pending.options = reading.options
    pending.columns = reading.columns
    try:
        day = day_of(workspace, reading, usual.day if usual else None)
        plan = reading.plan(day)
    except (InputError, ServiceError) as error:
        pending.error = error
        return
    upload = Upload(deliveries=source, matrix=pending.matrix, options=pending.options)
    was = workspace.saved
    if pending.replaces == was.id and was.upload and not was.upload.edited:
        workspace.change(replace(day, fleet=was.day.fleet, rules=was.day.rules), upload=upload)
        workspace.reset_widgets()
    else:
        if pending.replaces:
            workspace.tell(
                _('The file was read afresh. The day with your edits, "{title}", is on Saved days.', title=was.title),
                "info",
            )
        settings = replace(usual.settings, locked=frozenset()) if usual else SolveSettings()
        title = f"{PurePath(source.name).stem[:60]}, {date_and_time(time.time(), weekday=False)}"
        new = SavedDay(title=title, day=day, settings=settings, upload=upload)
        workspace.open(new if reading.is_an_exported_day else with_owners_defaults(new))
        if plan:
            workspace.adopt(plan, "imported")
            workspace.change_settings(objective=plan.objective, use_all=plan.use_all)
    _kept_columns(workspace, upload, reading)
    workspace.memory.just_uploaded = True
    discard(workspace)
