"""The live board: where each vehicle is, and the buttons for what its driver says."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from cvrptw.dispatch.live import news
from cvrptw.dispatch.live.status import VehicleStatus
from cvrptw.model import Plan, Visit
from cvrptw.model.news import FAILURES, News, NewsKind
from cvrptw.model.units import MINUTE, clock
from cvrptw.reports.charts.colours import colours
from cvrptw.reports.route_words import vehicle_and_driver, vehicle_range
from cvrptw.timetable.reasons import why_it_failed
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.ui.widgets.component import own_component
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.ui.widgets.text import first_few, md
from cvrptw.wording import _, _n

_VEHICLES_AT_ONCE = 8
_NEXT_STOPS = 3
_USUAL_MINUTES = 15
MOST_MINUTES = 600
_LONGEST_NAME = 24


def board(tab: Tab, reported: Plan) -> None:
    assert reported.day.progress
    routes = reported.routes
    pages = [routes[first : first + _VEHICLES_AT_ONCE] for first in range(0, len(routes), _VEHICLES_AT_ONCE)]
    if len(pages) > 1:
        spans = [vehicle_range(page) for page in pages]
        key = lasting_key(f"board of {len(pages)}")
        shown = st.pills(
            _("Vehicles"),
            range(len(pages)),
            default=0,
            format_func=lambda page: md(spans[page]),
            key=key,
            label_visibility="collapsed",
        )
        routes = pages[shown or 0]
    colour = colours(reported)
    with st.container(gap="xsmall"):
        for route in routes:
            _row(tab, VehicleStatus(reported.day, reported.day.progress, route), colour[route.vehicle.name])
        if tab.typed_time is None:
            # The browser asks for the refresh, since only it knows whether the dispatcher is typing.
            own_component(__file__, "minute")(key="minute", on_minute_change=lambda: None)


def _row(tab: Tab, vehicle: VehicleStatus, colour: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", border=True, key=f"board {vehicle.name}"):
        title = f':color[●]{{foreground="{colour}"}} **{md(vehicle_and_driver(vehicle.day, vehicle.name))}**'
        st.markdown(f"{title} {_badges(vehicle)}  \n{md(vehicle.where.words)}", width=310)
        carried = first_few([stop.label for stop in vehicle.on_board], 40)
        # In a container the text wraps. On its own it would push the last button onto another line.
        st.container().markdown(
            f":small[{md(_next_stops(vehicle))}]  \n:small[{md(_load(vehicle))}]", help=md(carried) or None
        )
        _buttons(tab, vehicle)


def news_buttons(tab: Tab, vehicle: VehicleStatus, stop_id: str) -> None:
    """One vehicle's place and buttons, for a narrow panel. News of a stop is first of all about `stop_id`."""
    st.markdown(f"{md(vehicle.where.words)} {_badges(vehicle)}")
    with st.container(horizontal=True, gap="xsmall"):
        _buttons(tab, vehicle, stop_id)


def _buttons(tab: Tab, vehicle: VehicleStatus, stop_id: str = "") -> None:
    if not (vehicle.state and vehicle.state.is_broken_down):
        _likeliest_news(tab, vehicle)
    _stop_news(tab, vehicle, stop_id)
    _vehicle_news(tab, vehicle)


def _badges(vehicle: VehicleStatus) -> str:
    badges = []
    if vehicle.last_news is not None:
        badges.append(":green-badge[{}]".format(md(_("news at {time:clock}", time=vehicle.last_news))))
    if vehicle.is_assumed:
        badges.append(":gray-badge[{}]".format(_("assumed")))
    return " ".join(badges)


def _next_stops(vehicle: VehicleStatus) -> str:
    if not vehicle.ahead:
        return _("No stops left.")
    calls = [f"{clock(visit.start)} {visit.stop.label}" for visit in vehicle.ahead]
    return _("Next: {stops}", stops=first_few(calls, _NEXT_STOPS))


def _load(vehicle: VehicleStatus) -> str:
    if not vehicle.state:
        return _("To load: {load:kg}", load=vehicle.route.start_load)
    return _n(
        "On board: {count:n} delivery, {load:kg} in all",
        "On board: {count:n} deliveries, {load:kg} in all",
        len(vehicle.on_board),
        load=vehicle.load,
    )


def _button(
    tab: Tab,
    name: str,
    label: str,
    kind: NewsKind,
    details: Callable[[], dict[str, Any]] = dict,
    *,
    key: str = "",
    **look: Any,
) -> None:
    """A button that saves news. Its time and `details` are read when it is pressed."""

    def save() -> None:
        news.add(tab, News(kind, news.time_of_news(tab), name, **details()))

    st.button(md(label), key=f"news {name} {kind} {key}", on_click=action(save), **look)


def _likeliest_news(tab: Tab, vehicle: VehicleStatus) -> None:
    # The key changes with each piece of news, so that a double click does not tick off the next stop too.
    button = partial(_button, tab, vehicle.name, width=250, key=f"likeliest {len(tab.news)}")
    if not vehicle.state:
        button(_("Has set out"), "left")
    elif vehicle.ahead:
        stop = vehicle.ahead[0].stop
        name = stop.label if len(stop.label) <= _LONGEST_NAME else stop.label[: _LONGEST_NAME - 1] + "…"
        kind: NewsKind = "left" if stop.is_base else "done"
        button(_("Has just left {stop}", stop=name), kind, lambda: {"stop": stop.id})
    else:
        button(_("Is back"), "back")


def _stop_news(tab: Tab, vehicle: VehicleStatus, stop_id: str) -> None:
    calls: dict[str, Visit] = {v.stop.id: v for v in vehicle.route.visits if not v.stop.is_base}
    likeliest = next(filter(calls.__contains__, (stop_id, *(visit.stop.id for visit in vehicle.ahead))), None)
    stop_key, why_key, words_key = (widget_key(f"{part} {vehicle.name}") for part in ("stop", "why", "words"))
    button = partial(_button, tab, vehicle.name)

    def chosen() -> dict[str, Any]:
        return {"stop": st.session_state[stop_key]}

    def failure(try_again: bool) -> dict[str, Any]:
        why = st.session_state[words_key].strip() or st.session_state[why_key] or ""
        return chosen() | {"why": why, "try_again": try_again}

    # Until a stop is picked, the choice follows the vehicle.
    stop_key += f" {likeliest}"
    with (
        st.popover(_("Stop news"), key=widget_key(f"stop news {vehicle.name}"), disabled=not calls),
        st.container(width=440),
    ):
        first = list(calls).index(likeliest) if likeliest else len(calls) - 1
        st.selectbox(
            _("Which stop"),
            list(calls),
            first if calls else None,
            lambda stop_id: f"{calls[stop_id].stop.label} ({stop_id})",
            key=stop_key,
        )
        with st.container(horizontal=True):
            button(_("Just done"), "done", chosen)
            button(_("Is there now"), "arrived", chosen)
            button(_("Not yet"), "not-yet", chosen)
        st.pills(_("If it failed, why"), FAILURES, format_func=lambda why: str(why_it_failed(why)), key=why_key)
        own_words = _("Or in your own words")
        st.text_input(own_words, placeholder=own_words, max_chars=200, key=words_key, label_visibility="collapsed")
        with st.container(horizontal=True):
            button(_("Failed: try again today"), "failed", partial(failure, True), key="again")
            button(_("Failed: bring it back"), "failed", partial(failure, False))


def _vehicle_news(tab: Tab, vehicle: VehicleStatus) -> None:
    minutes_key = widget_key(f"minutes {vehicle.name}")
    button = partial(_button, tab, vehicle.name)

    def length() -> dict[str, Any]:
        return {"length": st.session_state[minutes_key] * MINUTE}

    with st.popover(_("Delay or other"), key=widget_key(f"vehicle news {vehicle.name}")), st.container(width=440):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.number_input(_("Minutes"), 1, MOST_MINUTES, _USUAL_MINUTES, 5, width=140, key=minutes_key)
            button(_("Is late"), "late", length)
            button(_("Takes a break"), "break", length)
        with st.container(horizontal=True):
            button(_("Has set out"), "left", partial(_setting_out, vehicle))
            button(_("Is back"), "back")
            button(_("Has broken down"), "broken-down")


def _setting_out(vehicle: VehicleStatus) -> dict[str, Any]:
    """A vehicle that has been back to its depot sets out on its next trip."""
    state = vehicle.state
    has_a_next_trip = any(visit.is_reload for visit in vehicle.route.visits)
    is_a_later_trip = state and has_a_next_trip and (state.trips > 1 or state.back is not None)
    return {"stop": vehicle.route.vehicle.depot.id} if is_a_later_trip else {}
