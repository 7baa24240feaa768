"""A box to upload a file in."""

from collections import Counter
from collections.abc import Callable

import streamlit as st

from cvrptw.files.sheets.text import clean
from cvrptw.files.source import Source
from cvrptw.ui.widgets.callbacks import action
from cvrptw.wording import _


def uploaded(key: str) -> Source | None:
    file = st.session_state.get(key)
    return Source(clean(file.name), file.getvalue()) if file else None


def file_box(label: str, key: str, take: Callable[[Source], object], hint: str = "", *, empties: bool = False) -> None:
    """A box that `empties` gives its file up once it is taken. Streamlit can lose a file that replaces another."""
    taken = st.session_state.setdefault("files taken", Counter[str]())
    own_key = f"{key} {taken[key]}" if empties else key

    def on_change() -> None:
        if source := uploaded(own_key):
            taken[key] += 1
            take(source)

    st.file_uploader(label, key=own_key, on_change=action(on_change), help=hint or _("CSV, Excel or ODS"))
