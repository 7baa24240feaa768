"""Each rule, with figures worked out on paper. Every leg takes 10 minutes and every service 5."""

from dataclasses import replace

import pytest

from cvrptw import InputError, check
from cvrptw.model import Band, Break
from cvrptw.model.units import HOUR, KG, M3, MINUTE, clock
from cvrptw.planning.tight_spots import tight_spots
from tests.days import at, day_of, stop, van, windows

LUNCH = Break(30 * MINUTE, at("12:00"), at("13:00"))


def route_of(day, order):
    return check(day, {"van 1": list(order)}).routes[0]


def starts(route):
    return [clock(time) for time in (route.depart, *(visit.start for visit in route.visits), route.back)]


def messages(day, order):
    return [violation.message for violation in check(day, {"van 1": list(order)}).violations]


def test_a_vehicle_leaves_at_the_earliest_time_that_gives_its_shortest_day():
    assert starts(route_of(day_of(stop("A", "11:00-15:00")), "A")) == ["10:50", "11:00", "11:15"]
    route = route_of(day_of(stop("A", "09:00-10:00"), stop("B", "12:00-13:00")), "AB")
    assert starts(route) == ["09:50", "10:00", "12:00", "12:15"]
    assert route.visits[1].wait == 105 * MINUTE


def test_a_fixed_departure_waits_instead():
    assert starts(route_of(day_of(stop("A", "11:00-15:00"), depart=at("09:30")), "A")) == ["09:30", "11:00", "11:15"]


def test_the_matrix_reads_row_to_column():
    assert starts(route_of(day_of(stop("A"), legs={"DA": 7, "AD": 31}), "A")) == ["09:00", "09:07", "09:43"]


def test_a_second_window():
    day = day_of(stop("A", "12:55-13:00", minutes=10), stop("B", "09:00-13:00", "15:00-17:00"))
    assert starts(route_of(day, "AB")) == ["12:50", "13:00", "15:00", "15:15"]


def test_finishing_in_the_window():
    day = day_of(stop("A", "09:00-09:12"))
    assert not messages(day, "A")
    finish = replace(day, rules=replace(day.rules, window_rule="finish"))
    assert messages(finish, "A") == ["Van 1 finishes at A at 09:15, 3 min after it closes."]


def test_a_break_uses_waiting_time():
    route = route_of(day_of(stop("A", "11:00-11:00"), stop("B", "14:00-15:00"), fleet=[van(rest=LUNCH)]), "AB")
    assert route.rest == windows("12:00-12:30")[0] and clock(route.back) == "14:15"


@pytest.mark.parametrize("window", ["12:45-12:45", "12:40-12:40", "09:30-09:30"])
def test_no_break_is_owed_by_a_late_starter_or_an_early_finisher(window):
    route = route_of(day_of(stop("A", window), fleet=[van(rest=LUNCH)]), "A")
    assert (route.rest, route.violations) == (None, ())


def test_a_break_never_cuts_a_service():
    day = day_of(stop("A", "11:50-11:50", minutes=90), fleet=[van(rest=LUNCH)])
    assert messages(day, "A") == ["Van 1 starts its break at 13:20; the latest start is 13:00."]


def test_a_leg_is_split_at_the_edge_of_a_band():
    day = day_of(stop("A"), leg=30, depart=at("09:00"), traffic=(Band(at("09:00"), at("09:20"), 2),))
    assert starts(route_of(day, "A")) == ["09:00", "09:40", "10:15"]


def test_a_second_trip_reloads():
    day = day_of(stop("A", kg=900), stop("B", kg=900), fleet=[van(max_trips=2, reload=20 * MINUTE)])
    route = route_of(day, "ADB")
    assert starts(route) == ["09:00", "09:10", "09:25", "09:55", "10:10"] and not route.violations
    assert messages(replace(day, fleet=(van(),)), "ADB") == ["Van 1 makes 2 trips; it may make 1."]


def test_capacity_holds_on_every_leg():
    day = day_of(stop("A", kg=700), stop("C", kg=600, kind="collection"))
    assert [visit.load for visit in route_of(day, "AC").visits] == [0, 600 * KG]
    assert messages(day, "CA") == ["Van 1 leaves C with 1,300 kg; it can carry 1,000 kg."]


def test_parking_is_charged_once_for_each_door():
    day = day_of(stop("A"), stop("B"), stop("C"), legs={"AB": 0}, parking=4 * MINUTE)
    assert starts(route_of(day, "ABC")) == ["09:00", "09:14", "09:19", "09:38", "09:53"]


@pytest.mark.parametrize(
    ("day", "broken", "reason", "why"),
    [
        (
            day_of(stop("A", "09:00-09:10"), leg=30),
            "reaches A at 09:30, 20 min after it closes",
            "window",
            "closes at 09:10; the earliest arrival is 09:30",
        ),
        (day_of(stop("A", kg=1200)), "leaves the depot with 1,200 kg", "capacity", "weighs 1,200 kg"),
        (
            day_of(stop("A", volume=3 * M3), fleet=[van(volume_capacity=2 * M3)]),
            "it can carry 2 m³",
            "capacity",
            "takes 3 m³",
        ),
        (day_of(stop("A", "17:55-18:00")), "back at 18:10, 10 min after the depot closes", "shift", "back at 18:10"),
        (
            day_of(stop("A"), leg=40, fleet=[van(max_work=HOUR)]),
            "25 min more than the 1 h allowed",
            "shift",
            "takes 1 h 25 min",
        ),
        (
            day_of(stop("A", needs=frozenset(["ztl"]))),
            "lacks what A needs: ztl",
            "needs",
            "needs ztl, which no vehicle has",
        ),
        (day_of(stop("A", vehicle="van 9")), "only van 9 may serve", "needs", "van 9, which is not in the fleet"),
        (day_of(stop("A"), legs={"DA": None}), "no road from D to A", "no-road", "no road"),
    ],
)
def test_a_stop_that_cannot_be_served_breaks_a_rule_and_has_a_reason(day, broken, reason, why):
    (message,), (left,) = messages(day, "A"), check(day, {}).unserved
    assert broken in message
    assert left.reason == reason and why in left.message


def test_a_stop_visited_twice_and_unknown_names():
    day = day_of(stop("A"), fleet=[van(2)])
    assert [v.rule for v in check(day, {"van 1": ["A"], "van 2": ["A"]}).violations] == ["duplicate"]
    for orders in ({"bike 1": ["A"]}, {"van 1": ["Z"]}):
        with pytest.raises(InputError, match="has no"):
            check(day, orders)


def test_slack_and_tight_spots():
    day = day_of(stop("A", "09:00-12:00"), stop("B", "09:00-11:20"), leg=60)
    plan = check(day, {"van 1": ["A", "B"]})
    assert [visit.slack // MINUTE for visit in plan.routes[0].visits] == [15, 15]
    assert {percent: [s.id for s in late] for percent, late in tight_spots(plan).items()} == {10: [], 20: ["B"]}


def test_a_safety_margin_lengthens_every_leg_and_is_labelled():
    day = day_of(stop("A"), margin_percent=20)
    assert route_of(day, "A").travel == 24 * MINUTE
    assert day.labels == ("Travel times include a 20% safety margin.",)
