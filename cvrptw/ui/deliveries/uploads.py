"""The upload boxes, and the sample days."""

from functools import partial
from pathlib import Path

import streamlit as st

from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.office.samples import sample_id
from cvrptw.files.samples import SAMPLES, Sample
from cvrptw.files.source import Source
from cvrptw.ui.deliveries.templates import template_downloads
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.ui.widgets.file_box import file_box
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _

_STYLE = Path(__file__).with_name("static") / "deliveries.css"


def upload_boxes(tab: Tab) -> None:
    st.html(_STYLE)
    take_list = partial(uploading.take_list, tab)
    with st.container(horizontal=True, vertical_alignment="center", key="uploads"):
        hint = _("CSV, Excel or ODS, or a workbook that holds the whole day.")
        file_box(_("Delivery list"), "list file", take_list, hint)
        hint = _("CSV, Excel or ODS. Without it, times are worked out from the stops' coordinates or towns.")
        file_box(_("Travel times"), "matrix file", partial(uploading.take_matrix, tab), hint)
        with st.popover(_("Paste")), st.form("paste", border=False, width=420):
            st.text_area(_("Cells copied from a spreadsheet, with their header row"), key="pasted", height=160)
            paste = action(lambda: take_list(Source(_("Pasted list"), st.session_state["pasted"].encode())))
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
    """Offer to take the last upload the other way: as another day's list, or as a correction."""
    if (thought := tab.second_thought) and thought.stamp == tab.saved.stamp:
        label = _("No, it is another day's list")
        if thought.purpose == "correct":
            label = _('This is a new day. Does the list correct "{title}" instead?', title=thought.upload.day_title)
        st.button(f":primary[{md(label)}]", type="tertiary", on_click=action(uploading.think_again, tab))
