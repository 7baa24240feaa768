"""Bounds against exhaustive search. `python -m tests.solve.test_bounds FIRST LAST` tries more seeds."""

import sys
import time
from collections import Counter
from dataclasses import replace
from itertools import count

import pytest

from cvrptw import check, solve
from cvrptw.model import Band, Rules
from cvrptw.model.courier_rules import courier_rules
from cvrptw.model.units import EURO, MINUTE
from cvrptw.planning.replan import as_it_stands
from cvrptw.solve import solver, warmup
from cvrptw.solve.bounding import with_bound
from cvrptw.solve.bounds import can_bound, generation, pricing, relaxation, tree
from cvrptw.solve.task import Task
from tests.days import at, day_of, random_day, stop, town_day, van
from tests.solve.exhaustive import candidates

AIMS = ("travel", "distance", "cost", "working-time")
SEEDS = range(400, 430)
SLACK = 1e-6


def day_with_all_rules(seed):
    return random_day(seed, most_stops=5, courier=seed % 3 > 0, wider=seed % 5 > 0)


def bound(plan, cancelled=lambda: False):
    return tree.bound(lambda: plan, Task(day=plan.day, deadline=time.monotonic() + 60, cancelled=cancelled))


def after(looks):
    """A request to stop that comes at the same point in every run."""
    counter = count()
    return lambda: next(counter) >= looks


def rivals_on(seed):
    """For each aim, from the best down, the plans of the day that serve as much as any can."""
    plans = candidates(day_with_all_rules(seed))
    for objective in AIMS:
        aimed = [replace(plan, objective=objective, use_all=seed % 4 == 0) for plan in plans]
        ranked = sorted(aimed, key=lambda plan: plan.rank)
        if can_bound(ranked[0]):
            yield [plan for plan in ranked if plan.shortfall == ranked[0].shortfall]


def outcomes_on(seed):
    """Bound the best plan and the worst, to the end and cut short."""
    outcomes = Counter()
    for rivals in rivals_on(seed):
        best = rivals[0]
        assert all(map(relaxation.relax(best).holds_for, rivals)), f"day {seed}, {best.objective}"
        for answer in bound(best), bound(rivals[-1]), bound(rivals[-1], after(seed % 20)):
            found = check(best.day, answer.orders, objective=best.objective, use_all=best.use_all)
            lower_bound = answer.lower_bound or 0
            assert found.shortfall == best.shortfall
            assert lower_bound <= best.value + SLACK, f"too high on day {seed}, {best.objective}"
            assert not answer.proved or (found.value <= best.value + SLACK and not any(found.shortfall))
            outcomes.update(runs=1, proved=answer.proved, reached=lower_bound >= best.value - SLACK)
    return outcomes


@pytest.mark.slow
def test_no_bound_exceeds_the_best_plan_and_many_reach_it():
    outcomes = sum(map(outcomes_on, SEEDS), Counter())
    assert outcomes["runs"] > 250 and outcomes["reached"] > outcomes["runs"] / 3 and outcomes["proved"] > 50


def outcome_on_a_larger_day(seed):
    """These days have cuts and branches. A poor plan is bounded, and a long search's must not be below the bound."""
    day = random_day(seed, courier=seed % 3 > 0, size=10 + seed % 7, wider=seed % 2 > 0)
    day = day.with_counts({"van": 5, "pickup": 3})
    poor, good = (solve(day, objective=AIMS[seed // 2 % 4], iterations=iterations) for iterations in (30, 10_000))
    poor = poor if poor.shortfall == good.shortfall else good
    if not can_bound(good):
        return Counter()
    answer = bound(poor, after(2000))
    assert relaxation.relax(poor).holds_for(good), f"day {seed}"
    assert (answer.lower_bound or 0) <= good.value + SLACK, f"day {seed}"
    return Counter(larger=1, larger_near=int((answer.lower_bound or 0) >= 0.8 * good.value))


def test_no_bound_exceeds_a_long_searchs_plan_on_larger_days():
    assert sum(map(outcome_on_a_larger_day, range(6)), Counter())["larger_near"] >= 2


def test_those_days_draw_every_rule():
    assert len({rule for seed in SEEDS for rule in courier_rules(day_with_all_rules(seed))}) == 18


def test_those_days_expose_a_pricing_that_loses_paths(monkeypatch):
    blind = pricing.Effort(breadth=1, margin=-10, spans=1)
    for effort in "QUICK", "CAREFUL", "EXACT":
        monkeypatch.setattr(generation, effort, blind)
    with pytest.raises(AssertionError, match="too high"):
        list(map(outcomes_on, SEEDS))


def test_a_relaxation_that_does_not_hold_for_the_plan_itself_gives_no_bound(monkeypatch):
    plan = check(day_of(stop("A"), traffic=(Band(0, at("23:00"), 0.5),)), {"van 1": "A"})
    assert bound(plan).proved
    legs = relaxation._legs
    monkeypatch.setattr(relaxation, "_legs", lambda day, vehicle: legs(replace(day, rules=Rules()), vehicle))
    assert bound(plan).lower_bound is None


@pytest.mark.parametrize("seed", range(3))
def test_from_a_poor_plan_the_tree_finds_and_proves_what_a_long_search_finds(seed):
    day = replace(town_day(14, seed), fleet=(van(4, 170), van(2, 260, "pickup")))
    optimum = solve(day, iterations=30_000)
    poor = solve(day, iterations=0)
    answer = bound(poor)
    assert poor.value > optimum.value
    assert answer.proved and answer.lower_bound == pytest.approx(optimum.value)


def test_the_case_study_is_proved_by_pricing_alone(case_study):
    plan = with_bound(solve(case_study, iterations=50_000), time_limit=120)
    assert (plan.status, plan.lower_bound) == ("optimal", 124)


def test_a_bound_that_is_asked_for_changes_no_route_and_proves_no_worse_plan():
    day = day_of(stop("A"), stop("B"), fleet=[van(2, fixed_cost=50 * EURO)])
    wasteful = check(day, {"van 1": "A", "van 2": "B"}, objective="cost")
    plan = with_bound(wasteful, time_limit=60)
    assert (plan.orders, plan.value, plan.lower_bound, plan.proved) == (wasteful.orders, 100, 50, False)


def test_there_is_none_for_a_broken_plan_or_once_vehicles_are_out():
    day = day_of(stop("A", "09:00-09:15"), stop("B"))
    broken = check(day, {"van 1": "BA"})
    under_way = as_it_stands(check(day, {"van 1": "AB"}), at("09:05"), [])
    assert broken.violations and not under_way.violations
    assert [with_bound(plan, time_limit=60).lower_bound for plan in (broken, under_way)] == [None, None]


def test_auto_proves_under_a_courier_rule():
    plan = solve(day_of(stop("A"), stop("B"), parking=MINUTE), time_limit=60)
    assert (plan.status, plan.lower_bound) == ("optimal", plan.value)


def test_auto_keeps_a_lock_and_claims_nothing():
    day = day_of(stop("A"), stop("B"), fleet=[van(2)])
    plan = solve(day, start={"van 2": "B"}, locked=["van 2"])
    assert (plan.orders, plan.status, plan.lower_bound) == ({"van 1": ("A",), "van 2": ("B",)}, "feasible", None)


def test_no_solve_waits_for_the_pricing_to_compile(monkeypatch):
    started = []
    monkeypatch.setattr(warmup, "is_pricing_warm", lambda: False)
    monkeypatch.setattr(warmup, "warm_up_pricing", lambda: pytest.fail("nobody waits for the compiler"))
    monkeypatch.setattr(warmup, "warm_up_in_background", lambda **how: started.append(how))
    plan = solve(day_of(stop("A"), stop("B"), parking=MINUTE))
    assert (plan.status, plan.lower_bound, len(started)) == ("feasible", None, 1)


def test_on_a_day_too_large_for_the_time_the_search_keeps_every_core(monkeypatch):
    runs = []
    run = solver._run
    monkeypatch.setattr(solver, "_run", lambda engine, task: runs.append(task.threads) or run(engine, task))
    plan = solve(town_day(80), time_limit=0.3)
    assert runs == [solver.usable_cores()] and plan.routes and plan.lower_bound is None


if __name__ == "__main__":
    totals = Counter()
    for seed in range(int(sys.argv[1]), int(sys.argv[2])):
        totals += outcomes_on(seed) + outcome_on_a_larger_day(seed)
        print(seed, dict(totals), flush=True)
