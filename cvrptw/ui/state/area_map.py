"""What the area's map does for the open day."""

from dataclasses import replace

from cvrptw.jobs.maps import MapJob
from cvrptw.model import Day, Stop
from cvrptw.roads.area.extracts import suggest
from cvrptw.roads.sources import placed, with_times_for
from cvrptw.ui.state.solving import running_job
from cvrptw.ui.state.uploading import look_up_again
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import _

_BEYOND = "beyond-the-map"
_SAID_AFRESH = (_BEYOND, "far-town", "off-the-road")


def has_estimates_to_replace(workspace: Workspace) -> bool:
    """A sample's positions are illustrative, and a place that was found to lie beyond the map stays there."""
    day = workspace.day
    was_tried = any(warning.fact.kind == _BEYOND for warning in day.warnings)
    return bool(day.stops and day.estimated) and _is_placed(day) and not (workspace.saved.is_sample or was_tried)


def _is_placed(day: Day) -> bool:
    return all(place.position for place in day.places)


def can_suggest(workspace: Workspace) -> bool:
    return not workspace.saved.is_sample and any(place.position for place in workspace.day.places)


def suggest_maps(workspace: Workspace) -> None:
    positions = [place.position for place in workspace.day.places if place.position]
    workspace.memory.suggested_maps = suggest(positions[0], positions)


def use_the_map(workspace: Workspace) -> None:
    """Look the rough positions up again, and work out again every time that was not uploaded."""
    day = workspace.day
    with workspace.progress_bar() as on_progress:
        roads = replace(workspace.roads, on_progress=lambda doing, share: on_progress(str(doing), share))
        found = placed([place.moved_to(None) if _is_rough(place) else place for place in day.places], roads)
        places = {new.id: new if new.position else old for old, new in zip(day.places, found, strict=True)}
        changed = replace(
            day,
            depot=places[day.depot.id],
            stops=tuple(places[stop.id] for stop in day.stops),
            other_bases=tuple(places[base.id] for base in day.other_bases),
            warnings=tuple(warning for warning in day.warnings if warning.fact.kind not in _SAID_AFRESH),
        )
        workspace.change(with_times_for(changed, day.estimated | day.from_roads, roads))
    workspace.reset_widgets()
    if workspace.day.from_roads:
        workspace.tell(_("The day’s travel times now come from the roads."))


def _is_rough(place: Stop) -> bool:
    return bool(place.address) and (not place.position or place.is_looked_up)


def take_result(workspace: Workspace, job: MapJob) -> None:
    """Say how the job ended. A day of one's own takes the new map at once, unless that would outdate its plan."""
    if job.failure:
        workspace.tell(_("{cause}\nNothing has been changed.", cause=job.failure), "error")
    elif job.succeeded:
        workspace.memory.suggested_maps = None
        workspace.tell(_("The map is ready."))
        if workspace.pending_upload.deliveries:
            workspace.attempt(lambda: look_up_again(workspace))
        elif workspace.day.stops and not (
            workspace.saved.is_sample or workspace.current_plan or running_job(workspace)
        ):
            workspace.attempt(lambda: use_the_map(workspace))
            workspace.attempt(lambda: look_up_again(workspace))
