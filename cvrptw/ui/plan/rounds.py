"""The control for how firmly drivers keep their rounds."""

import streamlit as st

from cvrptw.dispatch.plans.rounds import has_rounds
from cvrptw.model.rules import Firmness
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import bound
from cvrptw.wording import _, _p


def firmness_names() -> dict[Firmness, str]:
    return {"off": _p("rounds", "Off"), "loose": _p("rounds", "Loose"), "firm": _p("rounds", "Firm")}


def rounds_control(tab: Tab) -> None:
    """Draw nothing until there is something to keep, unless the last choice has to be undone."""
    chosen = tab.records.options.rounds
    if chosen == "loose" and not has_rounds(tab.store, tab.records, tab.plan):
        return
    names = firmness_names()
    st.segmented_control(
        _("Usual rounds"),
        list(names),
        default=chosen,
        required=True,
        format_func=names.__getitem__,
        help=_(
            "Keep drivers in the places that they know, and today's routes as they are. "
            "Loose gives way where that saves much driving, and Firm hardly ever."
        ),
        **bound("rounds", lambda firmness: tab.change_options(rounds=firmness)),
    )
