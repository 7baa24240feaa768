"""What to say about the places of a list that have no position, or a doubtful town."""

from collections.abc import Sequence

from cvrptw.files.lists.deliveries import DeliveryList
from cvrptw.model import Fact, InputError, Problem, Stop
from cvrptw.model.towns import town_slip


class NoTravelTimesError(InputError):
    """The list is sound, but has neither a matrix nor positions."""


def require_positions(places: Sequence[Stop], listed: DeliveryList) -> None:
    unplaced = [place for place in places if not place.position]
    if len(unplaced) >= max(2, len(places) - 1):
        cause = Fact("no-times-or-positions")
        raise NoTravelTimesError(Problem(cause, listed.file))
    if unplaced:
        causes = {place.id: Fact("unplaced", stop=place.label) for place in unplaced}
        raise NoTravelTimesError(*(_about_the_address(cause, stop_id, listed) for stop_id, cause in causes.items()))


def _about_the_address(cause: Fact, stop_id: str, listed: DeliveryList) -> Problem:
    column, text = listed.towns.get(stop_id, ("", None))
    return Problem(cause, listed.file, listed.rows.get(stop_id), column, text=text)


def town_slips(places: Sequence[Stop], listed: DeliveryList) -> list[Problem]:
    near = next((place.position for place in places if place.position), None)
    rough = [place for place in places if place.position and place.position.accuracy == "approximate"]
    slips = {slip: place for place in reversed(rough) if near and (slip := town_slip(place.address, near))}
    return [
        Problem(Fact("town-slip", typed=typed, town=town), listed.file, listed.rows.get(place.id))
        for (typed, town), place in slips.items()
    ]
