"""A box to upload a file in."""

from collections import Counter
from collections.abc import Callable
from string import Template

import streamlit as st

from cvrptw.files.sheets.text import clean
from cvrptw.files.source import Source
from cvrptw.model.limits import MAX_FILE_BYTES
from cvrptw.ui.widgets.callbacks import action
from cvrptw.wording import _, _p

_OWN_WORDS = Template("""<style>
[data-testid="stFileUploaderDropzone"] button p,
[data-testid="stFileUploaderDropzoneInstructions"] span { font-size: 0; }
[data-testid="stFileUploaderDropzone"] button p::after { content: "$button"; font-size: 0.875rem; }
[data-testid="stFileUploaderDropzoneInstructions"] span::after { content: "$hint"; font-size: 0.875rem; }
</style>""")


def _translate_the_box() -> None:
    """Streamlit words the button in English only, and gives the size limit where a hint is of more use."""
    st.html(_OWN_WORDS.substitute(button=_p("file box", "Upload"), hint=_("or drag it here")))


def file_box(label: str, key: str, take: Callable[[Source], object], hint: str = "") -> None:
    files_box(label, key, lambda files: take(files[0]), hint, takes_several=False)


def files_box(
    label: str, key: str, take: Callable[[list[Source]], object], hint: str = "", *, takes_several: bool = True
) -> None:
    """Hand the files to `take`, and empty the box, so that no file is ever used for something later.

    Streamlit can lose a file that replaces another, so each file goes into a new widget.
    """
    taken = st.session_state.setdefault("files taken", Counter[str]())
    own_key = f"{key} {taken[key]}"

    def on_change() -> None:
        if chosen := st.session_state.get(own_key):
            taken[key] += 1
            take([Source(clean(file.name), file.getvalue()) for file in (chosen if takes_several else [chosen])])

    _translate_the_box()
    hint = hint or _("CSV, Excel or ODS")
    st.file_uploader(
        label,
        accept_multiple_files=takes_several,
        key=own_key,
        on_change=action(on_change),
        help=hint,
        max_upload_size=MAX_FILE_BYTES // 2**20,
    )
