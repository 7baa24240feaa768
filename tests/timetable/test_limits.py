"""Each limit can be met exactly, and is broken by one unit more. Every leg takes 10 minutes and every service 5."""

from dataclasses import replace

import pytest

from cvrptw import News, check
from cvrptw.model import Band, Break, Window
from cvrptw.model.units import HOUR, KG, KM, M3, MINUTE, clock
from cvrptw.planning.replan import as_it_stands
from cvrptw.timetable.reasons import explain
from cvrptw.timetable.violations import late_goods
from tests.days import at, base, day_of, stop, van
from tests.timetable.test_figures import assert_it_adds_up
from tests.timetable.test_money_and_places import measured, planned

A, B, C = map(stop, "ABC")
NINE = at("09:00")


def until(time, place):
    return replace(place, windows=(Window(NINE, time),))


def closing_depot(time):
    day = day_of(A, B, bases=[base("S", "09:00-18:00")], fleet=[van(end_place="S", max_trips=2, reload=0)])
    return day.with_stop(until(time, day.depot))


LIMITS = {
    "window": ("window", "A", lambda over: day_of(until(at("09:10") - over, A))),
    "lateness": ("window", "A", lambda over: day_of(until(at("09:05") - over, A), late_allowed=5 * MINUTE)),
    "capacity": ("capacity", "A", lambda over: day_of(replace(A, weight=1000 * KG + over))),
    "volume": ("volume", "A", lambda over: day_of(replace(A, volume=M3 + over), fleet=[van(volume_capacity=M3)])),
    "shift": ("shift", "A", lambda over: day_of(A, fleet=[van(shift=Window(NINE, at("09:25") - over))])),
    "working time": ("working-time", "A", lambda over: day_of(A, fleet=[van(max_work=25 * MINUTE - over)])),
    "range": ("range", "A", lambda over: measured(day_of(A, fleet=[van(max_distance=20 * KM - over)]))),
    "stops": ("stops", "AB", lambda over: day_of(A, B, fleet=[van(max_stops=2 - over)])),
    "trips": ("trips", "ADB", lambda over: day_of(A, B, fleet=[van(max_trips=2 - over)])),
    "goods": ("goods", "A", lambda over: day_of(replace(A, goods_ready=NINE + over), depart=NINE)),
    "break": (
        "break",
        "A",
        lambda over: day_of(A, fleet=[van(rest=Break(30 * MINUTE, NINE, at("09:10") - over))], depart=NINE),
    ),
    "reload": ("shift", "ADB", lambda over: closing_depot(at("09:25") - over)),
}


@pytest.mark.parametrize("name", LIMITS)
def test_a_limit_can_be_met_exactly_but_not_passed(name):
    rule, order, day = LIMITS[name]
    assert planned(day(0), order).violations == ()
    excess = 1 + 5 * MINUTE * (name == "lateness")
    assert [(each.rule, each.excess) for each in planned(day(1), order).violations] == [(rule, excess)]


@pytest.mark.parametrize(
    ("earliest", "latest", "is_owed"),
    [("08:30", "09:20", False), ("08:31", "09:20", True), ("09:00", "09:25", False), ("09:00", "09:24", True)],
)
def test_a_break_is_owed_only_by_a_day_that_spans_it(earliest, latest, is_owed):
    plan = planned(day_of(A, fleet=[van(rest=Break(30 * MINUTE, at(earliest), at(latest)))], depart=NINE), "A")
    assert (bool(plan.routes[0].rest), plan.violations) == (is_owed, ())


def test_a_window_that_just_holds_its_service_can_be_finished_in():
    (route,) = planned(day_of(stop("A", "09:10-09:15", "12:00-13:00"), window_rule="finish"), "A").routes
    assert clock(route.visits[0].start) == "09:10"


def test_a_trip_waits_for_the_last_of_its_goods():
    day = day_of(replace(A, goods_ready=at("10:00")), replace(B, goods_ready=at("11:00")))
    assert clock(planned(day, "AB").routes[0].depart) == "11:00"


def test_an_overload_is_told_where_it_is_greatest():
    day = day_of(*(stop(name, kind="collection", kg=600, volume=M3) for name in "ABC"))
    (route,) = planned(day, "ABC").routes
    assert [(each.stop, each.excess) for each in route.violations] == [("C", 800 * KG)]
    assert [visit.volume for visit in route.visits] == [M3, 2 * M3, 3 * M3]


def test_an_overload_after_a_reload_is_told_at_the_depot():
    (violation,) = planned(day_of(A, stop("B", kg=1200), fleet=[van(max_trips=2)]), "ADB").violations
    assert violation.stop is None and "leaves the depot" in violation.message


def test_a_reload_has_no_parking_lateness_or_buffer_and_a_last_one_is_dropped():
    day = day_of(A, B, fleet=[van(max_trips=3)], parking=MINUTE, buffer=HOUR)
    (route,) = planned(day, "ADBD").routes
    assert route.order == tuple("ADB")
    assert (route.visits[1].parking, route.visits[1].late, route.visits[1].tight) == (0, 0, 0)


def test_a_route_that_must_be_late_takes_its_break_where_that_harms_least():
    fleet = [van(rest=Break(30 * MINUTE, NINE, at("09:35")))]
    day = day_of(stop("A", "09:00-09:05"), stop("B", "09:00-09:25"), stop("C", "09:00-10:10"), fleet=fleet)
    (route,) = planned(day, "ABC").routes
    assert (clock(route.rest.start), [each.stop for each in route.violations]) == ("09:30", ["A"])


@pytest.mark.parametrize(
    ("day", "reason", "why"),
    [
        (day_of(stop("A", kg=900), fleet=[van(kg=500), van(kg=800, name="lorry")]), "capacity", "800 kg"),
        (day_of(stop("A", "09:00-09:05", kg=700), fleet=[van(kg=500), van(name="lorry")]), "window", "09:05"),
        (day_of(A, leg=40, fleet=[van(max_work=HOUR)]), "shift", "1 h."),
        (day_of(stop("A", from_depot="S"), bases=[base("S")]), "needs", " S"),
        (day_of(stop("A", "09:00-09:05", goods_ready=NINE)), "window", "the earliest arrival is 09:10"),
    ],
)
def test_the_reason_is_that_of_the_vehicle_that_comes_nearest(day, reason, why):
    (left,) = check(day, {}).unserved
    assert left.reason == reason and why in left.message


@pytest.mark.parametrize(("trips", "reason"), [(1, "needs"), (2, "fleet")])
def test_goods_that_come_in_the_morning_need_a_second_trip_from_home(trips, reason):
    fleet = [van(start_place="H", max_trips=trips)]
    day = day_of(replace(A, goods_ready=at("10:00")), bases=[base("H", kind="home")], fleet=fleet)
    assert check(day, {}).unserved[0].reason == reason


def standing(day, order, now, *news, listed=None):
    return as_it_stands(planned(day, order), at(now), news, listed)


def test_a_stop_is_told_as_late_until_it_is_served():
    day = day_of(stop("A", "09:00-09:15"), B)
    late = News("late", at("09:05"), "van 1", length=20 * MINUTE)
    told = {now: [each.stop for each in standing(day, "AB", now, late).violations] for now in ("09:30", "09:31")}
    assert told == {"09:30": ["A"], "09:31": []}


def test_a_late_return_is_told_until_it_has_happened():
    day = day_of(A, hours="09:00-09:30")
    late = News("late", at("09:05"), "van 1", length=20 * MINUTE)
    told = {now: [each.rule for each in standing(day, "A", now, late).violations] for now in ("09:44", "09:45")}
    assert told == {"09:44": ["shift"], "09:45": []}


def test_a_vehicle_that_has_broken_down_is_no_longer_one_that_could_serve():
    day = day_of(A, stop("B", kg=900), fleet=[van(), van(kg=500, name="car")])
    plan = standing(day, "A", "09:30", News("broken-down", at("09:20"), "van 1"))
    assert [(each.stop.id, each.reason) for each in plan.unserved] == [("B", "capacity")]


def test_each_failed_stop_has_its_own_cause():
    news = News("failed", at("09:15"), "van 1", "A", why="dog"), News("failed", at("09:30"), "van 1", "B", why="gate")
    first, second = standing(day_of(A, B), "AB", "09:35", *news).unserved
    assert "dog" in first.message and "gate" in second.message


def test_a_break_before_leaving_takes_nothing_from_the_first_drive():
    news = News("break", at("08:40"), "van 1", length=10 * MINUTE), News("left", NINE, "van 1")
    (route,) = standing(day_of(A), "A", "09:00", *news).routes
    assert (route.travel, route.waiting) == (20 * MINUTE, 0)


def test_a_break_is_not_counted_as_waiting_once_it_is_past():
    day = day_of(stop("A", "10:30-12:00"), B, C, fleet=[van(rest=Break(30 * MINUTE, NINE, at("10:00")))], depart=NINE)
    (route,) = standing(day, "ABC", "11:00", News("arrived", at("10:55"), "van 1", "B")).routes
    assert_it_adds_up(route)


def test_a_place_that_left_the_list_keeps_its_legs_and_reaches_a_new_one_through_a_known_one():
    morning = measured(day_of(A, B, legs={"AB": 7, "AD": 30}))
    listed = measured(day_of(B, C, legs={"BC": 4}))
    day = standing(morning, "AB", "09:05", listed=listed).day
    here, there = day.index["A"], [day.index[name] for name in "DBC"]
    assert list(day.matrix[here, there] // MINUTE) == list(day.legs.metres[here, there] // KM) == [30, 7, 11]


@pytest.mark.parametrize("kind", ["left", "late", "break", "broken-down"])
def test_a_day_under_way_adds_up_at_any_time(kind):
    fleet = [van(max_trips=2, reload=10 * MINUTE, rest=Break(15 * MINUTE, at("09:20"), at("10:00")))]
    plan = planned(day_of(A, stop("B", "09:45-12:00"), C, fleet=fleet, parking=2 * MINUTE, depart=NINE), "ABDC")
    for now in range(NINE + MINUTE, at("11:00"), 4 * MINUTE):
        news = News(kind, NINE if kind == "left" else now, "van 1", length=20 * MINUTE * (kind in ("late", "break")))
        if now < plan.last_return:
            (route,) = as_it_stands(plan, now, [news]).routes
            assert_it_adds_up(route)
            assert route.is_cut_short == (kind == "broken-down")


@pytest.mark.parametrize("is_out", [False, True])
@pytest.mark.parametrize(("short_by", "start"), [(0, "12:00"), (1, "09:25")])
def test_a_second_window_is_waited_for_only_if_the_working_time_allows(is_out, short_by, start):
    fleet = [van(max_work=at("12:15") - NINE - short_by)]
    day = day_of(A, stop("B", "09:00-09:20", "12:00-13:00"), fleet=fleet, late_allowed=10 * MINUTE, depart=NINE)
    plan = standing(day, "AB", "09:05") if is_out else planned(day, "AB")
    assert (clock(plan.routes[0].visits[1].start), plan.violations) == (start, ())


def test_a_vehicle_that_ends_elsewhere_leaves_in_time_to_reload_before_closing():
    fleet = [van(end_place="S", max_trips=2, reload=0)]
    day = day_of(A, stop("B", "12:00-13:00"), bases=[base("S", "09:00-18:00")], fleet=fleet)
    plan = planned(day.with_stop(until(at("10:00"), day.depot)), "ADB")
    assert (clock(plan.routes[0].depart), plan.violations) == ("09:35", ())


def test_a_second_trip_from_home_does_not_leave_before_its_goods():
    fleet = [van(start_place="H", max_trips=2, reload=0)]
    day = day_of(A, replace(B, goods_ready=at("10:00")), bases=[base("H", kind="home")], fleet=fleet)
    plan = planned(day, "ADB")
    assert (clock(plan.routes[0].visits[1].leave), plan.violations) == ("10:00", ())


def test_a_route_that_must_be_late_still_leaves_as_late_as_it_can():
    (route,) = planned(day_of(stop("A", "11:00-12:00"), stop("B", "09:00-10:00")), "AB").routes
    assert [clock(route.depart), clock(route.visits[1].start)] == ["10:50", "11:15"]


def test_slack_is_less_where_a_delay_would_meet_traffic():
    day = day_of(A, stop("B", "09:00-10:20"), traffic=(Band(at("10:00"), at("11:00"), 2),))
    assert planned(day, "AB").routes[0].visits[0].slack == 45 * MINUTE


def test_the_load_that_a_vehicle_left_with_is_no_fault_but_its_next_trip_can_be():
    fleet = [van(max_trips=2)]
    day = day_of(stop("A", kg=100), stop("B", kg=10), stop("X", kg=1200), stop("C", kg=1100), fleet=fleet)
    assert standing(day, "ABX", "09:05").violations == ()
    assert [each.excess for each in standing(day, "ABXDC", "09:05").violations] == [100 * KG]


def test_the_most_basic_obstacle_is_the_reason():
    day = day_of(stop("A", "09:00-09:05", volume=3 * M3), fleet=[van(volume_capacity=2 * M3)])
    (left,) = check(day, {}).unserved
    assert left.reason == "capacity" and "2 m³" in left.message


def test_goods_on_a_broken_down_vehicle_are_paired_with_their_fetching_until_cancelled():
    day = day_of(A, B, C, fleet=[van(2)])
    broken = News("broken-down", at("09:16"), "van 1")
    plan = standing(day, "ABC", "09:20", broken)
    assert [(each.stop.id, each.fact.kind) for each in plan.unserved] == [("B", "fits-on"), ("C", "fits-on")]
    assert {plan.day.partners[name].id for name in "BC"} == {"van 1: B", "van 1: C"}
    later = standing(day, "ABC", "09:20", broken, News("cancelled", at("09:18"), stop="B"))
    assert [each.id for each in later.day.stops] == ["A", "C", "van 1: C"]


def test_leaving_late_to_owe_no_break_can_be_the_least_late_way():
    fleet = [van(rest=Break(30 * MINUTE, at("09:30"), at("09:30")))]
    day = day_of(stop("A", "09:00-10:05", minutes=60), fleet=fleet, legs={"DA": 35}, late_allowed=30 * MINUTE)
    (route,) = planned(day, "A").routes
    assert (clock(route.depart), route.rest, route.violations) == ("10:00", None, ())


@pytest.mark.parametrize(("closes", "also_broken"), [("09:50", "window"), ("09:35", "break")])
def test_where_a_stop_or_the_break_must_be_late_it_is_the_one_that_is_less_so(closes, also_broken):
    fleet = [van(rest=Break(30 * MINUTE, NINE, at("09:15")))]
    day = day_of(stop("A", "09:00-09:05"), until(at(closes), B), fleet=fleet, depart=NINE)
    assert [each.rule for each in planned(day, "AB").violations] == ["window", also_broken]


def test_a_stranded_parcel_does_not_hide_the_stops_that_are_listed_after_it():
    plan = standing(day_of(A, B, C, fleet=[van(2)]), "AB", "09:20", News("broken-down", at("09:16"), "van 1"))
    left = explain(plan, [plan.day.stop("van 1: B"), B, C])
    assert [each.stop.id for each in left] == ["B", "C"]


def test_a_pair_that_cannot_go_together_blames_the_half_that_breaks_the_rule():
    day = day_of(stop("P", "09:00-09:10", kind="collection", pair="x"), stop("Q", "09:00-09:20", pair="x"))
    assert {each.stop.id: each.reason for each in check(day, {}).unserved} == {"P": "pair", "Q": "window"}
    day = day_of(stop("P", kind="collection", pair="x"), stop("Q", pair="x"), fleet=[van(max_work=30 * MINUTE)])
    assert {each.stop.id: each.reason for each in check(day, {}).unserved} == {"P": "pair", "Q": "shift"}


def test_a_later_trip_that_left_before_its_goods_would_be_caught():
    fleet = [van(max_trips=2, reload=0)]
    day = day_of(A, replace(B, goods_ready=at("10:00")), fleet=fleet)
    (route,) = planned(day, "ADB").routes
    hasty = replace(route, visits=(route.visits[0], replace(route.visits[1], leave=at("09:59")), route.visits[2]))
    assert [(each.rule, each.excess) for each in late_goods(day, hasty)] == [("goods", MINUTE)]
