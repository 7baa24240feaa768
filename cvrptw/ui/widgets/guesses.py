"""What the reader guessed about the open day's list, each with the answers that say otherwise."""

import streamlit as st

from cvrptw.dispatch.lists import answers, dating, rereading
from cvrptw.dispatch.lists.questions import guesses, questions
from cvrptw.dispatch.plans import solving
from cvrptw.ui.deliveries.mending import only_file, word_box
from cvrptw.ui.state.answer_words import word_text
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import widget_key
from cvrptw.ui.widgets.questions import choice_buttons, question_text
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _, _n

_MOST_SHOWN = 30
_WIDTH = 620


def guesses_button(tab: Tab) -> None:
    date_guess = tab.records.today.date_guess
    found = questions(guesses(filter(None, [date_guess, *tab.day.warnings])))
    if not found:
        return
    label = _n("{count:n} guess to check", "{count:n} guesses to check", len(found))
    box = st.popover(f":orange[:material/help:] {label}", key=widget_key("guesses"), on_change="rerun")
    if not box.open:
        return
    is_busy = bool(tab.pending.takes_answers or solving.running_job(tab))
    with box, st.container(width=_WIDTH):
        if is_busy:
            st.caption(_("You can answer once no upload is waiting and no plan is being made."))
        for question in found[:_MOST_SHOWN]:
            guess = question.first
            settle = dating.settle_date_guess if guess == date_guess else answers.settle_guess
            with st.container(gap="xsmall"):
                st.markdown(md(question_text(question, unsaid=only_file(tab))))
                if rereading.readable_list(tab, guess.list_id) and not is_busy:
                    with st.container(horizontal=True, gap="xsmall"):
                        choice_buttons(guess.choices, question.key, answers.about(tab, guess.list_id, settle))
                        if word := guess.word:
                            word_box(tab, guess, word_text(word), guess.text or "", question.key)
        if len(found) > _MOST_SHOWN:
            st.caption(_n("… and {count:n} more.", "… and {count:n} more.", len(found) - _MOST_SHOWN))
