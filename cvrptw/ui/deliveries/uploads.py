"""The upload boxes, and the sample days."""

from functools import partial
from pathlib import Path

import streamlit as st

from cvrptw.dispatch.lists import rereading, uploading
from cvrptw.dispatch.lists.pending import Destination
from cvrptw.dispatch.office.samples import sample_id
from cvrptw.files.samples import SAMPLES, Sample
from cvrptw.files.source import Source
from cvrptw.ui.deliveries.templates import template_downloads
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.ui.widgets.file_box import file_box, files_box
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _

_STYLE = Path(__file__).with_name("static") / "deliveries.css"


def upload_boxes(tab: Tab) -> None:
    st.html(_STYLE)
    take_lists = partial(uploading.take_lists, tab)
    with st.container(horizontal=True, vertical_alignment="center", key="uploads"):
        hint = _("CSV, Excel or ODS: one file or several, or a workbook with a sheet for each sender or the whole day.")
        files_box(_("Delivery list"), "list file", take_lists, hint)
        hint = _("CSV, Excel or ODS. Without it, times are worked out from the stops' coordinates or towns.")
        file_box(_("Travel times"), "matrix file", partial(rereading.take_matrix, tab), hint)
        with st.popover(_("Paste")), st.form("paste", border=False, width=420):
            st.text_area(_("Cells copied from a spreadsheet, with their header row"), key="pasted", height=160)
            paste = action(lambda: take_lists([Source(_("Pasted list"), st.session_state["pasted"].encode())]))
            st.form_submit_button(_("Read as the delivery list"), on_click=paste)
        template_downloads()
        _samples(tab)


def _samples(tab: Tab) -> None:
    def open_sample(sample: Sample) -> None:
        uploading.discard(tab)
        tab.open(sample_id(tab.store, sample))

    with st.popover(_("Sample days"), key=widget_key("samples")):
        for sample in SAMPLES:
            st.button(f":primary[{_(sample.title)}]", type="tertiary", on_click=action(open_sample, sample))


def second_thought(tab: Tab) -> None:
    """Offer the other things that the last upload may have been meant for."""
    thought = tab.second_thought
    if not (thought and thought.stamp == tab.saved.stamp and thought.upload.deliveries) or tab.pending.deliveries:
        return
    with st.container(horizontal=True, vertical_alignment="center", key="second-thought"):
        st.caption(md(_("Or, for {file}:", file=thought.upload.deliveries.name)), width="content")
        for number, other in enumerate(thought.upload.others):
            label = f":primary[{md(destination_text(other))}]"
            again = action(uploading.think_again, tab, other)
            st.button(label, key=f"instead {number}", type="tertiary", on_click=again)


def destination_text(destination: Destination) -> str:
    day = destination.day_title.partition(" · ")[0]
    if destination.purpose == "correct":
        return _("Replace the list of {sender} on {day}", sender=destination.sender, day=day)
    if destination.purpose == "add":
        return _("Add it to {day}", day=day)
    if destination.date:
        return _("Start another day: {date:day}", date=destination.date.isoformat())
    return _("Start another day")
