"""How the list was read: remarks that need no action, and every answer, to be changed or taken back."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from cvrptw.columns import STOP_FIELDS
from cvrptw.dispatch.lists import answers, rereading
from cvrptw.dispatch.lists.questions import remarks
from cvrptw.dispatch.lists.relisting import is_about
from cvrptw.dispatch.lists.written_list import WrittenList
from cvrptw.dispatch.office.bases import where
from cvrptw.files.options import ReadOptions
from cvrptw.ui.deliveries.mending import word_box
from cvrptw.ui.state.answer_words import layout_answers, meaning_text, word_text
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.questions import choice_buttons, column_boxes, folded_box
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _, _n, capitalised

_MOST_REMARKS = 40
_TOP_ROWS = 15
_ROW_LENGTH = 60


def how_it_was_read(tab: Tab) -> None:
    count = len(remarks(tab.day.warnings))
    if not (count or any(sent.file for sent in tab.records.lists_in_force)):
        return
    label = _("How the list was read")
    if count:
        label = _n("How the list was read: {count:n} remark", "How the list was read: {count:n} remarks", count)
    box = folded_box(label, "how it was read", type="compact")
    if box.open:
        with box, st.container(gap="xsmall"):
            list_id = _chosen_list(tab)
            _remarks(tab, list_id)
            if rereading.readable_list(tab, list_id):
                reading_tools(tab, list_id)


def _chosen_list(tab: Tab) -> str:
    counts = Counter(sent.id for each in remarks(tab.day.warnings) if (sent := tab.records.list_for(each.list_id)))
    senders = {
        sent.id: md(f"{sent.sender} ({counts[sent.id]})" if counts[sent.id] else sent.sender)
        for sent in tab.records.lists_in_force
    }
    if len(senders) < 2:
        return ""
    shown = list(senders).index(tab.list_in_hand) if tab.list_in_hand in senders else 0
    choice = bound("list in hand", partial(setattr, tab, "list_in_hand"), redraws=True)
    st.radio(_("Sender"), senders, shown, senders.__getitem__, horizontal=True, label_visibility="collapsed", **choice)
    return list(senders)[shown]


def _remarks(tab: Tab, list_id: str) -> None:
    records = tab.records
    upload = rereading.readable_list(tab, list_id)
    is_first = upload and upload is records.list_for()
    if is_first and not records.depot.row and any(each.row for each in records.consignments.values()):
        text = _(
            "The list has no row for the depot, which is: {depot}", depot=where(tab.day.depot) or tab.day.depot.label
        )
        st.text(text)
    found = [each for each in remarks(tab.day.warnings) if is_about(records, each.list_id, records.list_for(list_id))]
    for number, remark in enumerate(found[:_MOST_REMARKS]):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.text(capitalised(replace(remark, source="").located))
            if upload:
                choice_buttons(remark.choices, f"remark {number}", answers.about(tab, list_id, answers.choose))
            if upload and remark.word:
                word_box(tab, remark, word_text(remark.word), remark.text or "", f"remark {number}")
    if len(found) > _MOST_REMARKS:
        st.caption(_n("… and {count:n} more.", "… and {count:n} more.", len(found) - _MOST_REMARKS))


def reading_tools(tab: Tab, list_id: str = "") -> None:
    written = rereading.written(tab, list_id)
    options = rereading.list_to_mend(tab, list_id).options
    _answers_given(tab, list_id, written, options)
    with st.container(horizontal=True):
        _sheet_and_header(tab, list_id, written, options)
    if written.columns:
        map_columns = answers.about(tab, list_id, answers.map_columns)
        column_boxes(written.columns, STOP_FIELDS, "list", lambda header, field: map_columns({header: field}))


def _answers_given(tab: Tab, list_id: str, written: WrittenList, options: ReadOptions) -> None:
    def given(text: str, key: str, take_back: Callable[[], None]) -> None:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.text(text)
            label = _("Take back")
            st.button(f":primary[{label}]", key=f"take back {key}", type="tertiary", on_click=take_back)

    for name, text in layout_answers(options).items():
        given(text, name, action(answers.about(tab, list_id, answers.set_option), name, None))
    for word, meaning in written.words_used(options).items():
        text = _('"{word}" means {meaning}', word=word_text(word), meaning=meaning_text(meaning))
        given(text, word, action(answers.about(tab, list_id, answers.take_back_word), word))
    for cell, typed in options.cells.items():
        row, _colon, header = cell.partition(":")
        text = _('Row {row}, {header}: you typed "{text}"', row=row, header=header, text=typed)
        given(text, cell, action(answers.about(tab, list_id, answers.take_back_cell), cell))


def _sheet_and_header(tab: Tab, list_id: str, written: WrittenList, options: ReadOptions) -> None:
    def row_text(row: int) -> str:
        if not row:
            return _("There is no header")
        return f"{row}: {' | '.join(filter(None, written.rows[row]))[:_ROW_LENGTH]}"

    unanswered = _("As found")
    if len(written.sheets) > 1:
        st.selectbox(
            _("Sheet"),
            written.sheets,
            written.sheets.index(options.sheet) if options.sheet in written.sheets else None,
            placeholder=unanswered,
            width=225,
            **bound("sheet", partial(answers.about(tab, list_id, answers.set_option), "sheet"), redraws=True),
        )
    if written.rows:
        rows = [0, *list(written.rows)[:_TOP_ROWS]]
        st.selectbox(
            _("Header row"),
            rows,
            rows.index(options.header_row) if options.header_row in rows else None,
            row_text,
            placeholder=unanswered,
            width=465,
            **bound("header row", partial(answers.about(tab, list_id, answers.set_option), "header_row"), redraws=True),
        )
