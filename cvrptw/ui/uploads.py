"""The upload boxes, and what they have to say about the files."""

from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st

from cvrptw.files.samples import SAMPLES, Sample
from cvrptw.files.sheets.text import clean
from cvrptw.files.source import Source
from cvrptw.files.tables.headers import DELIVERIES
from cvrptw.files.tables.table import IGNORE, Column
from cvrptw.files.unlisted_depot import NoDepotError
from cvrptw.model import Choice, InputError, Problem
from cvrptw.reports.day_files import TEMPLATES
from cvrptw.reports.spreadsheet import as_csv, as_xlsx
from cvrptw.ui import intake
from cvrptw.ui.desk import Desk
from cvrptw.ui.text import bullets, md

_KINDS = "CSV, Excel or ODS"
_MOST_CHOICES = 6


def uploaded(key: str) -> Source | None:
    file = st.session_state.get(key)
    return Source(clean(file.name), file.getvalue()) if file else None


def file_box(desk: Desk, label: str, key: str, take: Callable[[Source], object], hint: str = _KINDS) -> None:
    def on_change() -> None:
        if source := uploaded(key):
            take(source)

    st.file_uploader(label, key=key, on_change=desk.action(on_change), help=hint)


def upload_boxes(desk: Desk) -> None:
    def take_list(source: Source) -> None:
        intake.take_list(desk, source, uploaded("matrix file"))

    left, middle, right = st.columns([5, 5, 3], vertical_alignment="bottom")
    with left:
        file_box(desk, "Delivery list", "list file", take_list, f"{_KINDS}, or a workbook that holds the whole day.")
    with middle:
        hint = f"{_KINDS}. Without it, times are worked out from the stops' coordinates or towns."
        file_box(desk, "Travel times", "matrix file", partial(intake.take_matrix, desk), hint)
    with right, st.container(horizontal=True):
        with st.popover("Paste"), st.form("paste", border=False, width=420):
            st.text_area("Cells copied from a spreadsheet, with their header row", key="pasted", height=160)
            paste = desk.action(lambda: take_list(Source("Pasted list", st.session_state["pasted"].encode())))
            st.form_submit_button("Read as the delivery list", on_click=paste)
        with st.popover("Templates"):
            for name, rows in TEMPLATES.items():
                st.download_button(f"{name}.csv", partial(as_csv, rows), f"{name}.csv", "text/csv", on_click="ignore")
            st.download_button(
                "All three in one workbook", partial(as_xlsx, TEMPLATES.items()), "day.xlsx", on_click="ignore"
            )


def samples(desk: Desk) -> None:
    def open_sample(sample: Sample) -> None:
        intake.discard()
        desk.open_sample(sample)

    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption("Or open a sample day:", width="content")
        for sample in SAMPLES:
            st.button(f":primary[{sample.title}]", type="tertiary", on_click=desk.action(open_sample, sample))


def problem_list(
    problems: Sequence[Problem],
    show: Callable[[str], object],
    key: str,
    choose: Callable[[Choice], Callable[[], None]] | None,
) -> None:
    """Those that one click can settle come first, each with its buttons."""
    questions = [problem for problem in problems if problem.choices][:_MOST_CHOICES] if choose else []
    for number, problem in enumerate(questions):
        show(md(problem.located))
        with st.container(horizontal=True):
            for choice in problem.choices:
                st.button(md(choice.label), key=f"{key} {number} {choice}", on_click=choose(choice) if choose else None)
    if others := [problem.located for problem in problems if problem not in questions]:
        show(bullets(others, 100))


def _chooser(desk: Desk) -> Callable[[Choice], Callable[[], None]]:
    return partial(desk.action, intake.choose, desk)


def waiting_files(desk: Desk) -> bool:
    """Say what keeps the uploaded files from being a day, and whether there are any such."""
    waiting = intake.pending()
    if not (waiting.deliveries or waiting.matrix):
        return False
    with st.container(border=True):
        if not waiting.deliveries and waiting.matrix:
            st.info(md(f"{waiting.matrix.name} is in. Now upload the delivery list."))
        elif intake.lacks_only_travel_times(waiting):
            st.info("The list is in. Now upload the travel times: the stops have no coordinates to work them out from.")
        elif isinstance(waiting.error, InputError):
            problem_list(waiting.error.problems, st.error, "problem", _chooser(desk))
        else:
            st.error(md(str(waiting.error)))
        if isinstance(waiting.error, NoDepotError):
            _ask_for_the_depot(desk)
        if waiting.deliveries:
            _columns(desk, intake.columns_in(waiting.deliveries, waiting.options), "waiting")
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(md(f'"{desk.saved.title}" is still open, as it was.'))
            if not waiting.deliveries and waiting.matrix:
                use = desk.action(intake.use_matrix_for_open_day, desk, waiting.matrix)
                st.button("Use these times for the open day", on_click=use)
            st.button("Set the upload aside", on_click=intake.discard)
    return True


def _ask_for_the_depot(desk: Desk) -> None:
    answer = desk.action(lambda: intake.choose(desk, Choice("", "depot", clean(st.session_state["depot"]))))
    with st.form("the depot", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input(
            "Or say where the depot is",
            placeholder="An address with its town, or latitude, longitude",
            help="If the depot is in the travel times, upload them instead.",
            key="depot",
        )
        st.form_submit_button("Use this depot", type="primary", on_click=answer)


def how_it_was_read(desk: Desk) -> None:
    upload = desk.saved.upload
    problem_list(desk.day.warnings, st.warning, "warning", _chooser(desk) if upload else None)
    if upload:
        name = desk.key("columns")
        if name not in desk.notes:
            desk.notes[name] = intake.columns_in(upload.deliveries, upload.options)
        _columns(desk, desk.notes[name], "open")


def _columns(desk: Desk, columns: Sequence[Column], key: str) -> None:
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
        intake.choose(desk, Choice("", "map", f"{header}={field}"))
        desk.generation += 1

    options = [IGNORE, *DELIVERIES]
    with box, st.container(horizontal=True):
        for number, column in enumerate(columns):
            st.selectbox(
                md(f"{column.header} ({column.example[:18]})" if column.example else column.header),
                options,
                options.index(column.field or IGNORE),
                format_func=lambda name: DELIVERIES[name].label if name in DELIVERIES else "Not used",
                width=225,
                **desk.bound(f"{key} column {number} {column}", partial(remap, column.header)),
            )
        st.caption("Your choices are remembered for the next file with these headers.")
