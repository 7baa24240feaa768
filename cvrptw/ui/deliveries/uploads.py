"""The upload boxes, and what they have to say about the files."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from cvrptw.columns import STOP_FIELDS
from cvrptw.files.samples import SAMPLES, Sample
from cvrptw.files.sheets.text import clean
from cvrptw.files.source import Source
from cvrptw.files.tables.table import IGNORE, Column
from cvrptw.files.unlisted_depot import NoDepotError
from cvrptw.model import Choice, InputError
from cvrptw.model.facts import as_fact
from cvrptw.reports.day_files import templates
from cvrptw.reports.spreadsheet import as_csv, as_xlsx
from cvrptw.ui.state import uploading
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.file_box import FILE_KINDS, file_box, problem_list, uploaded
from cvrptw.ui.widgets.text import md


def upload_boxes(workspace: Workspace) -> None:
    def take_list(source: Source) -> None:
        uploading.take_list(workspace, source, uploaded("matrix file"))

    left, middle, right = st.columns([5, 5, 3], vertical_alignment="bottom")
    with left:
        file_box("Delivery list", "list file", take_list, f"{FILE_KINDS}, or a workbook that holds the whole day.")
    with middle:
        hint = f"{FILE_KINDS}. Without it, times are worked out from the stops' coordinates or towns."
        file_box("Travel times", "matrix file", partial(uploading.take_matrix, workspace), hint)
    with right, st.container(horizontal=True):
        with st.popover("Paste"), st.form("paste", border=False, width=420):
            st.text_area("Cells copied from a spreadsheet, with their header row", key="pasted", height=160)
            paste = action(lambda: take_list(Source("Pasted list", st.session_state["pasted"].encode())))
            st.form_submit_button("Read as the delivery list", on_click=paste)
        with st.popover("Templates"):
            for name, rows in templates().items():
                st.download_button(f"{name}.csv", partial(as_csv, rows), f"{name}.csv", "text/csv", on_click="ignore")
            st.download_button(
                "All three in one workbook", partial(as_xlsx, templates().items()), "day.xlsx", on_click="ignore"
            )


def samples(workspace: Workspace) -> None:
    def open_sample(sample: Sample) -> None:
        uploading.discard(workspace)
        workspace.open_sample(sample)

    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption("Or open a sample day:", width="content")
        for sample in SAMPLES:
            st.button(f":primary[{sample.title}]", type="tertiary", on_click=action(open_sample, sample))


def waiting_files(workspace: Workspace) -> bool:
    """Show what keeps the pending upload from becoming a day. Returns whether one is pending."""
    waiting = workspace.pending_upload
    if not (waiting.deliveries or waiting.matrix):
        return False
    with st.container(border=True):
        if not waiting.deliveries and waiting.matrix:
            st.info(md(f"{waiting.matrix.name} is in. Now upload the delivery list."))
        elif waiting.lacks_only_travel_times:
            st.info("The list is in. Now upload the travel times: the stops have no coordinates to work them out from.")
        elif isinstance(waiting.error, InputError):
            problem_list(waiting.error.problems, st.error, "problem", partial(uploading.choose, workspace))
        else:
            st.error(md(str(waiting.error)))
        if isinstance(waiting.error, NoDepotError):
            _ask_for_the_depot(workspace)
        if waiting.deliveries:
            _columns(workspace, waiting.columns, "waiting")
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(md(f'"{workspace.saved.title}" is still open, as it was.'))
            if not waiting.deliveries and waiting.matrix:
                use = action(uploading.use_matrix_for_open_day, workspace, waiting.matrix)
                st.button("Use these times for the open day", on_click=use)
            st.button("Set the upload aside", on_click=action(uploading.discard, workspace, keep_messages=True))
    return True


def _ask_for_the_depot(workspace: Workspace) -> None:
    answer = action(lambda: uploading.choose(workspace, Choice(as_fact(""), "depot", clean(st.session_state["depot"]))))
    with st.form("the depot", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input(
            "Or say where the depot is",
            placeholder="An address with its town, or latitude, longitude",
            help="If the depot is in the travel times, upload them instead.",
            key="depot",
        )
        st.form_submit_button("Use this depot", type="primary", on_click=answer)


def how_it_was_read(workspace: Workspace) -> None:
    upload = workspace.saved.upload
    problem_list(
        workspace.day.warnings, st.warning, "warning", partial(uploading.choose, workspace) if upload else None
    )
    if upload:
        read = partial(uploading.columns_in, upload.deliveries, upload.options)
        _columns(workspace, workspace.memory.upload_columns.get(workspace.generation, read), "open")


def _columns(workspace: Workspace, columns: Sequence[Column], key: str) -> None:
    if not (columns := [column for column in columns if column.header]):
        return
    unused = [column.header for column in columns if not column.field]
    label = f"Columns: {len(columns) - len(unused)} understood" + (
        f"; not used: {', '.join(unused[:8])}" if unused else ""
    )
    box = st.expander(md(label), key=f"{key} columns", on_change="rerun")
    if not box.open:
        return

    def remap(header: str, field: str) -> None:
        uploading.choose(workspace, Choice(as_fact(""), "map", f"{header}={field}"))
        workspace.reset_widgets()

    options = [IGNORE, *STOP_FIELDS]
    with box, st.container(horizontal=True):
        for number, column in enumerate(columns):
            st.selectbox(
                md(f"{column.header} ({column.example[:18]})" if column.example else column.header),
                options,
                options.index(column.field or IGNORE),
                format_func=lambda name: STOP_FIELDS[name].label if name in STOP_FIELDS else "Not used",
                width=225,
                **bound(f"{key} column {number} {column}", partial(remap, column.header)),
            )
        st.caption("Your choices are remembered for the next file with these headers.")
