"""Running a page: the sign-in, the menu, the messages and the running job come first."""

import threading
from pathlib import Path

import streamlit as st

from cvrptw.folders import DASHBOARD
from cvrptw.store import StoreError
from cvrptw.ui.shell import access
from cvrptw.ui.shell.job_progress import job_progress
from cvrptw.ui.shell.language_switch import language_switch
from cvrptw.ui.shell.startup import start_up
from cvrptw.ui.state import solving
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.session import this_workspace
from cvrptw.ui.widgets.tab_language import tab_language
from cvrptw.ui.widgets.text import md
from cvrptw.wording import N_, _, speaking

PAGES = {
    "deliveries": N_("Deliveries"),
    "fleet": N_("Fleet"),
    "plan": N_("Plan"),
    "what_if": N_("What-if"),
    "route_sheets": N_("Route sheets"),
    "adjust": N_("Edit by hand"),
    "replan": N_("Re-plan"),
    "saved_days": N_("Saved days"),
}
_STYLE = """<style>
[data-testid="stMainBlockContainer"] { padding: 3.9rem 2.5rem 3rem; }
[data-testid="stMainBlockContainer"] h1 { padding: 0.3rem 0; }
iframe[title*="folium"] { display: block; }
[data-testid="stToolbar"] { padding-right: 5rem; }
div:has(> .st-key-language-corner) { position: fixed; top: 0.9rem; right: 1rem; z-index: 1000000; }
</style>"""
_inside = threading.local()


def _script(name: str) -> Path:
    return DASHBOARD / "pages" / f"{name}.py"


def run() -> None:
    with speaking(tab_language()):
        _run_in_the_shell()


def _run_in_the_shell() -> None:
    product = _("Route planner")
    st.set_page_config(page_title=product, page_icon="🚚", layout="wide")
    admitted = access.is_admitted()
    pages = {name: st.Page(_script(name), title=_(title), url_path=name) for name, title in PAGES.items()}
    # A default page has no address of its own, so the front door is a page that only leads on.
    front = st.Page(_front_door, title=product, default=True, visibility="hidden")
    page = st.navigation([front, *pages.values()], position="top" if admitted else "hidden")
    st.html(_STYLE)
    language_switch()
    if not admitted:
        access.sign_in()
        return
    start_up()
    _inside.shell = True
    try:
        workspace = this_workspace()
        if target := workspace.next_page:
            workspace.page = target
            workspace.next_page = ""
            st.switch_page(pages[target], query_params={"day": workspace.saved.id})
        _top(workspace, page.url_path)
        page.run()
    except StoreError as error:
        st.error(md(str(error)))
    finally:
        _inside.shell = False


def _front_door() -> None:
    st.switch_page(_script("deliveries"), query_params={"day": this_workspace().saved.id})


def _top(workspace: Workspace, page: str) -> None:
    if workspace.page != page:
        workspace.page = page
        workspace.messages.clear()
    # In this order, a job that ends in between is still seen to end.
    job = solving.running_job(workspace)
    workspace.catch_up()
    if st.query_params.get("day") != workspace.saved.id:
        st.query_params["day"] = workspace.saved.id
    solving.report_failures(workspace)
    with st.container():
        if job:
            job_progress(job)
        for level, text in workspace.messages:
            getattr(st, level)(md(text))


def open_page() -> Workspace:
    """Return the tab's workspace. Streamlit runs a deep-linked page without app.py; then run the shell first."""
    if not getattr(_inside, "shell", False):
        run()
        st.stop()
    return this_workspace()
