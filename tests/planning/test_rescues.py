"""What the drivers of a broken-down vehicle and of its rescuer are told."""

import pytest

from cvrptw import check
from cvrptw.dispatch.live import messages
from cvrptw.model.news import News
from cvrptw.planning.changes import changes
from cvrptw.planning.replan import replan
from tests.days import at, day_of, stop, van
from tests.office import tab_with

BROKEN = News("broken-down", at("10:36"), "van 1")


def breakdown(vans=2):
    """Van 1 breaks down at A, 90 minutes from everywhere, with the goods for B and C."""
    day = day_of(*map(stop, "ABC"), fleet=[van(vans, drivers=("Ada", "Bea")[:vans])], leg=90)
    morning = check(day, {"van 1": "ABC"})
    return morning, replan(morning, BROKEN.time, news=[BROKEN], time_limit=0.05)


@pytest.mark.parametrize(
    ("vans", "line"),
    [(2, "At 12:06 van 2, Bea comes for the goods of: B, C"), (1, "No vehicle is coming yet for the goods of: B, C")],
)
def test_a_stranded_driver_is_told_who_comes_and_when(vans, line):
    assert str(changes(*breakdown(vans))[0].for_the_driver).splitlines()[-2:] == ["Wait where you are.", line]


def test_a_stranded_driver_is_told_again_only_if_the_help_changes():
    morning, rescued = breakdown()
    tab = tab_with(morning.day, morning)
    tab.adopt(rescued, "re-planned")
    for message in messages.unsent(tab):
        messages.mark_sent(tab, message)
    tab.adopt(replan(rescued, at("10:40"), time_limit=0.05), "re-planned")
    assert messages.unsent(tab) == []
    tab.adopt(replan(rescued, at("10:45"), late={"van 2": 1200}, time_limit=0.05), "re-planned")
    assert "At 12:26 van 2" in str(messages.unsent(tab)[0].change.for_the_driver)


@pytest.mark.parametrize("news", [[], [BROKEN, *(News("cancelled", at("10:46"), stop=name) for name in "BC")]])
@pytest.mark.parametrize(("now", "back"), [("10:46", "10:56"), ("11:36", "12:36")])
def test_a_rescuer_that_is_called_off_turns_back(news, now, back):
    morning, rescued = breakdown()
    called_off = replan(rescued, at(now), day=morning.day, news=news, time_limit=0.05)
    later = replan(called_off, at(now) + 300, day=morning.day, time_limit=0.05)
    for plan in (called_off, later):
        assert (plan.routes[1].visits, plan.routes[1].back) == ((), at(back))
        assert not plan.violations and not plan.unserved


def test_turning_back_does_not_undo_a_reported_delay():
    morning, rescued = breakdown()
    late = News("late", at("10:46"), "van 2", length=1800)
    assert replan(rescued, late.time, day=morning.day, news=[late], time_limit=0.05).routes[1].back == at("11:26")


def test_a_vehicle_far_from_a_cancelled_stop_turns_back_with_its_other_goods():
    plan = check(day_of(*map(stop, "AXB"), legs={"AX": 90, "XB": 90}), {"van 1": "AXB"})
    after = replan(plan, at("09:20"), news=[News("cancelled", at("09:20"), stop="X")], time_limit=0.05)
    assert [(number, visit.stop.id, visit.start) for number, visit in after.routes[0].numbered] == [
        (1, "A", at("09:10")),
        (3, "B", at("09:35")),
    ]
