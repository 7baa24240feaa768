"""Setting a place's position by hand. Its door keeps it for later lists."""

from collections.abc import Sequence
from dataclasses import replace

from cvrptw.dispatch.doors.customers import as_listed
from cvrptw.dispatch.lists.stops import save_places
from cvrptw.dispatch.workspace import Workspace
from cvrptw.model import Position, Stop
from cvrptw.model.address import standard_address
from cvrptw.model.customer import Customer
from cvrptw.model.doors import ByDoor, has_forenames, is_same_door, shared_keys
from cvrptw.records.doors import door_key
from cvrptw.roads.doubts import grade, trouble
from cvrptw.roads.sources import book_key
from cvrptw.roads.streets import Match
from cvrptw.roads.streets.typed import directions_in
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
    """Give a stop the position and the address of a match. If that is a whole street, the position stays rough."""
    at = match.position
    _correct(workspace, stop_id, at if at.is_rough else at._replace(accuracy="exact"), match.address)
    label = workspace.day.stop(stop_id).label
    workspace.tell(_("{stop} is now at {address}.", stop=label, address=match.found.name))


def put(workspace: Workspace, stop_id: str, lat: float, lon: float) -> None:
    at = Position(round(lat, 6), round((lon + 180) % 360 - 180, 6))
    _correct(workspace, stop_id, at)
    workspace.tell(_("{stop} is now at {lat}, {lon}.", stop=workspace.day.stop(stop_id).label, lat=at.lat, lon=at.lon))


def _correct(workspace: Workspace, stop_id: str, at: Position, address: str = "") -> None:
    """Move a stop, and the others at its address unless the list gave their positions. Its door remembers it."""
    day = workspace.day
    stop = day.stop(stop_id)
    key = book_key(stop) if stop.address else ""

    spellings = shared_keys(place.address for place in day.places)

    def is_at_the_door(place: Stop) -> bool:
        return book_key(place) == key or (stop.is_at_a_house and spellings[place.address] == spellings[stop.address])

    def follows(place: Stop) -> bool:
        is_given = grade(place) == "given" and "position" not in place.remembered
        return place is stop or (bool(key and place.address) and not is_given and is_at_the_door(place))

    # A customer is remembered under the name and address that the list gives, which may have been edited.
    listed = as_listed(workspace)
    as_written = {door_key(listed.get(place.id, place)) for place in filter(follows, day.places)}
    doors = workspace.store.doors.like([key, *as_written])
    others = as_written & doors.keys()
    keys = {*filter(None, [key]), *(each for each in others if doors[each].customers)}
    if has_forenames(stored := ByDoor(doors).key_for(key)):
        keys.add(stored)
    moved = {place.id: _readdressed(place, address).moved_to(at) for place in filter(follows, day.places)}
    known = workspace.store.doors.customers()
    mended = []
    for place in (each for each in moved.values() if each.address != day.stop(each.id).address):
        keys |= {*filter(None, [book_key(place)])}
        if (written := listed.get(place.id)) and written.address:
            blank = Customer(name=written.label, address=written.address)
            customer = known.get(blank.key, blank)
            mended.append(replace(customer, mended_address=place.address, position=customer.position and at))
    places = [moved.get(place.id, place) for place in day.places]
    step = _("The position of {stop}", stop=stop.label)
    save_places(workspace, places, step, corrected=dict.fromkeys(keys, at), mended=mended)


def _readdressed(place: Stop, address: str) -> Stop:
    """Give a place the map's address, with its own directions such as "int. 3". One that was right is left as typed."""
    if not address or is_same_door(place.address, address):
        return place
    street, _comma, town = address.rpartition(", ")
    typed_street = standard_address(place.address)._replace(town=()).key
    if place.found and place.found.name.endswith(town) and is_same_door(typed_street, street):
        return place
    return replace(place, address=", ".join(filter(None, (street, *directions_in(place.address), town))))


def forget(workspace: Workspace, keys: Sequence[str]) -> None:
    """Forget the positions of these doors, and look up afresh the open day's stops that had them."""
    book = workspace.store.doors.positions()
    workspace.store.doors.forget_positions(keys)
    places = workspace.day.places
    remembered = (place for place in places if "position" in place.remembered)
    if stale := {place.id for place in remembered if book.key_for(book_key(place)) in keys}:
        save_places(workspace, [place.moved_to(None) if place.id in stale else place for place in places])
