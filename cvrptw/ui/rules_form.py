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
from cvrptw.model.units import DAY, MINUTE, clock, duration
from cvrptw.ui.desk import Desk
from cvrptw.ui.editor import Row, table_editor
from cvrptw.ui.text import as_seconds, as_time, md
from cvrptw.ui.uploads import file_box, problem_list

_WINDOW_RULES = {"start": "start inside the window", "finish": "also finish inside it"}
_BAND_COLUMNS = {
    "from": column_config.TimeColumn("From", format="HH:mm", step=60),
    "to": column_config.TimeColumn("To", format="HH:mm", step=60),
    "factor": column_config.NumberColumn("Driving takes ×", min_value=0.1, max_value=20, step=0.01),
}


def depot_hours(desk: Desk) -> None:
    def move(edge: str, time: datetime.time | None) -> None:
        require(time is not None, "The depot needs an opening and a closing time.")
        start, end = Window(desk.day.hours.start % DAY, desk.day.hours.end % DAY)._replace(
            **{edge: as_seconds(time) or 0}
        )
        hours = Window(start, end if end > start else end + DAY)
        upload = desk.saved.upload and replace(desk.saved.upload, edited=True)
        warnings = tuple(warning for warning in desk.day.warnings if "depot's hours" not in warning.cause)
        desk.change(
            replace(desk.day, depot=replace(desk.day.depot, windows=(hours,)), warnings=warnings), upload=upload
        )
        desk.generation += 1
        if hours.end > DAY:
            desk.tell(f"The depot now stays open past midnight, until {clock(end)} the next day.", "info")

    for label, edge in (("Depot opens", "start"), ("Depot closes", "end")):
        shown = as_time(getattr(desk.day.hours, edge))
        st.time_input(label, shown, width=130, format="24h", **desk.bound(label, partial(move, edge)))


def overtime(desk: Desk) -> None:
    if given := desk.day.rules.overtime:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(md("Overtime for today: " + ", ".join(f"{name} +{duration(extra)}" for name, extra in given)))
            st.button("Take it back", on_click=desk.action(lambda: desk.change_rules(overtime=())))


def day_rules(desk: Desk) -> None:
    rules = desk.day.rules

    def depart_at(time: datetime.time | None) -> None:
        hours = desk.day.hours
        seconds = as_seconds(time)
        depart = None if seconds is None else in_the_day(seconds, hours)
        require(
            depart is None or hours.start <= depart <= hours.end,
            f"The depot is open {hours}; no one can leave outside that.",
        )
        desk.change_rules(depart=depart)

    def fix_departure(fixed: bool) -> None:
        desk.change_rules(depart=desk.day.hours.start if fixed else None)
        desk.generation += 1

    left, middle, right = st.columns([3, 3, 4], gap="medium")
    with left:
        options = list(_WINDOW_RULES)
        chosen = desk.bound("window rule", lambda rule: desk.change_rules(window_rule=rule))
        st.selectbox("Service must", options, options.index(rules.window_rule), _WINDOW_RULES.__getitem__, **chosen)
        parking = desk.bound("parking", lambda minutes: desk.change_rules(parking=round(minutes * MINUTE)))
        st.number_input("Parking, once for each door (min)", 0.0, 240.0, rules.parking / MINUTE, 1.0, "%g", **parking)
    with middle:
        st.checkbox(
            "Every vehicle leaves at the same time", rules.depart is not None, **desk.bound("fixed", fix_departure)
        )
        if rules.depart is not None:
            st.time_input("Leave at", as_time(rules.depart), format="24h", **desk.bound("depart", depart_at))
    with right:
        st.caption("Traffic: hours in which driving is slower")
        table_editor(desk, "traffic", _band_rows, _BAND_COLUMNS, partial(_save_bands, desk))


def _band_rows(day: Day) -> list[Row]:
    return [{"from": as_time(start), "to": as_time(end), "factor": factor} for start, end, factor in day.rules.traffic]


def _save_bands(desk: Desk, base: Day, rows: list[Row]) -> list[str]:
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
    desk.change_rules(traffic=bands)
    return problems


def fleet_files(desk: Desk) -> None:
    def take(apply: Callable[[Day, list[Sheet], ReadOptions], Day], options: ReadOptions, source: Source) -> None:
        desk.notes.pop("fleet file", None)
        try:
            day = apply(replace(desk.day, warnings=()), read_sheets(source, options.encoding), options)
        except InputError as error:
            desk.notes["fleet file"] = (
                error.problems,
                lambda choice: desk.action(take, apply, options.choosing(choice), source),
            )
            return
        desk.change(with_pins_resolved(replace(day, warnings=desk.day.warnings)))
        desk.unsaved.pop("traffic", None)
        desk.generation += 1
        desk.tell(f"{source.name} was read.")
        for warning in day.warnings:
            desk.tell(warning.located, "warning")

    with st.popover("Upload a fleet or traffic file"):
        file_box(desk, "Fleet", "fleet file", partial(take, with_fleet, ReadOptions()))
        file_box(desk, "Traffic", "traffic file", partial(take, with_traffic, ReadOptions()))
        if found := desk.notes.get("fleet file"):
            problem_list(found[0], st.error, "fleet problem", found[1])
