"""The report to send when something goes wrong. It is for a programmer, so it is in English."""

import datetime
import hashlib
import os
import platform
import shutil
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib.metadata import distributions
from pathlib import Path

import cvrptw
from cvrptw import log
from cvrptw.folders import home
from cvrptw.store import StoreError, database
from cvrptw.store.backups import Backups
from cvrptw.store.store import usual_path


def report_name() -> str:
    return f"cvrptw-report-{datetime.date.today()}.txt"


def fault_report() -> bytes:
    """Report versions, sizes and the log. Paths and the values of settings are left out, as they may be private."""
    settings = sorted(name for name in os.environ if name.startswith("CVRPTW_") or name.upper().endswith("_PROXY"))
    packages = sorted({f"{each.name} {each.version}" for each in distributions()}, key=str.casefold)
    lines = [
        f"cvrptw report, {datetime.datetime.now():%Y-%m-%d %H:%M}",
        f"Code: {_digest_of_the_code()}",
        f"Python: {sys.version}",
        f"System: {platform.platform()}, {os.cpu_count()} cores",
        f"SQLite: {sqlite3.sqlite_version}",
        f"Settings in use: {', '.join(settings)}",
        *_about_the_store(),
        f"Packages: {', '.join(packages)}",
        "",
        "Errors, the oldest first:",
        log.read() or "None.",
    ]
    return "\n".join(lines).encode()


def _digest_of_the_code() -> str:
    """Tells which commit the log's line numbers belong to, where there is no git to ask."""
    digest = hashlib.sha256()
    for path in sorted(Path(cvrptw.__file__).parent.rglob("*.py"), key=Path.as_posix):
        if "dashboard" not in path.parts[-3:]:
            digest.update(path.read_text(encoding="utf-8").encode())
    return digest.hexdigest()[:12]


def _about_the_store() -> Iterator[str]:
    path = usual_path()
    with suppress(OSError):
        yield f"Free disk: {shutil.disk_usage(home()).free // 10**6} MB"
        yield f"Store: {path.stat().st_size // 1000} kB"
        try:
            yield f"Format: {database.format_of(path)}"
        except StoreError as error:
            yield f"Format: {error.args[0].kind}"
    yield f"Backups: {', '.join(f'{each.made:%Y-%m-%d} {each.reason}' for each in Backups(path).all())}"
