"""Restoring a backup. It needs no open day, since a damaged store gives none."""

from collections.abc import Callable
from pathlib import Path

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from cvrptw import log
from cvrptw.caches import clear_caches
from cvrptw.files.sheets.text import clean
from cvrptw.model import InputError
from cvrptw.store import StoreError
from cvrptw.store.backups import Backup, Backups
from cvrptw.store.database import as_store_errors
from cvrptw.store.restoring import restore
from cvrptw.ui.widgets.session import this_tab
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _, date_and_time


def when_made(backup: Backup) -> str:
    return date_and_time(backup.made.timestamp())


def _label(backup: Backup) -> str:
    when = when_made(backup)
    return {
        "daily": when,
        "upgrade": _("{when}, before an upgrade", when=when),
        "replaced": _("{when}, before a restore", when=when),
    }[backup.reason]


def choose_and_restore(backups: Backups) -> None:
    """One of those that are kept here, or one that was downloaded."""
    kept = {each.path.name: each for each in backups.all() if each.reason != "damaged"}
    name = st.selectbox(
        _("A backup kept on this computer"),
        list(kept),
        index=None,
        format_func=lambda name: _label(kept[name]),
        placeholder=_("Choose a backup"),
    )
    file = st.file_uploader(_("Or one that you downloaded"))
    chosen = file or kept.get(name or "")
    st.caption(_("It replaces all the saved days. What it replaces is kept among the backups."))
    label = _("Restore {name}", name=md(clean(file.name))) if file else _("Restore this backup")
    if st.button(label, disabled=not chosen) and chosen:
        restore_now(backups, chosen)


def restore_now(backups: Backups, backup: Backup | UploadedFile) -> None:
    def put_back() -> None:
        with as_store_errors(backups.store), backup.path.open("rb") if isinstance(backup, Backup) else backup as stream:
            restore(backups, clean(Path(stream.name).name), stream)

    replace_the_days(put_back, _("The backup has been restored."))


def replace_the_days(act: Callable[[], None], done: str) -> None:
    """Lead on to the Days page, or say why `act` was refused."""
    try:
        act()
    except (InputError, StoreError) as error:
        log.record("a restore", error)
        st.error(md(str(error)))
        return
    clear_caches()
    tab = this_tab()
    tab.open(tab.records.id)
    tab.backup_failure = None
    tab.notices.clear()
    tab.tell(done)
    tab.go_to("saved_days")
    st.rerun()
