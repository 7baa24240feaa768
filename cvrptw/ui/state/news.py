"""The day's news: adding, correcting and deleting it, and the plan as it leaves it."""

import datetime
from dataclasses import replace

from cvrptw.files.cells.times import in_the_day
from cvrptw.model import InputError, Plan, require
from cvrptw.model.news import News
from cvrptw.model.units import MINUTE
from cvrptw.planning.replan import as_it_stands
from cvrptw.ui.state.times import as_seconds
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import _

_ONE_CALL = 5 * MINUTE


def time_of_news(workspace: Workspace) -> int:
    """With an earlier time typed, news can be entered after the event."""
    typed = workspace.memory.typed_time
    return workspace.now if typed is None else typed


def on_the_day(workspace: Workspace, time: datetime.time) -> int:
    return in_the_day(as_seconds(time) or 0, workspace.day.hours)


def set_time(workspace: Workspace, time: datetime.time | None) -> None:
    """None goes back to the clock."""
    workspace.memory.typed_time = None if time is None else on_the_day(workspace, time)


def standing(workspace: Workspace, plan: Plan) -> Plan:
    """The plan's routes as the news and the list leave them now."""
    asked = (plan, workspace.now, workspace.news, workspace.day)
    return workspace.memory.standing.get(asked, lambda: as_it_stands(*asked))


def plan_now(workspace: Workspace, plan: Plan) -> Plan:
    """The plan to make a change on. Once vehicles are out it is as of now, so nothing can be placed in the past."""
    progress = plan.day.progress
    is_of_now = progress and progress.now == workspace.now and plan is workspace.current_plan
    return plan if is_of_now or not workspace.live_plan else standing(workspace, plan)


def add(workspace: Workspace, item: News) -> None:
    """Save the news, unless it cannot be true. It joins whatever another tab has heard meanwhile."""
    day_id = workspace.saved.id
    typed_time = workspace.memory.typed_time
    workspace.catch_up()
    earlier = workspace.news
    if workspace.saved.id != day_id or not (fresh := _as_fresh(earlier, item)):
        return
    workspace.memory.typed_time = typed_time
    _save_checked(workspace, (*earlier, fresh), fresh)
    if delay := next((old for old in earlier if _replaces(item, old) and not _is_overtaken(earlier, old)), None):
        said = _(
            "The times of {vehicle:vehicle} now count from this news, in place of the delay of {length:duration}. "
            "If it will lose more time from here on, enter that delay now.",
            vehicle=item.vehicle,
            length=delay.length,
        )
        workspace.tell(said, "warning")


def _as_fresh(heard: tuple[News, ...], item: News) -> News | None:
    """None if it has been heard and still holds. A delay that later news replaced counts again, from that news."""
    while item in heard:
        later = [other.time for other in heard[heard.index(item) + 1 :] if _supersedes(other, item)]
        if not later:
            return None
        item = replace(item, time=max(later), repeat=item.repeat + 1)
    return item


def _supersedes(item: News, delay: News) -> bool:
    """Whether `item` says where the vehicle is, after its delay."""
    is_later = item.vehicle == delay.vehicle and item.time >= delay.time
    return delay.kind == "late" and item.kind in ("left", "arrived", "done", "failed") and is_later


def _replaces(item: News, delay: News) -> bool:
    """Whether `item` supersedes the delay in the same call."""
    return _supersedes(item, delay) and item.time - delay.time <= _ONE_CALL


def _is_overtaken(heard: tuple[News, ...], delay: News) -> bool:
    return any(_replaces(later, delay) for later in heard[heard.index(delay) + 1 :])


def correct(workspace: Workspace, item: News, time: int, length: int | None = None) -> None:
    require(time <= workspace.now, _("News cannot be later than the time now, {time:clock}.", time=workspace.now))
    corrected = replace(item, time=time, length=item.length if length is None else length)
    _save_checked(
        workspace, tuple(dict.fromkeys(corrected if old == item else old for old in workspace.news)), corrected
    )


def delete(workspace: Workspace, item: News) -> None:
    workspace.change(news=tuple(old for old in workspace.news if old != item))
    workspace.reset_widgets()


def _save_checked(workspace: Workspace, heard: tuple[News, ...], item: News) -> None:
    require(workspace.plan, _("There is no plan for this day yet."))
    assert workspace.plan
    after = as_it_stands(workspace.plan, max(workspace.now, item.time), heard, workspace.day).day
    assert after.progress
    if item.kind == "cancelled" and item.stop in after.progress.served:
        raise InputError(
            _(
                "{stop} counts as served. If it is not, say so first with Not yet, under its vehicle's Stop news.",
                stop=after.stop(item.stop).label,
            )
        )
    workspace.change(news=heard)
    workspace.reset_widgets()
