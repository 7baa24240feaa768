"""What is on the road cannot be edited out of the day."""

from collections.abc import Sequence

from cvrptw.model import Day, InputError, Plan, require
from cvrptw.model.news import News
from cvrptw.planning.live.progress import so_far
from cvrptw.wording import _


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
