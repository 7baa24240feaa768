"""News of the chosen stop or vehicle, entered on the desk."""

import streamlit as st

from cvrptw.model import InputError
from cvrptw.model.news import News
from cvrptw.ui.replan.board import news_buttons
from cvrptw.ui.state import news
from cvrptw.ui.state.whereabouts import VehicleStatus
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _


def news_from(workspace: Workspace, vehicle: str, stop_id: str = "") -> None:
    """Folded away until vehicles are out."""
    is_live = bool(workspace.live_plan)
    title = _("News from the road")
    box = st.expander(title, is_live, key=lasting_key(f"news on the desk {is_live}"), on_change="rerun")
    if not (box.open and workspace.plan):
        return
    with box, st.container(gap="xsmall"):
        try:
            standing = news.standing(workspace, workspace.plan)
        except InputError as error:
            st.error(md(str(error)))
            return
        progress = standing.day.progress
        assert progress
        st.caption(_("The time now is {time:clock}.", time=news.time_of_news(workspace)))
        for route in standing.routes:
            if route.vehicle.name == vehicle:
                whereabouts = VehicleStatus(standing.day, progress, route)
                news_buttons(workspace, whereabouts, stop_id)
        if stop_id in workspace.day.index and stop_id not in progress.served:
            st.button(_("Cancel this stop"), on_click=action(_cancel, workspace, stop_id))


def _cancel(workspace: Workspace, stop_id: str) -> None:
    news.add(workspace, News("cancelled", news.time_of_news(workspace), stop=stop_id))
