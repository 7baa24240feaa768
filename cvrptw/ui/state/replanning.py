"""Starting a re-plan, and taking one back."""

from cvrptw.model import Plan, Progress
from cvrptw.planning.live.progress import news_of, so_far
from cvrptw.ui.state import solving
from cvrptw.ui.state.memory import Cancellation
from cvrptw.ui.state.news import News, usual_now
from cvrptw.ui.state.stop_edits import save_places
from cvrptw.ui.state.times import as_time
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import _


def news_for(workspace: Workspace, plan: Plan) -> News:
    """What has been typed about this plan. It starts afresh when the plan is replaced."""
    news = workspace.memory.news
    if news is None or news.plan is not plan:
        news = workspace.memory.news = News(plan, as_time(usual_now(plan)))
        workspace.reset_widgets()
    return news


def start(workspace: Workspace, plan: Plan, now: int, cancel: frozenset[str], late: dict[str, int]) -> None:
    solving.require_saved_edits(workspace)
    settled = so_far(plan, now, news_of(plan)).progress.served
    listed = workspace.day
    for stop_id in cancel & settled:
        label = workspace.day.stop(stop_id).label
        workspace.tell(_("{stop} is already served or being driven to, so it stays.", stop=label), "warning")
    if dropped := cancel - settled:
        save_places(workspace, workspace.day, [place for place in workspace.day.places if place.id not in dropped])
        workspace.reset_widgets()
    workspace.memory.cancellation = Cancellation(listed, workspace.day)
    solving.start(workspace, "replan", "re-planned", plan=plan, now=now, day=workspace.day, late=late)


def plan_before(workspace: Workspace, progress: Progress) -> Plan | None:
    """The plan that the drivers had before this re-plan: the latest one saved for an earlier time of day."""
    for entry in workspace.store.plans():
        if entry.day_id == workspace.saved.id and (found := workspace.store.plan(entry.id)):
            then = found.plan.day.progress
            if then is None or then.now < progress.now:
                return found.plan
    return None


def take_back(workspace: Workspace, before: Plan) -> None:
    day = workspace.day
    cancellation = workspace.memory.cancellation
    workspace.memory.cancellation = None
    workspace.adopt(before, "restored")
    if cancellation and cancellation.after.same_inputs(day):
        workspace.change(cancellation.before)
        workspace.tell(
            _("The earlier plan is back, with the stops that were cancelled. Any new orders are still waiting.")
        )
    else:
        workspace.tell(_("The earlier plan and its list are back. The re-plan is still on Saved days."))
