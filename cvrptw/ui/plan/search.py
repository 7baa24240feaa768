"""The box that answers a customer who rings to ask when the van comes."""

import streamlit as st

from cvrptw.model import Plan
from cvrptw.ui.state.finding import stops_matching, when_served
from cvrptw.ui.widgets.text import md, stop_name
from cvrptw.wording import _, _n

_MOST_SHOWN = 5


def search_box() -> str:
    return st.text_input(
        _("Find a customer"),
        placeholder=_("Find: name, address, id or phone"),
        label_visibility="collapsed",
        key="customer to find",
        icon=":material/search:",
        width=320,
    )


def search_results(plan: Plan, typed: str) -> None:
    if not typed.strip():
        return
    found = stops_matching(plan.day.stops, typed)
    with st.container(border=True, gap="xsmall"):
        for stop in found[:_MOST_SHOWN]:
            st.markdown(f"**{md(stop_name(plan.day, stop.id))}** {md(stop.address)}  \n{md(when_served(plan, stop))}")
        if not found:
            st.markdown(md(_('No stop of this plan matches "{text}".', text=typed)))
        if more := len(found[_MOST_SHOWN:]):
            st.caption(_n("… and {count:n} more.", "… and {count:n} more.", more))
