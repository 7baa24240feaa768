"""The `routing` engine: OR-Tools Routing with guided local search. Core rules only, nothing to compile."""

import time
from typing import Any

import numpy as np
from ortools.constraint_solver import pywrapcp, routing_enums_pb2

from cvrptw.model import Orders
from cvrptw.model.units import END_OF_TIME, NO_ROAD
from cvrptw.solve.objective_rates import rates_for
from cvrptw.solve.task import Answer, Task, decline_courier_rules

_BALANCING_ROUNDS = 6
"""The solves among which `balanced` shares its time."""
_REPORT_SECONDS = 0.4
"""The least time between two reports of a plan."""
_LARGE_DAY = 200
"""Past this many places, the first plan is built by a quicker and rougher method."""
_SHORTEST_SOLVE_MS = 50
"""The time that a solve gets even when none is left."""
_SOLUTIONS_PER_PLACE_SQUARED = 50
"""A solve ends after this many, even with time left."""
_WORK_WEIGHT = 100
"""The seconds of driving that a second of work outweighs, where working time is the objective."""


def routing(task: Task) -> Answer:
    decline_courier_rules("routing", task)
    if not task.day.stops or not task.day.vehicles:
        return Answer({})
    if task.objective != "balanced":
        return Answer(_Model(task, END_OF_TIME).solve(task.seconds_left)[0])

    # The library cannot minimise the longest route, so a cap on it is bisected.
    best, high = _Model(task, END_OF_TIME).solve(task.seconds_left / _BALANCING_ROUNDS)
    low = 0
    for rounds_left in range(_BALANCING_ROUNDS - 1, 0, -1):
        if task.cancelled() or not task.seconds_left:
            break
        cap = (low + high) // 2
        orders, longest = _Model(task, cap).solve(task.seconds_left / rounds_left)
        if sum(map(len, orders.values())) >= sum(map(len, best.values())):
            best = orders
            high = longest
        else:
            low = cap
    return Answer(best)


class _Model:
    def __init__(self, task: Task, work_cap: int) -> None:
        self.task = task
        self.vehicles = list(task.day.vehicles.values())
        self.manager = pywrapcp.RoutingIndexManager(len(task.day.places), len(self.vehicles), 0)
        self.model = pywrapcp.RoutingModel(self.manager)
        self.travel = task.day.travel.astype(np.int64)
        np.fill_diagonal(self.travel, 0)
        self.clock = self._add_time(work_cap)
        weights = self.model.RegisterUnaryTransitVector([0, *(stop.weight for stop in task.day.stops)])
        capacities = [vehicle.type.capacity for vehicle in self.vehicles]
        self.model.AddDimensionWithVehicleCapacity(weights, 0, capacities, True, "weight")
        self._add_objective()

    def _add_time(self, work_cap: int) -> Any:
        day = self.task.day
        service = np.array([0, *(stop.service for stop in day.stops)])
        transit = self.model.RegisterTransitMatrix((self.travel + service[:, None]).tolist())
        self.model.AddDimension(transit, END_OF_TIME, END_OF_TIME, False, "time")
        clock = self.model.GetDimensionOrDie("time")
        for place, stop in enumerate(day.stops, 1):
            clock.CumulVar(self.manager.NodeToIndex(place)).SetRange(*stop.windows[0])
        for number, vehicle in enumerate(self.vehicles):
            first = vehicle.earliest_departure
            clock.CumulVar(self.model.Start(number)).SetRange(first, vehicle.latest_departure)
            clock.CumulVar(self.model.End(number)).SetRange(first, max(first, vehicle.latest_return))
            longest = work_cap if vehicle.max_work is None else min(work_cap, vehicle.max_work)
            if longest < END_OF_TIME:
                clock.SetSpanUpperBoundForVehicle(longest, number)
        return clock

    def _add_objective(self) -> None:
        """Price unserved stops, idle vehicles and the objective, each above what the later ones can add up to."""
        task = self.task
        hours = task.day.hours
        legs = self.travel[self.travel < NO_ROAD]
        most_driving = 2 * len(self.travel) * int(legs.max()) + 1
        weight = {"working-time": _WORK_WEIGHT, "vehicles": most_driving}.get(task.objective, 1)
        fleet_rates = [rates_for(task.objective, vehicle.type).times(weight) for vehicle in self.vehicles]
        idle = most_driving + sum(rates.price(hours.end - hours.start) for rates in fleet_rates)
        costs = self.travel.copy()
        costs[0, 0] = idle if task.use_all else 0
        self.model.SetArcCostEvaluatorOfAllVehicles(self.model.RegisterTransitMatrix(costs.tolist()))
        for number, rates in enumerate(fleet_rates):
            self.model.SetFixedCostOfVehicle(rates.fixed, number)
            self.model.SetVehicleUsedWhenEmpty(task.use_all, number)
            if rates.per_second:
                self.clock.SetSpanCostCoefficientForVehicle(rates.per_second, number)
        unserved = min(idle * (len(self.vehicles) + 1 if task.use_all else 1), 2**62 // len(self.travel))
        for place in range(1, len(self.travel)):
            self.model.AddDisjunction([self.manager.NodeToIndex(place)], unserved)
        for number in range(len(self.vehicles)):
            self.model.AddVariableMaximizedByFinalizer(self.clock.CumulVar(self.model.Start(number)))
            self.model.AddVariableMinimizedByFinalizer(self.clock.CumulVar(self.model.End(number)))

    def solve(self, seconds: float) -> tuple[Orders, int]:
        """The routes, and an upper bound on the longest working time among them."""
        parameters = pywrapcp.DefaultRoutingSearchParameters()
        parameters.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.PARALLEL_CHEAPEST_INSERTION
        if len(self.travel) > _LARGE_DAY:
            parameters.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.LOCAL_CHEAPEST_INSERTION
        parameters.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
        parameters.time_limit.FromMilliseconds(max(_SHORTEST_SOLVE_MS, int(seconds * 1000)))
        parameters.solution_limit = _SOLUTIONS_PER_PLACE_SQUARED * len(self.travel) ** 2
        next_report = 0.0

        def on_solution() -> None:
            nonlocal next_report
            if self.task.report and time.monotonic() >= next_report:
                self.task.report(self._orders(lambda variable: variable.Value()))
                next_report = time.monotonic() + _REPORT_SECONDS
            if self.task.cancelled():
                self.model.CancelSearch()

        self.model.AddAtSolutionCallback(on_solution)
        found = self.model.SolveWithParameters(parameters)
        if found is None:
            return {}, 0
        spans = (
            found.Min(self.clock.CumulVar(self.model.End(n))) - found.Max(self.clock.CumulVar(self.model.Start(n)))
            for n in range(len(self.vehicles))
        )
        return self._orders(found.Value), max(spans)

    def _orders(self, value: Any) -> Orders:
        orders: dict[str, list[str]] = {}
        for number, vehicle in enumerate(self.vehicles):
            index = value(self.model.NextVar(self.model.Start(number)))
            while not self.model.IsEnd(index):
                orders.setdefault(vehicle.name, []).append(self.task.day.places[self.manager.IndexToNode(index)].id)
                index = value(self.model.NextVar(index))
        return orders
