"""Every leg takes 10 minutes and every service 5, unless a test says otherwise."""

from dataclasses import replace

import pytest

from cvrptw import InputError, check
from cvrptw.model import Position
from cvrptw.model.units import EURO, HOUR, KG, KM, MINUTE, clock
from tests.days import at, base, day_of, stop, van


def planned(day, order):
    return check(day, {"van 1": list(order)})


def starts(day, order):
    (route,) = planned(day, order).routes
    return [clock(time) for time in (route.depart, *(visit.start for visit in route.visits), route.back)]


def broken(day, order):
    return [violation.message for violation in planned(day, order).violations]


def reasons(day):
    return {entry.stop.id: entry.reason for entry in check(day, {}).unserved}


def measured(day):
    """A kilometre a minute."""
    return replace(day, legs=replace(day.legs, metres=day.matrix // MINUTE * KM))


def test_the_cost_is_the_day_the_hours_and_the_kilometres():
    fleet = [van(fixed_cost=10 * EURO, cost_per_hour=24 * EURO, cost_per_km=125)]
    plan = planned(measured(day_of(stop("A"), fleet=fleet)), "A")
    assert (plan.distance, plan.cost) == (20 * KM, (10 + 10 + 2.5) * EURO)


def test_kilometres_are_measured_estimated_or_unknown():
    day = day_of(stop("A", position=Position(40.1, 14)), fleet=[van(max_distance=19 * KM)])
    assert planned(day, "A").distance is None and "kilometres are unknown" in day.labels[0]
    placed = day.with_stop(replace(day.depot, position=Position(40, 14)))
    assert planned(placed, "A").distance == pytest.approx(2 * 11_120 * 1.4, abs=10) and "estimated" in placed.labels[0]
    assert broken(measured(day), "A") == ["Van 1 drives 20 km; its range is 19 km."] and not measured(day).labels
    assert reasons(measured(day)) == {"A": "range"}


def test_a_vehicle_keeps_the_hours_and_the_goods_of_its_own_depot():
    stops = stop("A", from_depot="S"), stop("B", from_depot="D")
    day = day_of(*stops, bases=[base("S", "11:00-15:00")], fleet=[van(start_place="S", max_trips=2)], legs={"SA": 3})
    assert starts(day, "A") == ["11:00", "11:03", "11:18"] and reasons(day) == {"A": "fleet", "B": "needs"}
    assert broken(day, "ADB") == [
        "Van 1 reloads at D; its own depot is S.",
        "Van 1 loads at S, but the goods for B are at D.",
    ]


def test_a_day_may_end_at_home_or_at_the_last_stop():
    homes = [base("H", kind="home")]
    assert starts(day_of(stop("A"), bases=homes, fleet=[van(end_place="H")], legs={"AH": 2}), "A")[-1] == "09:17"
    assert starts(day_of(stop("A"), fleet=[van(end_place="last")]), "A") == ["09:00", "09:10", "09:15"]


def test_a_pair_is_on_board_only_between_its_stops():
    day = day_of(stop("P", kind="collection", kg=800, pair="x"), stop("Q", kg=800, pair="x"), stop("A", kg=300))
    (route,) = planned(day, "APQ").routes
    assert [load // KG for load in (route.start_load, *(visit.load for visit in route.visits))] == [300, 0, 800, 0]
    assert broken(day, "Q") == ["Van 1 delivers to Q without first collecting from P."]
    assert [violation.rule for violation in planned(day, "PDQ").violations] == ["trips", "pair", "pair"]


def test_the_half_left_behind_for_the_others_sake():
    day = day_of(stop("P", kind="collection", pair="x"), stop("Q", "09:00-09:20", pair="x"))
    assert reasons(day) == {"P": "pair", "Q": "window"}
    with pytest.raises(InputError, match='the pair "x" needs one collection and one delivery'):
        day_of(stop("P", pair="x"))


def test_a_trip_waits_for_its_goods():
    day = day_of(
        stop("A", "09:00-09:30"), stop("B", goods_ready=at("11:00")), fleet=[van(max_trips=2, reload=20 * MINUTE)]
    )
    assert starts(day, "B") == ["11:00", "11:10", "11:25"]
    assert starts(day, "ADB") == ["09:20", "09:30", "10:40", "11:10", "11:25"]
    from_home = day_of(*day.stops, bases=[base("H", kind="home")], fleet=[van(start_place="H", max_trips=2)])
    assert "loaded the night before" in broken(from_home, "B")[0] and not broken(from_home, "DB")


def test_the_most_stops():
    assert broken(day_of(stop("A"), stop("B"), fleet=[van(max_stops=1)]), "AB") == [
        "Van 1 makes 2 stops; it may make 1."
    ]


def test_lateness_is_as_little_as_can_be_and_only_up_to_what_is_allowed():
    day = day_of(stop("A", "09:00-09:05"), stop("B", "12:00-13:00"), late_allowed=5 * MINUTE)
    assert (starts(day, "AB")[1], planned(day, "AB").late, broken(day, "AB")) == ("09:10", 5 * MINUTE, [])
    assert "after it closes" in broken(day, "BA")[0]


def test_a_second_window_is_waited_for_unless_that_loses_a_stop():
    day = day_of(stop("A", "09:00-09:05", "11:00-12:00"), stop("B", "09:00-10:00"), late_allowed=15 * MINUTE)
    assert (starts(day, "A")[1], starts(day, "AB")[1], broken(day, "AB")) == ("11:00", "09:10", [])


def test_the_buffer_is_kept_where_it_can_be_and_gives_way_to_the_working_time():
    day = day_of(stop("A", "09:00-12:00"), stop("B", "15:00-17:00"), buffer=15 * MINUTE)
    assert starts(day, "AB")[1:3] == ["11:45", "15:00"] and planned(day, "AB").tight == 0
    short = replace(day, fleet=(van(max_work=3 * HOUR + 30 * MINUTE),))
    assert (starts(short, "AB")[1], planned(short, "AB").tight, broken(short, "AB")) == ("11:55", 10 * MINUTE, [])
