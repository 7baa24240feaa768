"""The buttons that download route sheets."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from cvrptw.model import Plan, Route, require
from cvrptw.reports.data.spreadsheet import Record
from cvrptw.reports.exports import dated, exported, vehicle_stems, zipped
from cvrptw.reports.sheets.pdf import sheets_pdf
from cvrptw.reports.sheets.phone_sheet import phone_sheet
from cvrptw.reports.sheets.route_sheets import carrying_day_so_far, route_records, sheet_csv
from cvrptw.ui.state.titles import title_of
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.tab_language import in_language, in_this_language
from cvrptw.wording import Language, _, language


def download_button(label: str, make: Callable[[], bytes], name: str, *, primary: bool = False) -> None:
    """A button whose file is made only when it is pressed."""
    kind = {"csv": "text/csv", "pdf": "application/pdf", "html": "text/html"}.get(name.rpartition(".")[2])
    st.download_button(
        label,
        in_this_language(make),
        name,
        kind,
        on_click="ignore",
        type="primary" if primary else "secondary",
        icon=":material/download:",
    )


def _file_language(is_set_to_italian: bool) -> Language:
    """Files follow the tab's language, unless the day's settings ask for Italian."""
    return "it" if is_set_to_italian else language()


def in_csv_language(workspace: Workspace, make: Callable[[], bytes]) -> Callable[[], bytes]:
    return in_language(_file_language(workspace.saved.settings.italian_csv), make)


def csv_maker(workspace: Workspace, plan: Plan, records: Callable[..., list[Record]]) -> Callable[[], bytes]:
    return in_csv_language(workspace, lambda: sheet_csv(plan, records(for_people=True)))


def pdf_maker(workspace: Workspace, plan: Plan, routes: list[Route] | None) -> Callable[[], bytes]:
    saved = workspace.saved
    return in_language(
        _file_language(saved.settings.language == "it"), lambda: sheets_pdf(plan, routes, title=title_of(saved))
    )


def phone_sheet_maker(workspace: Workspace, plan: Plan, route: Route | None) -> Callable[[], bytes]:
    """For one route or, without one, for all of them as a ZIP. `plan` is the latest."""
    saved = workspace.saved
    plan_id = workspace.latest.id if workspace.latest else None

    def make() -> bytes:
        made = next((entry.created for entry in workspace.store.plans() if entry.id == plan_id), None)
        require(made, _("That plan has been deleted."))
        assert made
        if route:
            return phone_sheet(plan, route, made=made, title=title_of(saved))
        return zipped(exported(plan, "html", made=made, title=title_of(saved)))

    return in_language(_file_language(saved.settings.language == "it"), make)


def day_downloads(workspace: Workspace, plan: Plan, *, primary: bool = True) -> None:
    sheets = csv_maker(workspace, plan, partial(carrying_day_so_far, plan))
    download_button(_("Route sheets (CSV)"), sheets, dated(plan, "routes.csv"), primary=primary)
    download_button(_("To print (PDF)"), pdf_maker(workspace, plan, None), dated(plan, "routes.pdf"))
    if plan.routes:
        download_button(_("For phones (ZIP)"), phone_sheet_maker(workspace, plan, None), dated(plan, "phones.zip"))


def vehicle_downloads(workspace: Workspace, plan: Plan, route: Route) -> None:
    stem = vehicle_stems(plan)[route.vehicle.name]
    sheet = csv_maker(workspace, plan, partial(route_records, plan, route))
    download_button(_("This vehicle (CSV)"), sheet, f"{stem}.csv")
    download_button(_("This vehicle (PDF)"), pdf_maker(workspace, plan, [route]), f"{stem}.pdf")
    download_button(_("For the phone"), phone_sheet_maker(workspace, plan, route), f"{stem}.html")
