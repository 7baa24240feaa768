"""The depot's hours, and the rules that hold for the whole day."""

import datetime
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit import column_config

from cvrptw.files.cells.numbers import CellError
from cvrptw.files.cells.times import in_the_day, span_in_the_day
from cvrptw.files.day import with_fleet, with_pins_resolved, with_traffic
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets import read_sheets
from cvrptw.files.sheets.sheet import Sheet
from cvrptw.files.source import Source
from cvrptw.model import Band, Day, InputError, Rules, Window, require
from cvrptw.model.units import DAY, MINUTE, clock
from cvrptw.ui.state.memory import RefusedFile
from cvrptw.ui.state.tables import Row
from cvrptw.ui.state.times import as_seconds, as_time
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.file_box import file_box, problem_list
from cvrptw.ui.widgets.table_editor import table_editor
from cvrptw.ui.widgets.text import md
from cvrptw.wording import duration

_WINDOW_RULES = {"start": "start inside the window", "finish": "also finish inside it"}
_BAND_COLUMNS = {
    "from": column_config.TimeColumn("From", format="HH:mm", step=60),
    "to": column_config.TimeColumn("To", format="HH:mm", step=60),
    "factor": column_config.NumberColumn("Driving takes ×", min_value=0.1, max_value=20, step=0.01),
}


def depot_hours(workspace: Workspace) -> None:
    def move(edge: str, time: datetime.time | None) -> None:
        require(time is not None, "The depot needs an opening and a closing time.")
        start, end = Window(workspace.day.hours.start % DAY, workspace.day.hours.end % DAY)._replace(
            **{edge: as_seconds(time) or 0}
        )
        hours = Window(start, end if end > start else end + DAY)
        upload = workspace.saved.upload and replace(workspace.saved.upload, edited=True)
        warnings = tuple(warning for warning in workspace.day.warnings if "depot's hours" not in warning.cause)
        workspace.change(
            replace(workspace.day, depot=replace(workspace.day.depot, windows=(hours,)), warnings=warnings),
            upload=upload,
        )
        workspace.reset_widgets()
        if hours.end > DAY:
            workspace.tell(f"The depot now stays open past midnight, until {clock(end)} the next day.", "info")

    for label, edge in (("Depot opens", "start"), ("Depot closes", "end")):
        shown = as_time(getattr(workspace.day.hours, edge))
        st.time_input(label, shown, width=130, format="24h", **bound(label, partial(move, edge)))


def overtime(workspace: Workspace) -> None:
    if given := workspace.day.rules.overtime:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(md("Overtime for today: " + ", ".join(f"{name} +{duration(extra)}" for name, extra in given)))
            st.button("Take it back", on_click=action(lambda: workspace.change_rules(overtime=())))


def day_rules(workspace: Workspace) -> None:
    rules = workspace.day.rules

    def depart_at(time: datetime.time | None) -> None:
        hours = workspace.day.hours
        seconds = as_seconds(time)
        depart = None if seconds is None else in_the_day(seconds, hours)
        require(
            depart is None or hours.start <= depart <= hours.end,
            f"The depot is open {hours}; no one can leave outside that.",
        )
        workspace.change_rules(depart=depart)

    def fix_departure(fixed: bool) -> None:
        workspace.change_rules(depart=workspace.day.hours.start if fixed else None)
        workspace.reset_widgets()

    left, middle, right = st.columns([3, 3, 4], gap="medium")
    with left:
        options = list(_WINDOW_RULES)
        chosen = bound("window rule", lambda rule: workspace.change_rules(window_rule=rule))
        st.selectbox("Service must", options, options.index(rules.window_rule), _WINDOW_RULES.__getitem__, **chosen)
        parking = bound("parking", lambda minutes: workspace.change_rules(parking=round(minutes * MINUTE)))
        st.number_input("Parking, once for each door (min)", 0.0, 240.0, rules.parking / MINUTE, 1.0, "%g", **parking)
    with middle:
        st.checkbox("Every vehicle leaves at the same time", rules.depart is not None, **bound("fixed", fix_departure))
        if rules.depart is not None:
            st.time_input("Leave at", as_time(rules.depart), format="24h", **bound("depart", depart_at))
    with right:
        st.caption("Traffic: hours in which driving is slower")
        table_editor(workspace, "traffic", _band_rows, _BAND_COLUMNS, partial(_save_bands, workspace))


def _band_rows(day: Day) -> list[Row]:
    return [{"from": as_time(start), "to": as_time(end), "factor": factor} for start, end, factor in day.rules.traffic]


def _save_bands(workspace: Workspace, base: Day, rows: list[Row]) -> list[str]:
    bands = tuple[Band, ...]()
    problems = []
    for number, row in enumerate(rows, 1):
        given = [row.get(name) is not None for name in _BAND_COLUMNS]
        try:
            require(all(given) or not any(given), "it needs both times and a factor")
            if all(given):
                span = span_in_the_day(as_seconds(row["from"]), as_seconds(row["to"]), base.hours)
                bands = Rules(traffic=tuple(sorted([*bands, Band(*span, row["factor"])]))).traffic
        except (InputError, CellError) as error:
            problems.append(f"Traffic, row {number}: {error}")
    workspace.change_rules(traffic=bands)
    return problems


def fleet_files(workspace: Workspace) -> None:
    def take(apply: Callable[[Day, list[Sheet], ReadOptions], Day], options: ReadOptions, source: Source) -> None:
        workspace.memory.refused_fleet_file = None
        try:
            day = apply(replace(workspace.day, warnings=()), read_sheets(source, options.encoding), options)
        except InputError as error:
            workspace.memory.refused_fleet_file = RefusedFile(
                error.problems, lambda choice: take(apply, options.choosing(choice), source)
            )
            return
        workspace.change(with_pins_resolved(replace(day, warnings=workspace.day.warnings)))
        workspace.memory.drafts.pop("traffic", None)
        workspace.reset_widgets()
        workspace.tell(f"{source.name} was read.")
        for warning in day.warnings:
            workspace.tell(warning.located, "warning")

    with st.popover("Upload a fleet or traffic file"):
        file_box("Fleet", "fleet file", partial(take, with_fleet, ReadOptions()))
        file_box("Traffic", "traffic file", partial(take, with_traffic, ReadOptions()))
        if refused := workspace.memory.refused_fleet_file:
            problem_list(refused.problems, st.error, "fleet problem", refused.read_again)
