"""The offer of stops that failed on an earlier day."""

import streamlit as st

from cvrptw.dispatch.live import brought_back
from cvrptw.dispatch.office.samples import title_of
from cvrptw.timetable.reasons import why_it_failed
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _


def brought_back_offers(tab: Tab) -> None:
    for offer in brought_back.offers(tab):
        said = _(
            '{stop} failed on "{day}" ({why}), and is not on this list.',
            stop=offer.stops[0].label,
            day=title_of(offer.source),
            why=str(why_it_failed(offer.news.why)),
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f":orange[:material/undo:] {md(said)}", width="stretch")
            st.button(_("Add to this list"), key=f"again {offer.key}", on_click=action(brought_back.add, tab, offer))
            st.button(_("Do not add"), key=f"not again {offer.key}", on_click=action(brought_back.dismiss, tab, offer))
