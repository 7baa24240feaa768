"""Where the compiled search and the compiled pricing are kept. Importing this does not import Numba."""

import hashlib
import platform
import sys
import tempfile
from functools import cache
from importlib.metadata import version
from pathlib import Path

from cvrptw.folders import cache_root

_SOURCES = Path(__file__).with_name("search")
_PRICING_SOURCE = Path(__file__).with_name("bounds") / "labelling.py"
_TEMPORARY_PREFIX = "cvrptw-"


def fingerprint(sources: Path, pattern: str = "*.py") -> str:
    """A name that changes whenever the code in the folder `sources` must be compiled again.

    Numba checks the content of a cached function's own file, but not of the files that it calls, so all are
    hashed. It keeps a separate cache for each source folder, so the folder's path counts too.
    """
    contents = [(str(path), path.read_bytes()) for path in sorted(sources.rglob(pattern))]
    identity = (contents, sys.version, platform.node(), version("numba"), version("numpy"))
    return hashlib.sha256(repr(identity).encode()).hexdigest()[:16]


@cache
def cache_folder() -> Path:
    """The folder for this version of the search."""
    return _writable(f"search-{fingerprint(_SOURCES)}")


@cache
def pricing_folder() -> Path:
    """The folder for this version of the pricing that bounds need."""
    return _writable(f"pricing-{fingerprint(_PRICING_SOURCE.parent, _PRICING_SOURCE.name)}")


def _writable(name: str) -> Path:
    """The named folder outside the install folder, which may be read-only; failing that, a temporary one."""
    folder = cache_root() / name
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return Path(tempfile.mkdtemp(prefix=_TEMPORARY_PREFIX))
    return folder


def cache_is_temporary() -> bool:
    """Whether the folder is this process's own, so that no other could compile into it."""
    return cache_folder().name.startswith(_TEMPORARY_PREFIX)
