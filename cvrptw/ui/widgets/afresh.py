"""Starting a day under way afresh, and undoing that."""

import streamlit as st

from cvrptw.dispatch.live import replanning
from cvrptw.dispatch.plans import solving
from cvrptw.model import Plan
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.wording import _


def _start_afresh(tab: Tab, plan: Plan) -> None:
    tab.require_saved_edits()
    replanning.set_aside(tab, plan)
    tab.solve()


def afresh_buttons(tab: Tab) -> None:
    is_busy = bool(solving.running_job(tab))
    if plan := tab.live_plan:
        with st.popover(_("Start afresh"), key=widget_key("afresh"), disabled=is_busy):
            st.markdown(
                _(
                    "Vehicles are out. This plans the whole list from the morning, as if none had left, "
                    "and sets the news aside, cancellations too. It can be undone."
                ),
                width=380,
            )
            st.button(_("Yes, plan from the morning"), on_click=action(_start_afresh, tab, plan))
    if aside := tab.records.set_aside:
        st.button(
            _("Undo starting afresh"),
            icon=":material/undo:",
            help=_("Brings back the day that was under way, with its news."),
            on_click=action(replanning.resume, tab, aside),
            disabled=is_busy,
        )
