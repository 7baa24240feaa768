"""Every leg between a day's places: how long, how far, and how that is known."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from cvrptw.model.errors import require
from cvrptw.model.facts import Fact
from cvrptw.model.posted_hours import PostedHours
from cvrptw.model.units import NO_ROAD

Seconds = NDArray[np.int32]
Metres = NDArray[np.int32]
Basis = Literal["matrix", "roads", "estimate"]


@dataclass(frozen=True)
class Origin:
    """Where the legs to and from one place came from."""

    basis: Basis = "matrix"
    label: str = ""
    """The place's label in the uploaded matrix. Several places may share one."""
    metres_basis: Basis | None = None
    """Where the lengths came from, if not from where the times did."""
    speed_kmh: float | None = None
    """The speed at which the times were estimated, if the uploaded matrix has only distances."""
    by_ferry: bool = False
    """Whether only a ferry reaches the place. Its legs then include the crossing, but no wait for it."""
    takes_ferry: bool = False
    """Whether the dispatcher has decided to plan it all the same."""
    posted: PostedHours | None = None
    """The hours on the signs of its street, if the map has any."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Travel:
    seconds: Seconds = field(repr=False)
    """Row is from and column is to, in the order of the day's places."""
    metres: Metres | None = field(default=None, repr=False)
    """Laid out as `seconds`, or None unless the length of every leg is known."""
    origins: Mapping[str, Origin] = field(default_factory=dict)
    """By the place's id. A place that is not here has its times from a matrix with no labels."""

    def __post_init__(self) -> None:
        for table in (self.seconds,) if self.metres is None else (self.seconds, self.metres):
            require(table.dtype == np.int32, Fact("matrix-type"))
            # Seen as unsigned, a negative figure is a huge one, so one pass checks both ends.
            require(table.view(np.uint32).max(initial=0) <= NO_ROAD, Fact("leg-out-of-range"))
            table.setflags(write=False)

    def origin(self, place_id: str) -> Origin:
        return self.origins.get(place_id, Origin())

    def places_by(self, basis: Basis) -> frozenset[str]:
        return frozenset(place_id for place_id, origin in self.origins.items() if origin.basis == basis)

    @property
    def awaiting_ferry(self) -> frozenset[str]:
        return frozenset(key for key, origin in self.origins.items() if origin.by_ferry and not origin.takes_ferry)

    @property
    def labels(self) -> dict[str, str]:
        return {place_id: origin.label for place_id, origin in self.origins.items() if origin.label}

    @property
    def speeds_kmh(self) -> list[float]:
        """List the speeds that were used to turn uploaded distances into times."""
        return sorted({origin.speed_kmh for origin in self.origins.values() if origin.speed_kmh})

    def among(self, ids: Sequence[str], rows: Sequence[int]) -> "Travel":
        """Select the legs between the given `rows`, and the origins of the places `ids`."""
        chosen = np.ix_(rows, rows)
        return Travel(
            seconds=self.seconds[chosen],
            metres=None if self.metres is None else self.metres[chosen],
            origins={place_id: self.origins[place_id] for place_id in ids if place_id in self.origins},
        )

    def metres_basis(self, place_id: str) -> Basis:
        origin = self.origin(place_id)
        return origin.metres_basis or origin.basis

    def with_metres(self, metres: Metres, bases: Mapping[str, Basis]) -> "Travel":
        """Set the distances. `bases` gives their source for each place where that has changed."""
        origins = {place_id: replace(self.origin(place_id), metres_basis=basis) for place_id, basis in bases.items()}
        return replace(self, metres=metres, origins={**self.origins, **origins})

    def same_legs(self, other: "Travel") -> bool:
        same_tables = _same(self.seconds, other.seconds) and _same(self.metres, other.metres)
        same_guesses = self.places_by("estimate") == other.places_by("estimate") and self.speeds_kmh == other.speeds_kmh
        return same_tables and same_guesses and self.awaiting_ferry == other.awaiting_ferry


def _same(one: Seconds | None, other: Seconds | None) -> bool:
    return one is other or (one is not None and other is not None and np.array_equal(one, other))
