"""The table of the day's stops."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit import column_config

from cvrptw.files.day import matrix_in
from cvrptw.files.edits import with_places
from cvrptw.model import Day, InputError, ServiceError, Stop
from cvrptw.ui.desk import Desk
from cvrptw.ui.editor import Row, table_editor
from cvrptw.ui.stop_rows import free_id, row_of, stop_from

_HINT = "Double-click a cell to change it. Add a stop in the last row. To remove one, tick it and press Delete."
_MOST_UNDONE = 10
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


def stops_table(desk: Desk) -> None:
    # Columns must not come and go under the cursor, so those to fold away are chosen once.
    unused = desk.notes.setdefault(desk.key("unused columns"), _unused_columns(desk.day))
    with st.container(horizontal=True, vertical_alignment="center"):
        every = st.toggle("More columns", help="Second window, collections, volume, priority, needs, phone, notes.")
        st.caption(_HINT, width="content")
        st.button("Undo", type="tertiary", on_click=desk.action(_undo, desk), disabled=not _undoable(desk))
    shown = [name for name in _COLUMNS if every or name not in unused]
    table_editor(desk, "stops", lambda day: list(map(row_of, day.stops)), _COLUMNS, partial(_save, desk), shown, 340)


def _undoable(desk: Desk) -> list[Day]:
    """The day before each of the last edits in the table, unless its places have changed in another way since."""
    latest, earlier = desk.notes.get("table history", (None, []))
    return list(earlier) if latest is not None and latest == desk.day.places else []


def _undo(desk: Desk) -> None:
    if earlier := _undoable(desk):
        desk.change(replace(earlier.pop(), fleet=desk.day.fleet, rules=desk.day.rules))
        desk.notes["table history"] = desk.day.places, earlier
        desk.unsaved.pop("stops", None)
        desk.generation += 1


def _save(desk: Desk, base: Day, rows: list[Row]) -> list[str]:
    """A row with a problem keeps the values that it last had."""
    stops: dict[str, Stop] = {}
    problems: list[str] = []
    taken = {base.depot.id, *(row.get("id") or "" for row in rows)}
    for number, row in enumerate(rows, 1):
        if all(value in (None, "") for value in row.values()):
            continue
        original = row.get("original")
        spare = row.get("id") or free_id(taken)
        taken.add(spare)
        try:
            stop = stop_from(row, base, spare)
            if stop.id in stops or stop.id == base.depot.id:
                raise InputError(f'the id "{stop.id}" is already used')
        except InputError as error:
            problems += [f"Row {number} ({row.get('name') or spare}), {problem}" for problem in error.problems]
            if not original:
                continue
            stop = desk.day.stop(original.id) if original.id in desk.day.index else original
        stops.setdefault(stop.id, stop)
    earlier = [*_undoable(desk)[-_MOST_UNDONE:], desk.day]
    problems += _save_what_can_be(desk, base, list(stops.values()), rows)
    desk.notes["table history"] = desk.day.places, earlier
    return problems


def _save_what_can_be(desk: Desk, base: Day, stops: list[Stop], rows: list[Row]) -> list[str]:
    """A new stop that cannot be given travel times must not hold back the other edits."""
    try:
        save_places(desk, base, [base.depot, *stops])
    except (InputError, ServiceError) as error:
        saved = [stop for stop in stops if stop.id in desk.day.index]
        listed = {row.get("id") for row in rows}
        # A stop whose new id is the trouble stays, under its old one.
        renamed = [row["original"] for row in rows if "original" in row and row["id"] not in desk.day.index]
        kept = [stop for stop in renamed if stop.id in desk.day.index and stop.id not in listed]
        save_places(desk, desk.day, [base.depot, *saved, *kept])
        return str(error).splitlines()
    return []


def save_places(desk: Desk, base: Day, places: Sequence[Stop]) -> None:
    """Travel times for a new stop come from the uploaded matrix if that has it, or else from its position."""
    upload = desk.saved.upload
    is_new = any(place.id not in base.index for place in places)
    matrix = matrix_in(upload.matrix, upload.options) if is_new and upload and upload.matrix else None
    desk.change(with_places(base, places, desk.roads, matrix), upload=upload and replace(upload, edited=True))
