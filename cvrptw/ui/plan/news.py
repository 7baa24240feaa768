"""News of the chosen stop or vehicle, entered on the desk."""

import streamlit as st

from cvrptw.dispatch.live import news
from cvrptw.dispatch.live.status import VehicleStatus
from cvrptw.model import InputError
from cvrptw.model.news import News
from cvrptw.ui.replan.board import news_buttons
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _


def news_from(tab: Tab, vehicle: str, stop_id: str = "") -> None:
    """Folded away until vehicles are out."""
    is_live = bool(tab.live_plan)
    title = _("News from the road")
    box = st.expander(title, is_live, key=lasting_key(f"news on the desk {is_live}"), on_change="rerun")
    if not (box.open and tab.plan):
        return
    with box, st.container(gap="xsmall"):
        try:
            reported = news.plan_as_reported(tab, tab.plan)
        except InputError as error:
            st.error(md(str(error)))
            return
        progress = reported.day.progress
        assert progress
        st.caption(_("The time now is {time:clock}.", time=news.time_of_news(tab)))
        for route in reported.routes:
            if route.vehicle.name == vehicle:
                status = VehicleStatus(reported.day, progress, route)
                news_buttons(tab, status, stop_id)
        if stop_id in tab.day.index and stop_id not in progress.served:
            st.button(_("Cancel this stop"), on_click=action(_cancel, tab, stop_id))


def _cancel(tab: Tab, stop_id: str) -> None:
    news.add(tab, News("cancelled", news.time_of_news(tab), stop=stop_id))
