"""The stops that a plan leaves out, each with what would mend that."""

from functools import partial

import streamlit as st

from cvrptw.dispatch.plans import moves
from cvrptw.model import Plan, Unserved
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.text import md, stop_name
from cvrptw.wording import _, _n

_SHOWN_AT_ONCE = 4


def unserved(tab: Tab, plan: Plan) -> None:
    if not plan.unserved:
        return
    entries = {entry.stop.id: entry for entry in plan.unserved}
    with st.container(border=True):
        for entry in plan.unserved[:_SHOWN_AT_ONCE]:
            with_remedies(tab, entry)
        if others := list(entries)[_SHOWN_AT_ONCE:]:
            label = _n(
                "{count:n} more not served: choose one to see why, and what would help",
                "{count:n} more not served: choose one to see why, and what would help",
                len(others),
            )
            chosen = st.selectbox(
                label, others, None, partial(stop_name, plan.day), key="unserved stop", placeholder=_("Choose a stop")
            )
            if chosen:
                with_remedies(tab, entries[chosen])


def deferred(plan: Plan) -> None:
    """Name the stops that wait, in one line for each day that they wait for."""
    for until in sorted({str(entry.until) for entry in plan.deferred}):
        stops = [entry.stop.label for entry in plan.deferred if str(entry.until) == until]
        st.markdown(":gray[**»**] " + md(_("Left for {until:day}: {stops:few}", until=until, stops=stops)))


def with_remedies(tab: Tab, entry: Unserved) -> None:
    offered = moves.remedies_now(tab, entry.stop) if tab.current_plan else []
    with st.container(horizontal=True, vertical_alignment="center"):
        mark = ":gray[**»**]" if entry.until else ":red[**✕**]"
        st.markdown(f"{mark} {md(entry.message)}", width=520)
        for number, remedy in enumerate(offered):
            apply = action(moves.apply_remedy, tab, entry.stop, remedy)
            st.button(md(remedy.message), key=f"remedy {entry.stop.id} {number}", on_click=apply, wrap=True)
