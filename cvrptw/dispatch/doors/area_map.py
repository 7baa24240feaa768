"""What the area's map does for the open day."""

from dataclasses import replace

from cvrptw.dispatch.lists.rereading import look_up_again
from cvrptw.dispatch.plans.solving import running_job
from cvrptw.dispatch.workspace import Workspace
from cvrptw.model import Day, Stop
from cvrptw.roads.area.extracts import Suggestion, suggest
from cvrptw.roads.sources import placed, with_times_for
from cvrptw.wording import _

_BEYOND = "beyond-the-map"
_SAID_AFRESH = (_BEYOND, "far-town", "off-the-road")


def has_estimates_to_replace(workspace: Workspace) -> bool:
    """Whether a map could improve the day's times. It cannot for a sample, or for places that lie beyond it."""
    day = workspace.day
    was_tried = any(warning.fact.kind == _BEYOND for warning in day.warnings)
    return bool(day.stops and day.estimated) and _is_placed(day) and not (workspace.records.is_sample or was_tried)


def _is_placed(day: Day) -> bool:
    return all(place.position for place in day.places)


def can_suggest(workspace: Workspace) -> bool:
    return not workspace.records.is_sample and any(place.position for place in workspace.day.places)


def suggest_maps(workspace: Workspace) -> list[Suggestion]:
    positions = [place.position for place in workspace.day.places if place.position]
    return suggest(positions[0], positions)


def use_the_map(workspace: Workspace) -> None:
    """Look the rough positions up again, and work out again every time that was not uploaded."""
    day = workspace.day
    with workspace.roads_with_progress() as roads:
        found = placed([place.moved_to(None) if _is_rough(place) else place for place in day.places], roads)
        places = {new.id: new if new.position else old for old, new in zip(day.places, found, strict=True)}
        changed = replace(
            day,
            depot=places[day.depot.id],
            stops=tuple(places[stop.id] for stop in day.stops),
            other_bases=tuple(places[base.id] for base in day.other_bases),
            warnings=tuple(warning for warning in day.warnings if warning.fact.kind not in _SAID_AFRESH),
        )
        workspace.change_day(
            with_times_for(changed, day.estimated | day.from_roads, roads), _("Use the map for this day")
        )
    if workspace.day.from_roads:
        workspace.tell(_("The day’s travel times now come from the roads."))


def _is_rough(place: Stop) -> bool:
    return bool(place.address) and (not place.position or place.is_looked_up)


def try_a_new_map(workspace: Workspace) -> None:
    """Use a new map for the waiting list, or for a day of one's own unless that would outdate its plan."""
    if not workspace.pending.deliveries:
        if not workspace.day.stops or workspace.records.is_sample or workspace.current_plan or running_job(workspace):
            return
        use_the_map(workspace)
    look_up_again(workspace)
