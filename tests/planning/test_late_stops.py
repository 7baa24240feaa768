from cvrptw.planning.edit import move
from cvrptw.planning.late_stops import fit_in
from cvrptw.timetable import check
from tests.days import day_of, stop, van

MORNING = (stop("A", kg=400), stop("B", kg=400), stop("C", kg=400))
FLEET = [van(2)]


def planned():
    return check(day_of(*MORNING, fleet=FLEET), {"van 1": ["B", "A"], "van 2": ["C"]})


def test_a_new_stop_goes_where_it_adds_least_and_the_others_stay():
    day = day_of(*MORNING, stop("N"), fleet=FLEET, legs={"BN": 1, "NA": 1, "AB": 1})
    assert fit_in(planned(), day).orders == {"van 1": ("B", "N", "A"), "van 2": ("C",)}


def test_a_locked_route_gets_nothing_and_what_does_not_fit_has_its_reason():
    day = day_of(*MORNING, stop("N", kg=100), stop("M", kg=500), stop("X", kg=2000), fleet=FLEET)
    plan = fit_in(planned(), day, {"van 2"})
    assert plan.orders["van 2"] == ("C",) and "N" in plan.orders["van 1"] and not plan.violations
    assert {entry.stop.id: entry.reason for entry in plan.unserved} == {"M": "fleet", "X": "capacity"}


def test_the_heavy_stop_is_not_crowded_out_by_a_light_one():
    day = day_of(*MORNING, stop("N", kg=150), stop("M", kg=600), fleet=FLEET, legs={"CN": 1})
    assert not fit_in(planned(), day).unserved


def test_the_last_room_goes_to_the_higher_priority():
    day = day_of(*MORNING, stop("N", kg=500), stop("M", kg=500, priority=1), fleet=FLEET)
    assert [entry.stop.id for entry in fit_in(planned(), day).unserved] == ["N"]


def test_a_stop_that_was_set_aside_stays_so():
    plan = fit_in(move(planned(), "A", None), day_of(*MORNING, stop("N"), fleet=FLEET))
    assert plan.set_aside == {"A"} and "N" in plan.served
