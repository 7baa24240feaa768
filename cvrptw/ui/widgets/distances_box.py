"""Where the day's kilometres come from, and the box to upload them in."""

import streamlit as st

from cvrptw.files.day import with_distances
from cvrptw.files.source import Source
from cvrptw.ui.state.distances import options_for
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.file_box import file_box
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _


def distances_box(workspace: Workspace) -> None:
    def take(source: Source) -> None:
        day = with_distances(workspace.day, source, options_for(workspace.saved))
        news = [warning for warning in day.warnings if warning not in workspace.day.warnings]
        workspace.change(day, distances=source)
        workspace.reset_widgets()
        workspace.tell(_("The kilometres now come from {file}.", file=source.name))
        for warning in news:
            workspace.tell(warning.located, "warning")

    hint = _("Kilometres between the places, laid out as the travel times.")
    file_box(_("Distances"), "distances file", take, hint, empties=True)
    if note := workspace.day.metres_note:
        st.caption(md(str(note)))
    elif source := workspace.saved.distances:
        st.caption(md(_("The kilometres come from {file}.", file=source.name)))
