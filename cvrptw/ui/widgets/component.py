"""Widgets that the project draws itself, each from a script and a style sheet."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from streamlit.components.v2 import component


@cache
def _source(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def own_component(beside: str, name: str) -> Callable[..., Any]:
    """The component in `static/NAME.js` and `static/NAME.css`, beside the given module's file."""
    folder = Path(beside).with_name("static")
    return component(name, css=_source(folder / f"{name}.css"), js=_source(folder / f"{name}.js"))
