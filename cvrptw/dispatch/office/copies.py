"""Copying a day, opening one of its earlier plans, and exporting it."""

import time
from dataclasses import replace

from cvrptw.dispatch.live.replanning import morning_plan
from cvrptw.dispatch.office.samples import name_of
from cvrptw.dispatch.plans.fitting import is_plan_for, listed_day
from cvrptw.dispatch.workspace import Workspace
from cvrptw.model import Day, InputError, Plan, require
from cvrptw.planning.replan import as_it_stands
from cvrptw.records.day import DayRecords
from cvrptw.records.merging import new_id
from cvrptw.records.outcomes import key_in_the_books
from cvrptw.records.set_up import SetUp
from cvrptw.store import Store
from cvrptw.wording import LANGUAGES, N_, _, speaking

_COPY = N_("(copy)")


def opened(store: Store, day_id: str) -> Workspace:
    saved = store.open(day_id)
    require(saved, _("That day has been deleted."))
    assert saved
    return Workspace(store, saved)


def _copy_of(original: Workspace) -> DayRecords:
    """A copy of a copy is marked once, in whichever language the first was made."""
    title = name_of(original.records)
    for each in LANGUAGES:
        with speaking(each):
            title = title.removesuffix(f" {_(_COPY)}")
    records = original.records
    return replace(
        records,
        id=new_id(),
        title=f"{title} {_(_COPY)}",
        created=time.time(),
        consignments={
            key if each.carried else key_in_the_books(records, key): each for key, each in records.consignments.items()
        },
        today=replace(records.today, date=records.date) if records.is_past and not records.is_sample else records.today,
        set_aside=None,
        copied_for=records.date,
    )


def open_a_copy(workspace: Workspace, day_id: str) -> None:
    """Copy a day as it was before any news, with its morning's plan."""
    original = opened(workspace.store, day_id)
    copy = _copy_of(original)
    plan = morning_plan(original)
    workspace.open_new(replace(copy, today=replace(copy.today, late_for={})), (plan, "restored") if plan else None)
    workspace.tell(_('"{title}" is now open.', title=workspace.title))


def open_plan(workspace: Workspace, day_id: str, plan: Plan) -> None:
    """Make an earlier plan the latest. If the day has changed since, it goes into a copy, so that no edit is lost."""
    original = opened(workspace.store, day_id)
    if is_plan_for(plan, original.day):
        workspace.open(day_id)
        workspace.adopt(plan, "restored", _("Open this plan"))
        return
    day = listed_day(plan, original.day)
    copy = replace(_copy_of(original), set_up=SetUp.of(day), follows_usual=False)
    workspace.open_new(replace(copy, today=replace(copy.today, drivers={})).giving(day), (plan, "restored"))


def to_export(workspace: Workspace) -> tuple[Day, Plan | None]:
    """Return the day and its plan. A day under way always has a plan, which holds all of the news."""
    plan = workspace.live_plan
    if not plan:
        return workspace.day, workspace.current_plan
    if not workspace.current_plan:
        try:
            plan = as_it_stands(plan, workspace.last_report, workspace.news, workspace.day)
        except InputError:
            # The list or the fleet has lost something that is out, so the plan's own stand in.
            plan = as_it_stands(plan, workspace.last_report, workspace.news)
    # The list keeps its cancelled stops, but it may lack a place that a vehicle has been to.
    is_whole = plan.day.index.keys() - plan.day.fetching.keys() <= workspace.day.index.keys()
    return workspace.day if is_whole else plan.day, plan
