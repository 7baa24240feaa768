"""Where things are kept on this machine."""

import os
import sys
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path, user_data_path

_PACKAGE = Path(__file__).resolve().parent
DATA = _PACKAGE / "data"
DASHBOARD = _PACKAGE / "dashboard" if (_PACKAGE / "dashboard").is_dir() else _PACKAGE.parent
"""Holds app.py, pages and sample_data: inside the package when installed, beside it in a checkout."""

_DAYS = "days.sqlite3"
_STORE_PYTHON = "PythonSoftwareFoundation.Python."
_PAUSES_BEFORE_REPLACING = (0.02, 0.1, 0.3, 0.6, 1.0, 2.0)


def home() -> Path:
    return Path(os.environ.get("CVRPTW_HOME") or _default_home()).expanduser()


def cache_root() -> Path:
    return Path(os.environ.get("CVRPTW_CACHE") or _default_cache()).expanduser()


def days_left_elsewhere() -> list[Path]:
    """Files of saved days that other Pythons have left, besides the one in use."""
    if os.environ.get("CVRPTW_HOME"):
        return []
    return [folder / _DAYS for folder in _folders_with_days(_usual_home()) if folder.resolve() != home().resolve()]


def replace_file(new: Path, old: Path) -> None:
    """Put `new` in the place of `old` in one step. Windows refuses while a reader or a virus scanner has either."""
    for pause in _PAUSES_BEFORE_REPLACING:
        with suppress(PermissionError):
            new.replace(old)
            return
        time.sleep(pause)
    new.replace(old)


def _usual_home() -> Path:
    return user_data_path("cvrptw", appauthor=False)


def _default_home() -> Path:
    return _settled_home(_usual_home(), Path.home() / ".cvrptw") if _on_windows() else _usual_home()


def _default_cache() -> Path:
    return Path.home() / ".cvrptw-cache" if _is_store_python() else user_cache_path("cvrptw", appauthor=False)


def _on_windows() -> bool:
    return sys.platform == "win32"


def _is_store_python() -> bool:
    return _STORE_PYTHON in sys.base_prefix


@cache
def _settled_home(usual: Path, outside: Path) -> Path:
    """The folder for the data on Windows, which are moved out of AppData if a Microsoft Store Python is involved.

    Each version of that Python has an AppData of its own, which Windows deletes when it is uninstalled.
    """
    if outside.exists():
        return outside
    latest = next(iter(_folders_with_days(usual)), None)
    if not _is_store_python() and latest in (usual, None):
        return usual
    if latest:
        try:
            latest.rename(outside)
        except OSError:
            # Another start has just moved them, or a running dashboard holds them until the next.
            return outside if outside.exists() else latest
    return outside


def _folders_with_days(usual: Path) -> list[Path]:
    """The last saved comes first. A Store Python's own folder comes before the usual one, which is a view of it."""
    redirected = sorted(usual.parent.glob(f"Packages/{_STORE_PYTHON}*/LocalCache/Local/{usual.name}"))
    saved = {}
    for folder in (*redirected, usual):
        with suppress(OSError):
            saved[folder] = (folder / _DAYS).stat().st_mtime
    return sorted(saved, key=lambda folder: -saved[folder])
