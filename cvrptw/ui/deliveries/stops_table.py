"""The table of the day's stops."""

from typing import Any

import streamlit as st
from streamlit import column_config

from cvrptw.dispatch.doors.customers import marks
from cvrptw.model import Day
from cvrptw.ui.deliveries.customers import keep_customers
from cvrptw.ui.state import stop_table
from cvrptw.ui.state.stop_rows import TABLE_FIELDS, offered_columns, unused_columns
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.stock import line
from cvrptw.ui.widgets.table_editor import table_editor, text_column
from cvrptw.ui.widgets.undo import undo_and_redo
from cvrptw.wording import _

_WIDTHS = {"id": 80, "window": 200, "notes": 200}


_MARKS = "remembered"
_HELD = "held since"
_STANDING = "standing"
_ZONES = "in zones"


def _own_columns(day: Day) -> dict[str, Any]:
    types = {"delivery": _("delivery"), "collection": _("collection")}
    depots = {base.id: base.label for base in day.bases.values() if base.kind == "depot"}
    from_depot = TABLE_FIELDS["from_depot"]
    return {
        from_depot.name: column_config.SelectboxColumn(
            from_depot.title, help=_(from_depot.hint), options=list(depots), format_func=lambda key: depots[str(key)]
        ),
        "type": column_config.SelectboxColumn(
            TABLE_FIELDS["type"].title, options=list(types), format_func=lambda kind: types[str(kind)]
        ),
        _MARKS: column_config.TextColumn(
            _("From memory"),
            help=_("Today's list leaves these blank, so they are what was remembered for the customer."),
            disabled=True,
        ),
        _STANDING: column_config.TextColumn(_("Standing order"), disabled=True),
        _ZONES: column_config.TextColumn(
            _("In zones"), help=_("By its town or its position. To add another, name it under Zone."), disabled=True
        ),
        _HELD: column_config.TextColumn(
            _("Held since"), help=_("It was not delivered on an earlier day, and comes from the depot."), disabled=True
        ),
        **{name: text_column(TABLE_FIELDS[name], width) for name, width in _WIDTHS.items()},
    }


def stops_table(tab: Tab) -> None:
    # Columns must not come and go under the cursor, so those to fold away are chosen once.
    if tab.memory.folded_columns[0] != tab.generation:
        tab.memory.folded_columns = tab.generation, unused_columns(tab.day.stops)
    unused = tab.memory.folded_columns[1]
    offered = offered_columns(tab.day)
    with st.container(horizontal=True, vertical_alignment="center", key="table-tools"):
        folded = ", ".join(field.title for name, field in offered.items() if name in unused)
        # It outlasts a change of page, or a cell that is still to be mended could be folded away.
        every = st.toggle(_("More columns"), key="more columns", help=folded or None, persist_state="session")
        hint = _(
            "Double-click a cell to change it. Add a stop in the last row. To remove one, tick it and press Delete."
        )
        st.caption(hint, width="content")
        undo_and_redo(tab, type="tertiary")
        keep_customers(tab)
    shown = [name for name in offered if every or name not in unused]
    if any(stop.remembered for stop in tab.day.stops):
        shown.insert(shown.index("name") + 1, _MARKS)
    if standing := {each.stop.id for each in tab.records.consignments.values() if each.standing and each.is_due}:
        shown.insert(shown.index("name") + 1, _STANDING)
    if held := line.marks(tab):
        shown.insert(shown.index("name") + 1, _HELD)
    day = tab.day
    zones = {stop.id: ", ".join(zone.name for zone in day.zones_of(stop)) for stop in day.stops}
    if day.zones:
        shown.insert(shown.index("address") + 1, _ZONES)
    table_editor(
        tab,
        "stops",
        TABLE_FIELDS,
        stop_table.rows_to_show,
        stop_table.save_rows,
        own_columns=_own_columns(tab.day),
        shown=shown,
        notes={
            _MARKS: lambda row: marks(row["original"]) if "original" in row else "",
            _STANDING: lambda row: "✓" * (row.get("id") in standing),
            _ZONES: lambda row: zones.get(row["original"].id, "") if "original" in row else "",
            _HELD: lambda row: held.get(row["original"].id, "") if "original" in row else "",
        },
        height=500,
        row_height=28,
    )
