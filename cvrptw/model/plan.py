"""Routes for a day, with what they achieve and what they leave undone."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple, get_args

from cvrptw.model.calls import why_parted
from cvrptw.model.day import Day
from cvrptw.model.facts import Fact
from cvrptw.model.released import also_taking, plan_arguments
from cvrptw.model.route import Route, Violation, Visit
from cvrptw.model.stop import Stop
from cvrptw.model.units import EURO, KM, MINUTE

Objective = Literal["travel", "working-time", "vehicles", "cost", "balanced", "distance"]
OBJECTIVES: tuple[Objective, ...] = get_args(Objective)
Reason = Literal["capacity", "window", "shift", "needs", "no-road", "fleet", "range", "pair", "failed", "zone"]
Status = Literal["optimal", "feasible", "partial", "violated"]


@dataclass(frozen=True, kw_only=True)
class Unserved:
    stop: Stop
    reason: Reason
    why: Fact | Callable[[], Fact] = field(compare=False, repr=False)
    """Trying a stop on the routes takes time, and most plans are never shown, so that waits until it is asked for."""
    is_set_aside: bool = False
    """Whether the dispatcher took it off the routes."""
    until: datetime.date | None = None
    """If it can wait, the next day on which it may go."""
    is_held: bool = False
    """Whether it is kept for its zone's next day, so that no plan is better for serving it."""

    @cached_property
    def fact(self) -> Fact:
        if self.is_set_aside and not self.until:
            return Fact("set-aside", stop=self.stop.label)
        return self.why if isinstance(self.why, Fact) else self.why()

    @property
    def message(self) -> str:
        return str(self.fact)


class Baseline(NamedTuple):
    """The figures of the best plan that the same solve found with rounds off."""

    travel: int
    cost: float


@also_taking(plan_arguments)
@dataclass(frozen=True, kw_only=True, eq=False)
class Plan:
    day: Day
    routes: tuple[Route, ...]
    unserved: tuple[Unserved, ...]
    deferred: tuple[Unserved, ...] = ()
    """The stops that are on no route and wait for a later day. They are not among the unserved."""
    violations: tuple[Violation, ...]
    objective: Objective = "travel"
    use_all: bool = False
    proved: bool = False
    lower_bound: float | None = None
    """In the unit of `value`."""
    baseline: Baseline | None = None
    """Set by a solve that rounds have shaped, to tell what they cost."""
    remarks: tuple[Fact, ...] = ()
    """What to know about how the plan was made."""

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(map(str, (*self.remarks, *map(self._parting, self._parted_doors))))

    @cached_property
    def _parted_doors(self) -> list[list[tuple[str, tuple[Visit, ...]]]]:
        """List the vehicle and the visits of each call, for each door that has more than one."""
        # Fetching goods from a vehicle that broke down beside a door is no visit to that customer.
        doors = {stop_id: door for stop_id, door in self.day.doors.items() if stop_id not in self.day.fetching}
        calls = defaultdict(list)
        for route in self.routes if doors else ():
            for _number, visits in route.calls:
                served = tuple(visit for visit in visits if visit.is_served and visit.stop.id in doors)
                if served:
                    calls[doors[served[0].stop.id][0].id].append((route.vehicle.name, served))
        return [sorted(each, key=lambda call: call[1][0].start) for each in calls.values() if len(each) > 1]

    @property
    def parted_stops(self) -> list[Stop]:
        """List the consignments whose door is visited more than once."""
        return [visit.stop for calls in self._parted_doors for _vehicle, visits in calls for visit in visits]

    def _parting(self, calls: list[tuple[str, tuple[Visit, ...]]]) -> Fact:
        stops = [visit.stop for _vehicle, visits in calls for visit in visits]
        first = min(stops, key=lambda stop: self.day.index[stop.id])
        times = [Fact("door-call", vehicle=vehicle, time=visits[0].start) for vehicle, visits in calls]
        door = list(filter(None, (first.label, first.address)))
        parted = Fact("door-parted", door=door, count=len(calls), calls=times)
        why = why_parted(stops, [vehicle.type for vehicle in self.day.vehicles.values()])
        return Fact("door-parted-why", parted=parted, why=why) if why else parted

    @property
    def status(self) -> Status:
        if self.violations:
            return "violated"
        if self.unserved:
            return "partial"
        return "optimal" if self.proved else "feasible"

    @property
    def left_off(self) -> tuple[Unserved, ...]:
        """Return every stop that is on no route: the unserved, then the deferred."""
        return (*self.unserved, *self.deferred)

    @cached_property
    def served(self) -> frozenset[str]:
        """Return the ids of the stops on the routes."""
        return frozenset(visit.stop.id for route in self.routes for visit in route.stops)

    @property
    def set_aside(self) -> frozenset[str]:
        """Return the ids of the stops that the dispatcher took off the routes."""
        return frozenset(entry.stop.id for entry in self.left_off if entry.is_set_aside)

    def setting_aside(self, stop_ids: Collection[str]) -> "Plan":
        """Mark these unserved stops as the dispatcher's choice. One that no vehicle could serve keeps that reason."""

        def marked(entries: tuple[Unserved, ...]) -> tuple[Unserved, ...]:
            return tuple(
                replace(entry, is_set_aside=True) if entry.stop.id in stop_ids and entry.reason == "fleet" else entry
                for entry in entries
            )

        return replace(self, unserved=marked(self.unserved), deferred=marked(self.deferred)) if stop_ids else self

    @property
    def orders(self) -> dict[str, tuple[str, ...]]:
        return {route.vehicle.name: route.order for route in self.routes}

    @property
    def travel(self) -> int:
        return sum(route.travel for route in self.routes)

    @property
    def work(self) -> int:
        return sum(route.work for route in self.routes)

    @property
    def distance(self) -> int | None:
        return sum(route.distance or 0 for route in self.routes) if self.day.knows_metres else None

    @property
    def waiting(self) -> int:
        return sum(route.waiting for route in self.routes)

    @property
    def late(self) -> int:
        return sum(route.late for route in self.routes)

    @property
    def tight(self) -> int:
        return sum(visit.tight for route in self.routes for visit in route.visits)

    @property
    def longest_work(self) -> int:
        return max((route.work for route in self.routes), default=0)

    @property
    def last_return(self) -> int | None:
        return max((route.back for route in self.routes), default=None)

    @property
    def cost(self) -> float:
        return sum(route.cost for route in self.routes)

    @property
    def value(self) -> float:
        """Return the figure that the objective minimises: minutes, vehicles, euros, or kilometres if known."""
        return {
            "travel": self.travel / MINUTE,
            "working-time": self.work / MINUTE,
            "distance": self.travel / MINUTE if self.distance is None else self.distance / KM,
            "vehicles": len(self.routes),
            "cost": self.cost / EURO,
            "balanced": self.longest_work / MINUTE,
        }[self.objective]

    @cached_property
    def _is_familiar(self) -> dict[str, bool]:
        """Tell, for each served stop that is on someone's round, whether its driver knows it."""
        rounds = self.day.rounds
        stops = ((visit.stop, route.vehicle.name) for route in self.routes for visit in route.stops)
        return {stop.id: known for stop, name in stops if (known := rounds.is_familiar(stop, name)) is not None}

    @property
    def familiar(self) -> float | None:
        """Return the share of the stops on someone's round that go to a driver who knows them, if there are any."""
        return sum(self._is_familiar.values()) / len(self._is_familiar) if self._is_familiar else None

    @property
    def on_a_round(self) -> frozenset[str]:
        """Return the ids of the served stops that some driver knows."""
        return frozenset(self._is_familiar)

    @cached_property
    def off_round(self) -> frozenset[str]:
        """Return the ids of the stops that go to a driver who does not know them, though another does."""
        return frozenset(stop_id for stop_id, is_known in self._is_familiar.items() if not is_known)

    @cached_property
    def rounds_price(self) -> int:
        """Return the price of the stops that are off their rounds, in seconds of driving. No figure includes it."""
        prices = self.day.rounds.prices
        stops = ((route.vehicle.name, visit.stop.id) for route in self.routes for visit in route.stops)
        return sum(int(prices[name][self.day.index[stop_id]]) for name, stop_id in stops) if prices else 0

    @property
    def _wanting(self) -> list[Stop]:
        """List the stops on no route that it would be better to serve: all but those kept for their zone's day."""
        return [entry.stop for entry in self.left_off if not entry.is_held]

    @cached_property
    def missing(self) -> tuple[int, ...]:
        """Count the stops on no route at each level of urgency, the most urgent first."""
        missing = Counter(map(self.day.urgency, self._wanting))
        return tuple(missing[level] for level in sorted(set(map(self.day.urgency, self.day.stops)), reverse=True))

    @cached_property
    def shortfall(self) -> tuple[int, ...]:
        """Measure what the plan fails to do, the most serious first.

        The order is: broken rules and parcels left on board, stops on no route by due date and priority, lateness,
        buffer used, and idle vehicles.
        """
        on_board = sum(self.day.urgency(entry.stop).is_on_board for entry in self.unserved)
        level_of = {stop.id: self.day.urgency(stop)._replace(is_on_board=False) for stop in self.day.stops}
        missing = Counter(level_of[stop.id] for stop in self._wanting)
        levels = sorted(set(level_of.values()), reverse=True)
        idle = len(self.day.vehicles) - len(self.routes) if self.use_all else 0
        rules = self.day.rules
        leeway = [self.late] * rules.allows_lateness + [self.tight] * bool(rules.buffer)
        return (len(self.violations) + on_board, *(missing[level] for level in levels), *leeway, idle)

    @property
    def rank(self) -> tuple[float, ...]:
        """Return a sort key for plans of one day and objective. Smaller is better."""
        price = self.rounds_price
        value = self.value + (price and price * self.day.rounds.worth_of_a_second(self.objective))
        return (*self.shortfall, round(value, 6), self.travel + price)
