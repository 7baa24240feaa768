"""The size of the van that the map's roads are chosen for."""

from dataclasses import replace
from functools import partial

import streamlit as st

from cvrptw.model import InputError
from cvrptw.model.errors import system_cause
from cvrptw.roads.van.size import set_van_size, van_size
from cvrptw.ui.widgets.callbacks import bound
from cvrptw.wording import N_, _
from cvrptw.wording.figures import plain_number

_LABELS = {
    "height": N_("Van’s height (m)"),
    "width": N_("Width (m)"),
    "length": N_("Length (m)"),
    "weight": N_("Laden weight (t)"),
}


def van_size_boxes() -> None:
    size = van_size()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for name, label in _LABELS.items():
            typed = bound(f"van {name}", partial(_change, name), redraws=True)
            st.text_input(_(label), plain_number(getattr(size, name)), width=170, **typed)
        st.caption(_("Roads are chosen for this size. Give your largest van’s."))


def _change(name: str, text: str) -> None:
    try:
        figure = float(text.lower().rstrip(" mt").replace(",", "."))
    except ValueError as error:
        raise InputError(_('"{text}" is not a number.', text=text)) from error
    try:
        set_van_size(replace(van_size(), **{name: figure}))
    except OSError as error:
        raise InputError(_("The van’s size cannot be saved: {cause}", cause=system_cause(error))) from error
