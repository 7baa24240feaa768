import random
from dataclasses import replace

import pytest

from cvrptw import InputError, check, replan, solve
from cvrptw.model.units import MINUTE, clock
from cvrptw.planning.changes import changes
from cvrptw.planning.edit import move
from cvrptw.reports.gantt import spans_of
from tests.days import at, day_of, random_day, stop, van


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


def test_a_cancelled_stop_drops_out_unless_it_is_being_driven_to():
    plan = replan(morning(), at("09:20"), cancel=["B", "C"])
    assert plan.orders == {"van 1": ("A", "B")} and not plan.unserved
    assert "B is already served or being driven to" in plan.warnings[0]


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


def assert_keeps_the_past(before, after, now, late):
    routes = {route.vehicle.name: route for route in after.routes}
    owner = {visit.stop.id: name for name, route in routes.items() for visit in route.stops}
    out = {route.vehicle.name: route for route in before.routes if route.depart < now}
    for name, old in out.items():
        new = routes[name]
        assert new.depart == old.depart
        set_off = [visit for visit in old.visits if visit.arrive - visit.travel < now]
        begun = set_off[:-1] if set_off[-1].is_reload and set_off[-1].start >= now else set_off
        assert new.order[: len(begun)] == old.order[: len(begun)]
        for was, is_now in zip(begun, new.visits, strict=False):
            if was.arrive < now or not late.get(name):
                assert (was.arrive, was.start, was.end) == (is_now.arrive, is_now.start, is_now.end)
        assert all(visit.start >= now for visit in new.visits[len(begun) :])
        trips = [("".join(f"{i} " for i in route.order[len(begun) :]).split("D ")[0].split()) for route in (old, new)]
        on_board, dropped_off = (
            {i for i in trip if after.day.index.get(i) and after.day.stop(i).kind == "delivery"} for trip in trips
        )
        assert all(owner.get(stop_id, name) == name for stop_id in on_board)
        assert dropped_off <= on_board
    assert all(route.depart >= now for name, route in routes.items() if name not in out)
    for route in after.routes:
        spans = list(spans_of(route))
        assert all(span.start <= span.end for span in spans)
        assert [span.start for span in spans] == [route.depart, *(span.end for span in spans[:-1])]


@pytest.mark.parametrize("seed", range(40))
def test_a_replan_never_changes_the_past_nor_moves_a_parcel_on_the_road(seed):
    draw, whole = (random.Random(seed), random_day(seed, size=14, courier=True).with_counts({"van": 3, "pickup": 1}))
    plan = solve(whole.without(frozenset(["S1", "S2", "S3", "S4"])), iterations=500)
    now = at("09:00")
    for withheld in (["S1", "S2"], []):
        now += draw.randrange(20, 150) * MINUTE
        late = {draw.choice(list(whole.vehicles)): 25 * MINUTE} if seed % 2 else {}
        day = replace(plan.day, progress=None) if seed % 5 == 0 else whole.without(frozenset(withheld))
        after = replan(plan, now, day=day, cancel=[draw.choice(day.stops).id], late=late, time_limit=0.05)
        assert_keeps_the_past(plan, after, now, late)
        assert late or seed % 2 or not {v.rule for v in after.violations} - {"no-road"}
        plan = after
