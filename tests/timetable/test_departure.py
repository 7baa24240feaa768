"""The timetable against a driver who tries every minute of departure and every place for the break."""

import math
import random
from fractions import Fraction

import pytest

from cvrptw.model.units import MINUTE, NO_ROAD
from cvrptw.timetable import time_route
from tests.days import random_day


def drive(bands, now, seconds):
    left = Fraction(seconds)
    for edge in [*sorted(edge for band in bands for edge in band[:2] if edge > now), math.inf]:
        factor = next((Fraction(band.factor) for band in bands if band.start <= now < band.end), 1)
        if now + left * factor <= edge:
            return math.ceil(now + left * factor)
        left, now = left - (edge - now) / Fraction(factor), edge


def return_time(day, vehicle, stops, depart, rest_at):
    """None if a rule is broken. The break may come before (even) or after (odd) each service."""
    now, here, rest = depart, day.depot, vehicle.type.rest
    for number, stop in enumerate(stops):
        leg = int(day.matrix[day.index[here.id], day.index[stop.id]])
        now = drive(day.rules.traffic, now, leg) + (
            0 if leg == 0 and here.address == stop.address else day.rules.parking
        )
        for half in (0, 1):
            if rest_at == 2 * number + half:
                if now > rest.latest:
                    return None
                now = max(now, rest.earliest) + rest.length
            if half == 0:
                cut = stop.service if day.rules.window_rule == "finish" else 0
                begins = [max(now, start) for start, end in stop.windows if max(now, start) + cut <= end]
                if not begins:
                    return None
                now = begins[0] + stop.service
        here = stop
    now = drive(day.rules.traffic, now, int(day.matrix[day.index[here.id], 0]))
    owed = rest and depart < rest.earliest + rest.length and now > rest.latest
    return None if now > vehicle.latest_return or (owed and rest_at is None) else now


@pytest.mark.parametrize("seed", range(120))
def test_no_departure_gives_a_shorter_day(seed):
    day = random_day(seed, most_stops=3, courier=True)
    vehicle, stops = day.vehicles["van 1"], random.Random(seed).sample(day.stops, len(day.stops))
    route = time_route(day, vehicle, [stop.id for stop in stops])
    if (day.matrix == NO_ROAD).any() and "no-road" in {violation.rule for violation in route.violations}:
        assert any(
            day.matrix[day.index[a.id], day.index[b.id]] == NO_ROAD
            for a, b in zip([day.depot, *stops], [*stops, day.depot], strict=True)
        )
        return
    places = [None, *range(2 * len(stops) if vehicle.type.rest else 0)]
    departures = {*range(vehicle.earliest_departure, vehicle.latest_departure + 1, MINUTE), route.depart}
    found = [
        (back - depart, depart)
        for depart in departures
        for at in places
        if (back := return_time(day, vehicle, stops, depart, at))
    ]
    late = {violation.rule for violation in route.violations} & {"window", "shift", "break"}
    assert bool(late) == (not found)
    if found:
        assert (route.work, route.depart) == min(found)
