"""The usual depot, the open day's, and the further depots and drivers' homes."""

from dataclasses import replace

import streamlit as st

from cvrptw.columns import STOP_FIELDS
from cvrptw.dispatch.office import bases, set_up
from cvrptw.dispatch.office.depot_doubts import depot_doubts
from cvrptw.model import Stop, Window
from cvrptw.model.stop import StopKind
from cvrptw.ui.setup import rules, vehicles
from cvrptw.ui.setup.scope import scope
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.text import md
from cvrptw.ui.widgets.typed_box import typed_box
from cvrptw.wording import N_, _, _p

_HOURS = replace(STOP_FIELDS["window"], label=N_("Opening hours"), hint="")
_USUAL_HOURS = replace(_HOURS, hint=N_("Such as 8-18. If blank, they follow the shifts and each day's windows."))
_USUAL_DEPOT_WIDTH = 720
_KIND_WIDTH = 75


def _kinds() -> dict[StopKind, str]:
    return {"depot": _("Depot"), "home": _p("of a driver", "Home")}


def _where_label() -> str:
    return _("Address, or latitude, longitude")


def depots(tab: Tab) -> None:
    scope(tab, _("Your usual depots, and your drivers' homes."))
    left, right = st.columns([3, 2], border=True) if not tab.records.is_blank else (st.container(border=True), None)
    with left:
        _title(_("Usual depot"), _("For every list that names none."))
        usual_depot_boxes(tab)
    if right:
        with right:
            _title(_("This day's depot"), " – ".join(filter(None, (tab.day.depot.label, tab.day.depot.address))))
            with st.container(horizontal=True):
                rules.depot_hours(tab)
    _title(_("Other depots, and drivers' homes"), _("A list gets those at which a vehicle starts or ends."))
    for base in tab.set_up.bases:
        with st.container(border=True, horizontal=True, vertical_alignment="bottom"):
            _boxes(tab, base)
    _add_base(tab)
    vehicles.cards_of(tab, vehicles.PLACES)


def _title(title: str, note: str) -> None:
    st.markdown(f"**{title}** &ensp; :small[:gray[{md(note)}]]")


def usual_depot_boxes(tab: Tab) -> None:
    def move(text: str) -> None:
        set_up.change(tab, lambda old: bases.move_depot(old, text, tab.roads))
        if moved := set_up.usual(tab).depot:
            doubts = depot_doubts(moved, () if tab.records.is_sample else tab.day.stops, tab.roads)
            said = _("The usual depot is now: {depot}", depot=bases.where(moved))
            tab.tell(f"{said}. {' '.join(doubts)}" if doubts else said, "warning" if doubts else "success")

    def set_hours(windows: tuple[Window, ...]) -> None:
        set_up.change(tab, lambda old: bases.set_depot_hours(old, windows))

    depot = set_up.usual(tab).depot
    with st.container(horizontal=True, vertical_alignment="bottom", width=_USUAL_DEPOT_WIDTH):
        st.text_input(
            _("Where it is"),
            bases.where(depot) or depot.label if depot else "",
            placeholder=_("An address with its town, or latitude, longitude"),
            width=380,
            **bound("usual depot", move, redraws=True),
        )
        if depot:
            hours = () if depot.windows == (Window(),) else depot.windows
            typed_box(tab, "usual hours", _USUAL_HOURS, hours, (), set_hours, redraws=True)
            st.button(_("Forget"), key="forget depot", on_click=action(move, ""))


def _boxes(tab: Tab, base: Stop) -> None:
    def rename(name: str) -> None:
        tab.change_set_up(lambda old: bases.rename(old, tab.day, base, name))

    def move(text: str) -> None:
        tab.change_set_up(lambda old: bases.move(old, base, text))

    def set_hours(windows: tuple[Window, ...]) -> None:
        tab.change_set_up(lambda old: bases.set_hours(old, base, windows))

    def remove() -> None:
        was_in_use = base in tab.set_up.bases_in_use
        tab.change_set_up(lambda old: bases.remove(old, tab.day, base))
        if was_in_use:
            tab.tell(_("The vehicles that used {place} now start and end as usual.", place=base.label), "info")

    key = f"base-{base.id}"
    st.markdown(f"**{md(_kinds()[base.kind])}**", width=_KIND_WIDTH)
    st.text_input(_("Name"), base.label, **bound(f"{key}-name", rename, redraws=True))
    st.text_input(_where_label(), bases.where(base), **bound(f"{key}-where", move, redraws=True))
    typed_box(tab, f"{key}-hours", _HOURS, base.windows, (), set_hours, redraws=True)
    st.button(":material/delete:", f"remove {key}", _("Remove this place"), on_click=action(remove), type="tertiary")


def _add_base(tab: Tab) -> None:
    def add() -> None:
        kind, name, place = (st.session_state[f"new base {part}"] for part in ("kind", "name", "where"))
        tab.change_set_up(lambda old: bases.add(old, tab.day, kind, name, place))

    kinds = _kinds()
    with st.popover(_("Add a depot or a driver's home")), st.form("add base", border=False, width=380):
        st.radio(_("Type"), list(kinds), format_func=kinds.__getitem__, key="new base kind", horizontal=True)
        hint = _("If the travel times have a row for it, as it is called there.")
        st.text_input(_("Name"), key="new base name", max_chars=60, help=hint)
        st.text_input(_where_label(), key="new base where")
        st.form_submit_button(_("Add the place"), on_click=action(add))
