"""Child processes that end when their parent does, however it ends."""

import os
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path

OWN_GROUP: int = getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0)
"""Keeps the terminal's Ctrl-C from a child on Windows, which ignores `start_new_session`."""


def start_module(module: str, *arguments: str, quiet: bool = False) -> subprocess.Popen[bytes]:
    """Run `python -m module` with a pipe to its input, and one from its output unless `quiet`.

    `multiprocessing` would run the dashboard's script again in the child.
    """
    search_path = [str(Path(__file__).parent.parent), os.environ.get("PYTHONPATH", "")]
    return subprocess.Popen(
        [sys.executable, "-P", "-m", module, *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL if quiet else subprocess.PIPE,
        stderr=subprocess.DEVNULL if quiet else None,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, search_path))},
        start_new_session=True,
        creationflags=OWN_GROUP,
    )


def exit_with_parent(
    clean_up: Callable[[], object] = lambda: None, on_input: Callable[[], object] = lambda: None
) -> None:
    """The system closes our input when the parent dies, even when it is killed."""
    from_parent = _take_input()

    def watch() -> None:
        while os.read(from_parent, 4096):
            on_input()
        clean_up()
        os._exit(0)

    threading.Thread(target=watch, daemon=True).start()


def _take_input() -> int:
    """Move the standard input to a descriptor that only we know, and leave an empty one in its place.

    On Windows, whatever asks about a pipe waits for the thread that is reading it. SciPy's libraries ask about the
    standard input as they load, and Numba loads them if they are installed.
    """
    taken = os.dup(0)
    empty = os.open(os.devnull, os.O_RDONLY)
    os.dup2(empty, 0)
    os.close(empty)
    return taken
