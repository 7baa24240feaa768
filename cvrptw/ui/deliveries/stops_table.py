"""The table of the day's stops."""

from functools import partial

import streamlit as st
from streamlit import column_config

from cvrptw.model import Day
from cvrptw.ui.state import stop_edits
from cvrptw.ui.state.stop_rows import row_of
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.table_editor import table_editor

_HINT = "Double-click a cell to change it. Add a stop in the last row. To remove one, tick it and press Delete."
_time = partial(column_config.TimeColumn, format="HH:mm", step=60, width=85)
_amount = partial(column_config.NumberColumn, min_value=0, max_value=1_000_000)
_COLUMNS = {
    "id": column_config.TextColumn("Id", help="As in the travel times.", width=70),
    "name": column_config.TextColumn("Name"),
    "opens": _time("Opens"),
    "closes": _time("Closes"),
    "opens2": _time("Opens again", width=115),
    "closes2": _time("Closes again", width=115),
    "service": _amount("Service (min)", max_value=43_200),
    "weight": _amount("Weight (kg)"),
    "parcels": _amount("Parcels", step=1),
    "address": column_config.TextColumn("Address"),
    "kind": column_config.SelectboxColumn("Type", options=["delivery", "collection"]),
    "volume": _amount("Volume (m³)"),
    "priority": _amount("Priority", min_value=-1_000_000, step=1, help="Larger is more urgent."),
    "needs": column_config.TextColumn("Needs", help="Features that the vehicle must have: ztl tail-lift"),
    "vehicle": column_config.TextColumn("Locked to", help="The one vehicle that may serve it: van 2"),
    "phone": column_config.TextColumn("Phone"),
    "notes": column_config.TextColumn("Notes"),
    "lat": column_config.NumberColumn("Latitude", min_value=-90, max_value=90, format="%.5f", step=0.000001),
    "lon": column_config.NumberColumn("Longitude", min_value=-180, max_value=180, format="%.5f", step=0.000001),
}


def _unused_columns(day: Day) -> set[str]:
    unused = {
        name
        for name in ("volume", "priority", "needs", "vehicle", "phone", "notes")
        if not any(getattr(s, name) for s in day.stops)
    }
    unused |= {"kind"} if all(stop.kind == "delivery" for stop in day.stops) else set()
    return unused | ({"opens2", "closes2"} if all(len(stop.windows) == 1 for stop in day.stops) else set())


def stops_table(workspace: Workspace) -> None:
    # Columns must not come and go under the cursor, so those to fold away are chosen once.
    unused = workspace.memory.folded_columns.get(workspace.generation, partial(_unused_columns, workspace.day))
    with st.container(horizontal=True, vertical_alignment="center"):
        every = st.toggle("More columns", help="Second window, collections, volume, priority, needs, phone, notes.")
        st.caption(_HINT, width="content")
        st.button(
            "Undo",
            type="tertiary",
            on_click=action(stop_edits.undo, workspace),
            disabled=not stop_edits.undoable(workspace),
        )
    shown = [name for name in _COLUMNS if every or name not in unused]
    table_editor(
        workspace,
        "stops",
        lambda day: list(map(row_of, day.stops)),
        _COLUMNS,
        partial(stop_edits.save_rows, workspace),
        shown,
        340,
    )
