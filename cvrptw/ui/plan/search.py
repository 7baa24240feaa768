"""The box that answers a customer who rings to ask when the van comes."""

import streamlit as st

from cvrptw.dispatch.office.finding import stops_matching
from cvrptw.model import Plan
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.text import md, stop_name
from cvrptw.wording import _, _n

_MOST_SHOWN = 5
_KEY = "customer to find"


def search(tab: Tab, plan: Plan) -> None:
    """The first match is chosen as the dispatcher types. The others are a click away."""

    def choose(stop_id: str) -> None:
        tab.select(stop_id)

    def choose_the_first() -> None:
        found = stops_matching(plan.day.stops, st.session_state[_KEY] or "")
        choose(found[0].id if found else "")

    typed = st.text_input(
        _("Find a customer"),
        placeholder=_("Find: name, address, reference, phone"),
        label_visibility="collapsed",
        type="search",
        live=True,
        key=_KEY,
        on_change=choose_the_first,
        icon=":material/search:",
    )
    found = stops_matching(plan.day.stops, typed)
    if typed.strip() and not found:
        st.markdown(md(_('No stop of this plan matches "{text}".', text=typed)))
    if len(found) < 2:
        return
    with st.container(gap=None, key="matches"):
        for stop in found[:_MOST_SHOWN]:
            label = md(f"{stop_name(plan.day, stop.id)} {stop.address}".strip())
            is_chosen = stop.id == tab.memory.selection.stop
            st.button(
                f"**{label}**" if is_chosen else f":primary[{label}]",
                key=f"match {stop.id}",
                type="tertiary",
                width="stretch",
                wrap=False,
                on_click=choose,
                args=(stop.id,),
            )
        if more := len(found[_MOST_SHOWN:]):
            st.caption(_n("… and {count:n} more.", "… and {count:n} more.", more))
