"""The course of one search: build, serve everyone, shed routes where that pays, then anneal.

Soft windows are slower to search, so they are first cut hard, and give way only if that leaves stops out.
"""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from cvrptw.model import Day, Stop, Travel, VehicleType
from cvrptw.model.stop import DEFAULT_HOURS
from cvrptw.solve.search import tuning
from cvrptw.solve.search.annealing.cooling import affordable_rivals, cool
from cvrptw.solve.search.annealing.search_run import SearchRun
from cvrptw.solve.search.arrays import LOADED_AT_DEPOT, Array, RoundSettings
from cvrptw.solve.search.encoding.day import Encoding, encode, within_aims
from cvrptw.solve.search.encoding.prices import driving_prices, mean_neighbour_time, set_prices, with_leeway_prices
from cvrptw.solve.search.encoding.renumbering import with_neighbours_together
from cvrptw.solve.task import Answer, Task


def search(task: Task) -> Answer:
    if not task.day.stops:
        return Answer({})
    encoding = encode(replace(task, day=with_neighbours_together(task.day)))
    count = len(encoding.members)
    if not count:
        return Answer(encoding.orders_of(encoding.nodes_of({})))
    neighbour_time = mean_neighbour_time(encoding)
    travel_price = set_prices(encoding, neighbour_time)
    settings = RoundSettings(
        temperature=neighbour_time,
        travel_price=travel_price,
        # Working time does not count, as a detour may only shorten a wait.
        least_driving_price=float(driving_prices(encoding, travel_price, with_work=False).min()),
        shuffle_chance=tuning.TINY_DAY_SHUFFLE_CHANCE if count <= tuning.TINY_DAY else 0.0,
        refit_chance=tuning.REFIT_CHANCE if len(set(encoding.instance.vehicles["group"])) > 1 else 0.0,
    )
    cap = tuning.ITERATIONS_PER_STOP_SQUARED * count**2 if task.iterations is None else task.iterations
    with ThreadPoolExecutor(task.threads) as threads:
        run = None
        start = encoding.nodes_of(task.start)
        if encoding.instance.soft and (cut := within_aims(encoding)):
            run = SearchRun(cut, threads, cap)
            _serve_everyone(run, start, settings, neighbour_time, tuning.SERVE_WITHIN_AIMS_UNTIL)
        if run is None or run.left_out:
            if encoding.instance.soft:
                settings = with_leeway_prices(settings, encoding, cooled=0)
            if run and not task.start:
                start = run.best_nodes
            run = SearchRun(encoding, threads, cap, iterations=run.iterations if run else 0)
            _serve_everyone(run, start, settings, neighbour_time, tuning.SERVE_EVERYONE_UNTIL)
        if encoding.instance.vehicles["true_fixed"].any() and not task.use_all:
            until = tuning.SHED_FOR_VEHICLES_UNTIL if task.objective == "vehicles" else tuning.SHED_FOR_COST_UNTIL
            _shed_routes(run, settings, neighbour_time, until)
        if run.left_out:
            settings = _with_shuffles(settings)
        cool(run, settings, neighbour_time, _rival_starts(run, settings, neighbour_time))
    return Answer(encoding.orders_of(run.best_nodes), iterations=run.iterations)


def load_kernels() -> None:
    """Compile the search, or load it from the cache, by running it once."""
    depot = Stop(id="depot", kind="depot", windows=(DEFAULT_HOURS,))
    day = Day(depot=depot, stops=(Stop(id="stop"),), legs=Travel(seconds=np.zeros((2, 2), np.int32)))
    search(Task(day=day, deadline=0, iterations=1, threads=1))


def _with_shuffles(settings: RoundSettings) -> RoundSettings:
    return settings._replace(shuffle_chance=max(tuning.LEFT_OUT_SHUFFLE_CHANCE, settings.shuffle_chance))


def _begin_squeeze(run: SearchRun, settings: RoundSettings, neighbour_time: float) -> RoundSettings:
    """Make every stop equally urgent, and return settings under which those left out grow more so."""
    run.set_urgency(tuning.FIRST_URGENCY * neighbour_time)
    return _with_shuffles(settings)._replace(squeeze=True, urgency_step=tuning.URGENCY_STEP * neighbour_time)


def _serve_everyone(run: SearchRun, start: Array, settings: RoundSettings, neighbour_time: float, until: float) -> None:
    """Fill `start`, and squeeze in the stops left out. An overloaded fleet leaves out those that take most room."""
    run.start_from(start)
    run.fill(settings)
    if run.left_out > max(tuning.TINY_DAY, len(run.encoding.members) // tuning.OVERLOADED_ONE_IN):
        sites = run.instance.sites
        bulk = sum(sites[name] / max(1, sites[name].max()) for name in ("weight", "volume"))
        run.set_urgency(neighbour_time * (tuning.OVERLOADED_URGENCY - tuning.BULK_DISCOUNT * bulk))
    else:
        settings = _begin_squeeze(run, settings, neighbour_time)
    while run.left_out and run.spent < until:
        run.round_apart(settings)


def _rival_starts(run: SearchRun, settings: RoundSettings, neighbour_time: float) -> list[Array]:
    """A first solution for each rival that there is time for.

    Annealing seldom gets rid of a route, so some have as few routes as can quickly be had. It changes the mix of
    vehicles only slowly, so where they have prices, some favour each type. Nor does it readily send out a driver for
    the sake of their round, so the first has them all out.
    """
    if run.spent < 1:
        # This round measures the speed.
        run.start_from(run.best_nodes)
        run.round_apart(settings)
    count = affordable_rivals(run)
    starts = [run.best_nodes]
    if count > 1 and not run.task.use_all:
        until = min(1, run.spent + tuning.SHED_FOR_RIVALS_SHARE)
        starts.append(_shed_routes(run, settings, neighbour_time, until))
        types = _types_by_thrift(run.encoding) if run.task.objective == "cost" else []
        if len(types) > 1:
            starts[1:1] = [_built_with(run, settings, neighbour_time, favoured) for favoured in types[: count - 1]]
    if run.task.day.rounds.prices and not run.left_out:
        starts.insert(0, _built_on_rounds(run, settings))
    return [starts[number % len(starts)] for number in range(count)]


def _built_on_rounds(run: SearchRun, settings: RoundSettings) -> Array:
    """Build a solution in which going out is free and driving is cheap, so that every driver gets their own round."""
    fleet = run.instance.vehicles
    true_fleet = fleet.copy()
    for name in ("fixed", "rate", "metre_rate"):
        fleet[name] = 0
    run.start_from(run.encoding.nodes_of({}))
    price = tuning.TIE_BREAK_TRAVEL_PRICE
    run.fill(settings._replace(travel_price=price, least_driving_price=price))
    fleet[:] = true_fleet
    return min(run.annealers, key=lambda annealer: annealer.standing).solution.nodes.copy()


def _types_by_thrift(encoding: Encoding) -> list[VehicleType]:
    """The types of vehicle, from the one with the lowest fixed cost for its capacity."""
    types = dict.fromkeys(vehicle.type for vehicle in encoding.vehicles)
    return sorted(types, key=lambda each: each.fixed_cost / max(1, each.capacity))


def _built_with(run: SearchRun, settings: RoundSettings, neighbour_time: float, favoured: VehicleType) -> Array:
    """A new solution that sends out other types of vehicle only for what this one cannot take."""
    fleet = run.instance.vehicles
    prices = fleet["fixed"].copy()
    is_other = np.array([vehicle.type != favoured for vehicle in run.encoding.vehicles])
    fleet["fixed"][is_other] += prices.max() + tuning.VEHICLE_PRICE * neighbour_time
    run.start_from(run.encoding.nodes_of({}))
    run.fill(settings)
    fleet["fixed"] = prices
    return min(run.annealers, key=lambda annealer: annealer.standing).solution.nodes.copy()


def _shed_routes(run: SearchRun, settings: RoundSettings, neighbour_time: float, until: float) -> Array:
    """Empty the smallest route and squeeze its stops into the others, for as long as that works.

    Returns the last solution that served every stop.
    """
    encoding = run.encoding
    fleet = run.instance.vehicles
    fewest = _fewest_routes_by_weight(encoding)
    prices = fleet["fixed"].copy()
    nodes = run.best_nodes
    fleet["fixed"] = 0
    while run.spent < until and not run.left_out:
        sizes = np.bincount(nodes["route"][encoding.members], minlength=len(fleet))
        used = np.flatnonzero(sizes)
        if len(used) <= fewest:
            break
        smallest = used[sizes[used].argmin()]
        orders = encoding.orders_of(nodes)
        del orders[encoding.vehicles[smallest].name]
        run.start_from(encoding.nodes_of(orders))
        squeezing = _begin_squeeze(run, settings, neighbour_time)._replace(route_limit=len(used) - 1)
        while run.spent < until:
            run.round_apart(squeezing)
            if finished := [annealer for annealer in run.annealers if not annealer.pooled]:
                nodes = finished[0].solution.nodes.copy()
                break
    fleet["fixed"] = prices
    return nodes


def _fewest_routes_by_weight(encoding: Encoding) -> int:
    fleet = encoding.instance.vehicles
    sites = encoding.instance.sites[encoding.members]
    room = fleet["capacity"] * (fleet["max_reloads"] + 1)
    room_in_largest = np.sort(room)[::-1].cumsum()
    return 1 + int(np.searchsorted(room_in_largest, sites["weight"][sites["goods"] & LOADED_AT_DEPOT > 0].sum()))
