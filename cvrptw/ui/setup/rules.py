"""The depot's hours, and the rules that hold for the whole day."""

import datetime
from dataclasses import replace
from functools import partial

import streamlit as st

from cvrptw.columns import VEHICLE_FIELDS, Field
from cvrptw.columns.units import MINUTES
from cvrptw.files.cells.times import in_the_day
from cvrptw.model import Choice, Window, require
from cvrptw.model.units import DAY
from cvrptw.ui.state import fleet_upload, traffic_rows
from cvrptw.ui.state.answers import with_columns
from cvrptw.ui.state.questions import choices_for, doubts, questions, remarks
from cvrptw.ui.state.times import as_seconds, as_time
from cvrptw.ui.state.usual import follow_depot
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.file_box import file_box
from cvrptw.ui.widgets.questions import (
    cell_box,
    choice_buttons,
    column_boxes,
    columns_in_brief,
    folded_box,
    question_line,
)
from cvrptw.ui.widgets.table_editor import table_editor
from cvrptw.ui.widgets.text import md
from cvrptw.ui.widgets.typed_box import typed_box
from cvrptw.wording import N_, _, duration, vehicle_name

_PARKING = Field("parking", "length", N_("Parking, once for each door"), "", unit=MINUTES)


def depot_hours(workspace: Workspace) -> None:
    def move(edge: str, time: datetime.time | None) -> None:
        require(time is not None, _("The depot needs an opening and a closing time."))
        start, end = Window(workspace.day.hours.start % DAY, workspace.day.hours.end % DAY)._replace(
            **{edge: as_seconds(time) or 0}
        )
        before = workspace.day.depot
        hours = Window(start, end if end > start else end + DAY)
        upload = workspace.saved.upload and replace(workspace.saved.upload, edited=True)
        warnings = tuple(warning for warning in workspace.day.warnings if warning.fact.kind != "depot-hours-widened")
        workspace.change(
            replace(workspace.day, depot=replace(workspace.day.depot, windows=(hours,)), warnings=warnings),
            upload=upload,
        )
        follow_depot(workspace, before)
        workspace.reset_widgets()
        if hours.end > DAY:
            workspace.tell(
                _("The depot now stays open past midnight, until {time:clock} the next day.", time=end), "info"
            )

    for label, edge in ((_("Depot opens"), "start"), (_("Depot closes"), "end")):
        shown = as_time(getattr(workspace.day.hours, edge))
        st.time_input(label, shown, width=130, format="24h", **bound(f"depot {edge}", partial(move, edge)))


def overtime(workspace: Workspace) -> None:
    if given := workspace.day.rules.overtime:
        with st.container(horizontal=True, vertical_alignment="center"):
            extras = [f"{vehicle_name(name)} +{duration(extra)}" for name, extra in given]
            st.info(md(_("Overtime for today: {extras:list}", extras=extras)))
            st.button(_("Take it back"), on_click=action(lambda: workspace.change_rules(overtime=())))


def day_rules(workspace: Workspace) -> None:
    rules = workspace.day.rules

    def depart_at(time: datetime.time | None) -> None:
        hours = workspace.day.hours
        seconds = as_seconds(time)
        depart = None if seconds is None else in_the_day(seconds, hours)
        require(
            depart is None or hours.start <= depart <= hours.end,
            _("The depot is open {hours:window}; no one can leave outside that.", hours=hours),
        )
        workspace.change_rules(depart=depart)

    def fix_departure(fixed: bool) -> None:
        workspace.change_rules(depart=workspace.day.hours.start if fixed else None)
        workspace.reset_widgets()

    left, middle, right = st.columns([3, 3, 4], gap="medium")
    with left:
        titles = {"start": _("start inside the window"), "finish": _("also finish inside it")}
        options = list(titles)
        chosen = bound("window rule", lambda rule: workspace.change_rules(window_rule=rule))
        st.selectbox(_("Service must"), options, options.index(rules.window_rule), titles.__getitem__, **chosen)
        typed_box(workspace, "parking", _PARKING, rules.parking, 0, lambda time: workspace.change_rules(parking=time))
    with middle:
        label = _("Every vehicle leaves at the same time")
        st.checkbox(label, rules.depart is not None, **bound("fixed", fix_departure))
        if rules.depart is not None:
            st.time_input(_("Leave at"), as_time(rules.depart), format="24h", **bound("depart", depart_at))
    with right:
        st.caption(_("Traffic: hours in which driving is slower"))
        table_editor(workspace, "traffic", traffic_rows.TABLE_FIELDS, traffic_rows.rows_to_show, traffic_rows.save_rows)


def fleet_files(workspace: Workspace) -> None:
    with st.popover(_("Upload a fleet or traffic file")):
        file_box(_("Fleet"), "fleet file", partial(fleet_upload.take_fleet, workspace), empties=True)
        file_box(_("Traffic"), "traffic file", partial(fleet_upload.take_traffic, workspace), empties=True)


def how_the_file_was_read(workspace: Workspace) -> None:
    """The questions about the file last uploaded, and its columns."""
    if not (file := fleet_upload.last_file(workspace)):
        return

    def choose(choice: Choice) -> None:
        fleet_upload.read_again(workspace, file.options.choosing(choice))

    def remap(header: str, field: str) -> None:
        fleet_upload.read_again(workspace, with_columns(file.options, "fleet_columns", {header: field}))

    with st.container(border=True, gap="xsmall"):
        for question in questions(doubts(file.problems) if file.gave else file.problems):
            with question_line(question, is_blocking=not file.gave):
                choice_buttons(choices_for(question.first, "fleet_map"), question.key, choose)
                if file.kind == "fleet" and not file.gave:
                    cell_box(question.first, question.key, partial(fleet_upload.mend_cell, workspace))
        for remark in remarks(file.problems) if file.gave else ():
            st.caption(md(remark.located))
        with st.container(horizontal=True, vertical_alignment="center"):
            if file.columns:
                with folded_box(columns_in_brief(file.columns), "fleet columns"):
                    column_boxes(file.columns, VEHICLE_FIELDS, "fleet", remap)
            st.button(_("Close"), type="tertiary", on_click=action(fleet_upload.dismiss, workspace))
