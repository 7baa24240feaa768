"""A box for one field's value. It takes text, since a browser's number box may read 22,50 as 2250."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from cvrptw.columns import Field
from cvrptw.files.cells.numbers import CellError
from cvrptw.model import InputError
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.state.typed import text_for, value_typed
from cvrptw.ui.widgets.callbacks import bound
from cvrptw.wording import _


def typed_box(
    tab: Tab,
    key: str,
    field: Field,
    value: object,
    blank: object,
    apply: Callable[[Any], object],
    *,
    redraws: bool = False,
) -> None:
    """Show the value, and hand each new one to `apply`. An empty box means `blank`."""

    def take(text: str) -> None:
        try:
            typed = value_typed(field, text, tab.day)
        except CellError as error:
            raise InputError(f"{field.heading}: {error}.") from error
        apply(blank if typed is None else typed)

    st.text_input(
        field.heading,
        text_for(field, value) if value or value != blank else "",
        help=_(field.hint) if field.hint else None,
        placeholder=_("no limit") if blank is None else text_for(field, blank),
        **bound(key, take, redraws=redraws),
    )
