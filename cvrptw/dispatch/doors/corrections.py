"""Setting a place's position by hand. Its door keeps it for later lists."""

from collections.abc import Sequence

from cvrptw.dispatch.doors.customers import as_listed
from cvrptw.dispatch.lists.stops import save_places
from cvrptw.dispatch.workspace import Workspace
from cvrptw.model import Position, Stop
from cvrptw.records.doors import door_key
from cvrptw.roads.doubts import grade, trouble
from cvrptw.roads.sources import book_key
from cvrptw.roads.streets import Match
from cvrptw.wording import _


def candidates(workspace: Workspace, place: Stop, typed: str = "") -> list[Match]:
    """List the map's matches for the place's address, or for another that is typed."""
    streets = workspace.roads.streets
    if not streets:
        return []
    near = place.position or workspace.day.depot.position
    offers = [match for match in streets.find(typed or place.address, near) if match.is_offer]
    return [match for match in offers if trouble(place) != "street" or match.position != place.position]


def choose(workspace: Workspace, stop_id: str, match: Match) -> None:
    """Move a stop to one of the map's matches. If that is a whole street, the position stays rough."""
    at = match.position
    _correct(workspace, stop_id, at if at.is_rough else at._replace(accuracy="exact"))
    label = workspace.day.stop(stop_id).label
    workspace.tell(_("{stop} is now at {address}.", stop=label, address=match.found.name))


def put(workspace: Workspace, stop_id: str, lat: float, lon: float) -> None:
    at = Position(round(lat, 6), round((lon + 180) % 360 - 180, 6))
    _correct(workspace, stop_id, at)
    workspace.tell(_("{stop} is now at {lat}, {lon}.", stop=workspace.day.stop(stop_id).label, lat=at.lat, lon=at.lon))


def _correct(workspace: Workspace, stop_id: str, at: Position) -> None:
    """Move a stop, and the others at its address unless the list gave their positions. Its door remembers it."""
    day = workspace.day
    stop = day.stop(stop_id)
    key = book_key(stop) if stop.address else ""

    def follows(place: Stop) -> bool:
        is_given = grade(place) == "given" and "position" not in place.remembered
        return place is stop or (bool(key and place.address) and not is_given and book_key(place) == key)

    # A customer is remembered under the name and address that the list gives, which may have been edited.
    listed = as_listed(workspace)
    doors = workspace.store.doors.all()
    others = {door_key(listed.get(place.id, place)) for place in filter(follows, day.places)} & doors.keys()
    keys = {*filter(None, [key]), *(each for each in others if doors[each].customers)}
    places = [place.moved_to(at) if follows(place) else place for place in day.places]
    save_places(workspace, places, _("The position of {stop}", stop=stop.label), corrected=dict.fromkeys(keys, at))


def forget(workspace: Workspace, keys: Sequence[str]) -> None:
    """Forget the positions of these doors, and look up afresh the open day's stops that had them."""
    workspace.store.doors.forget_positions(keys)
    places = workspace.day.places
    if stale := {place.id for place in places if "position" in place.remembered and book_key(place) in keys}:
        save_places(workspace, [place.moved_to(None) if place.id in stale else place for place in places])
