"""Files to download and type over."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from cvrptw.reports.data.day_files import templates
from cvrptw.reports.data.spreadsheet import Rows, as_csv, as_xlsx
from cvrptw.ui.widgets.downloads import download_button
from cvrptw.wording import _, language


def csv_button(label: str, rows: Callable[[], Rows], name: str) -> None:
    """In Italian, the file is written for an Italian Excel."""
    download_button(label, lambda: as_csv(rows(), italian=language() == "it"), name)


def template_downloads() -> None:
    names = {"deliveries": _("deliveries.csv"), "travel_times": _("travel_times.csv"), "fleet": _("fleet.csv")}
    tables = templates()
    with st.popover(_("Templates")):
        for stem, name in names.items():
            csv_button(name, partial(tables.__getitem__, stem), name)
        download_button(_("All three in one workbook"), partial(as_xlsx, tables.items()), _("day.xlsx"))
