"""The index of an extract that is named on the command line."""

from collections.abc import Callable
from pathlib import Path

from filelock import FileLock

from cvrptw.model import Fact, ServiceError
from cvrptw.model.errors import system_cause
from cvrptw.roads.local import cache_folder
from cvrptw.roads.streets.building import build_index
from cvrptw.roads.streets.database import has_index
from cvrptw.roads.streets.index import StreetIndex


def cached_index(extract: Path, on_notice: Callable[[Fact], object]) -> StreetIndex:
    """It is built the first time, and kept by the extract's content."""
    folder = cache_folder(extract, "streets")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with FileLock(folder / "lock"):
            if not has_index(folder):
                on_notice(Fact("indexing-streets"))
                build_index(extract, folder)
    except OSError as error:
        raise ServiceError(Fact("cannot-prepare-map", cause=system_cause(error))) from error
    return StreetIndex(folder)
