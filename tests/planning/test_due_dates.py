"""What can wait for another day. 1 March 2027 is a Monday."""

import datetime
import json
import random
from itertools import combinations

import pytest

from cvrptw import InputError, check, plan_json, replan, solve
from cvrptw.files.routes import read_routes
from cvrptw.files.source import Source
from cvrptw.planning.remedies import remedies
from cvrptw.planning.what_if import smallest_sufficient, what_if
from cvrptw.reports.office import summary
from cvrptw.reports.sheets.route_sheets import day_records, sheet_csv, sheets_xlsx
from cvrptw.timetable import reasons
from cvrptw.wording import speaking
from tests.days import at, day_of, stop, van


def march(day):
    return datetime.date(2027, 3, day)


def monday(*stops, **more):
    return day_of(*stops, date=march(1), **more)


def waiting(plan):
    return {entry.stop.id: entry.until.day for entry in plan.deferred}


def full_day():
    return monday(stop("A", kg=900), stop("B", kg=400, due=march(3), priority=5), stop("C", kg=400, due=march(3)))


def test_what_can_wait_gives_up_its_room_whatever_its_priority():
    plan = solve(full_day(), iterations=200)
    assert (plan.served, waiting(plan), plan.unserved) == ({"A"}, {"B": 2, "C": 2}, ())
    assert summary.verdict(plan) == "1 stop is served. 2 wait for another day."


def test_without_a_date_nothing_waits():
    plan = solve(full_day().with_date(None), iterations=200)
    assert (plan.served, [entry.stop.id for entry in plan.unserved], plan.deferred) == ({"B", "C"}, ["A"], ())


@pytest.mark.parametrize("seed", range(12))
def test_the_room_goes_to_the_nearest_due_dates(seed):
    draw = random.Random(seed)
    stops = [stop(name, kg=draw.randint(150, 600), due=march(draw.randint(1, 4))) for name in "ABCEFG"]
    loads = (load for size in range(7) for load in combinations(stops, size))

    def by_due(load):
        return [sum(each.due.day == day for each in load) for day in range(1, 5)]

    best = max(by_due(load) for load in loads if sum(each.weight for each in load) <= van().capacity)
    plan = solve(monday(*stops), time_limit=0.2, seed=seed)
    assert by_due([each for each in stops if each.id in plan.served]) == best
    assert all(entry.stop.due == march(1) for entry in plan.unserved)


def test_a_stop_that_is_due_before_the_next_working_day_cannot_wait():
    day = monday(stop("A", due=march(2)), stop("B", due=march(3)), next_working_day=march(3))
    plan = check(day, {})
    assert ([entry.stop.id for entry in plan.unserved], waiting(plan)) == (["A"], {"B": 3})


def test_waiting_helps_only_a_stop_that_a_later_day_could_serve():
    heavy = stop("H", kg=5000, due=march(3))
    plan = check(monday(heavy, stop("L", due=march(3), goods_ready=at("19:00")), absent=("van 1",)), {})
    assert ([entry.stop.id for entry in plan.unserved], waiting(plan)) == (["H"], {"L": 2})


@pytest.mark.parametrize(("due", "expected"), [(None, {}), (march(2), {"P": 2, "Q": 2})])
def test_a_pair_waits_only_if_both_halves_can(due, expected):
    day = monday(stop("P", kind="collection", pair="x", due=march(3)), stop("Q", pair="x", due=due))
    assert waiting(check(day, {})) == expected


def test_in_a_replan_a_new_order_may_wait_but_goods_on_board_may_not():
    loaded = stop("A", "09:00-10:00", due=march(3))
    morning = check(monday(stop("F"), loaded), {"van 1": "FA"})
    day = monday(stop("F"), loaded, stop("N", due=march(3)))
    after = replan(morning, at("09:05"), day=day, late={"van 1": 7200}, time_limit=0.1)
    assert ([entry.stop.id for entry in after.unserved], waiting(after)) == (["A"], {"N": 2})


def test_a_remedy_lets_the_fewest_stops_wait():
    day = monday(stop("A", kg=500), stop("B", kg=400, due=march(2)), stop("C", kg=400, due=march(3)))
    plan = check(day, {"van 1": "CB"})
    remedy = remedies(plan, day.stop("A"))[0]
    assert (remedy.message, remedy.change) == ("Leave for another day: C", {"C": "2027-03-02"})
    assert remedy.applied(plan).served == {"A", "B"}
    assert "wait" not in [each.kind for each in remedies(plan, day.stop("A"), {"van 1"})]


def test_the_smallest_fleet_says_what_it_leaves_waiting():
    smallest = smallest_sufficient(what_if(full_day(), {"van": [1, 2]}, time_limit=0.1))
    assert summary.smallest_in_words(smallest).endswith("all who cannot wait is 1 van (2 for another day).")


@pytest.mark.parametrize("language", ["en", "it"])
def test_sheets_list_what_waits_and_read_back_without_it(language):
    plan = check(full_day(), {"van 1": "A"})
    with speaking(language):
        records = day_records(plan, for_people=True)
        files = {"a.csv": sheet_csv(plan, records, for_people=True), "a.xlsx": sheets_xlsx(plan, for_people=True)}
    assert [record["stop"] for record in records[-2:]] == ["B", "C"]
    for name, content in files.items():
        assert read_routes(Source(name, content), plan.day) == {"van 1": ["A"]}


def test_an_overdue_stop_is_marked():
    plan = check(day_of(stop("A", due=march(1)), stop("B", due=march(2)), date=march(2)), {"van 1": "AB"})
    assert plan_json(plan)["overdue"] == ["A"]
    assert [record["stop"] for record in day_records(plan) if "OVERDUE" in record["remarks"]] == ["A"]


@pytest.mark.parametrize(("priority", "served"), [(0, {"A"}), (1, {"B", "C"})])
def test_an_overdue_stop_goes_before_others_of_its_priority(priority, served):
    todays = (stop(name, kg=400, priority=priority) for name in "BC")
    day = day_of(stop("A", kg=900, due=march(1)), *todays, date=march(2))
    assert solve(day, iterations=200).served == served


def test_an_engine_that_cannot_rank_stops_says_so():
    with pytest.raises(InputError, match="due dates"):
        solve(full_day(), engine="exact")


def test_the_command_line_reports_what_waits_and_succeeds(cli, tmp_path):
    rows = ["id,type,lat,lon,weight_kg,due", "D,depot,40.7,14.5,,", "A,delivery,40.71,14.5,900,"]
    (tmp_path / "list.csv").write_text("\n".join([*rows, "B,delivery,40.72,14.5,400,2027-03-03"]))
    arguments = ("solve", tmp_path / "list.csv", "--vans", 1, "--date", "2027-03-01", "--time-limit", 0.2)
    ran = cli(*arguments, "--json")
    plan = json.loads(ran.out)
    assert (ran.status, plan["unserved"], plan["waiting"]) == (0, [], [{"id": "B", "until": "2027-03-02"}])
    assert "B waits until Tuesday 2 March" in cli(*arguments).out


def test_a_stop_is_tried_on_the_routes_only_for_a_message_that_is_read(monkeypatch):
    tried = []
    what_binds = reasons.what_binds
    monkeypatch.setattr(reasons, "what_binds", lambda *given, **more: tried.append(1) or what_binds(*given, **more))
    plan = solve(full_day().with_date(None), iterations=200, on_plan=summary.one_line)
    assert not tried
    assert plan.unserved[0].message and len(tried) == 1


def test_a_consignment_that_can_wait_does_not_take_room_with_its_door():
    hotel = "Via Roma 12, Pompei"
    stops = stop("A", kg=300, address=hotel), stop("W", kg=400, address=hotel, due=march(3)), stop("B", kg=600)
    plan = solve(monday(*stops, legs={"AW": 0, "WA": 0}), time_limit=0.5)
    assert (plan.served, waiting(plan)) == ({"A", "B"}, {"W": 2})
