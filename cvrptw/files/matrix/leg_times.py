"""A travel-time matrix as it was read, before it is matched to a list."""

from dataclasses import dataclass, field

from cvrptw.files.matrix.legs import Legs
from cvrptw.model import Metres, Origin, Problem, Seconds, Words
from cvrptw.model.units import HOUR, MINUTE

UNITS = {"min": MINUTE, "s": 1, "h": HOUR}


@dataclass(frozen=True, kw_only=True, eq=False)
class Matrix:
    file: Words
    origins: list[str] | None
    """The rows' labels, or None if they are matched by position."""
    destinations: list[str] | None
    seconds: Seconds = field(repr=False)
    metres: Metres | None = field(default=None, repr=False)
    speed_kmh: float | None = None
    """The speed at which `seconds` were estimated from `metres`, if the file has only distances."""
    unit_assumed: bool = False
    warnings: tuple[Problem, ...] = ()

    def origin(self, label: str = "") -> Origin:
        return Origin("matrix", label, speed_kmh=self.speed_kmh)


def matrix_of(legs: Legs, *, unit_assumed: bool = False) -> Matrix:
    return Matrix(
        file=legs.file,
        origins=legs.origins,
        destinations=legs.destinations,
        seconds=legs.values,
        unit_assumed=unit_assumed,
        warnings=legs.warnings,
    )
