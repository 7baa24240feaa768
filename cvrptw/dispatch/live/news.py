"""The day's news: adding, correcting and deleting it, and the plan as it leaves it."""

from dataclasses import replace

from cvrptw.caches import erasable_cache
from cvrptw.dispatch.workspace import Workspace
from cvrptw.model import InputError, Plan, require
from cvrptw.model.news import News
from cvrptw.model.units import MINUTE
from cvrptw.planning.replan import as_it_stands
from cvrptw.records.events import Event, news_in_force
from cvrptw.wording import _

_ONE_CALL = 5 * MINUTE
_as_it_stands = erasable_cache(4)(as_it_stands)


def time_of_news(workspace: Workspace) -> int:
    """Return the time to put on news. With an earlier time typed, news can be entered after the event."""
    return workspace.now if workspace.typed_time is None else workspace.typed_time


def plan_as_reported(workspace: Workspace, plan: Plan) -> Plan:
    """Time the plan's routes as of now, from the news and for the list as it is."""
    return _as_it_stands(plan, workspace.now, workspace.news, workspace.day)


def add(workspace: Workspace, item: News) -> None:
    """Record the news, unless it cannot be true or is known already."""
    require(workspace.catch_up(), _("Nothing was changed."))
    earlier = workspace.news
    if not (fresh := _as_fresh(earlier, item)):
        return
    _require_possible(workspace, (*earlier, fresh), fresh)
    _record(workspace, [Event(news=fresh)])
    if delay := next((old for old in earlier if _replaces(item, old) and not _is_overtaken(earlier, old)), None):
        said = _(
            "The times of {vehicle:vehicle} now count from this news, in place of the delay of {length:duration}. "
            "If it will lose more time from here on, enter that delay now.",
            vehicle=item.vehicle,
            length=delay.length,
        )
        workspace.tell(said, "warning")


def _as_fresh(known: tuple[News, ...], item: News) -> News | None:
    """Return the item, or None if it is a repeat. A delay that later news replaced counts again, from that news."""
    while item in known:
        later = [other.time for other in known[known.index(item) + 1 :] if _supersedes(other, item)]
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


def _is_overtaken(known: tuple[News, ...], delay: News) -> bool:
    return any(_replaces(later, delay) for later in known[known.index(delay) + 1 :])


def correct(workspace: Workspace, item: News, time: int, length: int | None = None) -> None:
    require(time <= workspace.now, _("News cannot be later than the time now, {time:clock}.", time=workspace.now))
    require(workspace.catch_up(), _("Nothing was changed."))
    right = replace(item, time=time, length=item.length if length is None else length)
    known = (old for old in workspace.all_news if old == item or old not in workspace.misfits)
    _require_possible(workspace, tuple(dict.fromkeys(right if old == item else old for old in known)), right)
    _record(workspace, [Event(news=right, voids=key) for key in _events_of(workspace, item)])


def delete(workspace: Workspace, item: News) -> None:
    _record(workspace, [Event(voids=key) for key in _events_of(workspace, item)])


def _events_of(workspace: Workspace, item: News) -> list[str]:
    return [key for key, news in news_in_force(workspace.saved.events).items() if news == item]


def _record(workspace: Workspace, events: list[Event]) -> None:
    workspace.store.add_events(workspace.records.id, events)
    workspace.catch_up()


def _require_possible(workspace: Workspace, known: tuple[News, ...], item: News) -> None:
    require(workspace.plan, _("There is no plan for this day yet."))
    assert workspace.plan
    after = as_it_stands(workspace.plan, max(workspace.now, item.time), known, workspace.day).day
    assert after.progress
    if item.kind == "cancelled" and item.stop in after.progress.served:
        raise InputError(
            _(
                "{stop} counts as served. If it is not, say so first with Not yet, under its vehicle's Stop news.",
                stop=after.stop(item.stop).label,
            )
        )
