"""The types of vehicle, and whether they can carry the day's load."""

import datetime
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from cvrptw.files.cells.numbers import CellError, amount
from cvrptw.files.cells.times import in_the_day
from cvrptw.files.cells.words import tags
from cvrptw.files.day import with_pins_resolved
from cvrptw.files.sheets.text import clean
from cvrptw.model import Break, InputError, VehicleType, Window, require
from cvrptw.model.limits import MAX_TRIPS, MAX_VEHICLES
from cvrptw.model.units import END_OF_TIME, EURO, HOUR, KG, M3, MINUTE
from cvrptw.ui.state.times import as_seconds, as_time
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.text import md
from cvrptw.wording import cubic_metres, kilograms

_USUAL_BREAK = Break(0, 12 * HOUR, 14 * HOUR)


def load_gauge(workspace: Workspace) -> None:
    kinds = [vehicle.type for vehicle in workspace.day.vehicles.values()]
    deliveries = [stop for stop in workspace.day.stops if stop.kind == "delivery"]
    gauges: list[tuple[int, int, Callable[[int], str]]] = [
        (sum(s.weight for s in deliveries), sum(k.capacity * k.max_trips for k in kinds), kilograms)
    ]
    if (volume := sum(stop.volume for stop in deliveries)) and all(kind.volume_capacity for kind in kinds):
        gauges.append((volume, sum((kind.volume_capacity or 0) * kind.max_trips for kind in kinds), cubic_metres))
    trips = ", counting every trip" if any(kind.max_trips > 1 for kind in kinds) else ""
    for load, room, written in gauges:
        text = f"**{written(load)}** to deliver; the fleet carries **{written(room)}**{trips}."
        if load > room:
            st.error(f"{text} That is {written(load - room)} too little.")
        else:
            st.progress(load / room if room else 0.0, text + (f" That is {load / room:.0%} full." if room else ""))


def uses_more_rules(kind: VehicleType) -> bool:
    return bool(kind.volume_capacity or kind.features or kind.rest or kind.max_trips > 1)


def _set_fleet(workspace: Workspace, fleet: list[VehicleType]) -> None:
    workspace.change(with_pins_resolved(replace(workspace.day, fleet=tuple(fleet))))


class _Card:
    """The boxes of one type of vehicle."""

    def __init__(self, workspace: Workspace, number: int) -> None:
        self.workspace = workspace
        self.number = number

    @property
    def kind(self) -> VehicleType:
        return self.workspace.day.fleet[self.number]

    def bound(self, label: str, field: str, convert: Callable[[Any], object]) -> dict[str, Any]:
        def apply(value: object) -> None:
            fleet = list(self.workspace.day.fleet)
            changes = dict[str, Any]({field: convert(value)})
            fleet[self.number] = replace(self.kind, **changes)
            start, end = fleet[self.number].shift
            opens = max(start, self.workspace.day.hours.start)
            require(field != "shift" or opens < end, f"The shift of {self.kind.name} ends before it starts.")
            _set_fleet(self.workspace, fleet)

        return bound(f"fleet-{self.number}-{label}", apply)

    def amount(self, label: str, field: str, unit: int, *, optional: bool = False) -> None:
        """Ask for a number in a text box: a browser's number box may drop a decimal comma and read 22,50 as 2250."""

        def read(text: str) -> int | None:
            try:
                return round(amount(text.strip() or "0", None, {}) * unit) or (None if optional else 0)
            except CellError as error:
                raise InputError(f"{label}: {error}.") from error

        value = getattr(self.kind, field)
        shown = f"{value / unit:.10g}" if value else ""
        st.text_input(label, shown, placeholder="no limit" if optional else "0", **self.bound(field, field, read))

    def time(
        self, label: str, shown: int, field: str, convert: Callable[[int], object], disabled: bool = False
    ) -> None:
        def converted(time: datetime.time | None) -> object:
            require(time is not None, f"{label} needs a time.")
            return convert(in_the_day(as_seconds(time) or 0, self.workspace.day.hours))

        st.time_input(label, as_time(shown), disabled=disabled, format="24h", **self.bound(label, field, converted))

    def basics(self) -> None:
        kind = self.kind
        hours = self.workspace.day.hours
        st.markdown(f"**{md(kind.name)}**", width=75)
        st.number_input("How many", 0, MAX_VEHICLES, kind.count, **self.bound("count", "count", int))
        self.amount("Carries (kg)", "capacity", KG)
        # A shift that matches the depot's hours goes on following them.
        start = kind.shift.start or hours.start
        end = hours.end if kind.shift.end >= END_OF_TIME else kind.shift.end
        self.time("Shift starts", start, "shift", lambda t: Window(0 if t == hours.start else t, self.kind.shift.end))
        self.time(
            "Shift ends", end, "shift", lambda t: Window(self.kind.shift.start, END_OF_TIME if t == hours.end else t)
        )
        self.amount("Most hours", "max_work", HOUR, optional=True)
        self.amount("€ a day", "fixed_cost", EURO)
        self.amount("€ an hour", "cost_per_hour", EURO)
        remove = action(self.remove)
        st.button(
            ":material/delete:", key=f"remove {self.number}", help="Remove this type", on_click=remove, type="tertiary"
        )

    def more_rules(self) -> None:
        kind = self.kind
        rest = self.kind.rest or _USUAL_BREAK

        def with_rest(**changes: int) -> Break | None:
            changed = (self.kind.rest or _USUAL_BREAK)._replace(**changes)
            return changed if changed.length else None

        st.space(75)
        self.amount("Holds (m³)", "volume_capacity", M3, optional=True)
        st.text_input(
            "Features",
            " ".join(sorted(kind.features)),
            placeholder="ztl tail-lift",
            **self.bound("features", "features", tags),
        )
        length = self.bound("break", "rest", lambda minutes: with_rest(length=round(minutes * MINUTE)))
        st.number_input("Break (min)", 0.0, None, rest.length / MINUTE, 5.0, "%g", **length)
        self.time("Break starts from", rest.earliest, "rest", lambda t: with_rest(earliest=t), not kind.rest)
        self.time("Break starts by", rest.latest, "rest", lambda t: with_rest(latest=t), not kind.rest)
        st.number_input("Most trips", 1, MAX_TRIPS, kind.max_trips, **self.bound("trips", "max_trips", int))
        self.amount("Reload (min)", "reload", MINUTE)

    def remove(self) -> None:
        _set_fleet(self.workspace, [kind for kind in self.workspace.day.fleet if kind is not self.kind])
        self.workspace.reset_widgets()


def vehicle_cards(workspace: Workspace, *, more: bool) -> None:
    for number in range(len(workspace.day.fleet)):
        card = _Card(workspace, number)
        row = partial(st.container, horizontal=True, vertical_alignment="bottom")
        with st.container(border=True, key=f"type-{number}"):
            with row():
                card.basics()
            if more:
                with row():
                    card.more_rules()


def add_type(workspace: Workspace) -> None:
    def add() -> None:
        _set_fleet(workspace, [*workspace.day.fleet, VehicleType(name=clean(st.session_state["new type"]))])

    with st.popover("Add a type of vehicle"), st.form("add type", border=False, clear_on_submit=True):
        st.text_input("Name", key="new type", placeholder="cargo bike", max_chars=40)
        st.form_submit_button("Add", on_click=action(add))
