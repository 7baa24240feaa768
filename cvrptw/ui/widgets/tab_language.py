"""The language of the browser tab that is being served."""

from collections.abc import Callable, Iterable
from typing import TypeVar

import streamlit as st

from cvrptw import log
from cvrptw.wording import LANGUAGES, Language, language, speaking

COOKIE = "cvrptw_language"
"""Holds the language last chosen in this browser."""

Result = TypeVar("Result")


def first_known(locales: Iterable[str | None]) -> Language:
    """The language of the first locale, such as it-CH, that the dashboard speaks, or else English."""
    codes = [locale.partition("-")[0].lower() for locale in locales if locale]
    return next((known for code in codes for known in LANGUAGES if known == code), "en")


def tab_language() -> Language:
    """A new tab starts in the language last chosen in this browser, or else in the browser's own."""
    if "language" not in st.session_state:
        st.session_state["language"] = first_known([st.context.cookies.get(COOKIE), st.context.locale])
    chosen: Language = st.session_state["language"]
    return chosen


def set_tab_language(chosen: Language) -> None:
    """Call this from a callback, which is where Streamlit lets widgets be given their values again."""
    st.session_state["language"] = chosen
    for key in _lasting_keys():
        if key in st.session_state:
            st.session_state[key] = st.session_state[key]


def lasting_key(key: str) -> str:
    """The key for a list of options or an expander that is to keep its value when the language changes.

    The browser knows an option, and Streamlit an expander, by its label. Other widgets need only a plain key.
    """
    _lasting_keys().add(key)
    return key


def _lasting_keys() -> set[str]:
    keys: set[str] = st.session_state.setdefault("lasting keys", set())
    return keys


def in_this_language(make: Callable[[], Result]) -> Callable[[], Result]:
    """Make `make` speak the present language in whichever thread calls it, as a download's does."""
    return in_language(language(), make)


def in_language(spoken: Language, make: Callable[[], Result]) -> Callable[[], Result]:
    def run() -> Result:
        try:
            with speaking(spoken):
                return make()
        except Exception as error:
            # Streamlit tells the page that the file could not be made, but not the handler of faults.
            log.record("making a file", error)
            raise

    return run
