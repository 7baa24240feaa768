"""Where things are kept on this machine."""

import os
from pathlib import Path

from platformdirs import user_cache_path, user_data_path

_PACKAGE = Path(__file__).resolve().parent
DATA = _PACKAGE / "data"
DASHBOARD = _PACKAGE / "dashboard" if (_PACKAGE / "dashboard").is_dir() else _PACKAGE.parent
"""Holds app.py, pages and sample_data: inside the package when installed, beside it in a checkout."""


def home() -> Path:
    return Path(os.environ.get("CVRPTW_HOME") or user_data_path("cvrptw", appauthor=False)).expanduser()


def cache_root() -> Path:
    return Path(os.environ.get("CVRPTW_CACHE") or user_cache_path("cvrptw", appauthor=False)).expanduser()
