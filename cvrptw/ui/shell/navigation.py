"""Running a page: the sign-in, the menu, the messages and the running job come first."""

import threading
from pathlib import Path

import streamlit as st

from cvrptw.dispatch.office import first_visit
from cvrptw.dispatch.plans import bounding, solving
from cvrptw.dispatch.standing.arrivals import take_in_standing_orders
from cvrptw.dispatch.stock.arrivals import take_in
from cvrptw.store import StoreError
from cvrptw.ui import guide, manual
from cvrptw.ui.plan.views import VIEWS
from cvrptw.ui.shell import access
from cvrptw.ui.shell.daily_backup import back_up_if_due
from cvrptw.ui.shell.job_progress import job_progress
from cvrptw.ui.shell.language_switch import language_switch
from cvrptw.ui.shell.startup import start_up
from cvrptw.ui.shell.streamlit_words import streamlit_words
from cvrptw.ui.shell.trouble import store_trouble
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.page import script_of
from cvrptw.ui.widgets.session import this_tab
from cvrptw.ui.widgets.tab_language import tab_language
from cvrptw.ui.widgets.text import md
from cvrptw.wording import N_, _, speaking

_COMPACT_STYLE = Path(__file__).with_name("static") / "compact.css"
_NOTICES_STYLE = Path(__file__).with_name("static") / "notices.css"
MENU = {
    "deliveries": N_("Deliveries"),
    "plan": N_("Plan"),
    "what_if": N_("What-if"),
    "saved_days": N_("Days"),
    "fleet": N_("Set-up"),
}
"""By address. The addresses are released, and stay when a page is renamed."""
PAGES = {**dict.fromkeys(("adjust", *VIEWS), MENU["plan"]), "depot": N_("At the depot"), **MENU}
_STYLE = """<style>
[data-testid="stMainBlockContainer"] { padding: 3.9rem 2.5rem 3rem; }
[data-testid="stMainBlockContainer"] h1 { padding: 0.3rem 0; }
iframe[title*="folium"] { display: block; }
[data-testid="stToolbar"] { padding-right: 11rem; }
div:has(> .st-key-corner) { position: fixed; top: 0.8rem; right: 1rem; z-index: 1000000; }
</style>"""
_WITHIN_PLAN = """<style>
a[data-testid="stTopNavLink"][href$="/plan"] { background: #8d9cb540; }
a[data-testid="stTopNavLink"][href$="/plan"] p { font-weight: 600; }
</style>"""
_inside = threading.local()


def _page(name: str) -> st.Page:
    return st.Page(
        script_of(name), title=_(PAGES[name]), url_path=name, visibility="visible" if name in MENU else "hidden"
    )


def run() -> None:
    with speaking(tab_language()):
        _run_in_the_shell()


def _run_in_the_shell() -> None:
    product = _("Route planner")
    st.set_page_config(page_title=product, page_icon="🚚", layout="wide")
    admitted = access.is_admitted()
    pages = {name: _page(name) for name in (*MENU, *PAGES)}
    pages["welcome"] = st.Page(script_of("welcome"), title=product, url_path="welcome", visibility="hidden")
    guide_page = st.Page(script_of(manual.ADDRESS), title=_("Guide"), url_path=manual.ADDRESS, visibility="hidden")
    # A default page has no address of its own, so the front door is a page that only leads on.
    front = st.Page(_front_door, title=product, default=True, visibility="hidden")
    page = st.navigation([front, guide_page, *pages.values()], position="top" if admitted else "hidden")
    st.html(_STYLE + _WITHIN_PLAN if page.url_path in ("adjust", *VIEWS) else _STYLE)
    st.html(_COMPACT_STYLE)
    with st.container(key="corner", horizontal=True, vertical_alignment="center", gap="xsmall", width="content"):
        if admitted:
            guide.link()
        language_switch()
        streamlit_words()
    if not admitted:
        access.sign_in()
        return
    start_up()
    _inside.shell = True
    try:
        # The guide needs no day, so it opens when the saved days do not, and leaves the last page's messages be.
        if page.url_path != manual.ADDRESS:
            _enter(this_tab(), page.url_path, pages)
        page.run()
    except StoreError as error:
        store_trouble(error)
    finally:
        _inside.shell = False


def _enter(tab: Tab, page: str, pages: dict[str, st.Page]) -> None:
    if target := tab.next_page:
        tab.page = target
        tab.next_page = ""
        st.switch_page(pages[target], query_params={"day": tab.records.id})
    _top(tab, page)


def _front_door() -> None:
    tab = this_tab()
    page = "welcome" if first_visit.is_due(tab) else "deliveries"
    st.switch_page(script_of(page), query_params={"day": tab.records.id})


def _top(tab: Tab, page: str) -> None:
    if tab.page != page:
        tab.page = page
        tab.notices.clear()
    # In this order, a job that ends in between is still seen to end.
    job = solving.running_job(tab)
    tab.catch_up()
    bounding.take_in_bound(tab)
    shown = tab.records
    take_in_standing_orders(tab)
    take_in(tab)
    if tab.records is not shown:
        tab.reset_widgets()
    if st.query_params.get("day") != tab.records.id:
        st.query_params["day"] = tab.records.id
    for ended in solving.jobs(tab):
        if not ended.running and ended.failure and ended not in tab.memory.reported_failures:
            tab.memory.reported_failures.append(ended)
            tab.tell(str(ended.failure), "error")
    st.html(_NOTICES_STYLE)
    with st.container(key="notices"):
        if cause := back_up_if_due(tab):
            st.warning(
                md(
                    _(
                        "Today's backup could not be made: {cause}. The earlier ones are in Set-up, under Data.",
                        cause=cause,
                    )
                )
            )
        if job:
            job_progress(job)
        for level, text in tab.notices:
            getattr(st, level)(md(text))


def open_shell() -> None:
    """Streamlit runs a deep-linked page without app.py; then run the shell first."""
    if not getattr(_inside, "shell", False):
        run()
        st.stop()


def open_page() -> Tab:
    open_shell()
    return this_tab()
