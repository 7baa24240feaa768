"""The buttons that download route sheets."""

import threading
from collections.abc import Callable
from functools import partial

import streamlit as st

from cvrptw.dispatch.live import messages
from cvrptw.dispatch.office.samples import name_of
from cvrptw.model import Plan, Route, require
from cvrptw.reports.data.spreadsheet import SheetRow
from cvrptw.reports.exports import dated, exported, vehicle_stems, zipped
from cvrptw.reports.sheets.pdf import sheets_pdf
from cvrptw.reports.sheets.phone_sheet import phone_sheet
from cvrptw.reports.sheets.route_sheets import records_with_progress, route_records, sheet_csv
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.tab_language import in_language, in_this_language
from cvrptw.ui.widgets.text import md
from cvrptw.wording import Language, _, language

_LONGEST_WAIT_SECONDS = 5


def download_button(
    label: str,
    make: Callable[[], bytes],
    name: str,
    *,
    primary: bool = False,
    on_click: Callable[[], None] | None = None,
) -> None:
    """Draw a button whose file is made only when it is pressed. With `on_click`, the page is drawn again too."""
    has_rerun_begun = threading.Event()

    def clicked() -> None:
        has_rerun_begun.set()
        if on_click:
            on_click()

    def make_after_rerun_begins() -> bytes:
        # A rerun begins by emptying Streamlit's outbox. A file's address in it is lost, and the button spins for good.
        has_rerun_begun.wait(_LONGEST_WAIT_SECONDS)
        return make()

    kind = {"csv": "text/csv", "pdf": "application/pdf", "html": "text/html"}.get(name.rpartition(".")[2])
    st.download_button(
        label,
        in_this_language(make_after_rerun_begins if on_click else make),
        name,
        kind,
        on_click=clicked if on_click else "ignore",
        type="primary" if primary else "secondary",
        icon=":material/download:",
    )


def sheet_button(
    tab: Tab,
    label: str,
    make: Callable[[], bytes],
    name: str,
    route: Route | None = None,
    *,
    primary: bool = False,
    is_for_drivers: bool = True,
) -> None:
    """Draw a button for a file of the plan, or of one route. It refuses a plan that has changed since it was drawn."""
    store, shown = tab.store, tab.saved
    everyone = list(tab.day.vehicles) if is_for_drivers else []
    vehicles = [route.vehicle.name] if route else everyone

    def hand_out() -> bytes:
        messages.hand_out_sheets(store, shown, vehicles)
        return make()

    # The file is made apart from the page, which may be drawn first and must then know of the handout or its refusal.
    record = action(messages.hand_out_sheets, store, shown, vehicles, keeps_notices=True, redraws=False)
    download_button(label, hand_out, name, primary=primary, on_click=record)


def outdated_sheets(tab: Tab) -> None:
    if vehicles := messages.outdated_sheets(tab):
        said = _("Changed since the sheets were downloaded: {vehicles:vehicles}. Hand out new ones.", vehicles=vehicles)
        st.warning(md(said))


def _file_language(is_set_to_italian: bool) -> Language:
    """Files follow the tab's language, unless the day's settings ask for Italian."""
    return "it" if is_set_to_italian else language()


def in_csv_language(tab: Tab, make: Callable[[], bytes]) -> Callable[[], bytes]:
    return in_language(_file_language(tab.records.options.italian_csv), make)


def csv_maker(tab: Tab, plan: Plan, records: Callable[..., list[SheetRow]]) -> Callable[[], bytes]:
    return in_csv_language(tab, lambda: sheet_csv(plan, records(for_people=True), for_people=True))


def pdf_maker(tab: Tab, plan: Plan, routes: list[Route] | None) -> Callable[[], bytes]:
    saved = tab.records
    return in_language(
        _file_language(saved.options.language == "it"), lambda: sheets_pdf(plan, routes, title=name_of(saved))
    )


def phone_sheet_maker(tab: Tab, plan: Plan, route: Route | None) -> Callable[[], bytes]:
    """For one route or, without one, for all of them as a ZIP. `plan` is the latest."""
    saved = tab.records
    plan_id = tab.latest.id if tab.latest else None

    def make() -> bytes:
        made = next((entry.created for entry in tab.store.plans.entries(saved.id) if entry.id == plan_id), None)
        require(made, _("That plan has been deleted."))
        assert made
        if route:
            return phone_sheet(plan, route, made=made, title=name_of(saved))
        return zipped(exported(plan, "html", made=made, title=name_of(saved)))

    return in_language(_file_language(saved.options.language == "it"), make)


def day_downloads(tab: Tab, plan: Plan, *, primary: bool = True) -> None:
    sheets = csv_maker(tab, plan, partial(records_with_progress, plan))
    sheet_button(tab, _("Route sheets (CSV)"), sheets, dated(plan, "routes.csv"), primary=primary)
    sheet_button(tab, _("To print (PDF)"), pdf_maker(tab, plan, None), dated(plan, "routes.pdf"))
    if plan.routes:
        sheet_button(tab, _("For phones (ZIP)"), phone_sheet_maker(tab, plan, None), dated(plan, "phones.zip"))


def vehicle_downloads(tab: Tab, plan: Plan, route: Route) -> None:
    stem = vehicle_stems(plan)[route.vehicle.name]
    sheet = csv_maker(tab, plan, partial(route_records, plan, route))
    sheet_button(tab, _("This vehicle (CSV)"), sheet, f"{stem}.csv", route)
    sheet_button(tab, _("This vehicle (PDF)"), pdf_maker(tab, plan, [route]), f"{stem}.pdf", route)
    sheet_button(tab, _("For the phone"), phone_sheet_maker(tab, plan, route), f"{stem}.html", route)
