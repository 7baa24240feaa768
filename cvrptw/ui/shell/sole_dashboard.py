"""Finding the dashboard that an earlier start has left running."""

import hashlib
import os
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from cvrptw.folders import DASHBOARD, home

_SECONDS_BETWEEN_LOOKS = 0.2


@dataclass(frozen=True)
class Dashboard:
    note: Path
    """Holds the address, once the dashboard answers there."""
    address_of_other: str = ""
    """Blank if this start is the one to serve."""

    def publish(self, address: str) -> None:
        with suppress(OSError):
            self.note.write_text(address + "\n", encoding="utf-8")


@contextmanager
def sole_dashboard(*options: object) -> Iterator[Dashboard]:
    """Claim the right to serve with these options and settings, or wait for the address of the start that has it.

    The claim is a lock, which the system frees however its holder ends.
    """
    note = home() / "running" / _name(options)
    with ExitStack() as claim:
        address = ""
        while not (address or _claimed(note, claim)):
            time.sleep(_SECONDS_BETWEEN_LOOKS)
            address = _address_in(note)
        yield Dashboard(note, address)


def _name(options: object) -> str:
    settings = {name: value for name, value in os.environ.items() if name.startswith("CVRPTW_")}
    has_password = bool(settings.pop("CVRPTW_PASSWORD", ""))
    identity = (DASHBOARD, options, sorted(settings.items()), has_password)
    return hashlib.sha256(ascii(identity).encode()).hexdigest()[:16]


def _claimed(note: Path, claim: ExitStack) -> bool:
    try:
        note.parent.mkdir(parents=True, exist_ok=True)
        claim.enter_context(FileLock(note.with_suffix(".lock"), timeout=0))
        note.unlink(missing_ok=True)
    except Timeout:
        return False
    except OSError:
        pass  # A folder that cannot be written to is for the page to explain.
    return True


def _address_in(note: Path) -> str:
    """Blank until the whole line has been written."""
    try:
        line = note.read_text(encoding="utf-8")
    except OSError:
        return ""
    return line.strip() if line.endswith("\n") else ""
