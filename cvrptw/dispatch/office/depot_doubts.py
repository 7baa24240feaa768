"""Reasons to doubt a depot that has just been typed."""

from collections.abc import Sequence

from cvrptw.model import Position, Stop
from cvrptw.model.towns import towns_within
from cvrptw.roads.doubts import doubt_about, grade
from cvrptw.roads.estimate import kilometres
from cvrptw.roads.sources import Roads, placed
from cvrptw.wording import _

_FAR_KM = 150
_NEAR_DEGREES = 0.1


def depot_doubts(depot: Stop, stops: Sequence[Stop], roads: Roads) -> list[str]:
    """Say if the depot's street was not found or was guessed, or if the depot is far from where the work is."""
    (depot,) = placed([depot], roads)
    if not (at := depot.position):
        return []
    doubts = []
    if grade(depot) == "town":
        doubts.append(_("Its street was not found, so it is put at the town’s centre."))
    elif guess := doubt_about(depot):
        doubts.append(str(guess))
    nearest = min((kilometres(at, stop.position) for stop in stops if stop.position), default=None)
    is_far = nearest is not None and nearest > _FAR_KM
    if is_far:
        doubts.append(_("It is {km:n} km from the nearest stop.", km=round(nearest or 0)))
    elif nearest is None and roads.streets and not roads.streets.bounds.holds(at.lat, at.lon):
        doubts.append(_("It is outside the map of your area."))
    if (is_far or nearest is None) and not _is_in_italy(at) and _is_in_italy(Position(at.lon, at.lat)):
        doubts.append(_("Latitude and longitude may be swapped: the latitude comes first."))
    return doubts


def _is_in_italy(at: Position) -> bool:
    south, west = at.lat - _NEAR_DEGREES, at.lon - _NEAR_DEGREES
    return bool(towns_within(south, west, at.lat + _NEAR_DEGREES, at.lon + _NEAR_DEGREES))
