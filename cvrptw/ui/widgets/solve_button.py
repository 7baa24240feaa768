"""The Solve button."""

from typing import Any

import streamlit as st

from cvrptw.ui.state import solving
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action
from cvrptw.wording import _


def solve_button(workspace: Workspace, *, primary: bool = True) -> None:
    kind: Any = "primary" if primary else "secondary"
    st.button(
        _("Solve"),
        type=kind,
        on_click=action(solving.solve, workspace),
        disabled=bool(solving.running_job(workspace)),
        width=110,
    )
