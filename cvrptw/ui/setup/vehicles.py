"""The types of vehicle, and whether they can carry the day's load."""

import datetime
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from cvrptw.columns import VEHICLE_FIELDS, Field, held_whole
from cvrptw.columns.units import MINUTES
from cvrptw.files.sheets.text import clean
from cvrptw.model import Break, Day, Fact, Rules, VehicleType, Window, require
from cvrptw.model.fleet import LAST_STOP
from cvrptw.model.units import END_OF_TIME, HOUR
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.state.times import as_time, time_in_the_day
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.text import md
from cvrptw.ui.widgets.typed_box import typed_box
from cvrptw.wording import LANGUAGES, N_, _, cubic_metres, kilograms, speaking, type_name

_PLAIN = VehicleType(name="plain")
"""Holds what a blank box means."""
_USUAL_BREAK = Break(0, 12 * HOUR, 14 * HOUR)
_NAME_WIDTH = 75
_MOST_HOURS = replace(
    VEHICLE_FIELDS["max_work_min"], label=N_("Most hours"), unit=MINUTES._replace(symbol="", size=HOUR)
)
"""Files give a working day in minutes, but people think of it in hours."""
_FIELDS = {**VEHICLE_FIELDS, _MOST_HOURS.name: _MOST_HOURS}
PRICES = [_FIELDS[name] for name in ("fixed_cost", "cost_per_hour", "cost_per_km")]
PLACES = [field for field in _FIELDS.values() if field.kind == "place"]
_ON_THE_CARD = [field for field in _FIELDS.values() if field not in (*PRICES, *PLACES)]
_USUAL = [field for field in _ON_THE_CARD if field.usual]
_RARE = [field for field in _ON_THE_CARD if field.rare]
_MORE = [field for field in _ON_THE_CARD if not (field.usual or field.rare)]
_BOX_WIDTH = 220


def load_gauge(tab: Tab) -> None:
    types = [vehicle.type for vehicle in tab.day.vehicles.values()]
    deliveries = [stop for stop in tab.day.stops if stop.is_loaded_at_depot]
    gauge = partial(_gauge, has_trips=any(each.max_trips > 1 for each in types))
    gauge(sum(stop.weight for stop in deliveries), sum(each.capacity * each.max_trips for each in types), kilograms)
    if (volume := sum(stop.volume for stop in deliveries)) and all(each.volume_capacity for each in types):
        gauge(volume, sum((each.volume_capacity or 0) * each.max_trips for each in types), cubic_metres)


def _gauge(load: int, room: int, written: Callable[[int], str], *, has_trips: bool) -> None:
    amounts = {"load": written(load), "room": written(room)}
    if has_trips:
        text = _("**{load}** to deliver; the fleet carries **{room}**, counting every trip.", **amounts)
    else:
        text = _("**{load}** to deliver; the fleet carries **{room}**.", **amounts)
    if load > room:
        st.error(text + " " + _("That is {amount} too little.", amount=written(load - room)))
    elif room:
        st.progress(load / room, text + " " + _("That is {share:percent} full.", share=load / room))
    else:
        st.progress(0.0, text)


def uses_more_rules(vehicle_type: VehicleType) -> bool:
    folded = (field for field in held_whole(_FIELDS) if field in (*_MORE, *_RARE))
    return bool(vehicle_type.rest) or any(field.cell(vehicle_type) != field.cell(_PLAIN) for field in folded)


class _TypeCard:
    """The boxes of one type of vehicle."""

    def __init__(self, tab: Tab, day: Day, number: int) -> None:
        """`day` is `Tab.set_up_day`."""
        self.tab = tab
        self.day = day
        self.number = number
        self.type = day.fleet[number]

    @property
    def hours(self) -> Window:
        """When the places at which it starts and ends let it be out."""
        free = replace(self.day, rules=Rules()).vehicle_of(replace(self.type, shift=Window(), homes=()), 1)
        return Window(free.earliest_departure, free.latest_return)

    def key(self, field: Field) -> str:
        return f"fleet-{self.number}-{field.name}"

    def boxes(self, fields: Iterable[Field]) -> None:
        compound = {"shift_start": self.shift_boxes, "break_min": self.break_boxes}
        for field in fields:
            if field.kind == "place":
                self.place_box(field)
            elif field.attribute:
                self.whole_box(field)
            elif field.name in compound:
                compound[field.name]()

    def place_box(self, field: Field) -> None:
        places = {base.id: base.label for base in self.day.bases.values()}
        if field.name == "end_place":
            own = {"": _("where it started"), LAST_STOP: _("its last stop")}
            places = own | places
        options = list(places)
        chosen = getattr(self.type, field.attribute) or options[0]

        def choose(place: str) -> None:
            self.change(field.attribute, "" if place == options[0] else place)

        st.selectbox(
            field.title,
            options,
            options.index(chosen),
            places.__getitem__,
            **bound(self.key(field), choose, redraws=True),
        )

    def whole_box(self, field: Field) -> None:
        value = getattr(self.type, field.attribute)
        blank = getattr(_PLAIN, field.attribute)
        apply = partial(self.change, field.attribute)
        # A box with steps cannot be emptied, so it does not suit a count that may have no limit.
        if field.kind == "count" and blank is not None:
            least = min(1, blank) if field.zero_is_blank else 0
            st.number_input(
                field.heading,
                least,
                None,
                value,
                help=_(field.hint) if field.hint else None,
                **bound(self.key(field), apply),
            )
        else:
            typed_box(self.tab, self.key(field), field, value, blank, apply)

    def time_box(self, name: str, shown: int, apply: Callable[[int], None], *, disabled: bool = False) -> None:
        field = _FIELDS[name]

        def take(time: datetime.time | None) -> None:
            require(time is not None, _("{field} needs a time.", field=field.title))
            assert time is not None
            apply(time_in_the_day(time, self.day.hours))

        st.time_input(field.title, as_time(shown), disabled=disabled, format="24h", **bound(self.key(field), take))

    def shift_boxes(self) -> None:
        """A shift that matches its depot's hours goes on following them. Any other is kept as it is shown."""
        hours = self.hours
        start, end = self.type.shift
        shown = Window(start or hours.start, hours.end if end >= END_OF_TIME else end)

        self.time_box("shift_start", shown.start, lambda time: self.change_shift(shown._replace(start=time)))
        self.time_box("shift_end", shown.end, lambda time: self.change_shift(shown._replace(end=time)))

    def break_boxes(self) -> None:
        rest = self.type.rest or _USUAL_BREAK
        length = _FIELDS["break_min"]
        typed_box(self.tab, self.key(length), length, rest.length, 0, partial(self.change_break, "length"))
        self.time_box("break_from", rest.earliest, partial(self.change_break, "earliest"), disabled=not rest.length)
        self.time_box("break_to", rest.latest, partial(self.change_break, "latest"), disabled=not rest.length)

    def change(self, attribute: str, value: Any) -> None:
        def changed(kind: VehicleType) -> VehicleType:
            return replace(kind, **{attribute: value}) if kind.name == self.type.name else kind

        self.tab.change_set_up(lambda old: replace(old, fleet=tuple(map(changed, old.fleet))))

    def change_shift(self, shift: Window) -> None:
        require(shift.start < shift.end, _("The shift of {name:type} ends before it starts.", name=self.type.name))
        self.change("shift", Window() if shift == self.hours else shift)

    def change_break(self, part: str, value: int) -> None:
        rest = (self.type.rest or _USUAL_BREAK)._replace(**{part: value})
        self.change("rest", rest if rest.length else None)

    def remove(self) -> None:
        name = self.type.name
        self.tab.change_set_up(lambda old: old.with_fleet(kind for kind in old.as_day.fleet if kind.name != name))


def vehicle_cards(tab: Tab, *, more: bool) -> None:
    row = partial(st.container, horizontal=True, vertical_alignment="bottom")
    day = tab.set_up_day
    for number, vehicle_type in enumerate(day.fleet):
        card = _TypeCard(tab, day, number)
        with st.container(border=True, key=f"type-{number}"):
            with row():
                st.markdown(f"**{md(type_name(vehicle_type.name))}**", width=_NAME_WIDTH)
                card.boxes([*_USUAL, *_RARE] if more else _USUAL)
                hint = _("Remove this type")
                st.button(":material/delete:", f"remove {number}", hint, on_click=action(card.remove), type="tertiary")
            if more:
                with row():
                    st.space(_NAME_WIDTH)
                    card.boxes(_MORE)
    if following := [type_name(kind.name) for kind in day.fleet if kind.count and kind.shift == Window()]:
        said = _(
            "Until you change it, the shift follows the depot's hours, which may differ from list to list: "
            "{types:list}.",
            types=following,
        )
        st.caption(md(said))
    _shifts_cut_short(
        tab.day if tab.scope == "day" or (tab.records.lists and tab.records.has_usual_set_up) else tab.set_up.as_day
    )


def _shifts_cut_short(day: Day) -> None:
    for kind in day.fleet:
        opens = day.bases[kind.start_place or day.depot.id].windows[0].start
        if kind.count and 0 < kind.shift.start < opens:
            said = _(
                "The shift of {name:type} starts at {start:clock}, but its depot opens at {opens:clock}. "
                "To leave earlier, change the hours under Depots.",
                name=kind.name,
                start=kind.shift.start,
                opens=opens,
            )
            st.warning(md(said))


def plain_cards(tab: Tab) -> None:
    vehicle_cards(tab, more=False)
    add_type(tab)


def cards_of(tab: Tab, fields: Sequence[Field]) -> None:
    """A row for each type of vehicle, with a box for each of these fields."""
    day = tab.set_up_day
    for number, vehicle_type in enumerate(day.fleet):
        width = _NAME_WIDTH + _BOX_WIDTH * len(fields)
        with st.container(border=True, horizontal=True, vertical_alignment="bottom", width=width):
            st.markdown(f"**{md(type_name(vehicle_type.name))}**", width=_NAME_WIDTH)
            _TypeCard(tab, day, number).boxes(fields)


def _as_shown(name: str) -> set[str]:
    """A type's name in every language, as it is compared."""
    names = set()
    for language in LANGUAGES:
        with speaking(language):
            names.add(type_name(name).casefold())
    return names


def add_type(tab: Tab) -> None:
    def add() -> None:
        name = clean(st.session_state["new type"])
        fleet = tab.set_up.fleet
        require(all(_as_shown(name).isdisjoint(_as_shown(each.name)) for each in fleet), Fact("same-type-name"))
        tab.change_set_up(lambda old: replace(old, fleet=(*old.fleet, VehicleType(name=name))))

    label = _("Add a type of vehicle")
    with st.popover(label), st.form("add type", border=False, clear_on_submit=True):
        st.text_input(_("Name"), key="new type", placeholder=_("cargo bike"), max_chars=40)
        st.form_submit_button(_("Add"), on_click=action(add))
