"""The paper's model for CP-SAT, with two-index arcs and no big-M.

A route is a circuit through the depot. Its kind of vehicle and its departure are handed along its arcs.
"""

import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np
from ortools.sat.python import cp_model

from cvrptw.model import Day, Objective, Orders, Vehicle
from cvrptw.model.rates import PARTS_PER_CENT, money_rates
from cvrptw.model.units import EURO, MINUTE, NO_ROAD

Expression = cp_model.LinearExpr
Sum = cp_model.LinearExpr.sum


class ExactModel:
    def __init__(self, day: Day, objective: Objective) -> None:
        self.day = day
        self.objective = objective
        self.model = cp_model.CpModel()
        groups: dict[object, list[Vehicle]] = {}
        for vehicle in day.vehicles.values():
            groups.setdefault(vehicle.limits, []).append(vehicle)
        self.kinds = list(groups.values())
        self.stops = range(1, len(day.places))
        self.tick = self._coarsest_tick()
        self.horizon = day.hours.end // self.tick
        self._add_routes()
        self._add_loads()
        self._add_times()
        limited = any(vehicle.max_work is not None for vehicle in day.vehicles.values())
        if limited or objective not in ("travel", "vehicles"):
            self._add_working_times()

    def _coarsest_tick(self) -> int:
        """The longest unit in which every time is a whole number; a minute on the paper's day."""
        day = self.day
        times = [int(np.gcd.reduce(day.travel[day.travel < NO_ROAD])), *day.hours]
        for stop in day.stops:
            times += [stop.service, *(min(edge, day.hours.end) for edge in stop.windows[0])]
        for vehicle in day.vehicles.values():
            times += [vehicle.earliest_departure, vehicle.latest_return, vehicle.max_work or 0]
        return math.gcd(*times) or 1

    def _leg(self, origin: int, place: int) -> int:
        return int(self.day.travel[origin, place]) // self.tick

    def _service(self, place: int) -> int:
        return self.day.places[place].service // self.tick if place else 0

    def _window(self, place: int) -> tuple[int, int]:
        (start, end) = self.day.places[place].windows[0]
        hours = self.day.hours
        return min(max(start, hours.start), hours.end + self.tick) // self.tick, min(end, hours.end) // self.tick

    def _possible(self, origin: int, place: int) -> bool:
        heaviest = max(kind[0].type.capacity for kind in self.kinds)
        weight = sum(self.day.places[end].weight for end in (origin, place) if end)
        ready = self._window(origin)[0] + self._service(origin) + self._leg(origin, place)
        opens, closes = self._window(place)
        return origin != place and weight <= heaviest and max(ready, opens) <= closes

    def _add_routes(self) -> None:
        model = self.model
        places = range(len(self.day.places))
        kinds = range(len(self.kinds))
        self.arcs = {(i, j): model.new_bool_var("") for i in places for j in places if self._possible(i, j)}
        self.skipped = {i: model.new_bool_var("") for i in self.stops}
        # The constraint wants at least one route, so a dummy stop is given a route of its own.
        dummy = len(places)
        always = model.new_constant(1)
        loops = [(i, i, skipped) for i, skipped in self.skipped.items()]
        arcs = [(i, j, arc) for (i, j), arc in self.arcs.items()]
        model.add_multiple_circuit([*arcs, *loops, (0, dummy, always), (dummy, 0, always)])

        self.rides = {(i, k): model.new_bool_var("") for i in self.stops for k in kinds}
        self.first = {(i, k): model.new_bool_var("") for i in self.stops for k in kinds}
        self.last = {(i, k): model.new_bool_var("") for i in self.stops for k in kinds}
        for i in self.stops:
            model.add_exactly_one([self.skipped[i], *(self.rides[i, k] for k in kinds)])
            for end, arc in ((self.first, (0, i)), (self.last, (i, 0))):
                model.add(Sum([end[i, k] for k in kinds]) == self.arcs.get(arc, 0))
                for k in kinds:
                    model.add_implication(end[i, k], self.rides[i, k])
        for (i, j), used in self._inner_arcs():
            for k in kinds[1:]:
                model.add(self.rides[i, k] == self.rides[j, k]).only_enforce_if(used)
        self.sent = [Sum([self.first[i, k] for i in self.stops]) for k in kinds]
        for k, (sent, kind) in enumerate(zip(self.sent, self.kinds, strict=True)):
            model.add(sent <= len(kind))
            model.add(sent == Sum([self.last[i, k] for i in self.stops]))
        self.travel = Sum([self._leg(i, j) * used for (i, j), used in self.arcs.items()])

    def _inner_arcs(self) -> list[tuple[tuple[int, int], cp_model.IntVar]]:
        return [(arc, used) for arc, used in self.arcs.items() if 0 not in arc]

    def _add_loads(self) -> None:
        model = self.model
        weights = {i: self.day.places[i].weight for i in self.stops}
        capacities = [kind[0].type.capacity for kind in self.kinds]
        if sum(weights.values()) <= min(capacities):
            return
        loads = {i: model.new_int_var(weights[i], max(weights[i], *capacities), "") for i in self.stops}
        for (i, j), used in self._inner_arcs():
            model.add(loads[j] >= loads[i] + weights[j]).only_enforce_if(used)
        for k, capacity in enumerate(capacities):
            model.add(Sum([weights[i] * self.rides[i, k] for i in self.stops]) <= capacity * self.sent[k])
            for i in self.stops:
                model.add(loads[i] <= capacity).only_enforce_if(self.rides[i, k])

    def _add_times(self) -> None:
        model = self.model
        self.starts = {i: model.new_int_var(self._window(i)[0], max(self._window(i)), "") for i in self.stops}
        for (i, j), used in self._inner_arcs():
            model.add(self.starts[j] >= self.starts[i] + self._service(i) + self._leg(i, j)).only_enforce_if(used)
        for (i, k), first in self.first.items():
            vehicle = self.kinds[k][0]
            model.add(self.starts[i] >= vehicle.earliest_departure // self.tick + self._leg(0, i)).only_enforce_if(
                first
            )
            model.add(self._back(i) <= vehicle.latest_return // self.tick).only_enforce_if(self.last[i, k])

    def _back(self, last: int) -> Expression:
        return self.starts[last] + self._service(last) + self._leg(last, 0)

    def _add_working_times(self) -> None:
        model = self.model
        departs = {i: model.new_int_var(0, self.horizon, "") for i in self.stops}
        for (i, j), used in self._inner_arcs():
            model.add(departs[j] == departs[i]).only_enforce_if(used)
        self.work = {}
        for (i, k), first in self.first.items():
            vehicle = self.kinds[k][0]
            limit = self.horizon if vehicle.max_work is None else vehicle.max_work // self.tick
            model.add(departs[i] <= self.starts[i] - self._leg(0, i)).only_enforce_if(first)
            model.add(departs[i] <= vehicle.latest_departure // self.tick).only_enforce_if(first)
            self.work[i, k] = model.new_int_var(0, limit, "")
            model.add(self.work[i, k] >= self._back(i) - departs[i]).only_enforce_if(self.last[i, k])
            model.add(self.work[i, k] <= limit * self.last[i, k])
        # Implied by the rest, but it gives the linear relaxation something to hold on to.
        self.busy = self.travel + Sum([self._service(i) * (1 - self.skipped[i]) for i in self.stops])
        model.add(Sum(list(self.work.values())) >= self.busy)

    def aim(self) -> tuple[Expression, float]:
        """What the objective minimises first, and how many of its units one of the expression's is."""
        minutes = self.tick / MINUTE
        match self.objective:
            case "travel":
                return self.travel, minutes
            case "vehicles":
                return Sum(self.sent), 1
            case "working-time":
                return Sum(list(self.work.values())), minutes
            case "balanced":
                longest = self.model.new_int_var(0, self.horizon, "")
                for work in self.work.values():
                    self.model.add(longest >= work)
                self.model.add(longest * len(self.day.vehicles) >= self.busy)
                return longest, minutes
            case "cost":
                rates = [money_rates(kind[0].type) for kind in self.kinds]
                fixed = [rates[k].fixed * sent for k, sent in enumerate(self.sent)]
                timed = [rates[k].per_second * self.tick * work for (_, k), work in self.work.items()]
                return Sum(fixed + timed), 1 / (PARTS_PER_CENT * EURO)

    def hint(self, orders: Orders) -> None:
        self.model.clear_hints()
        kind_of = {vehicle.name: k for k, kind in enumerate(self.kinds) for vehicle in kind}
        used = set()
        rides = dict[int, int]()
        for name, order in orders.items():
            places = [self.day.index[stop] for stop in order]
            used |= set(pairwise([0, *places, 0]))
            rides |= dict.fromkeys(places, kind_of[name])
        for arc, variable in self.arcs.items():
            self.model.add_hint(variable, arc in used)
        for (i, k), variable in self.rides.items():
            self.model.add_hint(variable, rides.get(i) == k)

    def orders(self, is_true: Callable[[cp_model.IntVar], bool]) -> Orders:
        following = {i: j for (i, j), used in self.arcs.items() if i and is_true(used)}
        free = [iter(kind) for kind in self.kinds]
        orders = {}
        for (place, k), first in self.first.items():
            if is_true(first):
                order = orders[next(free[k]).name] = list[str]()
                while place:
                    order.append(self.day.places[place].id)
                    place = following[place]
        return orders
