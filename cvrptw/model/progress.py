"""The part of a day that has already happened and that no plan may change."""

from dataclasses import dataclass
from functools import cached_property

from cvrptw.model.route import Visit
from cvrptw.model.stop import Window


@dataclass(frozen=True, kw_only=True)
class Underway:
    """A vehicle that has left. `visits` ends with the stop where it is or that it is driving to."""

    vehicle: str
    depart: int
    start_load: int
    start_volume: int
    visits: tuple[Visit, ...]
    rest: Window | None
    free_at: int
    """When it can leave its last visit or, if it has turned home, start loading again."""
    on_board: frozenset[str]
    back: int | None = None
    """When it reaches the depot, if it has turned home."""

    @property
    def trips(self) -> int:
        return 1 + sum(visit.is_reload for visit in self.visits)


@dataclass(frozen=True, kw_only=True)
class Progress:
    now: int
    underway: tuple[Underway, ...] = ()
    held: tuple[tuple[str, int], ...] = ()
    """The earliest departure of each vehicle that is still at the depot and running late."""

    @cached_property
    def by_vehicle(self) -> dict[str, Underway]:
        return {state.vehicle: state for state in self.underway}

    @cached_property
    def settled(self) -> frozenset[str]:
        """The stops that are served or being driven to."""
        return frozenset(v.stop.id for state in self.underway for v in state.visits if not v.is_reload)

    @cached_property
    def carrier(self) -> dict[str, str]:
        """The vehicle that each parcel on the road is on."""
        return {stop: state.vehicle for state in self.underway for stop in state.on_board}
