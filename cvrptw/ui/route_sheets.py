"""The Route sheets page."""

from functools import partial

import pandas as pd
import streamlit as st

from cvrptw.model import Plan, Route
from cvrptw.model.units import clock
from cvrptw.planning.goods_kept import goods_kept
from cvrptw.reports.data import geo
from cvrptw.reports.data.spreadsheet import SheetRow
from cvrptw.reports.exports import UNSERVED_FILE, dated, exported, zipped
from cvrptw.reports.route_words import access_note, left_off_title, route_facts, stop_note
from cvrptw.reports.sheets.lines import lines_of
from cvrptw.reports.sheets.route_sheets import columns_of, heading, route_records, sheets_xlsx, unserved_records
from cvrptw.reports.stop_details import position_warning
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import bound
from cvrptw.ui.widgets.downloads import csv_maker, in_csv_language, sheet_button, vehicle_downloads
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.ui.widgets.table import table
from cvrptw.ui.widgets.text import bullets, md
from cvrptw.wording import LANGUAGES, _, _n, _p, language, vehicle_name


def styles(tab: Tab) -> None:
    """Offer Italian files to a tab in another language. An Italian tab has no choice to make."""
    if language() == "it":
        return
    settings = tab.records.options
    csv_styles = {False: _p("CSV", "Plain"), True: _("Italian Excel")}
    with st.container(horizontal=True, gap="large"):
        st.radio(
            _("CSV for"),
            list(csv_styles),
            int(settings.italian_csv),
            csv_styles.__getitem__,
            horizontal=True,
            help=_("For Italian Excel: semicolons, decimal commas and Italian words."),
            **bound("csv style", lambda italian: tab.change_options(italian_csv=italian)),
        )
        st.radio(
            _("PDF and phone sheets in"),
            list(LANGUAGES),
            list(LANGUAGES).index(settings.language),
            LANGUAGES.__getitem__,
            horizontal=True,
            **bound("pdf language", lambda chosen: tab.change_options(language=chosen)),
        )


def other_formats(tab: Tab, plan: Plan) -> None:
    sheet_button(tab, _("Excel workbook"), partial(sheets_xlsx, plan, for_people=True), dated(plan, "routes.xlsx"))
    archive = in_csv_language(tab, lambda: zipped(exported(plan, "csv", for_people=True)))
    sheet_button(tab, _("A CSV per vehicle (ZIP)"), archive, dated(plan, "routes.zip"))
    if geo.has_positions(plan.day):
        sheet_button(tab, "GeoJSON", partial(geo.as_geojson, plan), dated(plan, "routes.geojson"), is_for_drivers=False)
        sheet_button(tab, "GPX", partial(geo.as_gpx, plan), dated(plan, "routes.gpx"), is_for_drivers=False)


def one_vehicle(tab: Tab, plan: Plan) -> None:
    routes = {route.vehicle.name: route for route in plan.routes}
    if not routes:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        name = st.selectbox(
            _("Vehicle"),
            list(routes),
            format_func=vehicle_name,
            key=lasting_key("sheet"),
            label_visibility="collapsed",
            width=180,
        )
        route = routes[name]
        hours = f"{clock(route.depart)}–{clock(route.back)}"
        stops = _n("{count:n} stop", "{count:n} stops", route.stop_count)
        driving = _("{travel:duration} of driving", travel=route.travel)
        about = ", ".join(filter(None, [plan.day.drivers.get(name), stops, driving, *route_facts(plan.day, route)]))
        st.markdown(f"**{hours}**, {md(about)}", width="stretch")
        vehicle_downloads(tab, plan, route)
    if route.violations:
        st.error(bullets([violation.message for violation in route.violations]))
    _table(plan, route_records(plan, route, for_people=True), "vehicle", "driver", "date", "remarks")
    if remarks := _remarks(plan, route):
        st.caption(bullets(remarks))


def _remarks(plan: Plan, route: Route) -> list[str]:
    """What the table has no column for."""
    remarks = []
    if assumed := list(dict.fromkeys(line.number for line in lines_of(plan.day, route, ()) if line.is_assumed)):
        remarks.append(_("Assumed to have gone to plan, with no news: no. {numbers:list}.", numbers=assumed))
    for number, visit in route.numbered:
        note = " ".join(
            filter(None, (stop_note(plan.day, visit.stop), position_warning(visit.stop), access_note(plan.day, visit)))
        )
        if note and visit.is_served:
            remarks.append(f"{number}. {visit.stop.label} – {note}")
    return [*remarks, *map(str, goods_kept(route))]


def unserved(tab: Tab, plan: Plan) -> None:
    if plan.left_off:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.subheader(md(f"{left_off_title(plan)}: {len(plan.left_off)}"), anchor=False)
            sheet_button(
                tab,
                f"{left_off_title(plan)} (CSV)",
                csv_maker(tab, plan, partial(unserved_records, plan)),
                dated(plan, UNSERVED_FILE),
                is_for_drivers=False,
            )
        _table(plan, unserved_records(plan, for_people=True), "activity", "date")


def _table(plan: Plan, records: list[SheetRow], *hidden: str) -> None:
    names = [
        name
        for name in columns_of(plan, for_people=True)
        if name not in hidden and any(r.get(name) not in (None, "") for r in records)
    ]
    frame = pd.DataFrame(records, columns=names).rename(columns=heading)
    wide = any(len(str(record.get("window", ""))) > len("09:00-13:00") for record in records)
    table(frame, {heading("window"): 175 if wide else 95}, row_height=30, height=min(900, 40 + 30 * len(records)))
