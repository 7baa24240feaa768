"""The zones in Set-up: a line for each, the form that makes or changes one, and their map."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from cvrptw.columns import Field
from cvrptw.columns.units import MINUTES
from cvrptw.dispatch.office import set_up, zones
from cvrptw.files.cells.numbers import CellError
from cvrptw.files.sheets.text import clean
from cvrptw.files.zone_doubts import fleet_doubts, membership_doubts, town_doubts
from cvrptw.files.zones import spells
from cvrptw.model import Day, InputError, require
from cvrptw.model.towns import town_name, towns_within
from cvrptw.model.words import folded
from cvrptw.model.zones import Zone
from cvrptw.records.set_up import SetUp
from cvrptw.reports.charts.route_map import outline_layer, zones_layer
from cvrptw.reports.zone_words import zone_rules, zone_title
from cvrptw.ui.setup import scope as scopes
from cvrptw.ui.setup.closed_days import weekday_names
from cvrptw.ui.state.tab import Tab, ZoneDraft
from cvrptw.ui.state.typed import text_for, value_typed
from cvrptw.ui.widgets import maps
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.ui.widgets.file_box import file_box
from cvrptw.ui.widgets.text import bullets, first_few, md
from cvrptw.wording import N_, _, _n, _p, type_name, vehicle_name

_MAP = "zones map"
_MAP_HEIGHT = 470
_NEARBY_DEGREES = 0.6
_BLANK = Zone(name="new")
_HOURS = Field("hours", "times", N_("Access hours"), "")
_PARKING = Field("parking_min", "length", N_("Parking"), "", unit=MINUTES)


def zones_section(tab: Tab) -> None:
    scope: set_up.Scope = "usual"
    if zones.has_own_zones(tab):
        scopes.choice(tab)
        scope = tab.scope
    else:
        st.caption(_("Parts of your area with rules of their own. They hold for every day that is not past."))
    shown = set_up.shown(tab, scope)
    draft = tab.memory.zone if tab.memory.zone and tab.memory.zone.scope == scope else None
    left, right = st.columns(2)
    with left:
        if draft:
            _form(tab, shown, draft)
        else:
            _list(tab, scope, shown)
    with right:
        _map(tab, shown, draft)


def _list(tab: Tab, scope: set_up.Scope, shown: SetUp) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(_("New zone"), on_click=action(_open_form, tab, scope, None))
        with st.popover(_("Import…"), key=widget_key("import zones")):
            label, hint = _("A file of zones"), _("GeoJSON outlines, or a table with a row for each zone")
            file_box(label, "zones file", partial(zones.take_file, tab, scope), hint)
    zoned = replace(tab.day, zones=tuple(shown.zones.values()))
    for key, zone in shown.zones.items():
        with st.container(horizontal=True, vertical_alignment="center", border=True, gap="xsmall", wrap=False):
            st.markdown(_about(zone, shown, zoned), width="stretch")
            st.button(
                _("Change"), key=f"change zone {key}", type="tertiary", on_click=action(_open_form, tab, scope, zone)
            )
            with st.popover(_("Delete"), key=f"ask zone {key}", type="tertiary"):
                st.button(
                    _("Delete this zone"), key=f"delete zone {key}", on_click=action(zones.delete, tab, scope, zone)
                )
    if said := list(map(str, membership_doubts(zoned))):
        st.warning(bullets(said))


def _about(zone: Zone, shown: SetUp, day: Day) -> str:
    count = sum(zone in day.zones_of(stop) for stop in day.stops)
    where = [first_few(list(zone.towns), 6), _("an outline") if zone.outline else ""]
    where.append(_n("{count:n} stop of the open day", "{count:n} stops of the open day", count))
    lines = (" · ".join(filter(None, parts)) for parts in (where, zone_rules(zone)))
    found = (*town_doubts(day, zone), *fleet_doubts(shown.as_day, zone))
    doubts = (f":small[:orange[{md(doubt)}]]" for doubt in map(str, found))
    return "  \n".join([f"**{md(zone_title(zone))}**", *(f":small[{md(line)}]" for line in lines if line), *doubts])


def _open_form(tab: Tab, scope: set_up.Scope, zone: Zone | None) -> None:
    tab.memory.zone = ZoneDraft(scope, zone, zone.outline if zone else ())


def _close_form(tab: Tab) -> None:
    tab.memory.zone = None


def _key(draft: ZoneDraft, name: str) -> str:
    """Make a key that is no `widget_key`, so that what was typed outlasts a refusal."""
    return f"zone {draft.token} {name}"


def _towns_on_offer(day: Day) -> list[str]:
    """List the towns of the day's stops, and then the others near the depot."""
    listed = sorted({town_name(stop.address) for stop in day.stops} - {""})
    if not (at := day.depot.position):
        return listed
    reach = _NEARBY_DEGREES
    near = towns_within(at.lat - reach, at.lon - reach, at.lat + reach, at.lon + reach)
    return [*listed, *sorted(name for name, _centre in near)]


def _form(tab: Tab, shown: SetUp, draft: ZoneDraft) -> None:
    zone, key, weekdays = draft.before or _BLANK, partial(_key, draft), weekday_names()
    day = shown.as_day
    drivers = ["", *(day.drivers.get(vehicle, vehicle) for vehicle in day.vehicles), zone.driver, zone.substitute]
    drivers = list(dict.fromkeys(drivers))
    with st.form(key("form"), enter_to_submit=False), st.container(gap="xsmall"):
        with st.container(horizontal=True):
            st.text_input(_("Name"), zone.name if draft.before else "", key=key("name"))
            hint = _("Every stop starts and ends inside these hours. One or two spells: 07:00-09:00 / 14:00-16:00")
            hours = text_for(_HOURS, zone.hours)
            st.text_input(_HOURS.title, hours, key=key(_HOURS.name), help=hint, placeholder=_("any time"))
        st.multiselect(
            _("Towns"),
            list(dict.fromkeys((*zone.towns, *_towns_on_offer(tab.day)))),
            zone.towns,
            placeholder=_("Choose towns, or draw an outline on the map"),
            accept_new_options=True,
            select_all=False,
            key=key("towns"),
        )
        with st.container(horizontal=True):
            types = list(dict.fromkeys((*(kind.name for kind in shown.fleet), *sorted(zone.closed_to))))
            label, none = _("Closed to"), _p("type of vehicle", "none")
            st.multiselect(
                label, types, sorted(zone.closed_to), type_name, key("types"), placeholder=none, select_all=False
            )
            parking = text_for(_PARKING, zone.parking)
            st.text_input(_PARKING.heading, parking, key=key(_PARKING.name), placeholder=_("as elsewhere"))
        st.pills(
            _("Service days"),
            list(weekdays),
            selection_mode="multi",
            default=sorted(zone.days),
            format_func=weekdays.__getitem__,
            help=_("None is every day. A stop waits for the next of these days, if its Due by date lets it."),
            key=key("days"),
        )
        with st.container(horizontal=True):
            for name, label in (("driver", _("Usual driver")), ("substitute", _("Substitute"))):
                at = drivers.index(getattr(zone, name))
                st.selectbox(label, drivers, at, lambda each: vehicle_name(each) or _("anyone"), key=key(name))
        with st.container(horizontal=True):
            st.form_submit_button(_("Save the zone"), type="primary", on_click=action(_save, tab, draft))
            st.form_submit_button(_("Back to the zones"), on_click=action(_close_form, tab))


def _save(tab: Tab, draft: ZoneDraft) -> None:
    def given(name: str) -> Any:
        return st.session_state[_key(draft, name)]

    def typed(field: Field, shown: object, read: Callable[[str], Any]) -> Any:
        text = given(field.name)
        try:
            return shown if text == text_for(field, shown) else read(text)
        except CellError as error:
            raise InputError(f"{field.heading}: {error}.") from error

    before = draft.before or _BLANK
    towns = tuple(dict.fromkeys(filter(folded, map(clean, given("towns")))))
    zone = Zone(
        name=clean(given("name")) or ", ".join(towns),
        towns=towns,
        outline=draft.outline,
        hours=typed(_HOURS, before.hours, lambda text: spells(text) if text.strip() else ()),
        closed_to=frozenset(given("types")),
        days=frozenset(given("days")),
        parking=typed(_PARKING, before.parking, lambda text: value_typed(_PARKING, text, tab.day)),
        driver=given("driver"),
        substitute=given("substitute"),
        is_made_up=before.is_made_up,
    )
    require(not zone.driver or zone.driver != zone.substitute, _("The substitute must be another driver."))
    zones.keep(tab, draft.scope, zone, draft.before)
    _close_form(tab)


def _map(tab: Tab, shown: SetUp, draft: ZoneDraft | None) -> None:
    def take_corners() -> None:
        said = (st.session_state[_MAP].get("last_active_drawing") or {}).get("properties", {})
        if draft and said.get("token") == draft.token:
            ring = tuple((float(lat), float(lon)) for lat, lon in said["corners"])
            draft.outline = ((ring,),) if ring else ()

    if draft:
        others = [zone for zone in shown.zones.values() if zone != draft.before]
        layer = outline_layer(tab.day, others, draft.outline, draft.token)
    else:
        layer = zones_layer(tab.day, list(shown.zones.values()))
    maps.show(
        tab.day,
        layer,
        _MAP,
        _MAP_HEIGHT,
        ["last_active_drawing"],
        action(take_corners, keeps_notices=True, redraws=False),
    )
    if draft:
        st.caption(
            _("Click the map at each corner of the outline. Drag a corner to move it; right-click to remove it.")
        )
    elif any(zone.towns for zone in shown.zones.values()):
        st.caption(_("A dashed ring marks a town. All of the town is in the zone."))
