"""Parting, joining and moving doors in the dashboard."""

from cvrptw import check, read_day
from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.plans import doors, moves
from cvrptw.files.source import Source
from cvrptw.model.units import MINUTE
from cvrptw.reports.data.day_files import day_workbook
from tests.days import file
from tests.dispatch.test_erasing import erase
from tests.office import another_tab, uploaded

LIST = """id,type,name,address,lat,lon,weight_kg
D,depot,Depot,,40.75,14.5,
A,,Hotel Luna,"Via Roma 12, Pompei",40.71,14.5,1
B,,Hotel Luna,"V. Roma, 12 - Pompei (NA)",40.71,14.5,2
X,,Kitchen,"Vico Stretto 1, Pompei",40.7101,14.5,3
Y,,Bar,"Via Nocera 3, Gragnano",40.69,14.52,4
"""


def planned(orders):
    tab = uploaded(LIST)
    tab.adopt(check(tab.day, orders), "solved")
    return tab


def calls(tab):
    plan = another_tab(tab).current_plan
    return ["".join(visit.stop.id for visit in visits) for route in plan.routes for _number, visits in route.calls]


def test_parting_and_joining_are_kept_and_can_be_undone():
    tab = planned({"van 1": "AB", "van 2": "XY"})
    doors.join(tab, "A", "X")
    assert sorted(map(sorted, calls(tab))) == [["A", "B", "X"], ["Y"]]
    tab.undo()
    work = tab.plan.work
    doors.part(tab, "B")
    assert (calls(tab), tab.plan.work - work) == (["A", "B", "X", "Y"], 5 * MINUTE)
    tab.undo()
    assert calls(tab) == ["AB", "X", "Y"]


def test_they_outlast_a_corrected_list_and_an_export():
    tab = planned({"van 1": "ABXY"})
    doors.part(tab, "A")
    doors.join(tab, "B", "X")
    uploading.take_list(tab, file(LIST.replace("14.5,2", "14.5,20")), None, "correct")
    for day in (tab.day, read_day(Source("day.xlsx", day_workbook(tab.day)))):
        assert (day.stop("B").weight, sorted(day.doors)) == (20_000, ["B", "X"])
        assert day.stop("B").has_default_service


def test_a_drop_counts_each_door_as_one():
    tab = planned({"van 1": "ABX", "van 2": "Y"})
    moves.drop(tab, "Y", "van 1", 1)
    assert calls(tab) == ["AB", "Y", "X"]
    moves.drop(tab, "B", "van 1", 1)
    assert calls(tab) == ["Y", "AB", "X"]


def test_an_erased_door_stays_one_visit():
    tab = planned({"van 1": "ABXY"})
    work = tab.plan.work
    erase(tab, "Hotel Luna")
    plan = another_tab(tab).plan
    assert (plan.work, plan.routes[0].stop_count) == (work, 3)
    assert "Roma" not in repr(plan.day.stops)
