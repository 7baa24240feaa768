"""Trying other fleets for the open day, and taking one of them."""

from collections.abc import Mapping
from dataclasses import replace

from cvrptw.jobs.planning import PlanJob, start_job
from cvrptw.model import Day, Plan
from cvrptw.planning.same_drivers import with_same_drivers
from cvrptw.planning.what_if import fleets_of
from cvrptw.reports.office.summary import fleet_in_words
from cvrptw.store.records import WhatIfResult
from cvrptw.ui.state import replanning, solving
from cvrptw.ui.state.date_and_drivers import keeping_date_and_drivers
from cvrptw.ui.state.todays_fleet import absent
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import _


def try_fleets(workspace: Workspace, at_work: Mapping[str, range], demand: float, seconds: int) -> None:
    """Start a job. Its result is saved when it ends, whether or not any tab is still open."""
    solving.require_saved_edits(workspace)
    store = workspace.store
    saved = workspace.saved
    day = saved.day
    counts = {name: [_with_the_absent(day, name, count) for count in tried] for name, tried in at_work.items()}

    def save(job: PlanJob) -> None:
        result = WhatIfResult(
            day=day, varied=tuple(counts), demand=demand, plans=tuple(job.plans), stopped=job.stopping
        )
        if result.plans:
            store.what_ifs.keep(saved.id, result)

    aims = {"objective": saved.settings.objective, "use_all": saved.settings.use_all}
    arguments = {"day": day, "counts": counts, "demand": demand, "time_limit": seconds, **aims}
    start_job(saved.id, "what_if", arguments, seconds * len(fleets_of(day, counts)), save)


def _with_the_absent(day: Day, type_name: str, at_work: int) -> int:
    """The count of a type that leaves this many of it at work."""
    count = at_work
    for kind in (kind for kind in day.fleet if kind.name == type_name):
        for number, name in enumerate(kind.vehicle_names, 1):
            count += number <= count and name not in day.vehicles
    return count


def last_result(workspace: Workspace) -> WhatIfResult | None:
    kept = workspace.store.what_ifs
    day_id = workspace.saved.id
    return workspace.memory.what_if_result.get(kept.created(day_id), lambda: kept.open(day_id))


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
    """Take the plan and its fleet, or only the fleet if the plan was made for scaled weights."""
    said = [_("The fleet is now {fleet}.", fleet=fleet_in_words(plan.day))]
    if workspace.live_plan:
        replanning.use_fleet(workspace, workspace.live_plan, plan.day.fleet)
    elif for_todays_weights:
        workspace.adopt(with_same_drivers(plan, workspace.plan), "what-if")
        workspace.change_settings(locked=frozenset())
        workspace.go_to("plan")
    else:
        workspace.change(
            keeping_date_and_drivers(replace(workspace.day, fleet=plan.day.fleet, rules=plan.day.rules), workspace.day)
        )
        said.append(_("Press Solve to plan it for today's weights."))
        workspace.go_to("plan")
    workspace.tell(" ".join(said))
