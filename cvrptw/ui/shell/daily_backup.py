"""The backup that is made when the dashboard is first used each day."""

import time

from cvrptw import log
from cvrptw.model import Fact
from cvrptw.model.units import MINUTE
from cvrptw.store import StoreError
from cvrptw.ui.state.tab import Tab

_SECONDS_BETWEEN_TRIES = 10 * MINUTE


def back_up_if_due(tab: Tab) -> Fact | None:
    """Make today's backup, and return why if that fails. Samples alone are not worth one."""
    store = tab.store
    if not store.backups.is_due() or all(entry.is_sample for entry in store.days()):
        tab.backup_failure = None
    elif not tab.backup_failure or time.monotonic() - tab.backup_failure[0] > _SECONDS_BETWEEN_TRIES:
        try:
            store.backups.make_daily()
            tab.backup_failure = None
        except StoreError as error:
            log.record("the daily backup", error)
            tab.backup_failure = time.monotonic(), error.args[0].figures.get("detail", error.args[0])
    return tab.backup_failure[1] if tab.backup_failure else None
