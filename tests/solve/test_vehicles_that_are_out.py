from dataclasses import replace

from cvrptw import check, solve
from cvrptw.model.units import MINUTE
from cvrptw.planning.replan import as_it_stands
from tests.days import at, day_of, stop, van


def on_the_way_to_a(day, order):
    """The day at 09:05, when van 1 has left with the goods for this order."""
    return as_it_stands(check(day, {"van 1": order}), at("09:05"), []).day


def test_one_that_left_overloaded_may_be_as_full_again_but_no_fuller():
    deliveries = [stop("A"), stop("B", "09:00-10:00", kg=30), stop("E", "11:00-12:00", kg=100)]
    for kg, served in ((30, ("A", "B", "C", "E")), (31, ("A", "B", "E"))):
        collection = stop("C", "09:00-10:00", kg=kg, kind="collection")
        day = day_of(*deliveries, collection, fleet=[van(kg=100)], depart=at("09:00"))
        assert solve(on_the_way_to_a(day, ["A", "B", "E"]), iterations=500).orders["van 1"] == served


def test_what_is_on_board_gets_the_last_place_whatever_the_priorities():
    day = day_of(stop("A"), stop("B"), stop("C", kind="collection", priority=2), fleet=[van(max_stops=2)])
    assert solve(on_the_way_to_a(day, ["A", "B"]), iterations=500).orders["van 1"] == ("A", "B")


def test_only_the_stop_that_was_told_may_be_late():
    day = on_the_way_to_a(day_of(stop("A"), stop("B", "09:00-09:20"), stop("C", "09:00-09:20")), ["A", "B", "C"])
    plan = solve(replace(day, rules=replace(day.rules, late_for=(("C", 30 * MINUTE),))), iterations=500)
    assert (plan.orders["van 1"], plan.late) == (("A", "C"), 5 * MINUTE)
