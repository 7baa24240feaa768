from dataclasses import replace

import pytest

from cvrptw import InputError, News, check, plan_json, replan, solve
from cvrptw.model import Break
from cvrptw.model.units import MINUTE, clock
from cvrptw.planning.changes import changes
from cvrptw.planning.edit import move
from cvrptw.planning.live.progress import news_of, news_of_stop
from cvrptw.planning.replan import as_it_stands
from cvrptw.reports.office.summary import verdict
from cvrptw.wording import speaking
from tests.days import at, day_of, stop, van


def morning(*new, fleet=None, **more):
    """Van 1 is at A at 09:10, B at 09:25, C at 09:40, and home at 09:55."""
    day = day_of(stop("A"), stop("B"), stop("C"), *new, fleet=fleet, **more)
    return check(day, {"van 1": ["A", "B", "C"]})


def test_a_new_collection_joins_a_vehicle_on_the_road():
    plan = replan(before := morning(stop("N", kind="collection")), at("09:20"))
    assert plan.orders["van 1"][:2] == ("A", "B") and "N" in plan.orders["van 1"]
    assert [change.message for change in changes(before, plan)] == ["van 1 adds N; is back at 10:10 instead of 09:55."]


def test_a_new_delivery_needs_a_vehicle_at_the_depot_or_another_trip():
    assert "is at the depot" in replan(morning(stop("N")), at("09:20")).unserved[0].message
    spare = replan(morning(stop("N"), fleet=[van(2)]), at("09:20"))
    assert spare.orders["van 2"] == ("N",) and clock(spare.routes[1].depart) == "09:20"
    assert [change.message for change in changes(morning(), spare)] == [
        "van 2 leaves at 09:20; adds N; is back at 09:45."
    ]
    assert replan(morning(stop("N"), fleet=[van(max_trips=2)]), at("09:20")).orders == {"van 1": tuple("ABCDN")}


def test_a_stop_can_be_cancelled_until_it_is_served():
    plan = replan(morning(), at("09:20"), cancel=["A", "B", "C"])
    assert [visit.stop.id for visit in plan.routes[0].stops] == ["A"] and not plan.unserved
    assert [(visit.stop.id, visit.outcome) for visit in plan.routes[0].visits] == [("A", "served"), ("B", "cancelled")]
    assert len(plan.warnings) == 1 and plan.warnings[0].startswith("A ")


def test_a_late_vehicle_is_later_from_now_on():
    route = replan(morning(), at("09:20"), late={"van 1": 20 * MINUTE}).routes[0]
    assert [clock(visit.arrive) for visit in route.visits] == ["09:10", "09:45", "10:00"]


@pytest.mark.parametrize(("shortcut", "order"), [(9, "ABC"), (1, "ACB")])
def test_a_route_is_reshuffled_only_for_a_real_gain(shortcut, order):
    assert replan(morning(legs={"AC": shortcut}), at("09:05")).orders == {"van 1": tuple(order)}


def test_the_past_cannot_be_edited_nor_time_turned_back():
    plan = replan(morning(fleet=[van(2)]), at("09:20"))
    with pytest.raises(InputError, match="cannot be moved"):
        move(plan, "A", "van 2")
    with pytest.raises(InputError, match="cannot go back"):
        replan(plan, at("09:10"))
    assert [v.rule for v in move(plan, "C", "van 2").violations] == ["on-board"]


def starts(plan):
    return {visit.stop.id: clock(visit.start) for route in plan.routes for visit in route.stops}


def both_ways(**legs):
    return legs | {leg[::-1]: minutes for leg, minutes in legs.items()}


def test_a_parcel_on_board_goes_before_a_new_order():
    loaded = [stop("A", "09:00-09:30"), stop("B", "09:00-11:00", minutes=30), stop("C", "09:00-10:20")]
    legs = both_ways(AB=5, BC=5, AC=12, DB=20, NB=5)
    today = day_of(stop("N", "10:00-10:05", kind="collection", minutes=15), *loaded, legs=legs)
    before = check(day_of(*loaded, legs=legs), {"van 1": ["A", "B", "C"]})
    after = replan(before, at("09:12"), day=today, late={"van 1": 35 * MINUTE})
    assert after.orders == {"van 1": ("A", "C", "B")}


def test_time_spent_idle_counts_as_the_break():
    fleet = [van(max_trips=2, rest=Break(30 * MINUTE, at("12:00"), at("13:00")))]
    before = check(day_of(stop("A"), fleet=fleet), {"van 1": ["A"]})
    after = replan(before, at("14:00"), day=day_of(stop("A"), stop("N"), fleet=fleet))
    assert after.orders == {"van 1": ("A", "D", "N")} and clock(after.routes[0].rest.start) == "12:00"


def test_waiting_takes_up_a_delay():
    day = day_of(stop("A", "09:00-09:30"), stop("B", "12:00-12:10"), stop("C", "12:15-12:25"))
    after = replan(check(day, {"van 1": ["A", "B", "C"]}), at("10:00"), late={"van 1": 20 * MINUTE})
    assert starts(after)["C"] == "12:15"


def test_a_late_van_waits_for_the_second_window():
    day = day_of(stop("A", "09:00-10:00", "11:00-13:00", minutes=20), leg=30, window_rule="finish")
    after = replan(check(day, {"van 1": ["A"]}), at("09:15"), late={"van 1": 20 * MINUTE})
    assert starts(after) == {"A": "11:00"} and not after.violations


def test_a_stop_being_waited_at_can_be_cancelled():
    before = check(day_of(stop("A", "09:00-09:30"), stop("B", "16:00-17:00")), {"van 1": ["A", "B"]})
    after = replan(before, at("10:00"), cancel=["B"])
    assert list(starts(after)) == ["A"] and clock(after.routes[0].back) == "10:10"


def test_an_id_given_as_text_is_one_id():
    before = check(day_of(*map(stop, ["A", "1", "2", "12"])), {"van 1": ["A", "1", "2", "12"]})
    assert sorted(starts(replan(before, at("09:05"), cancel="12"))) == ["1", "2", "A"]


def test_a_van_that_left_overloaded_delivers_all_that_it_carries():
    stops = [stop(f"S{number}", kg=100) for number in range(15)]
    after = replan(check(day_of(*stops), {"van 1": [each.id for each in stops]}), at("09:30"), time_limit=0.2)
    assert len(starts(after)) == 15 and not after.violations


def test_a_remedy_may_stretch_the_first_window():
    plan = solve(day_of(stop("A", "09:00-09:25", "15:00-17:00"), leg=30, hours="09:00-14:00"))
    assert "Keep it open until 09:30" in [each["message"] for each in plan_json(plan)["unserved"][0]["remedies"]]


def test_the_reason_names_the_window_that_is_missed():
    plan = solve(day_of(stop("A", "09:00-10:00", "15:00-15:20", minutes=30), leg=45, window_rule="finish"))
    assert plan.unserved[0].message == "A closes at 10:00; the earliest that service can end is 10:15."


def test_a_driver_who_has_just_left_a_stop_is_timed_from_there():
    after = replan(before := morning(), at("09:50"), news=[news_of_stop(before, "done", at("09:50"), "B")])
    assert starts(after) == {"A": "09:10", "B": "09:45", "C": "10:00"}
    assert [visit.is_confirmed for visit in after.routes[0].visits] == [False, True, False]


def test_a_failed_stop_stays_on_board_and_is_tried_again_or_brought_back():
    failed = News("failed", at("09:26"), "van 1", "B", why="absent")
    brought_back = replan(morning(fleet=[van(2)]), at("09:26"), news=[failed])
    assert [(entry.stop.id, entry.reason) for entry in brought_back.unserved] == [("B", "failed")]
    assert brought_back.routes[0].visits[-1].load == stop("B").weight
    assert not any(change.removed for change in changes(morning(fleet=[van(2)]), brought_back))
    again = replan(morning(fleet=[van(2)]), at("09:26"), news=[replace(failed, try_again=True)])
    assert list(again.orders) == ["van 1"] and again.orders["van 1"].count("B") == 2 and not again.unserved


def test_wrong_news_is_corrected_by_leaving_it_out():
    wrong = replan(morning(), at("09:31"), news=[News("failed", at("09:30"), "van 1", "B")])
    assert list(starts(as_it_stands(wrong, at("09:31"), []))) == ["A", "B", "C"]


WRONG = [
    News("late", at("09:20"), "van 1", length=40 * MINUTE),
    News("done", at("09:18"), "van 1", "B"),
    News("failed", at("09:19"), "van 1", "A"),
    News("failed", at("09:19"), "van 1", "A", try_again=True),
    News("break", at("09:16"), "van 1", length=30 * MINUTE),
    News("broken-down", at("09:20"), "van 1"),
    News("back", at("09:20"), "van 1"),
]


@pytest.mark.parametrize("has_logbooks", [True, False])
@pytest.mark.parametrize("wrong", WRONG, ids=lambda item: item.kind)
def test_news_that_two_replans_have_used_is_taken_back_whole(wrong, has_logbooks):
    misled = replan(replan(morning(), at("09:20"), news=[wrong], time_limit=0.05), at("09:22"), time_limit=0.05)
    if not has_logbooks:
        misled = replace(misled, day=replace(misled.day, progress=replace(misled.day.progress, logbooks=())))
    right = as_it_stands(misled, at("09:30"), [], morning().day)
    assert starts(right) == starts(morning()) and not right.unserved and not right.violations
    assert right.routes[0].rest is None and not any(visit.is_confirmed for visit in right.routes[0].visits)


def test_later_news_holds_when_earlier_news_is_corrected():
    late = News("late", at("09:05"), "van 1", length=40 * MINUTE)
    done = News("done", at("10:00"), "van 1", "B")
    misled = replan(replan(morning(), at("09:05"), news=[late]), at("10:00"), news=[late, done])
    right = as_it_stands(misled, at("10:01"), [replace(late, length=4 * MINUTE), done])
    assert starts(right) == {"A": "09:14", "B": "09:55", "C": "10:10"}


def test_a_stop_that_a_wrong_delay_took_off_the_route_is_not_assumed_served():
    before = check(day_of(stop("A"), stop("B"), stop("C", "09:00-10:00")), {"van 1": "ABC"})
    misled = replan(before, at("09:20"), late={"van 1": 40 * MINUTE})
    assert "C" not in starts(as_it_stands(misled, at("09:45"), []))
    assert starts(replan(misled, at("09:27"), news=[])) == starts(before)


@pytest.mark.parametrize(("time", "carrier"), [("09:35", "van 1"), ("09:50", "van 2")])
def test_a_breakdown_taken_back_calls_off_the_rescue_unless_it_is_made(time, carrier):
    before = morning(fleet=[van(2)])
    misled = replan(before, at("09:28"), news=[News("broken-down", at("09:28"), "van 1")])
    right = replan(misled, at(time), day=before.day, news=[])
    assert [route.vehicle.name for route in right.routes for v in route.stops if v.stop.id == "C"] == [carrier]
    assert not right.violations and verdict(right) == "All 3 stops are served."
    assert not replan(right, at("10:30"), day=before.day).unserved


def test_a_parcel_on_a_broken_down_vehicle_counts_as_one_stop():
    broken = [News("broken-down", at("09:17"), "van 1")]
    alone = replan(morning(), at("09:17"), news=broken)
    assert verdict(alone) == "2 of 3 stops are not served."
    assert alone.unserved[0].message.startswith("B is on van 1, which has broken down")
    assert verdict(replan(morning(fleet=[van(2)]), at("09:17"), news=broken)) == "All 3 stops are served."


def test_a_locked_route_stays_unless_the_news_rules_it_out():
    kept = replan(morning(legs={"AC": 1}), at("09:05"), locked=["van 1"])
    assert kept.orders == {"van 1": tuple("ABC")} and not kept.warnings
    before = check(day_of(stop("A"), stop("B"), stop("C", "09:00-09:45")), {"van 1": "ABC"})
    changed = replan(before, at("09:05"), late={"van 1": 10 * MINUTE}, locked=["van 1"])
    assert changed.orders == {"van 1": tuple("ACB")}
    assert changed.warnings == ("The route of van 1 is locked, but after the news it had to change.",)
    again = replan(
        morning(), at("09:12"), news=[News("failed", at("09:12"), "van 1", "A", try_again=True)], locked=["van 1"]
    )
    assert not again.unserved and again.warnings == changed.warnings


def test_another_vehicle_fetches_the_parcels_of_one_that_has_broken_down():
    after = replan(morning(fleet=[van(2)]), at("09:32"), news=[News("broken-down", at("09:32"), "van 1")])
    assert after.orders == {"van 1": ("A", "B"), "van 2": ("van 1: C", "C")} and not after.violations
    later = replan(after, at("09:35"), day=morning(fleet=[van(2)]).day)
    assert later.orders == after.orders and news_of(later) == news_of(after)


def test_fetching_parcels_beside_a_door_is_no_second_visit_to_it():
    day = day_of(stop("A", address="Via Roma 1, Meta"), stop("B"), fleet=[van(2)]).with_doors("together")
    after = replan(check(day, {"van 1": "AB"}), at("09:17"), news=[News("broken-down", at("09:17"), "van 1")])
    assert "van 1: B" in after.orders["van 2"] and not after.parted_stops


def test_a_parcel_that_can_no_longer_be_on_time_is_offered_late_with_whom_to_call():
    day = day_of(stop("A"), stop("B", "09:00-09:30", name="Bar Blu", phone="081 555 0101"))
    after = replan(check(day, {"van 1": ["A", "B"]}), at("09:05"), late={"van 1": 25 * MINUTE})
    offer = plan_json(after)["unserved"][0]["remedies"][0]
    assert offer["kind"] == "late" and all(part in offer["message"] for part in ("20 min", "Bar Blu", "081 555 0101"))


def test_a_driver_is_told_the_remaining_stops_and_what_is_new_or_gone():
    before = morning(stop("N", kind="collection", address="Via Roma 1"))
    (change,) = changes(before, replan(before, at("09:20"), cancel=["C"]))
    lines = str(change.for_the_driver).splitlines()
    assert [line[:5] for line in lines[2:]] == ["09:25", "09:40", "09:55"]
    assert "C" in lines[1] and "NEW" in lines[3] and "Via Roma 1" in lines[3]
    with speaking("it"):
        assert "furgone 1" in str(change.for_the_driver).lower()


@pytest.mark.parametrize("now", ["08:00", "09:05"])
@pytest.mark.parametrize(("priority", "left"), [(0, {"M", "N"}), (1, {"A"})])
def test_a_planned_stop_gives_way_only_to_a_higher_priority(now, priority, left):
    planned = stop("A", kind="collection", kg=900)
    new = [stop(name, kind="collection", kg=400, priority=priority) for name in "MN"]
    first = stop("F", "09:10-09:20")
    morning = check(day_of(first, planned), {"van 1": ["F", "A"]})
    after = replan(morning, at(now), day=day_of(first, planned, *new), time_limit=0.3)
    assert {entry.stop.id for entry in after.unserved} == left
    assert after.day.stop("A") == planned


def test_a_stop_that_loses_its_vehicle_still_comes_before_new_orders():
    planned = stop("A", kg=900)
    before = check(day_of(planned, fleet=[van(2)]), {"van 1": "A"})
    day = day_of(stop("M", kg=400), stop("N", kg=400), planned, fleet=[van(2)])
    after = replan(before, at("08:30"), day=day, news=[News("broken-down", at("08:30"), "van 1")], time_limit=0.1)
    assert after.orders == {"van 2": ("A",)}
