"""The buttons that download route sheets."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from cvrptw.model import Plan, Route
from cvrptw.reports.pdf import sheets_pdf
from cvrptw.reports.route_sheets import day_records, sheet_csv
from cvrptw.reports.spreadsheet import Record
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.tab_language import in_this_language


def download_button(label: str, make: Callable[[], bytes], name: str, *, primary: bool = False) -> None:
    """A button whose file is made only when it is pressed."""
    kind = "text/csv" if name.endswith(".csv") else "application/pdf" if name.endswith(".pdf") else None
    st.download_button(
        label,
        in_this_language(make),
        name,
        kind,
        on_click="ignore",
        type="primary" if primary else "secondary",
        icon=":material/download:",
    )


def csv_maker(workspace: Workspace, plan: Plan, records: Callable[[], list[Record]]) -> Callable[[], bytes]:
    return lambda: sheet_csv(plan, records())


def pdf_maker(workspace: Workspace, plan: Plan, routes: list[Route] | None) -> Callable[[], bytes]:
    saved = workspace.saved
    return partial(sheets_pdf, plan, routes, title=saved.title)


def day_downloads(workspace: Workspace, plan: Plan, *, primary: bool = True) -> None:
    download_button(
        "Route sheets (CSV)", csv_maker(workspace, plan, partial(day_records, plan)), "routes.csv", primary=primary
    )
    download_button("To print (PDF)", pdf_maker(workspace, plan, None), "routes.pdf")
