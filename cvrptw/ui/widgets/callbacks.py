"""Tying widgets to the tab. Every widget's callback is made by `action`."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from cvrptw.ui.widgets.session import this_tab
from cvrptw.ui.widgets.tab_language import tab_language
from cvrptw.wording import speaking


def action(
    act: Callable[..., object], *arguments: object, keeps_notices: bool = False, redraws: bool = True
) -> Callable[[], None]:
    """Make a callback that clears the page's notices and calls `act`. If that is refused, the page says why.

    Unless `redraws` is unset, every widget then drops what was typed in it and shows the day afresh.
    """

    def run() -> None:
        with speaking(tab_language()):
            tab = this_tab()
            if not keeps_notices:
                tab.notices.clear()
            tab.attempt(partial(act, *arguments))
            if redraws:
                tab.reset_widgets()

    return run


def widget_key(name: str) -> str:
    """A key that changes at `Tab.reset_widgets`, which makes Streamlit forget the widget's value."""
    return f"{name}-{this_tab().generation}"


def bound(name: str, apply: Callable[[Any], object], *, redraws: bool = False) -> dict[str, Any]:
    """Give the arguments that make a widget hand each new value to `apply`. Redrawing costs the cursor its place."""
    key = widget_key(name)
    return {"key": key, "on_change": action(lambda: apply(st.session_state[key]), redraws=redraws)}


def bound_field(form: str, values: object, field: str) -> dict[str, Any]:
    """The arguments that make a widget keep its value in a field of `values`, where it outlives a change of page."""
    return bound(f"{form} {field}", partial(setattr, values, field))
