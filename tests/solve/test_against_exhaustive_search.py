from collections import Counter
from dataclasses import replace

import pytest

from cvrptw import check, solve
from cvrptw.model import OBJECTIVES
from cvrptw.model.courier_rules import courier_rules
from cvrptw.model.news import News
from cvrptw.model.units import MINUTE
from cvrptw.planning.replan import as_it_stands
from tests.days import at, random_day
from tests.solve.exhaustive import candidates

WIDER_SEEDS = range(400, 450)


def wider_day(seed):
    return random_day(seed, most_stops=5, courier=seed % 3 > 0, wider=True)


def best_of(plans, objective, use_all):
    return min((replace(plan, objective=objective, use_all=use_all) for plan in plans), key=lambda plan: plan.rank)


def merit(plan):
    """Driving breaks ties only where the objective says so."""
    return plan.rank if plan.objective in ("vehicles", "balanced") else plan.rank[:-1]


def search_for(best):
    """Search until the known best is reached, or for 20,000 iterations."""
    found = []
    return solve(
        best.day,
        objective=best.objective,
        use_all=best.use_all,
        iterations=20_000,
        on_plan=found.append,
        cancelled=lambda: bool(found) and merit(found[-1]) <= merit(best),
    )


@pytest.mark.parametrize("seed", range(16))
def test_every_objective_is_met_on_a_day_with_core_rules(seed):
    day = random_day(seed)
    use_all = seed % 4 == 0
    plans = candidates(day)
    for objective in OBJECTIVES:
        best = best_of(plans, objective, use_all)
        searched = search_for(best)
        assert merit(searched) == merit(best), objective
        assert not searched.proved and searched.lower_bound is None
        if objective == "distance":
            continue
        proved = solve(day, objective=objective, use_all=use_all, engine="exact", time_limit=60)
        assert merit(proved) == merit(best), objective
        assert proved.proved and proved.lower_bound == pytest.approx(best.value, abs=1e-3)


@pytest.mark.parametrize(("day_seed", "objective"), [(11, "working-time"), (1180, "working-time"), (1376, "balanced")])
def test_a_proof_does_not_depend_on_the_seed(day_seed, objective):
    """On these days, CP-SAT's default routing cuts lose the best plan under some seeds."""
    day = random_day(day_seed)
    bounds = {solve(day, objective=objective, engine="exact", seed=seed).lower_bound for seed in range(25)}
    assert bounds == {best_of(candidates(day), objective, False).value}


@pytest.mark.parametrize("seed", range(100, 124))
def test_every_objective_is_met_under_a_random_mix_of_courier_rules(seed):
    day = random_day(seed, most_stops=5, courier=True)
    use_all = seed % 4 == 0
    plans = candidates(day)
    for objective in OBJECTIVES:
        best = best_of(plans, objective, use_all)
        assert merit(search_for(best)) == merit(best), objective


@pytest.mark.parametrize("seed", WIDER_SEEDS)
def test_every_objective_is_met_under_a_random_mix_of_all_rules(seed):
    day = wider_day(seed)
    use_all = seed % 4 == 0
    plans = candidates(day)
    for objective in OBJECTIVES[seed % 2 :: 2]:
        best = best_of(plans, objective, use_all)
        assert merit(search_for(best)) == merit(best), objective


def test_those_days_draw_every_rule():
    drawn = Counter(rule for seed in WIDER_SEEDS for rule in courier_rules(wider_day(seed)))
    assert len(drawn) == 18 and min(drawn.values()) >= 3


@pytest.mark.parametrize("seed", range(200, 260))
def test_plans_for_larger_days_keep_every_rule(seed):
    day = random_day(seed, courier=True, size=25, wider=seed >= 230).with_counts({"van": 5, "pickup": 3})
    plan = solve(day, objective=OBJECTIVES[seed % 6], use_all=seed % 3 == 0, iterations=1500, seed=seed)
    assert plan.routes and not plan.violations


@pytest.mark.parametrize("seed", range(300, 310))
def test_routing_serves_as_many_as_can_be_and_never_beats_the_best(seed):
    day = random_day(seed)
    objective = OBJECTIVES[seed % 5]
    plan = solve(day, objective=objective, engine="routing", time_limit=2)
    best = best_of(candidates(day), objective, False)
    assert plan.routes and plan.shortfall == best.shortfall
    assert merit(plan) >= merit(best)


@pytest.mark.parametrize("seed", range(500, 515))
def test_plans_for_the_rest_of_a_day_break_no_further_rule(seed):
    day = random_day(seed, courier=seed % 3 > 0, size=20, wider=True).with_counts({"van": 4, "pickup": 2})
    morning = solve(day, iterations=1000)
    now = at("09:30") + seed % 15 * 15 * MINUTE
    delays = [News("late", now, route.vehicle.name, length=20 * MINUTE) for route in morning.routes[: seed % 2]]
    current = as_it_stands(morning, now, delays)
    plan = solve(current.day, objective=OBJECTIVES[seed % 6], iterations=1500)
    assert plan.routes and len(plan.violations) <= len(check(current.day, {}).violations)
