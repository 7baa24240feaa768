"""Setting a place's position by hand, and the address book that keeps it."""

from collections.abc import Sequence

from cvrptw.model import Position, Stop
from cvrptw.roads.doubts import grade, trouble
from cvrptw.roads.sources import book_key
from cvrptw.roads.streets import Match
from cvrptw.ui.state.customers import move_remembered
from cvrptw.ui.state.memory import Correction
from cvrptw.ui.state.stop_edits import save_places
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import _


def candidates(workspace: Workspace, place: Stop, typed: str = "") -> list[Match]:
    """What the map offers for the place's address, or for one that is typed in its stead."""
    streets = workspace.roads.streets
    if not streets:
        return []
    near = place.position or workspace.day.depot.position
    offers = [match for match in streets.find(typed or place.address, near) if match.is_offer]
    return [match for match in offers if trouble(place) != "street" or match.position != place.position]


def choose(workspace: Workspace, stop_id: str, match: Match) -> None:
    """A street stays a rough position, though it is no longer in doubt."""
    at = match.position
    _correct(workspace, stop_id, at if at.is_rough else at._replace(accuracy="exact"))
    label = workspace.day.stop(stop_id).label
    workspace.tell(_("{stop} is now at {address}.", stop=label, address=match.found.name))


def put(workspace: Workspace, stop_id: str, lat: float, lon: float) -> None:
    at = Position(round(lat, 6), round((lon + 180) % 360 - 180, 6))
    _correct(workspace, stop_id, at)
    workspace.tell(_("{stop} is now at {lat}, {lon}.", stop=workspace.day.stop(stop_id).label, lat=at.lat, lon=at.lon))


def _correct(workspace: Workspace, stop_id: str, at: Position) -> None:
    """Other stops at the same address move too, unless the list gave their positions."""
    day = workspace.day
    key = book_key(day.stop(stop_id)) if day.stop(stop_id).address else ""

    def follows(place: Stop) -> bool:
        is_given = grade(place) == "given" and "position" not in place.remembered
        return bool(key and place.address) and not is_given and book_key(place) == key

    moved = {place.id: place for place in day.places if place.id == stop_id or follows(place)}
    kept = workspace.store.address_book().get(key)
    save_places(workspace, day, [place.moved_to(at) if place.id in moved else place for place in day.places])
    if key:
        workspace.store.remember_addresses({key: at})
    customers = move_remembered(workspace, moved.values(), at)
    workspace.memory.correction = Correction(day, workspace.day, key, kept, customers)
    workspace.reset_widgets()


def can_undo(workspace: Workspace) -> bool:
    correction = workspace.memory.correction
    return correction is not None and correction.after is workspace.day


def undo(workspace: Workspace) -> None:
    """Take back the last correction, from the day and from what is remembered."""
    if (correction := workspace.memory.correction) and can_undo(workspace):
        workspace.change(correction.before)
        workspace.store.remembered.keep_customers(correction.customers)
        if correction.kept:
            workspace.store.remember_addresses({correction.key: correction.kept})
        else:
            workspace.store.forget_addresses([correction.key])
        workspace.reset_widgets()


def forget(workspace: Workspace, keys: Sequence[str]) -> None:
    """The open day's stops that took their positions from these entries are looked up afresh."""
    workspace.store.forget_addresses(keys)
    workspace.reset_widgets()
    day = workspace.day
    stale = {place.id for place in day.places if "position" in place.remembered and book_key(place) in keys}
    if stale:
        save_places(workspace, day, [place.moved_to(None) if place.id in stale else place for place in day.places])
