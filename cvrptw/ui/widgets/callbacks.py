"""Tying widgets to the tab's workspace. Every widget's callback is made by `action`."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from cvrptw.ui.widgets.session import this_workspace
from cvrptw.ui.widgets.tab_language import tab_language
from cvrptw.wording import speaking


def action(act: Callable[..., object], *arguments: object, keep_messages: bool = False) -> Callable[[], None]:
    """A callback that clears the page's messages and calls `act`. If that is refused, the page says why."""

    def run() -> None:
        with speaking(tab_language()):
            workspace = this_workspace()
            if not keep_messages:
                workspace.messages.clear()
            workspace.attempt(partial(act, *arguments))

    return run


def widget_key(name: str) -> str:
    """A key that changes at `Workspace.reset_widgets`, which makes Streamlit forget the widget's value."""
    return f"{name}-{this_workspace().generation}"


def bound(name: str, apply: Callable[[Any], object]) -> dict[str, Any]:
    """The arguments that make a widget hand each new value to `apply`."""
    key = widget_key(name)
    return {"key": key, "on_change": action(lambda: apply(st.session_state[key]))}


def bound_field(form: str, values: object, field: str) -> dict[str, Any]:
    """The arguments that make a widget keep its value in a field of `values`, where it outlives a change of page."""
    return bound(f"{form} {field}", partial(setattr, values, field))
