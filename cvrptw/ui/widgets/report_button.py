"""The button that gives the report to send."""

import streamlit as st

from cvrptw.dispatch.office.fault_report import fault_report, report_name
from cvrptw.ui.widgets.downloads import download_button
from cvrptw.wording import _


def report_button() -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        download_button(_("Report to send"), fault_report, report_name())
        st.caption(
            _("For whoever looks after this program. It has versions and errors, and nothing about your customers.")
        )
