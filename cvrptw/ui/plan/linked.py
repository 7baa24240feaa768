"""What ties the desk's own widgets together: their shared scripts, their moves, and the one choice."""

from pathlib import Path
from typing import Any

import streamlit as st

from cvrptw.ui.state.hand_edits import HandEdits
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.component import own_component
from cvrptw.ui.widgets.maps import SCRIPTS

_SHARED = (SCRIPTS / "choice.js", Path(__file__).with_name("static") / "parts.js")
_RELAY = "relay"


def linked_view(name: str, workspace: Workspace, edits: HandEdits | None, data: dict[str, object]) -> None:
    """Draw `static/NAME.js`, and carry out what is done in it. With no `edits`, stops cannot be moved."""

    def on_action() -> None:
        event: dict[str, Any] = st.session_state[name]["action"] or {}
        if "lock" in event:
            workspace.change_settings(locked=workspace.saved.settings.locked ^ {event["lock"]})
        elif edits and "step" in event:
            (edits.undo if event["step"] == "undo" else edits.redo)()
        elif edits and "stop" in event:
            edits.drop(event["stop"], event["vehicle"], event["position"])

    mount = own_component(__file__, name, *_SHARED)
    mount(key=name, data={**data, "editable": bool(edits)}, on_action_change=action(on_action))


def relay(workspace: Workspace) -> None:
    """Keep the browser's choice and ours the same. Drawn in the panel, so that a choice runs nothing else again."""
    choice = workspace.memory.choice

    def on_choice() -> None:
        chosen: dict[str, object] = st.session_state[_RELAY]["chosen"] or {}
        workspace.memory.choice.follow(str(chosen.get("stop", "")), str(chosen.get("vehicle", "")))

    data = {"token": choice.token, "choice": {"stop": choice.stop, "vehicle": choice.vehicle}}
    own_component(__file__, _RELAY, *_SHARED)(key=_RELAY, data=data, on_chosen_change=on_choice)
