"""The Route sheets page."""

from functools import partial

import pandas as pd
import streamlit as st

from cvrptw.model import Plan
from cvrptw.model.units import clock
from cvrptw.reports import geo
from cvrptw.reports.exports import UNSERVED_FILE, exported, vehicle_stems, zipped
from cvrptw.reports.route_sheets import columns_of, heading, route_records, sheets_xlsx, unserved_records
from cvrptw.reports.spreadsheet import Record
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import bound
from cvrptw.ui.widgets.downloads import csv_maker, download_button, pdf_maker
from cvrptw.ui.widgets.text import bullets, md
from cvrptw.wording import counted, duration

_CSV_STYLES = {False: "Plain", True: "Italian Excel"}
_LANGUAGES = {"en": "English", "it": "Italiano"}


def styles(workspace: Workspace) -> None:
    settings = workspace.saved.settings
    csv = bound("csv style", lambda italian: workspace.change_settings(italian_csv=italian))
    hint = "For Italian Excel: semicolons and decimal commas."
    st.radio(
        "CSV for",
        list(_CSV_STYLES),
        int(settings.italian_csv),
        _CSV_STYLES.__getitem__,
        horizontal=True,
        help=hint,
        **csv,
    )
    pdf = bound("language", lambda language: workspace.change_settings(language=language))
    st.radio(
        "PDF in",
        list(_LANGUAGES),
        list(_LANGUAGES).index(settings.language),
        _LANGUAGES.__getitem__,
        horizontal=True,
        **pdf,
    )


def other_formats(workspace: Workspace, plan: Plan) -> None:
    download_button("Excel workbook", partial(sheets_xlsx, plan), "routes.xlsx")
    download_button("A CSV per vehicle (ZIP)", lambda: zipped(exported(plan, "csv")), "routes.zip")
    if geo.has_positions(plan.day):
        download_button("GeoJSON", partial(geo.as_geojson, plan), "routes.geojson")
        download_button("GPX", partial(geo.as_gpx, plan), "routes.gpx")


def one_vehicle(workspace: Workspace, plan: Plan) -> None:
    routes = {route.vehicle.name: route for route in plan.routes}
    if not routes:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        route = routes[st.selectbox("Vehicle", list(routes), label_visibility="collapsed", width=180)]
        hours = f"{clock(route.depart)}–{clock(route.back)}"
        stem = vehicle_stems(plan)[route.vehicle.name]
        st.markdown(
            f"**{hours}**, {counted(len(route.stops), 'stop')}, {duration(route.travel)} of driving", width="stretch"
        )
        download_button(
            "This vehicle (CSV)", csv_maker(workspace, plan, partial(route_records, plan, route)), f"{stem}.csv"
        )
        download_button("This vehicle (PDF)", pdf_maker(workspace, plan, [route]), f"{stem}.pdf")
    if route.violations:
        st.error(bullets([violation.message for violation in route.violations]))
    _table(plan, route_records(plan, route), "vehicle", "remarks")


def unserved(workspace: Workspace, plan: Plan) -> None:
    if plan.unserved:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.subheader(md(f"Not served: {len(plan.unserved):,}"), anchor=False)
            download_button(
                "Not served (CSV)", csv_maker(workspace, plan, partial(unserved_records, plan)), UNSERVED_FILE
            )
        _table(plan, unserved_records(plan), "activity")


def _table(plan: Plan, records: list[Record], *hidden: str) -> None:
    names = [
        name for name in columns_of(plan) if name not in hidden and any(r.get(name) not in (None, "") for r in records)
    ]
    frame = pd.DataFrame(records, columns=names).rename(columns=heading)
    wide = any(len(str(record.get("window", ""))) > len("09:00-13:00") for record in records)
    widths = {"Window": st.column_config.Column(width=175 if wide else 95)}
    st.dataframe(
        frame,
        column_config=widths,
        hide_index=True,
        placeholder="",
        row_height=30,
        height=min(900, 40 + 30 * len(records)),
    )
