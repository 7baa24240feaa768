"""Other solvers on a benchmark day. Each returns routes as lists of place numbers, the depot being 0."""

from concurrent.futures import ProcessPoolExecutor

import numpy as np

from cvrptw.model.units import KG, NO_ROAD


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


def _pyvrp_once(figures, seconds, seed):
    import pyvrp

    matrix, windows, service, weights, count, capacity = figures
    hours = {"tw_early": windows[0][0], "tw_late": windows[0][1]}
    clients = [
        pyvrp.Client(n, delivery=[weights[n]], service_duration=service[n], tw_early=opens, tw_late=closes)
        for n, (opens, closes) in enumerate(windows)
        if n
    ]
    data = pyvrp.ProblemData(
        [pyvrp.Location(0, 0) for _ in windows],
        clients,
        [pyvrp.Depot(0, **hours)],
        [pyvrp.VehicleType(count, [capacity], **hours)],
        [matrix],
        [matrix],
    )
    result = pyvrp.solve(data, pyvrp.stop.MaxRuntime(seconds), seed=seed, collect_stats=False)
    routes = [[step.idx + 1 for step in route if step.is_client()] for route in result.best.routes()]
    return result.cost(), routes


def pyvrp_routes(day, seconds, cores, seed):
    """PyVRP uses one core, so it gets one seed on each and keeps the best."""
    figures = _figures(day)
    with ProcessPoolExecutor(cores) as pool:
        runs = [pool.submit(_pyvrp_once, figures, seconds, seed * cores + n) for n in range(cores)]
        return min(run.result() for run in runs)[1]


def vroom_routes(day, seconds, cores, seed):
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
    return [list(map(int, route["id"])) for _, route in jobs.groupby("vehicle_id")]


def ortools_routes(day, seconds, cores, seed):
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
    return routes


PEERS = {"PyVRP": pyvrp_routes, "VROOM": vroom_routes, "OR-Tools": ortools_routes}
