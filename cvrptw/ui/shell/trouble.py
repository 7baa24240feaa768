"""What shows in place of a page that cannot be drawn."""

from functools import partial

import streamlit as st

from cvrptw import log
from cvrptw.store import DamagedStoreError, StoreError
from cvrptw.store.backups import DAYS_KEPT, Backups
from cvrptw.store.restoring import start_afresh
from cvrptw.store.store import usual_path
from cvrptw.ui.shell import access
from cvrptw.ui.widgets.backups import choose_and_restore, replace_the_days, restore_now, when_made
from cvrptw.ui.widgets.report_button import report_button
from cvrptw.ui.widgets.session import existing_tab
from cvrptw.ui.widgets.tab_language import tab_language
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _, speaking


def on_fault(error: Exception) -> bool:
    """Streamlit's handler for what a page, a fragment or a callback did not expect. True hides the traceback."""
    log.record("a page", error)
    with speaking(tab_language()), st.container(key="fault"):
        st.error(
            _(
                "Something went wrong in the program, and the last step may not have been carried out. What was saved "
                "before is safe. If it happens again, send the report."
            )
        )
        if tab := existing_tab():
            tab.reset_widgets()
            # A fragment tells by this that the whole page must run again.
            tab.attempts += 1
        st.button(_("Back to the page"), type="primary")
        if tab or access.is_admitted():
            report_button()
    return True


def store_trouble(error: StoreError) -> None:
    log.record("opening the saved days", error)
    st.error(md(str(error)))
    if isinstance(error, DamagedStoreError):
        _ways_out(Backups(usual_path()))
    else:
        st.button(_("Try again"), type="primary")
    report_button()


def _ways_out(backups: Backups) -> None:
    if good := backups.last_good():
        st.markdown(
            md(_("The last good backup is of {when}. Changes made after that are not in it.", when=when_made(good)))
        )
    else:
        st.markdown(_("There is no good backup on this computer."))
    with st.container(horizontal=True):
        restores = good and st.button(_("Restore the last good backup"), type="primary")
        with st.popover(_("Restore another backup")):
            choose_and_restore(backups)
        with st.popover(_("Start with no days")):
            empties = st.button(_("Yes, start with no days"))
    st.caption(
        md(
            _(
                "Whichever you choose, the damaged file is kept for {days} days in {folder}.",
                days=DAYS_KEPT,
                folder=str(backups.folder),
            )
        )
    )
    if good and restores:
        restore_now(backups, good)
    if empties:
        replace_the_days(partial(start_afresh, backups), _("You have started with no days."))
