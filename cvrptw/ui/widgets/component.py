"""Widgets that the project draws itself, each from a script and a style sheet."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from streamlit.components.v2 import component


@cache
def _source(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def own_component(beside: str, name: str, *first: Path) -> Callable[..., Any]:
    """The component in `static/NAME.js` and any `static/NAME.css`, beside the given module's file.

    Its script cannot import, so the scripts that it needs are put `first`.
    """
    script = Path(beside).with_name("static") / f"{name}.js"
    style = script.with_suffix(".css")
    return component(name, css=_source(style) if style.exists() else None, js="\n".join(map(_source, (*first, script))))
