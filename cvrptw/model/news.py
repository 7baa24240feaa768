"""What the drivers and customers report once the vehicles begin to leave."""

from dataclasses import dataclass
from typing import Literal

NewsKind = Literal["left", "arrived", "done", "failed", "not-yet", "back", "late", "break", "broken-down", "cancelled"]


@dataclass(frozen=True)
class News:
    """One thing that happened, at `time`.

    - left: the vehicle set out from its start or, with `stop` the depot's id, on its next trip.
    - arrived: it is at `stop`, and has not served it yet.
    - done, failed: it has just left `stop`, served or not.
    - not-yet: it has not served `stop`, whatever the plan says.
    - back: it is at the end of its trip.
    - late: it is `length` behind its plan.
    - break: its driver began a break of `length`.
    - broken-down: it goes no further.
    - cancelled: `stop` is no longer wanted. This one needs no vehicle.
    """

    kind: NewsKind
    time: int
    vehicle: str = ""
    stop: str = ""
    length: int = 0
    why: str = ""
    """Why a stop failed: one of FAILURES, or the dispatcher's own words."""
    try_again: bool = False
    """Whether a failed stop is to be tried again today. Otherwise its goods come back."""
    repeat: int = 0
    """How often the same delay was entered before. It keeps this one distinct from those already applied."""


ABOUT_A_STOP = ("arrived", "done", "failed", "not-yet", "cancelled")
FAILURES = ("absent", "closed", "refused", "not-found", "no-cash")
