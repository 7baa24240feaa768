"""Starting a day under way afresh, and undoing that."""

import streamlit as st

from cvrptw.ui.state import replanning, solving
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.wording import _


def afresh_buttons(workspace: Workspace) -> None:
    is_busy = bool(solving.running_job(workspace))
    if plan := workspace.live_plan:
        with st.popover(_("Start afresh"), key=widget_key("afresh"), disabled=is_busy):
            st.markdown(
                _(
                    "Vehicles are out. This plans the whole list from the morning, as if none had left, "
                    "and sets the news aside, cancellations too. It can be undone."
                ),
                width=380,
            )
            st.button(_("Yes, plan from the morning"), on_click=action(replanning.start_afresh, workspace, plan))
    if aside := workspace.saved.set_aside:
        st.button(
            _("Undo starting afresh"),
            icon=":material/undo:",
            help=_("Brings back the day that was under way, with its news."),
            on_click=action(replanning.resume, workspace, aside),
            disabled=is_busy,
        )
