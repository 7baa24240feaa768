"""One door, one visit: in the timetable, in solving, in moves by hand and on the road."""

import random
from dataclasses import replace
from itertools import permutations

import pytest

from cvrptw.model import Position
from cvrptw.model.news import News
from cvrptw.model.units import MINUTE
from cvrptw.planning import edit
from cvrptw.planning.remedies import remedies
from cvrptw.planning.replan import as_it_stands, replan
from cvrptw.planning.what_if import what_if
from cvrptw.solve import solve
from cvrptw.solve.bounds import can_bound
from cvrptw.timetable import check
from tests.days import at, day_of, random_day, stop, van

pytestmark = pytest.mark.usefixtures("compiled_search")
SPELLINGS = {"A": "Via Roma 12, Pompei", "B": "V. Roma, 12 - Pompei (NA)", "C": "via roma 12 80045 pompei"}
AT_THE_HOTEL = {one + other: 0 for one, other in permutations("ABC", 2)}


def hotel(stop_id, *spans, **more):
    return stop(
        stop_id, *spans, name="Hotel Luna", address=SPELLINGS[stop_id], is_service_blank="minutes" not in more, **more
    )


def hotel_day(*stops, legs=None, **more):
    return day_of(*stops, legs={**AT_THE_HOTEL, **(legs or {})}, **more)


def tempting_day(**rules):
    """Sending both vans to the hotel would save three minutes."""
    minutes = {"DA": 5, "DB": 5, "XY": 2, "XZ": 8, "YZ": 8} | {f"D{far}": 30 for far in "XYZ"}
    minutes |= {near + far: 28 for near in "AB" for far in "XYZ"}
    stops = (hotel("A", kg=20), hotel("B", kg=20), stop("X", kg=50), stop("Y", kg=20), stop("Z", kg=70))
    return hotel_day(*stops, legs=minutes | {k[::-1]: m for k, m in minutes.items()}, fleet=[van(2, 100)], **rules)


def numbers(plan):
    return {visit.stop.id: number for route in plan.routes for number, visit in route.numbered}


def test_a_door_gets_one_visit_unless_doors_are_apart():
    together, apart = (solve(tempting_day(), iterations=500, doors=rule) for rule in (None, "apart"))
    assert (together.travel, apart.travel) == (131 * MINUTE, 128 * MINUTE)
    assert numbers(together)["A"] == numbers(together)["B"]
    assert not together.warnings and not apart.warnings
    assert what_if(tempting_day(), {"van": [2]}, time_limit=0.2)[0].plan.travel == 131 * MINUTE


def test_the_default_service_and_the_parking_count_once_and_stated_times_add_up():
    day = hotel_day(hotel("A"), hotel("B"), hotel("C", minutes=7), parking=2 * MINUTE)
    assert check(day, {"van 1": "ABC"}).work == (20 + 2 + 5 + 7) * MINUTE
    assert check(day.with_doors("apart"), {"van 1": "ABC"}).work == (20 + 2 + 5 + 5 + 7) * MINUTE
    assert check(hotel_day(hotel("A", minutes=5), hotel("B", minutes=5)), {"van 1": "AB"}).work == 30 * MINUTE


def test_one_appointment_serves_the_whole_door():
    plan = solve(hotel_day(hotel("A", "10:00-10:00"), hotel("B", "10:00-10:00")), iterations=50)
    assert [visit.start for visit in plan.routes[0].visits] == [at("10:00")] * 2


def test_a_town_and_the_same_street_in_two_towns_are_no_door():
    assert not hotel_day(stop("A", address="Pompei"), stop("B", address="Pompei")).doors
    assert not day_of(stop("A", address="Via Roma 12"), stop("B", address="Via Roma 12")).doors
    assert hotel_day(stop("A", address="Via Roma 12"), stop("B", address="Via Roma 12")).doors
    assert not day_of(hotel("A", position=Position(40.7, 14.5)), hotel("B", position=Position(40.8, 14.5))).doors


@pytest.mark.parametrize(
    ("stops", "why"),
    [
        ((hotel("A", "10:00-10:00"), hotel("B", "15:00-15:00")), "different hours"),
        ((hotel("A", kg=700), hotel("B", kg=700)), "carry all its goods"),
        ((hotel("A", vehicle="van 1"), hotel("B", vehicle="van 2")), "different vehicles"),
        ((hotel("A", kg=300), hotel("B", kg=300), stop("X", kg=700), stop("Y", kg=700)), "2 visits"),
    ],
)
def test_a_door_parts_where_it_must_and_is_named(stops, why):
    plan = solve(hotel_day(*stops, fleet=[van(2)]), iterations=200)
    [warning] = plan.warnings
    assert not plan.unserved and not plan.violations
    assert "Hotel Luna, Via Roma 12, Pompei" in warning and why in warning


def test_a_delivery_and_a_collection_are_one_visit():
    day = tempting_day()
    plan = solve(day.with_stop(replace(day.stop("B"), kind="collection")), iterations=300)
    assert not plan.parted_stops and not plan.unserved


def test_a_proof_is_given_only_where_merging_loses_nothing():
    proved = solve(tempting_day(), engine="exact")
    assert (proved.proved, proved.lower_bound) == (True, 131)
    uneven = hotel_day(hotel("A"), hotel("B"), legs={"DA": 12})
    plan = solve(uneven, engine="exact")
    assert (plan.proved, plan.lower_bound, can_bound(plan)) == (False, None, False)


def test_a_door_moves_whole_by_hand():
    plan = check(tempting_day(), {"van 1": "XAB", "van 2": "YZ"})
    assert edit.move(plan, "B", "van 2", 1).orders == {"van 1": ("X",), "van 2": tuple("YABZ")}
    lifted = edit.move(plan, "A", None)
    assert lifted.set_aside == {"A", "B"}
    assert not remedies(lifted, plan.day.stop("B"))[0].applied(lifted).unserved
    assert [each.vehicle for each in edit.pinned(plan, "A", "van 1").day.stops[:2]] == ["van 1"] * 2


@pytest.mark.parametrize("time", ["09:05", "09:20"])
@pytest.mark.parametrize("gone", "AB")
def test_cancelling_one_consignment_changes_no_number(gone, time):
    plan = check(hotel_day(stop("X"), hotel("A"), hotel("B"), stop("Y")), {"van 1": "XABY"})
    after = as_it_stands(plan, at(time), [News("cancelled", at(time), stop=gone)])
    assert {key: numbers(after)[key] for key in after.served} == {"X": 1, "AB".replace(gone, ""): 2, "Y": 3}


def test_one_consignment_can_fail_while_the_other_is_delivered():
    plan = check(hotel_day(hotel("A"), hotel("B"), stop("Y")), {"van 1": "ABY"})
    news = [News("failed", at("09:12"), "van 1", "A"), News("delivered", at("09:14"), "van 1", "B")]
    after = replan(plan, at("09:15"), news=news, time_limit=0.05)
    assert (after.served, numbers(after)) == ({"B", "Y"}, {"A": 1, "B": 1, "Y": 2})


def with_shared_doors(day, seed):
    draw = random.Random(seed)
    houses = [f"Via Roma {draw.randint(1, 3)}, Pompei" for _ in day.stops]
    stops = [
        replace(each, address=house, position=None, **draw.choice([{}, {"service": 300, "is_service_blank": True}]))
        for each, house in zip(day.stops, houses, strict=True)
    ]
    if seed % 2:
        return replace(day, stops=tuple(stops))
    rows = [0, *(1 + houses.index(house) for house in houses), *range(len(stops) + 1, len(day.places))]
    return replace(day, stops=tuple(stops), legs=day.legs.among(list(day.index), rows))


@pytest.mark.parametrize("seed", range(60))
def test_merged_plans_keep_the_rules_and_serve_no_fewer(seed):
    day = with_shared_doors(random_day(seed, courier=seed % 3 > 0, wider=seed % 3 == 2), seed)
    together, apart = (solve(day, iterations=150, doors=rule) for rule in ("together", "apart"))
    assert not check(day, together.orders).violations
    assert together.missing <= apart.missing
