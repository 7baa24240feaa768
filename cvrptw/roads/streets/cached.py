"""The index of an extract that is named on the command line."""

import hashlib
from collections.abc import Callable
from pathlib import Path

from filelock import FileLock

from cvrptw.folders import cache_root
from cvrptw.model import Fact, InputError, Problem
from cvrptw.model.errors import system_cause
from cvrptw.roads.streets.building import build_index
from cvrptw.roads.streets.database import has_index
from cvrptw.roads.streets.index import StreetIndex


def cached_index(extract: Path, on_notice: Callable[[Fact], object]) -> StreetIndex:
    """It is built the first time, and kept by the extract's content."""
    try:
        with extract.open("rb") as stream:
            folder = cache_root() / f"streets-{hashlib.file_digest(stream, 'sha256').hexdigest()[:16]}"
        folder.mkdir(parents=True, exist_ok=True)
        with FileLock(folder / "lock"):
            if not has_index(folder):
                on_notice(Fact("indexing-streets"))
                build_index(extract, folder)
    except OSError as error:
        raise InputError(Problem(Fact("cannot-open-map", cause=system_cause(error)), str(extract))) from error
    return StreetIndex(folder)
