"""Zones for tests: written out, or drawn at random."""

import random
from dataclasses import replace

from cvrptw.model import Zone
from cvrptw.model.units import MINUTE
from tests.days import random_day, windows


def zone(name, *spells, **more):
    return Zone(name=name, hours=windows(*spells), **more)


def zoned(day, *zones):
    return replace(day, zones=zones)


def random_zoned_day(seed):
    """A day with some of all the other rules, and two zones that may overlap."""
    day = random_day(seed, most_stops=5, courier=seed % 3 > 0, wider=seed % 2 > 0)
    draw = random.Random(f"zones {seed}")
    hours = [(), ("09:00-11:00",), ("11:30-15:00",), ("09:30-10:30", "11:00-14:00"), ("10:00-12:30", "13:00-15:30")]
    zones = [
        zone(
            name,
            *draw.choice(hours),
            closed_to=frozenset(draw.choice([(), (), (), ("van",), ("pickup",)])),
            parking=draw.choice([None, 0, 9 * MINUTE]),
        )
        for name in "XY"
    ]
    stops = tuple(replace(stop, zone=draw.choice(["", "X", "X", "Y", "X, Y"])) for stop in day.stops)
    return zoned(replace(day, stops=stops), *zones)
