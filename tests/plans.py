"""Small plans that use the rarer rules, for the tests of reports and pages."""

from dataclasses import replace

import numpy as np

from cvrptw import check
from cvrptw.model import Position
from cvrptw.model.news import News
from cvrptw.model.units import EURO, KM, MINUTE
from cvrptw.planning.replan import as_it_stands
from tests.days import at, base, day_of, stop, van


def on_a_map(day):
    for number, place in enumerate(day.places):
        day = day.with_stop(replace(place, position=Position(40.7 + number / 100, 14.5 + number % 3 / 100)))
    return day


def wide_plan():
    """One van from home to a second depot with a pair, and a hired one that is late and does not come back."""
    day = day_of(
        stop("A"),
        stop("P", kind="collection", pair="x"),
        stop("Q", pair="x"),
        stop("L", "09:00-09:05"),
        bases=[base("H", kind="home"), base("E", "08:00-18:00")],
        fleet=[
            van(start_place="H", end_place="E", fixed_cost=20 * EURO, cost_per_hour=12 * EURO, cost_per_km=500),
            van(name="hired", end_place="last"),
        ],
        late_allowed=10 * MINUTE,
    )
    metres = np.where(day.matrix, 2 * KM, 0).astype(np.int32)
    return check(on_a_map(replace(day, legs=replace(day.legs, metres=metres))), {"van 1": "APQ", "hired 1": "L"})


def eventful_plan():
    """Van 1 fails at B and is on its way to C when that is cancelled. Van 2 breaks down, and van 3 has just left."""
    stops = [stop(name) for name in "ABCFXYZ"]
    plan = check(on_a_map(day_of(*stops, fleet=[van(3)])), {"van 1": "ABCF", "van 2": "XY", "van 3": "Z"})
    news = [
        News("failed", at("09:30"), "van 1", "B", why="absent"),
        News("cancelled", at("09:35"), stop="C"),
        News("broken-down", at("09:20"), "van 2"),
        News("left", at("09:35"), "van 3"),
    ]
    return as_it_stands(plan, at("09:35"), news)
