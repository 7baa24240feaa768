"""The day's further depots and drivers' homes."""

from dataclasses import replace
from functools import partial

import streamlit as st

from cvrptw.columns import STOP_FIELDS
from cvrptw.model import Stop
from cvrptw.model.stop import StopKind
from cvrptw.ui.state import bases
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.text import md
from cvrptw.ui.widgets.typed_box import typed_box
from cvrptw.wording import N_, _, _p

_HOURS = replace(STOP_FIELDS["window"], label=N_("Opening hours"), hint="")
_KIND_WIDTH = 75


def _kinds() -> dict[StopKind, str]:
    return {"depot": _("Depot"), "home": _p("of a driver", "Home")}


def _where_label() -> str:
    return _("Address, or latitude, longitude")


def base_cards(workspace: Workspace) -> None:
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


def add_base(workspace: Workspace) -> None:
    def add() -> None:
        bases.add(workspace, *(st.session_state[f"new base {part}"] for part in ("kind", "name", "where")))

    kinds = _kinds()
    with st.popover(_("Add a depot or a driver's home")), st.form("add base", border=False, width=380):
        st.radio(_("Type"), list(kinds), format_func=kinds.__getitem__, key="new base kind", horizontal=True)
        hint = _("If the travel times have a row for it, as it is called there.")
        st.text_input(_("Name"), key="new base name", max_chars=60, help=hint)
        st.text_input(_where_label(), key="new base where")
        st.form_submit_button(_("Add the place"), on_click=action(add))
