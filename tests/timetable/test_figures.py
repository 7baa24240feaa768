"""What a route says beside its times (waits, slack, lateness), against a driver who tries every way."""

import random
from dataclasses import replace
from itertools import product

import pytest

from cvrptw.model import Break, Window
from cvrptw.model.units import MINUTE
from cvrptw.timetable import time_route
from tests.days import at, day_of, stop, van

STEP = 5 * MINUTE
LUNCH = Break(30 * MINUTE, at("10:30"), at("11:15"))


def small_day(seed, **rules):
    """All its times are whole steps, so trying each step tries all that matters."""
    draw = random.Random(seed)

    def spans():
        opens = at("09:00") + draw.randrange(36) * STEP
        closes = opens + draw.choice([2, 6, 12, 24]) * STEP
        both = [(opens, closes), (closes + 6 * STEP, closes + 12 * STEP)]
        return both[: draw.choice([1, 1, 2])]

    stops = [
        replace(stop(name, minutes=draw.choice([5, 20])), windows=tuple(Window(*span) for span in each))
        for name, each in zip("ABC", sorted(spans() for _ in range(3)), strict=True)
    ]
    legs = {here + there: draw.choice([5, 15, 40]) for here in "ABCD" for there in "ABCD"}
    fleet = [van(rest=draw.choice([None, LUNCH, LUNCH]), max_work=draw.choice([None, None, 30 * STEP, 40 * STEP]))]
    return day_of(*stops, legs=legs, fleet=fleet, hours="09:00-14:30", parking=draw.choice([0, STEP]), **rules)


def driven(day, depart, rest_at, windows, delays=(0, 0, 0)):
    """The starts and the return, or None if the break is not kept. It comes before (even) or after (odd) a service."""
    rest = day.fleet[0].rest
    now, here, starts = depart, 0, []
    for number, (each, window, delay) in enumerate(zip(day.stops, windows, delays, strict=True)):
        now += int(day.matrix[here, number + 1]) + day.rules.parking + delay
        for half in (0, 1):
            if rest_at == 2 * number + half:
                if now > rest.latest:
                    return None
                now = max(now, rest.earliest) + rest.length
            if half == 0:
                starts.append(max(now, window.start))
                now = starts[-1] + each.service
        here = number + 1
    return starts, now + int(day.matrix[here, 0])


def fits(day, depart, back):
    return back <= day.hours.end and back - depart <= (day.fleet[0].max_work or back)


def ways(day):
    """Each way that keeps the rules, as its lateness, the buffer that it uses, its working time and its departure."""
    rest = day.fleet[0].rest
    rests = [None, *range(6 if rest else 0)]
    choices = list(product(*(each.windows for each in day.stops)))
    for depart, rest_at, windows in product(range(at("09:00"), at("13:00"), STEP), rests, choices):
        if not (found := driven(day, depart, rest_at, windows)):
            continue
        starts, back = found
        skips_rest = rest and rest_at is None and depart < rest.earliest + rest.length and back > rest.latest
        late = [max(0, start - window.end) for start, window in zip(starts, windows, strict=True)]
        if fits(day, depart, back) and not skips_rest and max(late) <= day.rules.late_allowed:
            tight = sum(
                max(0, min(start, window.end) - max(window.start, window.end - day.rules.buffer))
                for start, window in zip(starts, windows, strict=True)
            )
            yield sum(late), tight, back - depart, depart


def assert_it_adds_up(route):
    """Each second of the day is driving, parking, waiting, serving or the break, and only one of them."""
    left = route.depart
    for visit in route.visits:
        assert visit.arrive == left + visit.travel and min(visit.travel, visit.wait, visit.parking) >= 0
        left = visit.leave
    assert route.back == left + route.travel_home
    at_stops = sum(visit.parking + visit.wait + visit.end - visit.start for visit in route.visits)
    resting = route.rest.end - route.rest.start if route.rest and route.rest.start >= route.depart else 0
    assert route.work == route.travel + at_stops + resting


@pytest.mark.parametrize(("late", "buffer"), [(0, 0), (30, 0), (0, 20), (45, 20)])
def test_no_way_is_less_late_or_less_tight_or_shorter(late, buffer):
    for seed in (*range(150), 363, 570, 675, 1113):
        day = small_day(seed, late_allowed=late * MINUTE, buffer=buffer * MINUTE)
        route = time_route(day, day.vehicles["van 1"], "ABC")
        assert_it_adds_up(route)
        best = min(ways(day), default=None)
        assert bool(route.violations) == (best is None), seed
        if best:
            assert (route.late, sum(visit.tight for visit in route.visits), route.work, route.depart) == best, seed


def test_slack_is_the_longest_delay_that_breaks_nothing():
    for seed in range(200):
        day = small_day(seed)
        route = time_route(day, day.vehicles["van 1"], "ABC")
        if route.violations:
            continue
        windows = [next(w for w in visit.stop.windows if visit.start <= w.end) for visit in route.visits]
        rest_at = route.rest and next(
            2 * number + (route.rest.start >= visit.end)
            for number, visit in enumerate(route.visits)
            if route.rest.start < visit.leave
        )
        for (number, visit), more in product(enumerate(route.visits), (0, 1)):
            delays = [(visit.slack + more) * (each == number) for each in range(3)]
            found = driven(day, route.depart, rest_at, windows, delays)
            is_in_time = found and all(start <= w.end for start, w in zip(found[0], windows, strict=True))
            assert bool(is_in_time and fits(day, route.depart, found[1])) == (not more), (seed, number)
