"""The button beside Solve that shows today's fleet, and changes it and the date for this day only."""

from functools import partial

import streamlit as st
from babel.dates import format_date

from cvrptw.columns import VEHICLE_FIELDS, held_whole
from cvrptw.dispatch.plans import todays_fleet as state
from cvrptw.model import Day
from cvrptw.reports.office.summary import fleet_in_words
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.state.typed import text_for
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.date_and_drivers import date_box
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _, _n, language, type_name, vehicle_name

_WIDTH = 420
_BOX_WIDTH = 128
_MOST_TYPES_NAMED = 2


def todays_fleet(tab: Tab) -> None:
    day = tab.day
    # One that reported being open would be known by its label, and so would close at every change.
    box = st.popover(md(_in_short(day)), icon=":material/local_shipping:", key="todays-fleet")
    with box, st.container(width=_WIDTH):
        usual = fleet_in_words(tab.records.set_up.as_day)
        st.caption(
            md(" ".join([_("For this day only. The usual fleet is {fleet}.", fleet=usual), *remedies_taken(tab)]))
        )
        with st.container(horizontal=True):
            date_box(tab, "todays date", _BOX_WIDTH)
            _counts(tab)
        _absences(tab)
        with st.container(horizontal=True):
            if not state.is_as_usual(tab.records):
                st.button(_("Back to the usual fleet"), on_click=action(state.back_to_usual, tab))
            st.button(_("Change the usual fleet"), on_click=action(tab.go_to_setup, "fleet"))


def remedies_taken(tab: Tab) -> list[str]:
    """Say which limits of the vehicles remedies have raised for today."""
    raised = [
        f"{type_name(name)}, {field.title.lower()}: {text_for(field, edits[field.attribute])}"
        for name, edits in tab.records.today.fleet.items()
        for field in held_whole(VEHICLE_FIELDS)
        if field.attribute in edits and field.attribute != "count"
    ]
    return [_("Allowed for today: {limits}.", limits="; ".join(raised))] if raised else []


def _in_short(day: Day) -> str:
    parts = [format_date(day.rules.date, "EEE d MMM", locale=language())] if day.rules.date else []
    if len({vehicle.type.name for vehicle in day.vehicles.values()}) > _MOST_TYPES_NAMED:
        parts.append(_n("{count:n} vehicle", "{count:n} vehicles", len(day.vehicles)))
    else:
        parts.append(fleet_in_words(day))
    if absent := state.absent(day):
        parts.append(_n("{count:n} absent", "{count:n} absent", len(absent)))
    return " · ".join(parts)


def _counts(tab: Tab) -> None:
    for kind in tab.day.fleet:
        typed = bound(f"today {kind.name} {kind.as_usual.count}", partial(state.set_count, tab, kind.name))
        name = type_name(kind.name)
        st.number_input(md(name[:1].upper() + name[1:]), 0, None, kind.count, width=_BOX_WIDTH, **typed)


def _absences(tab: Tab) -> None:
    day = tab.day
    labels = {
        name: " · ".join(filter(None, (driver, vehicle_name(name))))
        for kind in day.fleet
        for name, driver in zip(kind.vehicle_names, kind.driver_of_each, strict=True)
    }
    if labels:
        st.pills(
            _("Who is absent? Their vehicle stays at the depot."),
            list(labels),
            selection_mode="multi",
            default=state.absent(day),
            format_func=lambda name: md(labels[name]),
            **bound(f"absent {hash(tuple(labels.values()))}", partial(state.set_absent, tab)),
        )
