"""From uploaded files to the open day. A file that cannot be read leaves that day as it was."""

import datetime
from dataclasses import dataclass, field, replace
from pathlib import PurePath

import streamlit as st

from cvrptw.files.day import Files, NoTravelTimesError, day_from, with_matrix
from cvrptw.files.instances import is_instance
from cvrptw.files.lists.deliveries import delivery_table
from cvrptw.files.options import ReadOptions
from cvrptw.files.routes import read_exported_plan
from cvrptw.files.samples import CASE_STUDY
from cvrptw.files.sheets import read_sheets
from cvrptw.files.source import Source
from cvrptw.files.tables.table import Column
from cvrptw.files.workbook import parts_of
from cvrptw.model import Choice, Day, InputError, ServiceError
from cvrptw.store import SavedDay, SolveSettings, Upload
from cvrptw.ui.desk import Desk


@dataclass
class Intake:
    """The files that have been handed in and have not yet become a day."""

    deliveries: Source | None = None
    matrix: Source | None = None
    options: ReadOptions = field(default_factory=ReadOptions)
    error: InputError | ServiceError | None = None
    replaces: str = ""
    """The day that was read from this same list."""


def pending() -> Intake:
    intake: Intake = st.session_state.setdefault("intake", Intake())
    return intake


def discard() -> None:
    st.session_state["intake"] = Intake()


def columns_in(source: Source, options: ReadOptions) -> list[Column]:
    """How each column is understood, as far as that can be told."""
    try:
        if not is_instance(source.content):
            return delivery_table(parts_of(read_sheets(source, options.encoding), options).lists, options).columns
    except InputError:
        pass
    return []


def take_list(desk: Desk, deliveries: Source, matrix: Source | None) -> None:
    headers = [column.header for column in columns_in(deliveries, ReadOptions())]
    options = ReadOptions(columns=desk.store.column_choices(headers), depot=pending().options.depot)
    _read(desk, Intake(deliveries, matrix or pending().matrix, options))


def take_matrix(desk: Desk, matrix: Source) -> None:
    """It goes with the list that is waiting, or with the one just uploaded; otherwise it waits for one."""
    intake = pending()
    if intake.deliveries:
        _read(desk, replace(intake, matrix=matrix, options=replace(intake.options, matrix_unit=None)))
    elif desk.notes.get("just uploaded"):
        use_matrix_for_open_day(desk, matrix)
    else:
        st.session_state["intake"] = Intake(matrix=matrix)


def use_matrix_for_open_day(desk: Desk, matrix: Source, unit_from: ReadOptions | None = None) -> None:
    upload = desk.saved.upload
    options = unit_from or replace(upload.options if upload else ReadOptions(), matrix_unit=None)
    if upload and not upload.edited:
        _read(desk, Intake(upload.deliveries, matrix, options, replaces=desk.saved.id))
        return
    desk.change(
        with_matrix(desk.day, matrix, options), upload=upload and replace(upload, matrix=matrix, options=options)
    )
    desk.generation += 1
    discard()
    desk.tell(f"The travel times now come from {matrix.name}.")


def choose(desk: Desk, choice: Choice) -> None:
    """Read the waiting files, or else the open day's, again with the dispatcher's answer."""
    intake = pending()
    upload = desk.saved.upload
    if not intake.deliveries and upload:
        if choice.option == "matrix_unit" and upload.matrix:
            use_matrix_for_open_day(desk, upload.matrix, upload.options.choosing(choice))
            return
        intake = Intake(upload.deliveries, upload.matrix, upload.options, replaces=desk.saved.id)
    intake = replace(intake, options=intake.options.choosing(choice))
    if choice.option == "map" and intake.deliveries:
        headers = [column.header for column in columns_in(intake.deliveries, replace(intake.options, columns={}))]
        desk.store.remember_columns(headers, intake.options.columns)
    _read(desk, intake)


def _usual(desk: Desk) -> SavedDay | None:
    """Whose fleet and settings carry over: the last real day's or, on the first morning, the case study's."""
    if not desk.saved.is_sample:
        return desk.saved
    own = next((desk.store.open(entry.id) for entry in desk.store.days() if not entry.is_sample), None)
    return own or (desk.saved if desk.saved.title == CASE_STUDY.title else None)


def read_files(desk: Desk, deliveries: Source, matrix: Source | None, options: ReadOptions, usual: Day | None) -> Day:
    place = st.empty()
    roads = replace(desk.roads, on_progress=lambda what, share: place.progress(share, what))
    try:
        return day_from(Files(deliveries=deliveries, matrix=matrix), options, roads, usual)
    finally:
        place.empty()


def _read(desk: Desk, intake: Intake) -> None:
    st.session_state["intake"] = intake
    usual = _usual(desk)
    if not (source := intake.deliveries):
        return
    try:
        day = read_files(desk, source, intake.matrix, intake.options, usual.day if usual else None)
        plan = read_exported_plan(source, day)
    except (InputError, ServiceError) as error:
        intake.error = error
        return
    upload = Upload(deliveries=source, matrix=intake.matrix, options=intake.options)
    was = desk.saved
    if intake.replaces == was.id and was.upload and not was.upload.edited:
        desk.change(replace(day, fleet=was.day.fleet, rules=was.day.rules), upload=upload)
        desk.generation += 1
    else:
        if intake.replaces:
            desk.tell(f'The file was read afresh. The day with your edits, "{was.title}", is on Saved days.', "info")
        settings = replace(usual.settings, locked=frozenset()) if usual else SolveSettings()
        title = f"{PurePath(source.name).stem[:60]}, {datetime.datetime.now():%d %b %Y %H:%M}"
        desk.open(SavedDay(title=title, day=day, settings=settings, upload=upload))
        if plan:
            desk.adopt(plan, "imported")
            desk.change_settings(objective=plan.objective, use_all=plan.use_all)
    desk.notes["just uploaded"] = True
    discard()


def lacks_only_travel_times(intake: Intake) -> bool:
    return (
        isinstance(intake.error, NoTravelTimesError)
        and len(intake.error.problems) == 1
        and not intake.error.problems[0].row
    )
