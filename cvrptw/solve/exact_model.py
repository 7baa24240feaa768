"""The paper's model for CP-SAT, with two-index arcs and no big-M.

A route is a circuit through the depot. Its group of interchangeable vehicles and its departure are handed along
its arcs. As in the paper, i and j are places; g is a group.
"""

import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np
from ortools.sat.python import cp_model

from cvrptw.model import Day, Objective, Orders
from cvrptw.model.rates import PARTS_PER_CENT, money_rates
from cvrptw.model.units import EURO, MINUTE, NO_ROAD

Expression = cp_model.LinearExpr
Sum = cp_model.LinearExpr.sum


class ExactModel:
    def __init__(self, day: Day, objective: Objective) -> None:
        self.day = day
        self.objective = objective
        self.model = cp_model.CpModel()
        self.groups = day.vehicle_groups()
        self.stops = range(1, len(day.places))
        self.tick = self._coarsest_tick()
        self.horizon = day.hours.end // self.tick
        self._add_routes()
        self._add_groups()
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
        start, end = self.day.places[place].windows[0]
        hours = self.day.hours
        opens = min(max(start, hours.start), hours.end + self.tick)
        closes = min(end, hours.end)
        return opens // self.tick, closes // self.tick

    def _possible(self, origin: int, place: int) -> bool:
        heaviest = max(group[0].type.capacity for group in self.groups)
        weight = sum(self.day.places[end].weight for end in (origin, place) if end)
        ready = self._window(origin)[0] + self._service(origin) + self._leg(origin, place)
        opens, closes = self._window(place)
        return origin != place and weight <= heaviest and max(ready, opens) <= closes

    def _add_routes(self) -> None:
        model = self.model
        places = range(len(self.day.places))
        self.arcs = {(i, j): model.new_bool_var("") for i in places for j in places if self._possible(i, j)}
        self.skipped = {i: model.new_bool_var("") for i in self.stops}
        # The constraint wants at least one route, so a dummy stop is given a route of its own.
        dummy = len(places)
        always = model.new_constant(1)
        loops = [(i, i, skipped) for i, skipped in self.skipped.items()]
        arcs = [(i, j, arc) for (i, j), arc in self.arcs.items()]
        model.add_multiple_circuit([*arcs, *loops, (0, dummy, always), (dummy, 0, always)])
        self.travel = Sum([self._leg(i, j) * used for (i, j), used in self.arcs.items()])

    def _add_groups(self) -> None:
        """Give each route to one group, and no group more routes than it has vehicles."""
        model = self.model
        groups = range(len(self.groups))
        self.rides = {(i, g): model.new_bool_var("") for i in self.stops for g in groups}
        self.first = {(i, g): model.new_bool_var("") for i in self.stops for g in groups}
        self.last = {(i, g): model.new_bool_var("") for i in self.stops for g in groups}
        for i in self.stops:
            model.add_exactly_one([self.skipped[i], *(self.rides[i, g] for g in groups)])
            for end, arc in ((self.first, (0, i)), (self.last, (i, 0))):
                model.add(Sum([end[i, g] for g in groups]) == self.arcs.get(arc, 0))
                for g in groups:
                    model.add_implication(end[i, g], self.rides[i, g])
        for (i, j), used in self._inner_arcs():
            for g in groups[1:]:
                model.add(self.rides[i, g] == self.rides[j, g]).only_enforce_if(used)
        self.sent = [Sum([self.first[i, g] for i in self.stops]) for g in groups]
        for g, (sent, group) in enumerate(zip(self.sent, self.groups, strict=True)):
            model.add(sent <= len(group))
            model.add(sent == Sum([self.last[i, g] for i in self.stops]))

    def _inner_arcs(self) -> list[tuple[tuple[int, int], cp_model.IntVar]]:
        return [(arc, used) for arc, used in self.arcs.items() if 0 not in arc]

    def _add_loads(self) -> None:
        model = self.model
        weights = {i: self.day.places[i].weight for i in self.stops}
        capacities = [group[0].type.capacity for group in self.groups]
        if sum(weights.values()) <= min(capacities):
            return
        loads = {i: model.new_int_var(weights[i], max(weights[i], *capacities), "") for i in self.stops}
        for (i, j), used in self._inner_arcs():
            model.add(loads[j] >= loads[i] + weights[j]).only_enforce_if(used)
        for g, capacity in enumerate(capacities):
            model.add(Sum([weights[i] * self.rides[i, g] for i in self.stops]) <= capacity * self.sent[g])
            for i in self.stops:
                model.add(loads[i] <= capacity).only_enforce_if(self.rides[i, g])

    def _add_times(self) -> None:
        model = self.model
        self.starts = {i: model.new_int_var(self._window(i)[0], max(self._window(i)), "") for i in self.stops}
        for (i, j), used in self._inner_arcs():
            model.add(self.starts[j] >= self.starts[i] + self._service(i) + self._leg(i, j)).only_enforce_if(used)
        for (i, g), first in self.first.items():
            vehicle = self.groups[g][0]
            earliest = vehicle.earliest_departure // self.tick + self._leg(0, i)
            model.add(self.starts[i] >= earliest).only_enforce_if(first)
            model.add(self._back(i) <= vehicle.latest_return // self.tick).only_enforce_if(self.last[i, g])

    def _back(self, last: int) -> Expression:
        return self.starts[last] + self._service(last) + self._leg(last, 0)

    def _add_working_times(self) -> None:
        model = self.model
        departs = {i: model.new_int_var(0, self.horizon, "") for i in self.stops}
        for (i, j), used in self._inner_arcs():
            model.add(departs[j] == departs[i]).only_enforce_if(used)
        self.work = {}
        for (i, g), first in self.first.items():
            vehicle = self.groups[g][0]
            limit = self.horizon if vehicle.max_work is None else vehicle.max_work // self.tick
            model.add(departs[i] <= self.starts[i] - self._leg(0, i)).only_enforce_if(first)
            model.add(departs[i] <= vehicle.latest_departure // self.tick).only_enforce_if(first)
            self.work[i, g] = model.new_int_var(0, limit, "")
            model.add(self.work[i, g] >= self._back(i) - departs[i]).only_enforce_if(self.last[i, g])
            model.add(self.work[i, g] <= limit * self.last[i, g])
        # Implied by the rest, but it gives the linear relaxation something to hold on to.
        self.busy = self.travel + Sum([self._service(i) * (1 - self.skipped[i]) for i in self.stops])
        model.add(Sum(list(self.work.values())) >= self.busy)

    def aim(self) -> tuple[Expression, float]:
        """What the objective minimises first, and how many of its units one of the expression's is."""
        minutes = self.tick / MINUTE
        match self.objective:
            case "travel" | "distance":  # The second is declined before it gets here.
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
                rates = [money_rates(group[0].type) for group in self.groups]
                fixed = [rates[g].fixed * sent for g, sent in enumerate(self.sent)]
                timed = [rates[g].per_second * self.tick * work for (_, g), work in self.work.items()]
                return Sum(fixed + timed), 1 / (PARTS_PER_CENT * EURO)

    def hint(self, orders: Orders) -> None:
        """Suggest these orders as the solver's first solution."""
        self.model.clear_hints()
        group_of = {vehicle.name: g for g, group in enumerate(self.groups) for vehicle in group}
        used = set()
        rides = dict[int, int]()
        for name, order in orders.items():
            places = [self.day.index[stop] for stop in order]
            used |= set(pairwise([0, *places, 0]))
            rides |= dict.fromkeys(places, group_of[name])
        for arc, variable in self.arcs.items():
            self.model.add_hint(variable, arc in used)
        for (i, g), variable in self.rides.items():
            self.model.add_hint(variable, rides.get(i) == g)

    def orders(self, is_true: Callable[[cp_model.IntVar], bool]) -> Orders:
        """Read the orders off a solution, given its value for each variable."""
        following = {i: j for (i, j), used in self.arcs.items() if i and is_true(used)}
        free = [iter(group) for group in self.groups]
        orders = {}
        for (place, g), first in self.first.items():
            if is_true(first):
                order = orders[next(free[g]).name] = list[str]()
                while place:
                    order.append(self.day.places[place].id)
                    place = following[place]
        return orders
