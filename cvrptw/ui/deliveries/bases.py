"""The rows of the list that are further depots and drivers' homes."""

import streamlit as st

from cvrptw.ui.state.bases import further_bases
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.bases import add_base, base_cards
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.wording import _


def depots_and_homes(workspace: Workspace) -> None:
    if further_bases(workspace.day):
        title = _("Other depots, and drivers' homes")
        with st.expander(title, key=lasting_key("bases"), on_change="rerun"):
            base_cards(workspace)
            add_base(workspace)
