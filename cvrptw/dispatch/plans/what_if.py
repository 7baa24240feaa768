"""Trying other fleets for the open day, and taking one of them."""

from collections.abc import Mapping
from dataclasses import replace

from cvrptw.caches import erasable_cache
from cvrptw.dispatch.plans import solving
from cvrptw.dispatch.plans.rounds import day_to_solve
from cvrptw.dispatch.plans.todays_fleet import absent
from cvrptw.dispatch.rebasing import why_not_done
from cvrptw.dispatch.workspace import Workspace
from cvrptw.jobs.planning import PlanJob, start_job
from cvrptw.model import Day, Plan, require
from cvrptw.planning.same_drivers import with_same_drivers
from cvrptw.planning.what_if import Scenario, fleets_of
from cvrptw.reports.office.summary import fleet_in_words
from cvrptw.store import Store
from cvrptw.store.what_ifs import WhatIfResult
from cvrptw.wording import _


def try_fleets(workspace: Workspace, at_work: Mapping[str, range], demand: float, seconds: int) -> None:
    """Start a job. Its result is saved when it ends, even if nobody is watching."""
    store = workspace.store
    day_id, epoch = workspace.records.id, workspace.saved.stamp.epoch
    day = day_to_solve(workspace.store, workspace.records, workspace.day, None)
    counts = {name: [_with_the_absent(day, name, count) for count in tried] for name, tried in at_work.items()}

    def save(job: PlanJob) -> None:
        result = WhatIfResult(
            day=day, varied=tuple(counts), demand=demand, plans=tuple(job.plans), stopped=job.stopping
        )
        if result.plans:
            store.what_ifs.keep(day_id, epoch, result)

    aims = {"objective": workspace.aim, "use_all": workspace.records.options.use_all}
    arguments = {"day": day, "counts": counts, "demand": demand, "time_limit": seconds, **aims}
    start_job(day_id, "what_if", arguments, seconds * len(fleets_of(day, counts)), save)


def _with_the_absent(day: Day, type_name: str, at_work: int) -> int:
    """Count how many of a type it takes, with the absent ones, to have this many at work."""
    count = at_work
    for kind in (kind for kind in day.fleet if kind.name == type_name):
        for number, name in enumerate(kind.vehicle_names, 1):
            count += number <= count and name not in day.vehicles
    return count


def last_result(workspace: Workspace) -> WhatIfResult | None:
    day_id = workspace.records.id
    return _opened(workspace.store, day_id, workspace.saved.stamp.epoch, workspace.store.what_ifs.created(day_id))


@erasable_cache(2)
def _opened(store: Store, day_id: str, epoch: int, created: float | None) -> WhatIfResult | None:
    return store.what_ifs.open(day_id)


def is_current(result: WhatIfResult, day: Day) -> bool:
    """Whether the day is still the one that was asked about, but for the counts that were tried."""
    if not day.fleet or not {kind.name for kind in day.fleet} >= set(result.varied):
        return False
    listed = {name for kind in day.fleet for name in kind.vehicle_names}
    if set(absent(day)) != listed.intersection(absent(result.day)):
        return False
    then, now = (_without_absences(each).with_counts(dict.fromkeys(result.varied, 1)) for each in (result.day, day))
    return then.same_inputs(now)


def _without_absences(day: Day) -> Day:
    return replace(day, rules=replace(day.rules, absent=()))


def use(workspace: Workspace, plan: Plan, *, for_todays_weights: bool) -> None:
    """Take the plan and its fleet for today. Take only the fleet if vehicles are out, or the weights were scaled."""
    shown = workspace.saved.stamp
    require(workspace.catch_up() and workspace.saved.stamp == shown, why_not_done())
    step = _("Use this fleet")
    said = [_("The fleet is now {fleet}.", fleet=fleet_in_words(plan.day))]
    records = workspace.records
    if for_todays_weights and not workspace.live_plan:
        unlocked = replace(records, today=replace(records.today, locked=frozenset()))
        workspace.adopt(with_same_drivers(plan, workspace.plan), "what-if", step, unlocked)
    else:
        workspace.change_day(workspace.day.with_counts(Scenario(plan).fleet), step)
        if workspace.live_plan:
            solving.solve(workspace)
        else:
            said.append(_("Press Solve to plan it for today's weights."))
    workspace.tell(" ".join(said))
