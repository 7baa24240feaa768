"""Where the compiled search is kept. Importing this does not import Numba."""

import hashlib
import platform
import sys
import tempfile
from functools import cache
from importlib.metadata import version
from pathlib import Path

from cvrptw.folders import cache_root

_SOURCES = Path(__file__).with_name("search")
_TEMPORARY_PREFIX = "cvrptw-"


def fingerprint(sources: Path) -> str:
    """A name that changes whenever the code in the folder `sources` must be compiled again.

    Numba checks the content of a cached function's own file, but not of the files that it calls, so all are
    hashed. It keeps a separate cache for each source folder, so the folder's path counts too.
    """
    contents = [(path.name, path.read_bytes()) for path in sorted(sources.glob("*.py"))]
    identity = (str(sources), contents, sys.version, platform.node(), version("numba"), version("numpy"))
    return hashlib.sha256(repr(identity).encode()).hexdigest()[:16]


@cache
def cache_folder() -> Path:
    """The folder for this version of the search, or a temporary one where that cannot be written to.

    It is outside the install folder, which may be read-only.
    """
    folder = cache_root() / f"search-{fingerprint(_SOURCES)}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return Path(tempfile.mkdtemp(prefix=_TEMPORARY_PREFIX))
    return folder


def cache_is_temporary() -> bool:
    """Whether the folder is this process's own, so that no other could compile into it."""
    return cache_folder().name.startswith(_TEMPORARY_PREFIX)
