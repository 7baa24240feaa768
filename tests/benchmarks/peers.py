"""Other solvers on a benchmark day. Each returns the orders of stops. Only PyVRP is told more than the core rules."""

from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import numpy as np

from cvrptw.model.units import EURO, EURO_PER_KM, KG, KM, NO_ROAD


def orders_of(routes):
    """From lists of place numbers, on a day with one type of vehicle."""
    return {f"van {n}": list(map(str, route)) for n, route in enumerate(filter(None, routes), 1)}


def _figures(day):
    """Whole numbers in the largest unit that loses nothing, as these solvers usually get them."""
    windows = np.array([place.windows[0] for place in day.places])
    service = np.array([place.service for place in day.places])
    unit = np.gcd.reduce(np.concatenate([day.matrix.ravel(), windows.ravel(), service]))
    weights = [place.weight // KG for place in day.places]
    kind = day.fleet[0]
    assert day.matrix.max() < NO_ROAD
    matrix = day.matrix.astype(np.int64) // unit
    return (matrix, (windows // unit).tolist(), (service // unit).tolist(), weights, kind.count, kind.capacity // KG)


def _pyvrp_data(day, objective):
    """Times are in seconds, or in the largest unit that loses nothing. Places are numbered as in the day."""
    import pyvrp

    times = [time for place in day.places for time in (*place.windows[0], place.service, place.goods_ready)]
    unit = int(np.gcd.reduce([*np.unique(day.matrix), *times, *(kind.max_work or 0 for kind in day.fleet)]))
    # Loads are scaled up with the prices, as PyVRP's own reader does, or its penalty for overload is too weak.
    weight_unit = 1 if objective == "cost" else KG

    def hours(place):
        return {"tw_early": place.windows[0].start // unit, "tw_late": place.windows[0].end // unit}

    def vehicle_type(kind):
        depot = list(day.bases).index(kind.start_place or day.depot.id)
        # Distances are then in metres, so these prices are in thousandths of a cent.
        prices = {"fixed_cost": kind.fixed_cost * KM, "unit_distance_cost": kind.cost_per_km * EURO // EURO_PER_KM}
        return pyvrp.VehicleType(
            kind.count,
            [kind.capacity // weight_unit],
            start_depot=depot,
            end_depot=depot,
            reload_depots=[depot] * (kind.max_trips > 1),
            max_reloads=kind.max_trips - 1,
            **hours(list(day.bases.values())[depot]),
            **({"shift_duration": kind.max_work // unit} if kind.max_work else {}),
            **(prices if objective == "cost" else {}),
        )

    clients = [
        pyvrp.Client(
            day.index[stop.id],
            delivery=[stop.weight // weight_unit],
            service_duration=stop.service // unit,
            release_time=stop.goods_ready // unit,
            **hours(stop),
        )
        for stop in day.stops
    ]
    durations = day.matrix.astype(np.int64) // unit
    return pyvrp.ProblemData(
        [pyvrp.Location(0, 0) for _ in day.places],
        clients,
        [pyvrp.Depot(day.index[base.id], **hours(base)) for base in day.bases.values()],
        list(map(vehicle_type, day.fleet)),
        [day.legs.metres.astype(np.int64) if objective == "cost" else durations],
        [durations],
    )


def _pyvrp_once(day, objective, seconds, seed):
    import pyvrp

    result = pyvrp.solve(_pyvrp_data(day, objective), pyvrp.stop.MaxRuntime(seconds), seed=seed, collect_stats=False)
    bases = list(day.bases)
    sent = Counter()
    orders = {}
    for route in result.best.routes():
        kind = day.fleet[route.vehicle_type()].name
        sent[kind] += 1
        steps = [day.stops[step.idx].id if step.is_client() else bases[step.idx] for step in route]
        orders[f"{kind} {sent[kind]}"] = steps[1:-1]
    return result.cost(), orders


def pyvrp_orders(day, objective, seconds, cores, seed):
    """PyVRP uses one core, so it gets one seed on each and keeps the best."""
    with ProcessPoolExecutor(cores) as pool:
        runs = [pool.submit(_pyvrp_once, day, objective, seconds, seed * cores + n) for n in range(cores)]
        return min((run.result() for run in runs), key=lambda found: found[0])[1]


def vroom_orders(day, objective, seconds, cores, seed):
    import datetime

    import vroom

    matrix, windows, service, weights, count, capacity = _figures(day)
    problem = vroom.Input()
    problem.set_durations_matrix("car", matrix.astype(np.uint32))
    for number in range(count):
        hours = vroom.TimeWindow(*windows[0])
        problem.add_vehicle(vroom.Vehicle(number, start=0, end=0, capacity=[capacity], time_window=hours))
    for n in range(1, len(windows)):
        window = [vroom.TimeWindow(*windows[n])]
        problem.add_job(
            vroom.Job(n, location=n, default_service=service[n], delivery=[weights[n]], time_windows=window)
        )
    steps = problem.solve(5, nb_threads=cores, timeout=datetime.timedelta(seconds=seconds)).routes
    jobs = steps[steps["type"] == "job"]
    return orders_of(list(map(int, route["id"])) for _, route in jobs.groupby("vehicle_id"))


def ortools_orders(day, objective, seconds, cores, seed):
    """Guided local search, which has no use for a second core."""
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    matrix, windows, service, weights, count, capacity = _figures(day)
    manager = pywrapcp.RoutingIndexManager(len(windows), count, 0)
    model = pywrapcp.RoutingModel(manager)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(matrix.tolist()))
    model.AddDimension(model.RegisterUnaryTransitVector(weights), 0, capacity, True, "load")
    lag = model.RegisterTransitMatrix((matrix + np.array([0, *service[1:]])[:, None]).tolist())
    model.AddDimension(lag, windows[0][1], windows[0][1], False, "time")
    clock = model.GetDimensionOrDie("time")
    for n in range(1, len(windows)):
        clock.CumulVar(manager.NodeToIndex(n)).SetRange(*windows[n])
    for vehicle in range(count):
        clock.CumulVar(model.Start(vehicle)).SetRange(*windows[0])
    settings = pywrapcp.DefaultRoutingSearchParameters()
    settings.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.LOCAL_CHEAPEST_INSERTION
    settings.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    settings.time_limit.FromMilliseconds(round(seconds * 1000))
    solution = model.SolveWithParameters(settings)
    routes = []
    for vehicle in range(count if solution else 0):
        route, index = [], solution.Value(model.NextVar(model.Start(vehicle)))
        while not model.IsEnd(index):
            route.append(manager.IndexToNode(index))
            index = solution.Value(model.NextVar(index))
        routes.append(route)
    return orders_of(routes)


PEERS = {"PyVRP": pyvrp_orders, "VROOM": vroom_orders, "OR-Tools": ortools_orders}
