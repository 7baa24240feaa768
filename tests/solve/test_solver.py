from dataclasses import replace

import pytest

from cvrptw import InputError, solve
from cvrptw.model import Break, InternalError
from cvrptw.model.courier_rules import courier_rules
from cvrptw.solve import solver, warmup
from cvrptw.solve.task import Answer
from tests.days import at, day_of, stop, town_day, van


def test_a_seed_and_a_count_give_one_plan():
    day = town_day(320)
    first, again, other = (solve(day, iterations=3000, seed=seed).orders for seed in (1, 1, 2))
    assert first == again != other


def test_a_warm_start_is_never_made_worse():
    day = town_day(80)
    good = solve(day, iterations=30_000)
    assert solve(day, iterations=10).travel > good.travel >= solve(day, iterations=10, start=good.orders).travel


def test_each_reported_plan_is_better_and_a_stop_request_keeps_the_last():
    seen = []
    plan = solve(town_day(100), time_limit=3000, on_plan=seen.append, cancelled=lambda: len(seen) >= 2)
    ranks = [found.rank for found in seen]
    assert len(ranks) >= 2 and not plan.unserved
    assert ranks == sorted(set(ranks), reverse=True) and plan.rank == ranks[-1]


def test_a_locked_route_stays_even_if_it_breaks_a_rule():
    day = day_of(stop("A", "09:00-09:15"), stop("B"), stop("C"), stop("E"), fleet=[van(2)])
    plan = solve(day, start={"van 2": ["B", "A"]}, locked=["van 2"], iterations=500)
    assert plan.orders["van 2"] == ("B", "A") and sorted(plan.orders["van 1"]) == ["C", "E"]
    assert plan.status == "violated"


def test_every_rule_at_once_on_300_stops():
    day = town_day(300, courier=True)
    assert len(courier_rules(day)) == 11
    assert solve(day, iterations=2000).status == "feasible"


@pytest.mark.parametrize("engine", ["routing", "exact"])
def test_an_engine_declines_by_name_what_it_does_not_model(engine):
    day = day_of(stop("A", kind="collection"), fleet=[van(rest=Break(600, at("12:00"), at("13:00")))])
    with pytest.raises(InputError, match=f"The {engine} engine does not model: break, collections"):
        solve(day, engine=engine)


def test_routing_and_exact_answer_until_the_search_is_compiled(monkeypatch, case_study):
    started = []
    monkeypatch.setattr(warmup, "is_warm", lambda: False)
    monkeypatch.setattr(warmup, "warm_up", lambda: pytest.fail("nobody waits for the compiler"))
    monkeypatch.setattr(warmup, "warm_up_in_background", lambda **how: started.append(how))
    plan = solve(case_study, time_limit=120)
    assert (plan.status, plan.value, plan.remarks) == ("optimal", 124, (solver.STANDING_IN,))
    assert started
    unproved = solve(town_day(solver.PROVABLE_STOPS + 1), time_limit=0.5)
    assert unproved.warnings[0] == f"{plan.warnings[0]} Solving again in a minute may give better routes."


def test_where_they_cannot_the_wait_is_announced(monkeypatch):
    notices = []
    monkeypatch.setattr(warmup, "is_warm", lambda: False)
    assert solve(day_of(stop("A"), parking=60), on_notice=notices.append).routes
    assert notices == [str(solver.COMPILING), ""]


def test_a_plan_that_fails_the_check_is_never_returned(monkeypatch):
    monkeypatch.setattr(solver, "_run", lambda engine, task: Answer({"van 1": ["A", "B"]}))
    with pytest.raises(InternalError, match="failed the timetable check"):
        solve(day_of(stop("A", kg=600), stop("B", kg=600)), engine="search")


def test_an_error_while_exact_reports_a_plan_comes_out_as_it_is():
    def refuse(plan):
        raise OSError("the disk is full")

    with pytest.raises(OSError, match="the disk is full"):
        solve(day_of(stop("A"), stop("B")), engine="exact", on_plan=refuse)


def test_days_with_nothing_to_do():
    assert solve(day_of()).routes == ()
    plan = solve(replace(day_of(stop("A")), fleet=(van(0),)))
    assert [entry.message for entry in plan.unserved] == ["A has no vehicle: the fleet is empty."]
