import pytest

from cvrptw import InputError, check, replan
from cvrptw.model.units import MINUTE, clock
from cvrptw.planning.changes import changes
from cvrptw.planning.edit import move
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
