"""The upload boxes, and the sample days."""

from functools import partial

import streamlit as st

from cvrptw.files.samples import SAMPLES, Sample
from cvrptw.files.source import Source
from cvrptw.ui.deliveries.templates import template_downloads
from cvrptw.ui.state import uploading
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.file_box import file_box, uploaded
from cvrptw.wording import _


def upload_boxes(workspace: Workspace) -> None:
    def take_list(source: Source) -> None:
        uploading.take_list(workspace, source, uploaded("matrix file"))

    left, middle, right = st.columns([5, 5, 3])
    with left:
        hint = _("CSV, Excel or ODS, or a workbook that holds the whole day.")
        file_box(_("Delivery list"), "list file", take_list, hint, empties=True)
    with middle:
        hint = _("CSV, Excel or ODS. Without it, times are worked out from the stops' coordinates or towns.")
        file_box(_("Travel times"), "matrix file", partial(uploading.take_matrix, workspace), hint)
    right.space("medium")
    with right, st.container(horizontal=True):
        with st.popover(_("Paste")), st.form("paste", border=False, width=420):
            st.text_area(_("Cells copied from a spreadsheet, with their header row"), key="pasted", height=160)
            paste = action(lambda: take_list(Source(_("Pasted list"), st.session_state["pasted"].encode())))
            st.form_submit_button(_("Read as the delivery list"), on_click=paste)
        template_downloads()


def samples(workspace: Workspace) -> None:
    def open_sample(sample: Sample) -> None:
        uploading.discard(workspace)
        workspace.open_sample(sample)

    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(_("Or open a sample day:"), width="content")
        for sample in SAMPLES:
            st.button(f":primary[{_(sample.title)}]", type="tertiary", on_click=action(open_sample, sample))
