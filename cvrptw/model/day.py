"""Everything that is known before planning."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from cvrptw.model.errors import Problem, require
from cvrptw.model.fleet import DEFAULT_FLEET, Vehicle, VehicleType
from cvrptw.model.limits import MAX_STOPS, MAX_VEHICLES
from cvrptw.model.progress import Progress, Underway
from cvrptw.model.rules import Estimate, Rules
from cvrptw.model.stop import Stop, Window
from cvrptw.model.units import NO_ROAD, clock, counted

Seconds = NDArray[np.int32]


@dataclass(frozen=True, kw_only=True, eq=False)
class Day:
    depot: Stop
    stops: tuple[Stop, ...]
    matrix: Seconds = field(repr=False)
    """Row is from and column is to, in the order of `places`."""
    fleet: tuple[VehicleType, ...] = DEFAULT_FLEET
    rules: Rules = field(default_factory=Rules)
    estimate: Estimate = field(default_factory=Estimate)
    estimated: frozenset[str] = frozenset()
    """The places whose travel times are straight-line estimates."""
    from_roads: frozenset[str] = frozenset()
    """The places whose travel times came from a road server."""
    caveats: tuple[str, ...] = ()
    """What to know about the data wherever it shows, such as that it is made up."""
    warnings: tuple[Problem, ...] = ()
    progress: Progress | None = None

    def __post_init__(self) -> None:
        size = len(self.places)
        require(size - 1 <= MAX_STOPS, f"the day has {size - 1:,} stops; the limit is {MAX_STOPS:,}")
        require(len(self.index) == size, "two stops have the same id")
        require(self.depot.kind == "depot" and len(self.depot.windows) == 1, "the depot has one window")
        require(all(stop.kind != "depot" for stop in self.stops), "a day has one depot")
        require(self.matrix.shape == (size, size), f"{size} places need a {size} × {size} matrix")
        require(self.matrix.dtype == np.int32, "the matrix holds whole seconds, as 32-bit integers")
        # Seen as unsigned, a negative time is a huge one, so one pass checks both ends.
        require(self.matrix.view(np.uint32).max() <= NO_ROAD, "a travel time is out of range")
        names = {kind.name.casefold() for kind in self.fleet}
        require(len(names) == len(self.fleet), "two types of vehicle have the same name")
        count = sum(kind.count for kind in self.fleet)
        require(count <= MAX_VEHICLES, f"the fleet has {count:,} vehicles; the limit is {MAX_VEHICLES}")
        self.matrix.setflags(write=False)

    def __getstate__(self) -> dict[str, object]:
        return {item.name: getattr(self, item.name) for item in fields(self)}

    def same_inputs(self, other: "Day") -> bool:
        """Whether a plan for one is a plan for the other, however far the day has gone."""
        compared = ("depot", "stops", "fleet", "rules", "estimated")
        return all(getattr(self, name) == getattr(other, name) for name in compared) and (
            self.matrix is other.matrix or np.array_equal(self.matrix, other.matrix)
        )

    @cached_property
    def places(self) -> tuple[Stop, ...]:
        return (self.depot, *self.stops)

    @cached_property
    def index(self) -> dict[str, int]:
        return {place.id: number for number, place in enumerate(self.places)}

    def stop(self, stop_id: str) -> Stop:
        return self.places[self.index[stop_id]]

    @property
    def hours(self) -> Window:
        return self.depot.windows[0]

    @cached_property
    def travel(self) -> Seconds:
        """The matrix with the safety margin added: what every plan is timed on."""
        if not self.rules.margin_percent:
            return self.matrix
        padded = self.matrix.astype(np.uint32)
        padded *= 100 + self.rules.margin_percent
        padded += 99
        padded //= 100
        return np.minimum(padded, NO_ROAD).astype(np.int32)

    @cached_property
    def vehicles(self) -> dict[str, Vehicle]:
        vehicles = (self.vehicle_of(kind, n + 1) for kind in self.fleet for n in range(kind.count))
        return {vehicle.name: vehicle for vehicle in vehicles}

    def vehicle_of(self, kind: VehicleType, number: int) -> Vehicle:
        name = f"{kind.name} {number}"
        overtime = dict(self.rules.overtime).get(name, 0)
        now = dict(self.progress.held).get(name, self.progress.now) if self.progress else 0
        earliest = max(self.hours.start, kind.shift.start, self.rules.depart or 0, now)
        latest = min(self.hours.end, kind.shift.end + overtime)
        return Vehicle(
            name=name,
            type=kind,
            earliest_departure=earliest,
            latest_departure=max(earliest, latest) if self.rules.depart is None else earliest,
            latest_return=latest,
            max_work=None if kind.max_work is None else kind.max_work + overtime,
        )

    def underway(self, vehicle: str) -> Underway | None:
        return self.progress.by_vehicle.get(vehicle) if self.progress else None

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """What must be said beside any figure or map of this day."""
        margin = self.rules.margin_percent
        labels = [*self.caveats, *self.guesses]
        if any(place.position and place.position.accuracy == "illustrative" for place in self.places):
            labels.append("The coordinates are illustrative.")
        if self.progress:
            labels.append(f"Re-planned at {clock(self.progress.now)}.")
        return (*labels, f"Travel times include a {margin}% safety margin.") if margin else tuple(labels)

    @property
    def guesses(self) -> list[str]:
        """The times and positions that this program made up for want of real ones."""
        labels = []
        if self.estimated:
            whole = len(self.estimated) > len(self.stops)
            which = "Travel times" if whole else f"Travel times for {counted(len(self.estimated), 'stop')}"
            labels.append(
                f"{which} are estimated: straight line × {self.estimate.detour:g} at {self.estimate.speed_kmh:g} km/h."
            )
        accuracies = [place.position.accuracy for place in self.places if place.position]
        if approximate := accuracies.count("approximate"):
            labels.append(f"Positions are approximate (the town's centre) for {counted(approximate, 'place')}.")
        return labels

    def with_counts(self, counts: Mapping[str, int]) -> "Day":
        """The day with another number of vehicles of the named types."""
        return replace(self, fleet=recounted(self.fleet, counts))

    def with_stop(self, changed: Stop) -> "Day":
        if changed.id == self.depot.id:
            return replace(self, depot=changed)
        return replace(self, stops=tuple(changed if s.id == changed.id else s for s in self.stops))

    def without(self, stop_ids: frozenset[str]) -> "Day":
        if not stop_ids:
            return self
        kept = [0, *(self.index[stop.id] for stop in self.stops if stop.id not in stop_ids)]
        return replace(
            self,
            stops=tuple(self.places[number] for number in kept[1:]),
            matrix=self.matrix[np.ix_(kept, kept)],
            estimated=self.estimated - stop_ids,
            from_roads=self.from_roads - stop_ids,
        )


def recounted(fleet: tuple[VehicleType, ...], counts: Mapping[str, int]) -> tuple[VehicleType, ...]:
    """Vans and pickups can always be asked for, even where the fleet does not list them."""
    kinds = {kind.name.casefold(): kind for kind in fleet}
    standard = {kind.name: kind for kind in DEFAULT_FLEET}
    for name, count in counts.items():
        kind = kinds.get(name.casefold()) or standard.get(name.casefold())
        require(kind, f"the fleet has no type of vehicle called {name}")
        if kind and (count or name.casefold() in kinds):
            kinds[name.casefold()] = replace(kind, count=count)
    return tuple(kinds.values())
