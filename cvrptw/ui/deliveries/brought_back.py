"""The offer of stops that failed on an earlier day."""

import streamlit as st

from cvrptw.timetable.reasons import why_it_failed
from cvrptw.ui.state import second_tries
from cvrptw.ui.state.titles import title_of
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _


def brought_back_offers(workspace: Workspace) -> None:
    for offer in second_tries.on_offer(workspace):
        said = _(
            '{stop} failed on "{day}" ({why}), and is not on this list.',
            stop=offer.stops[0].label,
            day=title_of(offer.source),
            why=str(why_it_failed(offer.news.why)),
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f":orange[:material/undo:] {md(said)}", width="stretch")
            st.button(
                _("Add to this list"), key=f"again {offer.key}", on_click=action(second_tries.add, workspace, offer)
            )
            st.button(
                _("Do not add"), key=f"not again {offer.key}", on_click=action(second_tries.dismiss, workspace, offer)
            )
