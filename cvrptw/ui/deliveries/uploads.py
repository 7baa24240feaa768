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
from cvrptw.model import InputError
from cvrptw.ui.deliveries.templates import template_downloads
from cvrptw.ui.state import uploading
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.file_box import file_box, problem_list, uploaded
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _, _n


def upload_boxes(workspace: Workspace) -> None:
    def take_list(source: Source) -> None:
        uploading.take_list(workspace, source, uploaded("matrix file"))

    left, middle, right = st.columns([5, 5, 3], vertical_alignment="bottom")
    with left:
        hint = _("CSV, Excel or ODS, or a workbook that holds the whole day.")
        file_box(_("Delivery list"), "list file", take_list, hint)
    with middle:
        hint = _("CSV, Excel or ODS. Without it, times are worked out from the stops' coordinates or towns.")
        file_box(_("Travel times"), "matrix file", partial(uploading.take_matrix, workspace), hint)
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


def waiting_files(workspace: Workspace) -> bool:
    """Show what keeps the pending upload from becoming a day. Returns whether one is pending."""
    waiting = workspace.pending_upload
    if not (waiting.deliveries or waiting.matrix):
        return False
    with st.container(border=True):
        if waiting.matrix and not (waiting.deliveries or waiting.error):
            st.info(md(_("{file} is in. Now upload the delivery list.", file=waiting.matrix.name)))
        elif waiting.lacks_only_travel_times:
            st.info(
                _("The list is in. Now upload the travel times: the stops have no coordinates to work them out from.")
            )
        elif isinstance(waiting.error, InputError):
            problem_list(waiting.error.problems, st.error, "problem", partial(uploading.choose, workspace))
        else:
            st.error(md(str(waiting.error)))
        if isinstance(waiting.error, NoDepotError):
            _ask_for_the_depot(workspace)
        if waiting.deliveries:
            _columns(workspace, waiting.columns, "waiting")
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(md(_('"{title}" is still open, as it was.', title=workspace.title)))
            if waiting.matrix and not (waiting.deliveries or waiting.error):
                use = action(uploading.use_matrix_for_open_day, workspace, waiting.matrix)
                st.button(_("Use these times for the open day"), on_click=use)
            st.button(_("Set the upload aside"), on_click=action(uploading.discard, workspace, keep_messages=True))
    return True


def _ask_for_the_depot(workspace: Workspace) -> None:
    answer = action(lambda: uploading.set_depot(workspace, clean(st.session_state["depot"])))
    with st.form("the depot", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input(
            _("Or say where the depot is"),
            placeholder=_("An address with its town, or latitude, longitude"),
            help=_("If the depot is in the travel times, upload them instead."),
            key="depot",
        )
        st.form_submit_button(_("Use this depot"), type="primary", on_click=answer)


def how_it_was_read(workspace: Workspace) -> None:
    upload = workspace.saved.upload
    problem_list(
        workspace.day.warnings, st.warning, "warning", partial(uploading.choose, workspace) if upload else None
    )
    if upload:
        _columns(workspace, uploading.columns_of(workspace, upload), "open")


def _columns(workspace: Workspace, columns: Sequence[Column], key: str) -> None:
    if not (columns := [column for column in columns if column.header]):
        return
    unused = [column.header for column in columns if not column.field]
    understood = len(columns) - len(unused)
    if unused:
        label = _n(
            "Columns: {count} understood; not used: {headers:list}",
            "Columns: {count} understood; not used: {headers:list}",
            understood,
            headers=unused[:8],
        )
    else:
        label = _n("Columns: {count} understood", "Columns: {count} understood", understood)
    box = st.expander(md(label), key=lasting_key(f"{key} columns"), on_change="rerun")
    if not box.open:
        return

    def remap(header: str, field: str) -> None:
        uploading.map_column(workspace, header, field)
        workspace.reset_widgets()

    titles = {IGNORE: _("Not used"), **{name: field.title for name, field in STOP_FIELDS.items()}}
    options = list(titles)
    with box, st.container(horizontal=True):
        for number, column in enumerate(columns):
            st.selectbox(
                md(f"{column.header} ({column.example[:18]})" if column.example else column.header),
                options,
                options.index(column.field or IGNORE),
                format_func=titles.__getitem__,
                width=225,
                **bound(f"{key} column {number} {column}", partial(remap, column.header)),
            )
        st.caption(_("Your choices are remembered for the next file with these headers."))
