"""Whose round each stop is on today, and the price of giving it to someone else.

The price is counted in seconds of driving. It shapes a plan, and is in none of the plan's minutes or euros.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from cvrptw.model.rates import PARTS_PER_CENT, money_rates
from cvrptw.model.stop import Stop
from cvrptw.model.units import EURO, HOUR, KM, MINUTE, NO_ROAD
from cvrptw.model.words import folded

if TYPE_CHECKING:
    from cvrptw.model.day import Day
    from cvrptw.model.plan import Objective

Shares = Mapping[str, float]
"""How well each driver knows a stop, from 0 to 1, by folded name."""

_LEGS_PER_STOP = {"off": 0.0, "loose": 0.9, "firm": 4.0}
"""The price of a stop with a driver who does not know it, in average legs of the day."""
_KNOWS = 0.5
"""A driver knows a stop who has this share of the visits that the best-placed one has near it."""
_KNOWS_BEST = 0.6
"""From this share up there is no price."""
_HAS_COVERED = 0.2
"""The share at which a driver can take a stop of an absent one without being the substitute."""
_SPARE_PRICE = 0.85
"""The part of the price that keeps a spare driver, who has no round, from taking over that of a driver who is in."""
_MOVING_PRICE = 1.0
"""The price of moving a stop from the vehicle that an earlier plan for today gave it, in average legs."""
_NEIGHBOURS_AVERAGED = 3
_MOST_STOPS_SAMPLED = 200


@dataclass(frozen=True)
class Rounds:
    day: "Day"

    @cached_property
    def _driver_of(self) -> dict[str, str]:
        """Map each vehicle to its driver's folded name. One with no named driver has a round of its own."""
        return {name: folded(self.day.drivers.get(name, name)) for name in self.day.vehicles}

    @cached_property
    def _present(self) -> frozenset[str]:
        return frozenset(self._driver_of.values())

    def _known(self, stop: Stop) -> Shares:
        """Return who knows the stop, the best first. The first of its named drivers who is in overrules the past."""
        named = [folded(name) for name in self.day.named_drivers(stop)]
        if present := [name for name in named if name in self._present]:
            return {present[0]: 1.0}
        learnt = {folded(driver): share for driver, share in stop.known_by}
        return {named[0]: 1.0} | learnt if named else learnt

    @cached_property
    def _shares(self) -> dict[str, Shares]:
        """Return, for each stop that is on a round, how well today's drivers know it. The best of them has 1."""
        known = {stop.id: shares for stop in self.day.stops if (shares := self._known(stop))}
        if not any(self._present.intersection(shares) for shares in known.values()):
            return {}
        substitutes = self._substitutes(known)
        today: dict[str, Shares] = {}
        for stop_id, shares in known.items():
            present = {driver: share for driver, share in shares.items() if driver in self._present}
            best = max(present.values(), default=0)
            if best < _HAS_COVERED:
                today[stop_id] = {substitutes[next(iter(shares))]: 1.0}
            else:
                today[stop_id] = {driver: share / best for driver, share in present.items()}
        return today

    def _substitutes(self, known: Mapping[str, Shares]) -> dict[str, str]:
        """Choose one driver for each absent driver's round: one who has little else to do, and knows some of it."""
        if all(next(iter(shares)) in self._present for shares in known.values()):
            return {}
        # Counting by door gives the same choice when the engines merge a door's consignments.
        stops = map(self.day.stop, sorted(known))
        by_door = {stop.door if stop.is_at_a_house else stop.id: known[stop.id] for stop in stops}
        rounds: dict[str, list[Shares]] = {next(iter(known[stop_id])): [] for stop_id in sorted(known)}
        for shares in by_door.values():
            rounds[next(iter(shares))].append(shares)
        stops_of = Counter({driver: len(stops) for driver, stops in rounds.items()})
        substitutes = {}
        for absent, size in stops_of.most_common():
            if absent not in self._present:
                busy = {
                    driver: stops_of[driver] - 2 * sum(shares.get(driver, 0) for shares in rounds[absent])
                    for driver in self._driver_of.values()
                }
                substitutes[absent] = min(busy, key=busy.__getitem__)
                stops_of[substitutes[absent]] += size
        return substitutes

    @cached_property
    def _with_a_round(self) -> frozenset[str]:
        return frozenset(driver for shares in self._shares.values() for driver in shares if shares[driver] >= _KNOWS)

    @cached_property
    def _needed_newcomers(self) -> frozenset[str]:
        """Name the vehicles with no round that must go out, because those with one cannot carry the day's load."""
        vehicles = self.day.vehicles
        room = {name: each.type.capacity * each.type.max_trips for name, each in vehicles.items()}
        newcomers = [name for name in vehicles if self._driver_of[name] not in self._with_a_round]
        left = sum(stop.weight for stop in self.day.stops if stop.is_loaded_at_depot)
        left -= sum(room[name] for name in vehicles if name not in newcomers)
        needed = set()
        for name in newcomers:
            if left > 0:
                needed.add(name)
                left -= room[name]
        return frozenset(needed)

    def _strangers_price(self, vehicle: str) -> float:
        """Return the part of the price that the vehicle pays for a stop which its driver has never been near."""
        if self._driver_of[vehicle] in self._with_a_round:
            return 1.0
        return 0.0 if vehicle in self._needed_newcomers else _SPARE_PRICE

    def usual_driver(self, stop: Stop) -> str | None:
        """Name the driver, or else the vehicle, whose round the stop is on today."""
        shares = self._shares.get(stop.id, {})
        vehicles = (name for name, driver in self._driver_of.items() if shares.get(driver) == 1)
        return next((self.day.drivers.get(name, name) for name in vehicles), None)

    def is_familiar(self, stop: Stop, vehicle: str) -> bool | None:
        """Tell whether the vehicle's driver knows the stop, or stands in for one who does. None if nobody does."""
        shares = self._shares.get(stop.id)
        return None if shares is None else shares.get(self._driver_of.get(vehicle, ""), 0) >= _KNOWS

    @cached_property
    def prices(self) -> dict[str, NDArray[np.int32]]:
        """Return each vehicle's price for each place, in the day's order. It is empty if no stop has a price."""
        day = self.day
        legs = _LEGS_PER_STOP[day.rules.rounds]
        if not legs or not (self._shares or any(stop.was_on for stop in day.stops)):
            return {}
        names = list(day.vehicles)
        columns = defaultdict(list)
        for column, name in enumerate(names):
            columns[self._driver_of[name]].append(column)
        strangers = [self._strangers_price(name) for name in names]
        table = np.zeros((len(day.places), len(names)))
        for row, stop in zip(table[1:], day.stops, strict=False):
            if shares := self._shares.get(stop.id):
                row[:] = strangers
                for driver, share in shares.items():
                    row[columns[driver]] = np.minimum(row[columns[driver]], _unfamiliarity(share))
                row *= legs
            if stop.was_on in day.vehicles:
                row += _MOVING_PRICE
                row[names.index(stop.was_on)] = 0
        seconds = np.rint(table.T * self._average_leg).astype(np.int32)
        return dict(zip(names, seconds, strict=True)) if seconds.any() else {}

    def worth_of_a_second(self, objective: "Objective") -> float:
        """Return what a second of the price adds to a plan's value.

        It adds nothing to a count of vehicles or to the longest day. There it only counts with the driving.
        """
        if objective == "cost":
            rates = [money_rates(vehicle.type) for vehicle in self.day.vehicles.values()]
            parts = [each.per_second + each.per_metre * self._metres_per_second for each in rates]
            return float(np.mean(parts)) / PARTS_PER_CENT / EURO
        if objective == "distance" and self.day.knows_metres:
            return self._metres_per_second / KM
        return 0.0 if objective in ("vehicles", "balanced") else 1 / MINUTE

    @cached_property
    def _metres_per_second(self) -> float:
        places = np.arange(len(self.day.places))
        metres = self.day.metres_between([0], places)
        has_road = self.day.matrix[0] < NO_ROAD
        return 0.0 if metres is None else float((1 + metres[has_road].sum()) / (1 + self.day.matrix[0, has_road].sum()))

    @cached_property
    def _average_leg(self) -> float:
        """Estimate the day's driving for each stop: to a near neighbour, and a share of the way out and back."""
        day = self.day
        count = len(day.stops)
        sample = sorted(stop.id for stop in day.stops)[:: 1 + count // _MOST_STOPS_SAMPLED]
        rows = [day.index[stop_id] for stop_id in sample]
        near = np.sort(day.matrix[rows, 1 : 1 + count], axis=1)[:, 1 : 1 + _NEIGHBOURS_AVERAGED]
        routes = len(self._with_a_round) or len({stop.was_on for stop in day.stops} - {""})
        leg = _mean_drive(near) + 2 * min(routes, count) * _mean_drive(day.matrix[0, rows]) / count
        return float(np.clip(leg, MINUTE / 2, HOUR))


def _unfamiliarity(share: float) -> float:
    """Return the part of the price that a driver pays: most of it below `_KNOWS`, and little above."""
    if share < _KNOWS:
        return 1 - share / 2
    return max(0.0, _KNOWS_BEST - share)


def _mean_drive(seconds: NDArray[np.int32]) -> float:
    roads = seconds[seconds < NO_ROAD]
    return float(roads.mean()) if roads.size else 0.0
