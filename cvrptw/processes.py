"""Child processes that end when their parent does, however it ends."""

import os
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path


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
    )


def exit_with_parent(
    clean_up: Callable[[], object] = lambda: None, on_input: Callable[[], object] = lambda: None
) -> None:
    """The system closes our input when the parent dies, even when it is killed."""

    def watch() -> None:
        while os.read(sys.stdin.fileno(), 4096):
            on_input()
        clean_up()
        os._exit(0)

    threading.Thread(target=watch, daemon=True).start()
