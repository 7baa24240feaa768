"""Route sheets on the page, and the buttons that download them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import pandas as pd
import streamlit as st

from cvrptw.model import Plan, Route
from cvrptw.model.units import clock, counted, duration
from cvrptw.reports import geo
from cvrptw.reports.exports import UNSERVED_FILE, exported, vehicle_stems, zipped
from cvrptw.reports.pdf import sheets_pdf
from cvrptw.reports.pdf_words import Language
from cvrptw.reports.route_sheets import (
    HEADINGS,
    columns_of,
    day_records,
    route_records,
    sheet_csv,
    sheets_xlsx,
    unserved_records,
)
from cvrptw.reports.spreadsheet import Record
from cvrptw.ui.desk import Desk
from cvrptw.ui.text import bullets, md

_CSV_STYLES = {False: "Plain", True: "Italian Excel"}
_LANGUAGES = {"en": "English", "it": "Italiano"}


def _button(label: str, make: Callable[[], bytes], name: str, *, primary: bool = False) -> None:
    """The file is made only when it is asked for."""
    kind = "text/csv" if name.endswith(".csv") else "application/pdf" if name.endswith(".pdf") else None
    st.download_button(
        label,
        make,
        name,
        kind,
        on_click="ignore",
        type="primary" if primary else "secondary",
        icon=":material/download:",
    )


@dataclass
class Downloads:
    desk: Desk
    plan: Plan

    def _csv(self, records: Callable[[], list[Record]]) -> Callable[[], bytes]:
        italian = self.desk.saved.settings.italian_csv
        return lambda: sheet_csv(self.plan, records(), italian=italian)

    def _pdf(self, routes: list[Route] | None) -> Callable[[], bytes]:
        saved = self.desk.saved
        return partial(sheets_pdf, self.plan, routes, language=saved.settings.language, title=saved.title)

    def styles(self) -> None:
        desk = self.desk
        settings = self.desk.saved.settings
        csv = desk.bound("csv style", lambda italian: desk.change_settings(italian_csv=italian))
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
        pdf = desk.bound("language", lambda language: desk.change_settings(language=language))
        st.radio(
            "PDF in",
            list(_LANGUAGES),
            list(_LANGUAGES).index(settings.language),
            _LANGUAGES.__getitem__,
            horizontal=True,
            **pdf,
        )

    def whole_day(self, *, primary: bool = True) -> None:
        _button("Route sheets (CSV)", self._csv(partial(day_records, self.plan)), "routes.csv", primary=primary)
        _button("To print (PDF)", self._pdf(None), "routes.pdf")

    def other_formats(self) -> None:
        plan = self.plan
        language: Language = "it" if self.desk.saved.settings.italian_csv else "en"
        _button("Excel workbook", partial(sheets_xlsx, plan), "routes.xlsx")
        _button("A CSV per vehicle (ZIP)", lambda: zipped(exported(plan, "csv", language=language)), "routes.zip")
        if geo.has_positions(plan.day):
            _button("GeoJSON", partial(geo.as_geojson, plan), "routes.geojson")
            _button("GPX", partial(geo.as_gpx, plan), "routes.gpx")

    def one_vehicle(self) -> None:
        plan = self.plan
        routes = {route.vehicle.name: route for route in self.plan.routes}
        if not routes:
            return
        with st.container(horizontal=True, vertical_alignment="center"):
            route = routes[st.selectbox("Vehicle", list(routes), label_visibility="collapsed", width=180)]
            hours = f"{clock(route.depart)}–{clock(route.back)}"
            stem = vehicle_stems(plan)[route.vehicle.name]
            st.markdown(
                f"**{hours}**, {counted(len(route.stops), 'stop')}, {duration(route.travel)} of driving",
                width="stretch",
            )
            _button("This vehicle (CSV)", self._csv(partial(route_records, plan, route)), f"{stem}.csv")
            _button("This vehicle (PDF)", self._pdf([route]), f"{stem}.pdf")
        if route.violations:
            st.error(bullets([violation.message for violation in route.violations]))
        self._table(route_records(plan, route), "vehicle", "remarks")

    def unserved(self) -> None:
        if self.plan.unserved:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.subheader(md(f"Not served: {len(self.plan.unserved):,}"), anchor=False)
                _button("Not served (CSV)", self._csv(partial(unserved_records, self.plan)), UNSERVED_FILE)
            self._table(unserved_records(self.plan), "activity")

    def _table(self, records: list[Record], *hidden: str) -> None:
        names = [
            name
            for name in columns_of(self.plan)
            if name not in hidden and any(r.get(name) not in (None, "") for r in records)
        ]
        frame = pd.DataFrame(records, columns=names).rename(columns=HEADINGS)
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
