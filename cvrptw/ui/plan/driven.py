"""The routes that were really driven, beside the plan."""

import streamlit as st

from cvrptw import check, read_routes
from cvrptw.files.source import Source
from cvrptw.model import Plan
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.comparison import compare
from cvrptw.ui.widgets.file_box import file_box
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.wording import _


def driven_routes(tab: Tab, plan: Plan) -> None:
    def take(source: Source) -> None:
        tab.memory.driven_plan = check(tab.day, read_routes(source, tab.day), objective=plan.objective)

    box = st.expander(
        _("Compare with the routes that were really driven"), key=lasting_key("driven"), on_change="rerun"
    )
    if not box.open:
        return
    with box:
        file_box(_("Routes: vehicle and stop, in driving order"), "driven file", take)
        driven = tab.memory.driven_plan
        if driven and driven.day.same_inputs(tab.day):
            compare({_("This plan"): plan, _("As driven"): driven}, "driven")
            st.button(
                _("Make the driven routes the plan"), on_click=action(tab.adopt, driven, "imported", _("As driven"))
            )
