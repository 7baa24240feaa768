"""What keeps an upload from becoming a day."""

from functools import partial

import streamlit as st

from cvrptw.dispatch.lists import answers, rereading, uploading
from cvrptw.files.sheets.text import clean
from cvrptw.files.source import Source
from cvrptw.files.unlisted_depot import NoDepotError
from cvrptw.model import InputError
from cvrptw.ui.deliveries.how_read import reading_tools
from cvrptw.ui.deliveries.mending import problem_lines
from cvrptw.ui.deliveries.uploads import destination_text
from cvrptw.ui.setup import area_map
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.questions import choice_buttons, columns_in_brief, folded_box
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _


def waiting_files(tab: Tab) -> bool:
    """Returns whether an upload is pending."""
    waiting = tab.pending
    if not (waiting.deliveries or waiting.matrix):
        return False
    problems = waiting.row_problems
    with st.container(border=True):
        if waiting.deliveries and (tab.put_off or waiting.purpose == "add" or len(tab.records.lists_in_force) > 1):
            st.text(_("{file} is waiting. The other lists are as they were.", file=waiting.deliveries.name))
        if waiting.purpose == "ask":
            title = waiting.to.day_title
            st.info(md(_('This list is much like that of "{title}", whose routes the drivers have.', title=title)))
        elif waiting.matrix and not waiting.takes_answers:
            st.info(md(_("{file} is in. Now upload the delivery list.", file=waiting.matrix.name)))
        elif waiting.lacks_only_travel_times and waiting.has_addresses_to_place:
            st.info(
                _(
                    "The list is in, but its addresses were not found. "
                    "Set up the map of their area, or upload the travel times."
                )
            )
        elif waiting.lacks_only_travel_times:
            st.info(
                _("The list is in. Now upload the travel times: the stops have no coordinates to work them out from.")
            )
        elif isinstance(waiting.error, NoDepotError):
            _ask_for_the_depot(tab, waiting.error)
        elif isinstance(waiting.error, InputError):
            problems = (*waiting.error.problems, *problems)
        elif waiting.error:
            st.error(md(str(waiting.error)))
        else:
            st.button(_("Read it now"), on_click=action(uploading.read, tab, waiting))
        if waiting.has_addresses_to_place:
            area_map.panel(tab)
        with st.container(gap="xsmall"):
            problem_lines(tab, list(dict.fromkeys(problems)), {})
        if waiting.written.rows or waiting.written.sheets:
            box = folded_box(columns_in_brief(waiting.written.columns), "waiting columns")
            if box.open:
                with box:
                    reading_tools(tab)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(md(_('"{title}" is still open, as it was.', title=tab.title)))
            if waiting.matrix and not waiting.takes_answers:
                _uses_of_the_matrix(tab, waiting.matrix)
            for number, other in enumerate(waiting.others):
                choose = action(uploading.choose, tab, other)
                st.button(md(destination_text(other)), key=f"for {number}", on_click=choose)
            st.button(_("Set the upload aside"), on_click=action(uploading.discard, tab, keeps_notices=True))
        if behind := [upload.deliveries.name for _id, upload in tab.put_off if upload.deliveries]:
            st.caption(md(_("Also waiting: {files:few}.", files=behind)))
    return True


def _uses_of_the_matrix(tab: Tab, matrix: Source) -> None:
    st.button(_("Use these times for the open day"), on_click=action(rereading.use_matrix_for_the_day, tab, matrix))
    lists = tab.records.lists_in_force
    for sent in (sent for sent in lists if sent.file and len(lists) > 1):
        use = action(answers.about(tab, sent.id, rereading.use_matrix), matrix)
        st.button(md(_("Only for {sender}", sender=sent.sender)), key=f"times of {sent.id}", on_click=use)


def _ask_for_the_depot(tab: Tab, error: NoDepotError) -> None:
    (problem,) = error.problems
    if tab.pending.options.depot:
        st.error(md(problem.located))
    answer = action(lambda: answers.set_option(tab, "depot", clean(st.session_state["depot"]) or None))
    with st.form("the depot", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input(
            md(_("Where is the depot? {file} has no row for it. Your answer is remembered.", file=problem.source)),
            placeholder=_("An address with its town, or latitude, longitude"),
            help=_("If the depot is in the travel times, upload them instead."),
            key="depot",
        )
        st.form_submit_button(_("Use this depot"), type="primary", on_click=answer)
    if problem.choices:
        with st.container(horizontal=True):
            choice_buttons(problem.choices, "depot", partial(answers.choose, tab))
