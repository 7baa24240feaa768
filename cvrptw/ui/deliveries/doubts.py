"""The addresses whose positions are in doubt, listed beside a map on which to mend them."""

from string import ascii_uppercase

import streamlit as st

from cvrptw.dispatch.doors import corrections
from cvrptw.model import Stop
from cvrptw.reports.charts.route_map import pin_layer
from cvrptw.reports.stop_details import position_note
from cvrptw.roads.doubts import doubtful, trouble
from cvrptw.roads.streets import Match
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets import maps
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.ui.widgets.text import md
from cvrptw.wording import N_, _, _n

_MAP = "doubts map"
_HEIGHT = 430
_MOST_LISTED = 100
_TROUBLES = {
    "none": N_("no position"),
    "town": N_("town only"),
    "unsure": N_("to confirm"),
    "street": N_("street only"),
}
_COLOURS = {"none": "red", "town": "red", "unsure": "orange", "street": "gray"}


def doubts(tab: Tab) -> None:
    """It opens by itself if a map has left more in doubt than house numbers, and the times depend on it."""
    day = tab.day
    places = doubtful(day.places)
    is_just_corrected = any(step.after.doors for step in tab.history.past[-1:])
    if not (places or is_just_corrected):
        return
    is_urgent = any(place.found and place.found.doubt for place in places) and bool(day.estimated or day.from_roads)
    # The label is the same whatever the count, since a new label would fold the box.
    label = _("Addresses to check")
    key = lasting_key(f"doubts {tab.records.id} {bool(tab.roads.streets)}")
    if key not in st.session_state:
        st.session_state[key] = is_urgent
    box = st.expander(label, key=key, on_change="rerun", icon=":material/location_on:", type="compact")
    if not box.open:
        return
    with box:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.text(_summary(places), width="stretch")
            if is_just_corrected:
                st.button(_("Undo the correction"), on_click=action(tab.undo))
        if places:
            listed, mending, shown = st.columns([3, 3, 5])
            with listed:
                place = _choice_among(tab, places[:_MOST_LISTED])
            with mending:
                offers = _candidates(tab, place)
            with shown:
                _map(tab, place, offers)


def _summary(places: list[Stop]) -> str:
    if not places:
        return _("No address is in doubt.")
    return _n(
        "{count:n} position is rough or unsure. You can solve without mending it; a correction is remembered.",
        "{count:n} positions are rough or unsure, the worst first. "
        "You can solve without mending them; corrections are remembered.",
        len(places),
    )


def _choice_among(tab: Tab, places: list[Stop]) -> Stop:
    day = tab.day

    def label(stop_id: str) -> str:
        kind = trouble(day.stop(stop_id))
        return f"{md(day.stop(stop_id).label)} :{_COLOURS[kind]}-badge[{md(_(_TROUBLES[kind]))}]"

    with st.container(height=_HEIGHT, border=False):
        chosen = st.radio(
            _("Addresses to check"),
            [place.id for place in places],
            format_func=label,
            captions=[md(place.address) for place in places],
            key=lasting_key(widget_key("doubt")),
            label_visibility="collapsed",
        )
    return day.stop(chosen)


def _candidates(tab: Tab, place: Stop) -> list[Match]:
    st.markdown(f"**{md(place.address)}**")
    st.caption(md(position_note(place) or _("The address was not found.")))
    buttons = st.container(gap="xsmall")
    typed = ""
    if tab.roads.streets:
        typed = st.text_input(
            _("Look for another address"),
            placeholder=_("Street, number, town"),
            key=widget_key(f"other address {place.id}"),
        ).strip()
    offers = corrections.candidates(tab, place, typed)
    for letter, match in zip(ascii_uppercase, offers, strict=False):
        name = match.found.name
        buttons.button(
            md(f"{letter} · " + (_("{name} (street only)", name=name) if match.position.is_rough else name)),
            key=f"candidate {letter}",
            on_click=action(corrections.choose, tab, place.id, match),
            width="stretch",
        )
    if typed and not offers:
        st.caption(_("The map has no such street."))
    st.caption(_("Drag the pin to the door, or click the map."))
    return offers


def _map(tab: Tab, place: Stop, offers: list[Match]) -> None:
    def on_pin() -> None:
        clicked = st.session_state[_MAP].get("last_active_drawing") or {}
        if clicked.get("properties", {}).get("placed") == place.id:
            lon, lat = clicked["geometry"]["coordinates"]
            tab.notices.clear()
            corrections.put(tab, place.id, lat, lon)
            tab.reset_widgets()

    lettered = dict(zip(ascii_uppercase, (match.position for match in offers), strict=False))
    layer = pin_layer(tab.day, place, lettered)
    wanted = ["last_active_drawing", "last_object_clicked_count"]
    maps.show(tab.day, layer, _MAP, _HEIGHT, wanted, action(on_pin, keeps_notices=True, redraws=False))
