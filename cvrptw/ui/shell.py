"""What surrounds every page: the sign-in, the navigation, messages and the running job."""

import threading
from pathlib import Path

import streamlit as st

from cvrptw.folders import DASHBOARD
from cvrptw.store import StoreError
from cvrptw.ui import access, solving
from cvrptw.ui.desk import Desk, this_desk
from cvrptw.ui.startup import start_up
from cvrptw.ui.text import md

PAGES = {
    "deliveries": "Deliveries",
    "fleet": "Fleet",
    "plan": "Plan",
    "what_if": "What-if",
    "route_sheets": "Route sheets",
    "adjust": "Edit by hand",
    "replan": "Re-plan",
    "saved_days": "Saved days",
}
_STYLE = """<style>
[data-testid="stMainBlockContainer"] { padding: 3.9rem 2.5rem 3rem; }
[data-testid="stMainBlockContainer"] h1 { padding: 0.3rem 0; }
iframe[title*="folium"] { display: block; }
</style>"""
_inside = threading.local()


def _script(name: str) -> Path:
    return DASHBOARD / "pages" / f"{name}.py"


def run() -> None:
    st.set_page_config(page_title="Route planner", page_icon="🚚", layout="wide")
    admitted = access.is_admitted()
    pages = {name: st.Page(_script(name), title=title, url_path=name) for name, title in PAGES.items()}
    # A default page has no address of its own, so the front door is a page that only leads on.
    front = st.Page(_front_door, title="Route planner", default=True, visibility="hidden")
    page = st.navigation([front, *pages.values()], position="top" if admitted else "hidden")
    if not admitted:
        access.sign_in()
        return
    start_up()
    st.html(_STYLE)
    _inside.shell = True
    try:
        desk = this_desk()
        if target := desk.next_page:
            desk.page = target
            desk.next_page = ""
            st.switch_page(pages[target], query_params={"day": desk.saved.id})
        _top(desk, page.url_path)
        page.run()
    except StoreError as error:
        st.error(md(str(error)))
    finally:
        _inside.shell = False


def _front_door() -> None:
    st.switch_page(_script("deliveries"), query_params={"day": this_desk().saved.id})


def _top(desk: Desk, page: str) -> None:
    if desk.page != page:
        desk.page = page
        desk.messages.clear()
    # In this order, a job that ends in between is still seen to end.
    job = solving.running_job(desk)
    desk.catch_up()
    if st.query_params.get("day") != desk.saved.id:
        st.query_params["day"] = desk.saved.id
    solving.report_failures(desk)
    with st.container():
        if job:
            solving.progress(job)
        for level, text in desk.messages:
            getattr(st, level)(md(text))


def open_page() -> Desk:
    """Every page starts here. Streamlit runs a deep-linked page without app.py, so that runs the shell first."""
    if not getattr(_inside, "shell", False):
        run()
        st.stop()
    return this_desk()
