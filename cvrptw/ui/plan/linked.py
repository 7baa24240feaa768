"""What ties the desk's own widgets together: their shared scripts, their moves, and the one choice."""

from pathlib import Path
from typing import Any

import streamlit as st

from cvrptw.dispatch.plans import moves, solving
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.component import own_component
from cvrptw.ui.widgets.maps import SCRIPTS

_SHARED = (SCRIPTS / "choice.js", Path(__file__).with_name("static") / "parts.js")
_RELAY = "relay"


def linked_view(name: str, tab: Tab, editable: bool, data: dict[str, object]) -> None:
    """Draw `static/NAME.js`, and carry out what is done in it. Unless it is `editable`, stops cannot be moved."""

    def on_action() -> None:
        event: dict[str, Any] = st.session_state[name]["action"] or {}
        if "lock" in event:
            solving.set_lock(tab, event["lock"], is_locked=event["lock"] not in tab.locked)
        elif editable and "step" in event:
            (tab.undo if event["step"] == "undo" else tab.redo)()
        elif editable and "stop" in event:
            tab.select(event["stop"], in_the_browser=False)
            moves.drop(tab, event["stop"], event["vehicle"], event["position"])

    mount = own_component(__file__, name, *_SHARED)
    mount(key=name, data={**data, "editable": editable}, on_action_change=action(on_action))


def relay(tab: Tab) -> None:
    """Keep the browser's choice and ours the same. Drawn in the panel, so that a choice runs nothing else again."""
    choice = tab.memory.selection

    def on_choice() -> None:
        chosen: dict[str, object] = st.session_state[_RELAY]["chosen"] or {}
        tab.select(str(chosen.get("stop", "")), str(chosen.get("vehicle", "")), in_the_browser=False)

    data = {"token": choice.token, "choice": {"stop": choice.stop, "vehicle": choice.vehicle}}
    own_component(__file__, _RELAY, *_SHARED)(key=_RELAY, data=data, on_chosen_change=on_choice)
