"""Where the compiled search is kept, and compiling it before anyone needs it.

`python -m cvrptw.solve.warmup` compiles it. Nothing here imports Numba until it must.
"""

import hashlib
import os
import platform
import subprocess
import sys
import tempfile
from functools import cache
from importlib.metadata import version
from pathlib import Path

from filelock import FileLock, Timeout

from cvrptw.folders import cache_root
from cvrptw.processes import exit_with_parent, start_module


@cache
def cache_folder() -> Path:
    """A folder for this very code, outside the install folder, which may be read-only.

    Numba notices a change only in the file of a cached function, not in the files that it calls.
    """
    sources = sorted(Path(__file__).with_name("search").glob("*.py"))
    stamps = [(str(path), path.stat().st_mtime, path.stat().st_size) for path in sources]
    identity = repr((stamps, sys.version, platform.node(), version("numba"), version("numpy")))
    name = "search-" + hashlib.sha256(identity.encode()).hexdigest()[:16]
    folder = cache_root() / name
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return Path(tempfile.mkdtemp(prefix="cvrptw-"))
    return folder


def is_warm() -> bool:
    return (cache_folder() / "ready").exists()


def warm_up() -> None:
    """Load the search, compiling it unless that is done. If another process is at it, wait for that."""
    with FileLock(cache_folder() / "lock"):
        from cvrptw.solve.search import load_kernels

        load_kernels()
        (cache_folder() / "ready").touch()


def warm_up_in_background(*, outlive_caller: bool) -> subprocess.Popen[bytes] | None:
    """Unless `outlive_caller`, the compiler stops when the returned process object's pipe closes."""
    if is_warm() or cache_folder().name.startswith("cvrptw-"):
        return None
    try:
        with FileLock(cache_folder() / "lock", timeout=0):
            pass
    except Timeout:
        return None
    return start_module(__name__, *(["--detached"] if outlive_caller else []), quiet=True)


if __name__ == "__main__":
    if "--detached" not in sys.argv:
        exit_with_parent()
    if hasattr(os, "nice"):
        os.nice(5)
    warm_up()
