"""Driving a route from one departure, through its traffic, its lunch gaps and the break."""

from typing import NamedTuple

from cvrptw.solve.search.arrays import NEVER, Array, Instance
from cvrptw.solve.search.jit import inlined, wide
from cvrptw.solve.search.routes.legs import arrival, parking, service_start

_STAGE_EDGE = 2**32
"""What a node counts for once the break may have begun, and again once it must have.

It outweighs all other edges together. Those are comparable only where the same drivers were followed.
"""


class Outcome(NamedTuple):
    back: int
    """NEVER if a rule is broken on the way."""
    edges: int
    """Equal for two departures only if the return time is linear between them."""
    travel: int
    rest: int


class _Driver(NamedTuple):
    time: int
    travel: int
    edges: int
    """How many edges of a window, a band or the break lay behind each event so far, in all."""


@inlined
def after_rest(vehicle: Array, time: int) -> int:
    """When a break taken as soon as possible from `time` ends, or NEVER if it is too late for one."""
    return int(max(time, vehicle.rest_from) + vehicle.rest if time <= vehicle.rest_to else NEVER)


@inlined
def owes_rest(vehicle: Array, depart: int) -> bool:
    """Whether the break is owed, unless the driver is back by its latest start."""
    return bool(vehicle.rest > 0 and (vehicle.resumed or depart < vehicle.rest_from + vehicle.rest))


@inlined
def _drive(bands: Array, driver: _Driver, leg: int, parked: int) -> _Driver:
    leave = driver.time
    arrive = arrival(bands, leave, leg)
    edges = driver.edges
    for number in range(len(bands)):
        band = bands[number]
        edges += int(leave >= band.start) + int(leave >= band.end)
        edges += int(arrive >= band.start) + int(arrive >= band.end)
    return _Driver(arrive + parked, driver.travel + arrive - leave, edges)


@inlined
def _serve(driver: _Driver, site: Array, held: int) -> _Driver:
    ready = driver.time
    edges = int(ready >= site.opens) + int(ready > site.lunch_from) + int(ready >= site.lunch_to) + int(ready >= held)
    edges += int(ready > site.pause_from) + int(ready >= site.pause_to)
    leave = min(NEVER, service_start(site, max(ready, held)) + site.service)
    return _Driver(leave, driver.travel, driver.edges + edges + int(ready > site.closes))


@inlined
def _first_rested(vehicle: Array, tired: _Driver, rested: _Driver) -> _Driver:
    """The `tired` driver after a break here, if that is sooner than the one who is `rested` already."""
    edges = rested.edges + int(tired.time >= vehicle.rest_from) + int(tired.time > vehicle.rest_to)
    time = after_rest(vehicle, tired.time)
    if time < rested.time:
        return _Driver(time, tired.travel, edges)
    return _Driver(rested.time, rested.travel, edges)


@inlined
def simulate(instance: Instance, sites: Array, nodes: Array, vehicle: Array, depart: int) -> Outcome:
    """Drive the route from `depart`.

    While the break may begin, two drivers are followed: one who has not had it, and the earliest who has.
    """
    bands = instance.bands
    end = vehicle.start + 1
    owed = owes_rest(vehicle, depart)
    has_rested = False
    driver = _Driver(wide(depart), wide(0), wide(0))
    rested = _Driver(wide(NEVER), wide(0), wide(0))
    stages = 0
    node = vehicle.start
    while node != end and driver.time < NEVER:
        here = nodes[node]
        following = nodes[here.next]
        site = sites[here.next]
        parked = parking(instance, here.place, following.place, here.leg)
        arrived = _drive(bands, driver, here.leg, parked)
        served = _serve(arrived, site, following.held)
        if owed and served.time >= vehicle.rest_from:
            if node != vehicle.start or vehicle.resumed:
                rested = _first_rested(vehicle, driver, rested)
            rested = _drive(bands, rested, here.leg, parked)
            if here.next != end:
                rested = _first_rested(vehicle, arrived, rested)
            rested = _serve(rested, site, following.held)
            stages += 1
            if served.time > vehicle.rest_to:
                served = _Driver(rested.time, rested.travel, served.edges)
                owed = False
                has_rested = True
        stages += 2 * int(has_rested)
        driver = served
        node = here.next

    edges = stages * _STAGE_EDGE + driver.edges + rested.edges if driver.time < NEVER else -1
    return Outcome(driver.time, edges, driver.travel, wide(vehicle.rest) * has_rested)
