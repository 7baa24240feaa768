"""Running a long step with its progress on one line, and its own output in a log."""

import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

_SECONDS_BETWEEN_LOOKS = 0.5
_BAR_WIDTH = 30
_LINES_SHOWN_OF_A_FAILURE = 12


def run_step(command: Sequence[str | Path], log: Path, share_done: Callable[[], float] | None = None) -> bool:
    """Whether it succeeded."""
    started = time.monotonic()
    with (
        log.open("wb") as output,
        subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.STDOUT) as step,
    ):
        while step.poll() is None:
            if sys.stderr.isatty():
                _show(_progress(share_done() if share_done else None, time.monotonic() - started))
            with suppress(subprocess.TimeoutExpired):
                step.wait(_SECONDS_BETWEEN_LOOKS)
    if sys.stderr.isatty():
        _show("")
    return step.returncode == 0


def lines_of(log: Path) -> list[str]:
    return log.read_text(encoding="utf-8", errors="replace").splitlines()


def show_end_of(log: Path) -> None:
    print("", *lines_of(log)[-_LINES_SHOWN_OF_A_FAILURE:], sep="\n", file=sys.stderr)


def _progress(share: float | None, seconds: float) -> str:
    clock = f"{int(seconds) // 60}:{int(seconds) % 60:02}"
    if share is None:
        return clock
    share = min(share, 0.99)
    return f"{clock} [{'#' * int(share * _BAR_WIDTH):.<{_BAR_WIDTH}}] {share:.0%}"


def _show(line: str) -> None:
    print(f"\r{line:<{2 * _BAR_WIDTH}}\r", end="", file=sys.stderr, flush=True)
