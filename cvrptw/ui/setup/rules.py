"""The depot's hours, and the rules that hold for the whole day."""

import datetime
from dataclasses import replace
from functools import partial
from typing import Any, Literal

import streamlit as st

from cvrptw.columns import VEHICLE_FIELDS, Field
from cvrptw.columns.units import MINUTES
from cvrptw.dispatch.lists.answers import with_columns
from cvrptw.dispatch.lists.questions import choices_for, doubts, guesses, questions, remarks
from cvrptw.dispatch.lists.stops import set_depot_hours
from cvrptw.dispatch.office import fleet_files
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.text import clean
from cvrptw.files.source import Source
from cvrptw.model import Choice, Problem, Window, require
from cvrptw.model.units import DAY
from cvrptw.ui.state import traffic_rows
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.state.times import as_seconds, as_time, time_in_the_day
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


def depot_hours(tab: Tab) -> None:
    def move(edge: str, time: datetime.time | None) -> None:
        require(time is not None, _("The depot needs an opening and a closing time."))
        start, end = Window(tab.day.hours.start % DAY, tab.day.hours.end % DAY)._replace(
            **{edge: as_seconds(time) or 0}
        )
        hours = Window(start, end if end > start else end + DAY)
        set_depot_hours(tab, hours)
        if hours.end > DAY:
            tab.tell(_("The depot now stays open past midnight, until {time:clock} the next day.", time=end), "info")

    for label, edge in ((_("Depot opens"), "start"), (_("Depot closes"), "end")):
        shown = as_time(getattr(tab.day.hours, edge))
        st.time_input(
            label, shown, width=130, format="24h", **bound(f"depot {edge}", partial(move, edge), redraws=True)
        )


def overtime(tab: Tab) -> None:
    if given := tab.day.rules.overtime:
        with st.container(horizontal=True, vertical_alignment="center"):
            extras = [f"{vehicle_name(name)} +{duration(extra)}" for name, extra in given]
            st.info(md(_("Overtime for today: {extras:list}", extras=extras)))
            st.button(_("Take it back"), on_click=action(lambda: tab.change_today(_("Take it back"), overtime={})))


def day_rules(tab: Tab) -> None:
    rules = tab.set_up.rules
    hours = tab.set_up_day.hours

    def change(**changes: Any) -> None:
        tab.change_set_up(lambda old: replace(old, rules=replace(old.rules, **changes)))

    def depart_at(time: datetime.time | None) -> None:
        depart = None if time is None else time_in_the_day(time, hours)
        require(
            depart is None or hours.start <= depart <= hours.end,
            _("The depot is open {hours:window}; no one can leave outside that.", hours=hours),
        )
        change(depart=depart)

    left, middle, right = st.columns([3, 3, 4], gap="medium")
    with left:
        titles = {"start": _("start inside the window"), "finish": _("also finish inside it")}
        options = list(titles)
        chosen = bound("window rule", lambda rule: change(window_rule=rule))
        st.selectbox(_("Service must"), options, options.index(rules.window_rule), titles.__getitem__, **chosen)
        typed_box(tab, "parking", _PARKING, rules.parking, 0, lambda time: change(parking=time))
    with middle:
        label = _("Every vehicle leaves at the same time")
        st.checkbox(
            label,
            rules.depart is not None,
            **bound("fixed", lambda fixed: change(depart=hours.start if fixed else None), redraws=True),
        )
        if rules.depart is not None:
            st.time_input(_("Leave at"), as_time(rules.depart), format="24h", **bound("depart", depart_at))
    with right:
        st.caption(_("Traffic: hours in which driving is slower"))
        table_editor(tab, "traffic", traffic_rows.TABLE_FIELDS, traffic_rows.rows_to_show, traffic_rows.save_rows)


def upload_boxes(tab: Tab) -> None:
    def take(kind: Literal["fleet", "traffic"], source: Source) -> None:
        tab.memory.fleet_file = fleet_files.take(tab, tab.scope, kind, source)
        tab.memory.drafts.pop("traffic", None)

    with st.popover(_("Upload a fleet or traffic file")):
        file_box(_("Fleet"), "fleet file", partial(take, "fleet"))
        file_box(_("Traffic"), "traffic file", partial(take, "traffic"))


def how_the_file_was_read(tab: Tab) -> None:
    """Show the questions about the last file, unless reading it again would undo a change that was made since."""
    file = tab.memory.fleet_file
    if not file or file.gave not in (None, tab.set_up):
        return

    def read_again(options: ReadOptions) -> None:
        tab.memory.fleet_file = fleet_files.read(tab, tab.scope, file._replace(options=options))

    def choose(choice: Choice) -> None:
        read_again(file.options.choosing(choice))

    def remap(header: str, field: str) -> None:
        read_again(with_columns(file.options, "fleet_columns", {header: field}))

    def mend_cell(problem: Problem, text: str) -> None:
        cells = {**file.options.fleet_cells, f"{problem.row}:{problem.column}": clean(text)}
        read_again(replace(file.options, fleet_cells=cells))

    with st.container(border=True, gap="xsmall"):
        for question in questions([*guesses(file.problems), *doubts(file.problems)] if file.gave else file.problems):
            with question_line(question, is_blocking=not file.gave):
                choice_buttons(choices_for(question.first, "fleet_map"), question.key, choose)
                if file.kind == "fleet" and not file.gave:
                    cell_box(question.first, question.key, mend_cell)
        for remark in remarks(file.problems) if file.gave else ():
            st.caption(md(remark.located))
        with st.container(horizontal=True, vertical_alignment="center"):
            if file.columns:
                with folded_box(columns_in_brief(file.columns), "fleet columns"):
                    column_boxes(file.columns, VEHICLE_FIELDS, "fleet", remap)
            st.button(_("Close"), type="tertiary", on_click=action(setattr, tab.memory, "fleet_file", None))
