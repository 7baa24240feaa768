"""Random days with all the rules, played through random news and re-plans."""

import json
import random
import re
from collections import Counter
from dataclasses import replace

import pytest

from cvrptw import News, plan_json, replan, solve
from cvrptw.model.units import MINUTE
from cvrptw.planning.changes import changes
from cvrptw.planning.live.progress import news_of
from cvrptw.planning.replan import as_it_stands
from cvrptw.reports.charts.spans import spans_of
from tests.days import at, random_day
from tests.timetable.test_figures import assert_it_adds_up

NEGATIVE_TIME = re.compile(r"(?<![\w:])[-−]\d+(:\d\d| h| min)")
KINDS = ("done", "arrived", "failed", "failed", "not-yet", "late", "late", "break", "back", "broken-down", "cancelled")


def random_news(draw, plan, since, now):
    """What a driver might say in that time, about the stop that the plan has them at or near."""
    kind = draw.choice(KINDS)
    time = draw.randrange(since + MINUTE, now + 1, MINUTE)
    routes = [route for route in plan.routes if not route.is_cut_short and route.back > since]
    if not routes:
        return None
    route = draw.choice(routes)
    name = route.vehicle.name
    ahead = [visit for visit in route.stops if visit.start > since and not visit.is_confirmed]
    if kind in ("late", "break", "broken-down"):
        return News(kind, time, name, length=draw.choice([10, 30, 90]) * MINUTE * (kind != "broken-down"))
    if kind == "cancelled":
        return News(kind, time, stop=draw.choice(ahead).stop.id) if ahead else None
    if time <= route.depart:
        return News("left", time, name)
    if kind == "back":
        return News(kind, time, name) if abs(route.back - time) < 30 * MINUTE else None
    near = [visit for visit in ahead if abs(visit.end - time) < 45 * MINUTE]
    if not near:
        return None
    return News(kind, time, name, draw.choice(near).stop.id, try_again=kind == "failed" and draw.random() < 0.5)


def served(plan):
    return {visit.stop.id: route for route in plan.routes for visit in route.stops}


def times(visits):
    return [(visit.stop.id, visit.outcome, visit.arrive, visit.start, visit.end) for visit in visits]


def assert_the_past_stays(before, after, now, heard):
    routes = {route.vehicle.name: route for route in after.routes}
    for old in before.routes:
        name = old.vehicle.name
        if name not in {item.vehicle for item in heard} and old.depart < now:
            past = [visit for visit in old.visits if visit.start < now]
            assert routes[name].depart == old.depart
            assert times(routes[name].visits[: len(past)]) == times(past)
        for visit in old.visits:
            if (
                visit.is_confirmed
                and news_of(after)[: len(news_of(before))] == news_of(before)
                and visit.end <= before.day.progress.now
            ):
                assert (visit.stop.id, visit.outcome, visit.end) in [
                    (each.stop.id, each.outcome, each.end) for each in routes[name].visits
                ]


def assert_nothing_new_starts_before(after, now):
    for route in after.routes:
        state = after.day.underway(route.vehicle.name)
        assert state or route.depart >= now
        assert all(visit.start >= now for visit in route.visits[len(state.visits) if state else 0 :])
        spans = list(spans_of(route))
        assert all(span.start <= span.end for span in spans)
        assert [span.start for span in spans] == [route.depart, *(span.end for span in spans[:-1])][: len(spans)]
        assert all(visit.load >= 0 for visit in route.visits)
        assert_it_adds_up(route)


def assert_parcels_move_only_by_a_visit(after):
    progress = after.day.progress
    fetched = {rescue.delivery: rescue.collection.id for rescue in progress.rescues}
    for stop_id, route in served(after).items():
        if stop_id in progress.carrier:
            assert route.vehicle.name == progress.carrier[stop_id]
        elif stop_id in fetched:
            assert fetched[stop_id] in route.order[: route.order.index(stop_id)]
    for name, state in progress.by_vehicle.items():
        route = next(route for route in after.routes if route.vehicle.name == name)
        for visit in route.visits[len(state.visits) :]:
            if visit.is_reload:
                break
            is_loaded = visit.stop.id in state.on_board or visit.stop.pair or visit.stop.kind == "collection"
            assert is_loaded or (route.vehicle.start.kind == "home" and state.trips == 1 and not state.on_board)


def assert_no_parcel_vanishes(listed, after):
    visits = [visit.stop.id for route in after.routes for visit in route.stops]
    accounted = Counter([*visits, *(entry.stop.id for entry in after.unserved)])
    cancelled = {item.stop for item in news_of(after) if item.kind == "cancelled"}
    cancelled |= {listed.partners[stop_id].id for stop_id in cancelled & listed.partners.keys()}
    for stop in listed.stops:
        assert accounted[stop.id] == 1 or (stop.id in cancelled and not accounted[stop.id])


def assert_no_negative_time(before, after):
    told = [str(fact) for change in changes(before, after) for fact in (change.fact, change.for_the_driver)]
    assert not NEGATIVE_TIME.search(" ".join([*told, json.dumps(plan_json(after), ensure_ascii=False)]))


def put_right(draw, news, now):
    """The news with any one piece left out, or with another length or a time a little different, and that piece."""
    wrong = draw.choice(news)
    right = [item for item in news if item != wrong]
    if wrong.kind in ("late", "break") and draw.random() < 0.5:
        right.append(replace(wrong, length=5 * MINUTE))
    elif wrong.kind != "cancelled" and draw.random() < 0.4:
        right.append(replace(wrong, time=min(now, wrong.time + draw.choice([-4, 4]) * MINUTE)))
    return right, wrong


def assert_wrong_news_leaves_no_trace(draw, plan, now, listed):
    """With the routes kept as they were, news that is taken back later might as well never have come."""
    wrong = random_news(draw, plan, now - 20 * MINUTE, now)
    if not wrong or not wrong.vehicle or wrong in news_of(plan):
        return
    if wrong.kind == "failed" and plan.day.stop(wrong.stop).pair:
        # The driver is told to skip the pair's other half, and does.
        return
    right = news_of(plan)
    later = now + 15 * MINUTE
    misled = as_it_stands(as_it_stands(plan, now, [*right, wrong], listed), later, right, listed)
    never_misled = as_it_stands(as_it_stands(plan, now, right, listed), later, right, listed)
    assert [(r.depart, times(r.visits)) for r in misled.routes] == [
        (r.depart, times(r.visits)) for r in never_misled.routes
    ]
    assert misled.day.progress.carrier == never_misled.day.progress.carrier


def assert_what_was_heard_holds(after):
    """Whatever else is put right, a stop that a driver has said is done stays done by that vehicle."""
    last = {item.stop: item for item in sorted(news_of(after), key=lambda item: item.time) if item.vehicle}
    for item in (item for item in last.values() if item.kind == "done"):
        assert item.stop in after.day.underway(item.vehicle).served


def play(seed):
    draw = random.Random(seed)
    whole = random_day(seed, size=12, courier=True, wider=True).with_counts({"van": 3, "pickup": 1})
    withheld = {"S1", "S2", "S3", "S4"}
    plan = solve(whole.without(frozenset(withheld)), iterations=300, objective=draw.choice(["travel", "cost"]))
    now = at("09:00")
    for _ in range(4):
        since, now = now, now + draw.randrange(20, 110) * MINUTE
        heard = []
        for _ in range(draw.choice([0, 1, 1, 2, 3])):
            since = max([since, *(item.time for item in heard)])
            known = as_it_stands(plan, since, [*news_of(plan), *heard]) if heard else plan
            if since < now and (item := random_news(draw, known, since, now)):
                heard.append(item)
        news = [*news_of(plan), *heard]
        is_put_right = bool(news_of(plan)) and draw.random() < 0.5
        if is_put_right:
            news, wrong = put_right(draw, news_of(plan), now)
            heard = [wrong]
        elif not heard:
            assert_wrong_news_leaves_no_trace(draw, plan, now, whole.without(frozenset(withheld)))
        new_orders = set(sorted(withheld)[:2]) if draw.random() < 0.4 else set()
        withheld -= new_orders
        listed = whole.without(frozenset(withheld))
        day = listed if new_orders or seed % 2 or is_put_right else None
        after = replan(plan, now, day=day, news=news, time_limit=0.02)

        assert_the_past_stays(plan, after, now, heard)
        assert_nothing_new_starts_before(after, now)
        assert_parcels_move_only_by_a_visit(after)
        assert_no_parcel_vanishes(listed, after)
        assert_no_negative_time(plan, after)
        assert_what_was_heard_holds(after)
        if not heard and not new_orders:
            assert served(plan).keys() <= served(after).keys()
        assert {violation.rule for violation in after.violations} <= {
            "window",
            "shift",
            "working-time",
            "no-road",
            "range",
            "break",
        }
        assert not after.violations or news_of(after) or news_of(plan) or plan.violations
        plan = replace(after, remarks=())


@pytest.mark.parametrize("seed", [*range(30), 31, 51, 77, 83, 155, 248, 321])
def test_a_day_stays_true_through_news_and_replans(seed):
    play(seed)
