"""The backup that is made when the dashboard is first used each day."""

import time

from cvrptw import log
from cvrptw.model import Fact
from cvrptw.model.units import MINUTE
from cvrptw.store import StoreError
from cvrptw.ui.state.workspace import Workspace

_SECONDS_BETWEEN_TRIES = 10 * MINUTE


def back_up_if_due(workspace: Workspace) -> Fact | None:
    """Why today has no backup, if it should have one. Samples alone are not worth one."""
    store = workspace.store
    if not store.backups.is_due() or all(entry.is_sample for entry in store.days()):
        workspace.backup_failure = None
    elif not workspace.backup_failure or time.monotonic() - workspace.backup_failure[0] > _SECONDS_BETWEEN_TRIES:
        try:
            store.backups.make_daily()
            workspace.backup_failure = None
        except StoreError as error:
            log.record("the daily backup", error)
            workspace.backup_failure = time.monotonic(), error.args[0].figures.get("detail", error.args[0])
    return workspace.backup_failure[1] if workspace.backup_failure else None
