"""The switch between languages. `static/language_switch.js` draws it, and has the browser remember the choice."""

import streamlit as st

from cvrptw.ui.widgets.component import own_component
from cvrptw.ui.widgets.session import existing_tab
from cvrptw.ui.widgets.tab_language import COOKIE, first_known, set_tab_language, tab_language
from cvrptw.wording import LANGUAGES, _, language

_KEY = "language switch"


def language_switch() -> None:
    data = {"language": language(), "names": LANGUAGES, "label": _("Language"), "cookie": COOKIE}
    own_component(__file__, "language_switch")(key=_KEY, data=data, width="content", on_chosen_change=_switch)


def _switch() -> None:
    chosen = first_known([st.session_state[_KEY]["chosen"], tab_language()])
    if chosen == tab_language():
        return
    set_tab_language(chosen)
    if tab := existing_tab():
        tab.forget_sentences()
