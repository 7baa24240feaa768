"""The course of one search: build, serve everyone, shed routes where that pays, then anneal."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np

from cvrptw.model import Day, Stop
from cvrptw.model.stop import DEFAULT_HOURS
from cvrptw.model.units import NO_ROAD
from cvrptw.solve.search.arrays import Array, Settings
from cvrptw.solve.search.cooling import affordable_rivals, cool
from cvrptw.solve.search.crew import Crew
from cvrptw.solve.search.encoding import Encoding, encode
from cvrptw.solve.task import Answer, Task

TINY_DAY = 12
TIE_BREAK = 0.02
"""The price of a second of driving where the objective is something else."""


def search(task: Task) -> Answer:
    if not task.day.stops:
        return Answer({})
    encoding = encode(task)
    count = len(encoding.members)
    if not count:
        return Answer(encoding.orders_of(encoding.nodes_of({})))
    scale = _neighbour_time(encoding)
    settings = _set_prices(encoding, scale)._replace(shuffle_rate=0.4 if count <= TINY_DAY else 0.0)
    # A small day is exhausted long before its time is up.
    cap = 3000 * count**2 if task.iterations is None else task.iterations
    with ThreadPoolExecutor(task.threads) as threads:
        crew = Crew(encoding, threads, cap)
        crew.start_from(encoding.nodes_of(task.start))
        crew.fill(settings)
        _serve_everyone(crew, settings, scale, until=0.35)
        if encoding.problem.vehicles["true_fixed"].any() and not task.use_all:
            _shed_routes(crew, settings, scale, until=0.5 if task.objective == "vehicles" else 0.2)
        if _left_out(crew):
            settings = settings._replace(shuffle_rate=max(0.01, settings.shuffle_rate))
        cool(crew, settings, scale, _starts(crew, settings, scale))
    return Answer(encoding.orders_of(crew.best_nodes), iterations=crew.iterations)


def load_kernels() -> None:
    """Compile the search, or load it from the cache, by running it once."""
    depot = Stop(id="depot", kind="depot", windows=(DEFAULT_HOURS,))
    day = Day(depot=depot, stops=(Stop(id="stop"),), matrix=np.zeros((2, 2), np.int32))
    search(Task(day=day, deadline=0, iterations=1, threads=1))


def _neighbour_time(encoding: Encoding) -> float:
    problem = encoding.problem
    members = encoding.members
    times = problem.travel[members[:, None], problem.nearest[members, 1:11]]
    if len(members) <= TINY_DAY:
        times = np.append(times, problem.travel[0, members])
    times = times[(times > 0) & (times < NO_ROAD)]
    return float(times.mean()) if times.size else 60.0


def _set_prices(encoding: Encoding, scale: float) -> Settings:
    """Express the objective in seconds of driving, so that one temperature suits all five."""
    fleet = encoding.problem.vehicles
    task = encoding.task
    outweighs_driving = 1e4 * scale
    travel_price = 1.0
    if fleet["true_rate"].any():
        unit = fleet["true_rate"].mean()
        fleet["rate"], fleet["fixed"] = fleet["true_rate"] / unit, fleet["true_fixed"] / unit
        travel_price = TIE_BREAK
    elif fleet["true_fixed"].any():
        fleet["fixed"] = outweighs_driving * fleet["true_fixed"] / fleet["true_fixed"].mean()
    if task.use_all:
        fleet["fixed"] -= 10 * max(outweighs_driving, fleet["fixed"].max())
    return Settings(temperature=scale, travel_price=travel_price)


def _left_out(crew: Crew) -> int:
    return int(sum(crew.best_score[: crew.encoding.problem.levels]))


def _squeezing(crew: Crew, settings: Settings, scale: float) -> Settings:
    for lane in crew.lanes:
        lane.scratch.urgency[:] = 20 * scale
    return settings._replace(squeeze=True, urgency_step=0.05 * scale, shuffle_rate=max(0.01, settings.shuffle_rate))


def _serve_everyone(crew: Crew, settings: Settings, scale: float, until: float) -> None:
    """Make the stops that keep being left out ever more urgent, so that easier ones make way."""
    squeezing = _squeezing(crew, settings, scale)
    if _left_out(crew) > max(TINY_DAY, len(crew.encoding.members) // 5):
        # Far too much for the fleet: to serve the most stops, leave out those that take up the most.
        sites = crew.encoding.problem.sites
        burden = sum(sites[name] / max(1, sites[name].max()) for name in ("weight", "volume"))
        for lane in crew.lanes:
            lane.scratch.urgency[:] = scale * (100 - 30 * burden)
        squeezing = settings
    while _left_out(crew) and crew.progress < until:
        crew.round_apart(squeezing)


def _starts(crew: Crew, settings: Settings, scale: float) -> list[Array]:
    """Annealing seldom gets rid of a route, so every other rival starts with as few as can quickly be had."""
    if crew.progress < 1:
        crew.start_from(crew.best_nodes)
        crew.round_apart(settings)
    count = affordable_rivals(crew)
    kinds = [crew.best_nodes]
    if count > 1 and not crew.task.use_all:
        kinds.append(_shed_routes(crew, settings, scale, until=min(1, crew.progress + 0.03)))
    return [kinds[number % len(kinds)] for number in range(count)]


def _shed_routes(crew: Crew, settings: Settings, scale: float, until: float) -> Array:
    """Empty the smallest route and squeeze its stops into the others, for as long as that works."""
    problem = crew.encoding.problem
    members = crew.encoding.members
    fleet = problem.vehicles
    room = np.sort(fleet["capacity"] * (fleet["max_reloads"] + 1))[::-1].cumsum()
    deliveries = problem.sites[members][~problem.sites["collects"][members]]
    fewest = 1 + np.searchsorted(room, deliveries["weight"].sum())
    prices = fleet["fixed"].copy()
    nodes = crew.best_nodes
    fleet["fixed"] = 0
    while crew.progress < until and not _left_out(crew):
        sizes = np.bincount(nodes["route"][members], minlength=len(fleet))
        used = np.flatnonzero(sizes)
        if len(used) <= fewest:
            break
        orders = crew.encoding.orders_of(nodes)
        del orders[crew.encoding.vehicles[used[sizes[used].argmin()]].name]
        crew.start_from(crew.encoding.nodes_of(orders))
        squeezing = _squeezing(crew, settings, scale)._replace(route_limit=len(used) - 1)
        while crew.progress < until:
            crew.round_apart(squeezing)
            if finished := [lane for lane in crew.lanes if not lane.pooled]:
                nodes = finished[0].solution.nodes.copy()
                break
    fleet["fixed"] = prices
    return nodes
