"""The usual depot, the open day's, and the further depots and drivers' homes."""

from dataclasses import replace
from functools import partial

import streamlit as st

from cvrptw.columns import STOP_FIELDS
from cvrptw.files.sheets.text import clean
from cvrptw.model import Stop, Window
from cvrptw.model.stop import StopKind
from cvrptw.ui.setup import rules, vehicles
from cvrptw.ui.state import bases, usual
from cvrptw.ui.state.stop_edits import move_usual_depot
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.text import md
from cvrptw.ui.widgets.typed_box import typed_box
from cvrptw.wording import N_, _, _p

_HOURS = replace(STOP_FIELDS["window"], label=N_("Opening hours"), hint="")
_USUAL_HOURS = replace(_HOURS, hint=N_("Such as 8-18. If blank, they follow the windows of each day's stops."))
_USUAL_DEPOT_WIDTH = 720
_KIND_WIDTH = 75


def _kinds() -> dict[StopKind, str]:
    return {"depot": _("Depot"), "home": _p("of a driver", "Home")}


def _where_label() -> str:
    return _("Address, or latitude, longitude")


def depots(workspace: Workspace) -> None:
    left, right = st.columns([3, 2], border=True) if not workspace.saved.is_blank else (st.container(border=True), None)
    with left:
        _title(_("Usual depot"), _("For every list that names none."))
        usual_depot_boxes(workspace)
    if right:
        with right:
            _title(
                _("This day's depot"),
                " – ".join(filter(None, (workspace.day.depot.label, workspace.day.depot.address))),
            )
            with st.container(horizontal=True):
                rules.depot_hours(workspace)
    _title(_("Other depots, and drivers' homes"), _("Those at which a vehicle starts or ends carry over to new lists."))
    _base_cards(workspace)
    _add_base(workspace)
    vehicles.cards_of(workspace, vehicles.PLACES)


def _title(title: str, note: str) -> None:
    st.markdown(f"**{title}** &ensp; :small[:gray[{md(note)}]]")


def usual_depot_boxes(workspace: Workspace) -> None:
    def forget() -> None:
        workspace.store.remembered.keep_depot(None)
        workspace.reset_widgets()

    depot = usual.usual_depot(workspace)
    with st.container(horizontal=True, vertical_alignment="bottom", width=_USUAL_DEPOT_WIDTH):
        st.text_input(
            _("Where it is"),
            usual.whereabouts(depot) if depot else "",
            placeholder=_("An address with its town, or latitude, longitude"),
            width=380,
            **bound("usual depot", lambda text: move_usual_depot(workspace, clean(text)) if text.strip() else forget()),
        )
        if depot:
            hours = () if depot.windows == (Window(),) else depot.windows
            typed_box(
                workspace, "usual hours", _USUAL_HOURS, hours, (), partial(bases.set_usual_hours, workspace, depot)
            )
            st.button(_("Forget"), key="forget depot", on_click=action(forget))


def _base_cards(workspace: Workspace) -> None:
    for base in bases.further_bases(workspace.day):
        with st.container(border=True, horizontal=True, vertical_alignment="bottom"):
            _boxes(workspace, base)


def _boxes(workspace: Workspace, base: Stop) -> None:
    key = f"base-{base.id}"
    st.markdown(f"**{md(_kinds()[base.kind])}**", width=_KIND_WIDTH)
    st.text_input(_("Name"), base.label, **bound(f"{key}-name", partial(bases.rename, workspace, base.id)))
    st.text_input(_where_label(), bases.where(base), **bound(f"{key}-where", partial(bases.move, workspace, base.id)))
    typed_box(workspace, f"{key}-hours", _HOURS, base.windows, (), partial(bases.set_hours, workspace, base.id))
    remove = action(bases.remove, workspace, base.id)
    st.button(":material/delete:", f"remove {key}", _("Remove this place"), on_click=remove, type="tertiary")


def _add_base(workspace: Workspace) -> None:
    def add() -> None:
        bases.add(workspace, *(st.session_state[f"new base {part}"] for part in ("kind", "name", "where")))

    kinds = _kinds()
    with st.popover(_("Add a depot or a driver's home")), st.form("add base", border=False, width=380):
        st.radio(_("Type"), list(kinds), format_func=kinds.__getitem__, key="new base kind", horizontal=True)
        hint = _("If the travel times have a row for it, as it is called there.")
        st.text_input(_("Name"), key="new base name", max_chars=60, help=hint)
        st.text_input(_where_label(), key="new base where")
        st.form_submit_button(_("Add the place"), on_click=action(add))
