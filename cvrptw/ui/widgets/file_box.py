"""A box to upload a file in."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from string import Template

import streamlit as st

from cvrptw.files.sheets.text import clean
from cvrptw.files.source import Source
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _, _p, language

_OWN_WORDS = Template("""<style>
[data-testid="stFileUploaderDropzone"] button p,
[data-testid="stFileUploaderDropzoneInstructions"] span { font-size: 0; }
[data-testid="stFileUploaderDropzone"] button p::after { content: "$button"; font-size: 0.875rem; }
[data-testid="stFileUploaderDropzoneInstructions"] span::after { content: "$hint"; font-size: 0.875rem; }
</style>""")


@dataclass
class _Held:
    source: Source
    shown_under: str = ""
    """The key of its box, once that has been drawn."""


def _held() -> dict[str, _Held]:
    """The files that boxes hold. Each is let go when its box leaves the page, as a widget's value is."""
    held: dict[str, _Held] = st.session_state.setdefault("files held", {})
    for key, file in list(held.items()):
        if file.shown_under and file.shown_under not in st.session_state:
            del held[key]
    return held


def uploaded(key: str) -> Source | None:
    held = _held().get(key)
    return held.source if held else None


def _translate_the_box() -> None:
    """Streamlit words the button and the size limit in English only."""
    if language() != "en":
        st.html(_OWN_WORDS.substitute(button=_p("file box", "Upload"), hint=_("or drag it here")))


def file_box(
    label: str, key: str, take: Callable[[Source], object] | None = None, hint: str = "", *, empties: bool = False
) -> None:
    """Unless the box `empties`, its file is named under it, and `uploaded` gives it.

    Streamlit can lose a file that replaces another, so each file goes into a new widget.
    """
    taken = st.session_state.setdefault("files taken", Counter[str]())
    own_key = f"{key} {taken[key]}"

    def on_change() -> None:
        if file := st.session_state.get(own_key):
            source = Source(clean(file.name), file.getvalue())
            taken[key] += 1
            if not empties:
                _held()[key] = _Held(source)
            if take:
                take(source)

    held = _held().get(key)
    _translate_the_box()
    st.file_uploader(label, key=own_key, on_change=action(on_change), help=hint or _("CSV, Excel or ODS"))
    if held:
        held.shown_under = own_key
        st.button(
            md(held.source.name),
            key=f"{key} held",
            icon=":material/close:",
            type="tertiary",
            help=_("Take this file out of the box"),
            on_click=action(lambda: _held().pop(key, None), keep_messages=True),
        )
