"""Restoring a backup. It needs no workspace, since a damaged store gives none."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from cvrptw import log
from cvrptw.files.sheets.text import clean
from cvrptw.files.source import Source
from cvrptw.model import InputError
from cvrptw.store import StoreError
from cvrptw.store.backups import Backup, Backups
from cvrptw.store.restoring import restore
from cvrptw.ui.widgets.session import this_workspace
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
    chosen = Source(clean(file.name), file.getvalue()) if file else kept.get(name or "")
    st.caption(_("It replaces all the saved days. What it replaces is kept among the backups."))
    label = _("Restore {name}", name=md(clean(file.name))) if file else _("Restore this backup")
    if st.button(label, disabled=not chosen) and chosen:
        restore_now(backups, chosen)


def restore_now(backups: Backups, backup: Backup | Source) -> None:
    done = _("The backup has been restored.")
    replace_the_days(partial(restore, backups, backup), done)


def replace_the_days(act: Callable[[], None], done: str) -> None:
    """Lead on to the Days page, or say why `act` was refused."""
    try:
        act()
    except (InputError, StoreError) as error:
        log.record("a restore", error)
        st.error(md(str(error)))
        return
    workspace = this_workspace()
    workspace.reopen()
    workspace.backup_failure = None
    workspace.messages.clear()
    workspace.tell(done)
    workspace.go_to("saved_days")
    st.rerun()
