"""The part of a day that has already happened and that no plan may change."""

from dataclasses import dataclass
from functools import cached_property

from cvrptw.model.fleet import Break, Vehicle
from cvrptw.model.news import News
from cvrptw.model.route import Visit
from cvrptw.model.stop import Stop, Window


@dataclass(frozen=True, kw_only=True)
class Underway:
    """A vehicle that has left. `visits` ends with the stop where it is or that it is driving to, if there is one."""

    vehicle: str
    depart: int
    start_load: int
    start_volume: int
    visits: tuple[Visit, ...]
    rest: Window | None
    free_at: int
    """When it can leave its last visit or, if it has turned back, start loading again."""
    on_board: frozenset[str]
    """The stops whose goods are on board, not yet delivered."""
    back: int | None = None
    """When it reaches its depot or its day's end, if it has turned back."""
    is_done: bool = False
    """It can be given nothing more: it has broken down, or its day has ended away from its depot."""
    is_broken_down: bool = False

    @property
    def trips(self) -> int:
        return 1 + sum(visit.is_reload for visit in self.visits)

    @property
    def served(self) -> frozenset[str]:
        """Return the stops that it has served or is driving to."""
        return frozenset(visit.stop.id for visit in self.visits if visit.is_served)

    @property
    def load(self) -> int:
        return self.visits[-1].load if self.visits else self.start_load

    @property
    def volume(self) -> int:
        return self.visits[-1].volume if self.visits else self.start_volume

    def place(self, vehicle: Vehicle) -> Stop:
        """Return the place from which the vehicle's next leg starts."""
        if self.back is not None:
            return vehicle.depot
        return self.visits[-1].stop if self.visits else vehicle.start

    def break_owed(self, rule: Break | None) -> Break | None:
        """Return the break still to take, if any. An overdue break is due at once and is not a violation."""
        if not rule or self.rest or self.is_done or self.depart >= rule.earliest + rule.length:
            return None
        return rule._replace(latest=max(rule.latest, self.free_at))


@dataclass(frozen=True)
class Rescue:
    """The transfer of a stop's goods from a broken-down vehicle, planned as a collection and delivery pair."""

    collection: Stop
    delivery: str
    place: str
    """The id of the place where the vehicle stands."""

    @property
    def vehicle(self) -> str:
        """Return the name of the broken-down vehicle."""
        return self.collection.id.removesuffix(f": {self.delivery}")


@dataclass(frozen=True)
class Vacancy:
    """The number that a cancelled stop had on a vehicle's route, which no other stop takes."""

    vehicle: str
    stop: str
    number: int


@dataclass(frozen=True)
class Stretch:
    """A vehicle's time under one plan: the order that it was given at `since`, and its news until the next plan."""

    since: int
    order: tuple[str, ...]
    news: tuple[News, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Logbook:
    """A record of a vehicle's routes and news, from which its day is recomputed when news is corrected.

    It begins with the last plan made before the vehicle's first news.
    """

    vehicle: str
    state: Underway | None = None
    """The vehicle when that plan was made, if it had left."""
    depart: int | None = None
    """Its departure time in that plan."""
    stretches: tuple[Stretch, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Progress:
    now: int
    underway: tuple[Underway, ...] = ()
    held: tuple[tuple[str, int], ...] = ()
    """The earliest departure of each delayed vehicle that has not left; END_OF_TIME if it has broken down."""
    news: tuple[News, ...] = ()
    """All the news that this progress was worked out from."""
    rescues: tuple[Rescue, ...] = ()
    given_up: frozenset[str] = frozenset()
    """The stops that failed and are not to be tried again today."""
    logbooks: tuple[Logbook, ...] = ()
    """One for each vehicle of which there has been news."""
    vacancies: tuple[Vacancy, ...] = ()

    def vacant_numbers(self, vehicle: str) -> frozenset[int]:
        return frozenset(vacancy.number for vacancy in self.vacancies if vacancy.vehicle == vehicle)

    @cached_property
    def by_vehicle(self) -> dict[str, Underway]:
        return {state.vehicle: state for state in self.underway}

    @cached_property
    def served(self) -> frozenset[str]:
        """Return the stops that are served or being driven to."""
        return frozenset(stop_id for state in self.underway for stop_id in state.served)

    @cached_property
    def settled(self) -> frozenset[str]:
        """Return the stops that are not to be planned any more."""
        return self.served | self.given_up

    @cached_property
    def cancelled(self) -> frozenset[str]:
        return frozenset(item.stop for item in self.news if item.kind == "cancelled") - self.served

    @cached_property
    def failed_for_good(self) -> frozenset[str]:
        """Return the stops whose last failure was not to be followed by another try."""
        last = {item.stop: item for item in sorted(self.news, key=lambda item: item.time) if item.kind == "failed"}
        return frozenset(stop_id for stop_id, item in last.items() if not item.try_again)

    @cached_property
    def carrier(self) -> dict[str, str]:
        """Map each stop whose goods are on board to the vehicle that carries them."""
        return {stop: state.vehicle for state in self.underway for stop in state.on_board}
