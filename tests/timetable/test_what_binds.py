"""What is said of a stop that a vehicle to itself could serve."""

import pickle

import pytest

from cvrptw import check, plan_json
from cvrptw.planning.edit import move
from cvrptw.store import Store
from tests.days import day_of, stop, van
from tests.office import stored


@pytest.mark.parametrize(
    ("day", "orders", "message"),
    [
        (
            day_of(stop("A", kg=900), stop("X", kg=205)),
            {"van 1": "A"},
            "X (205 kg) finds no room: the day has 1,105 kg for 1,000 kg of vehicles.",
        ),
        (
            day_of(stop("A", kg=700), stop("B", kg=600), stop("X", kg=500), fleet=[van(2)]),
            {"van 1": "A", "van 2": "B"},
            "X (500 kg) does not fit the load: with it, van 2 leaves the depot with 1,100 kg; it can carry 1,000 kg.",
        ),
        (
            day_of(stop("A", "09:00-09:10"), stop("X", "09:00-09:20")),
            {"van 1": "A"},
            "X (09:00–09:20) does not fit the hours: with it, van 1 reaches X at 09:25, 5 min after it closes.",
        ),
        (
            day_of(stop("A"), stop("X"), fleet=[van(max_stops=1)]),
            {"van 1": "A"},
            "X does not fit these routes: with it, van 1 makes 2 stops; it may make 1.",
        ),
        (
            day_of(stop("A", kg=900), stop("X", kg=205), fleet=[van(2)]),
            {"van 1": "A"},
            "X is on no route, but it fits on van 2.",
        ),
    ],
)
def test_the_reason_fleet_says_what_binds(day, orders, message):
    (entry,) = plan_json(pickle.loads(pickle.dumps(check(day, orders))))["unserved"]
    assert (entry["reason"], entry["message"]) == ("fleet", message)


def test_a_stop_left_out_by_hand_says_so_until_it_is_put_back():
    day = day_of(stop("A"), stop("B"), stop("X"), fleet=[van(2)])
    edited = move(move(check(day, {"van 1": "ABX"}), "X", None), "A", "van 2")
    store = Store()
    (entry,) = store.plans.open(store.open(stored(day, edited)).stamp.plan_id).plan.unserved
    assert (entry.reason, entry.message) == ("fleet", "X was left out by you.")
    assert not move(edited, "X", "van 1").set_aside
