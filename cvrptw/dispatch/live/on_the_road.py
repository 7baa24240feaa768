"""Checks on a day under way: what time it is, which news fits the plan, and what can no longer be removed."""

import datetime
from collections.abc import Sequence

from cvrptw.caches import erasable_cache
from cvrptw.files.cells.times import in_the_day
from cvrptw.model import Day, Fact, InputError, Plan, Window, require
from cvrptw.model.news import News
from cvrptw.model.units import HOUR, MINUTE
from cvrptw.planning.live.progress import news_of, so_far
from cvrptw.planning.replan import as_it_stands
from cvrptw.wording import _


def by_the_clock(hours: Window) -> int:
    """Read the clock. Over two hours outside the depot's hours the day is only being tried out: give their middle."""
    now = datetime.datetime.now()
    time = in_the_day(now.hour * HOUR + now.minute * MINUTE, hours)
    is_near = hours.start - 2 * HOUR <= time <= hours.end + 2 * HOUR
    return time if is_near else (hours.start + hours.end) // 2 // HOUR * HOUR


@erasable_cache(4)
def misfits(plan: Plan, news: tuple[News, ...], day: Day) -> dict[News, Fact]:
    """Find the news that cannot be true of the plan, each with the reason. The earliest is believed first."""
    now = max([plan.day.progress.now if plan.day.progress else 0, *(item.time for item in news)])

    def fault(items: Sequence[News]) -> Fact | None:
        try:
            as_it_stands(plan, now, items, day)
        except InputError as error:
            return error.fact
        return None

    fitting = [item for item in news if item in news_of(plan)]
    if len(fitting) == len(news) or not fault(news) or fault(fitting):
        return {}
    found = {}
    for item in sorted((item for item in news if item not in fitting), key=lambda item: item.time):
        if cause := fault([*fitting, item]):
            found[item] = cause
        else:
            fitting.append(item)
    return found


def require_it_stays(plan: Plan, now: int, news: Sequence[News], listed: Day, edited: Day) -> None:
    """Refuse an edit of the list that takes away a vehicle that is out, or a stop that is served or on board."""
    vehicles = [name for name in listed.vehicles if name not in edited.vehicles]
    stops = [stop for stop in listed.stops if stop.id not in edited.index]
    if not vehicles and not stops:
        return
    try:
        progress = so_far(plan, now, news, listed).progress
    except InputError:
        # The edit may be the one that mends the day, so only what the last re-plan knew stands in its way.
        if not plan.day.progress:
            return
        progress = plan.day.progress
    for name in vehicles:
        said = _(
            "{vehicle:Vehicle} has already gone out, so it stays in today's fleet. "
            "If it cannot go on, say that it has broken down.",
            vehicle=name,
        )
        require(name not in progress.by_vehicle, said)
    carrier = {rescue.delivery: rescue.vehicle for rescue in progress.rescues} | progress.carrier
    for stop in (stop for stop in stops if stop.id not in progress.cancelled):
        said = _("{stop} is served or being driven to, so it cannot be deleted or given another id.", stop=stop.label)
        require(stop.id not in progress.served, said)
        if stop.id in carrier:
            raise InputError(
                _(
                    "{stop} is on board {vehicle:vehicle}, so it cannot be deleted or given another id. "
                    "If it is no longer wanted, use Cancel a stop.",
                    stop=stop.label,
                    vehicle=carrier[stop.id],
                )
            )
