"""How far each place's position can be trusted."""

from collections.abc import Iterable
from typing import Literal

from cvrptw.model import Fact, Stop

Grade = Literal["given", "house", "street", "town", "none"]
_WORST_FIRST = ("none", "town", "unsure", "street")


def grade(place: Stop) -> Grade:
    if not place.position:
        return "none"
    accuracy = place.position.accuracy
    if accuracy == "house" or (accuracy == "exact" and place.found):
        return "house"
    if accuracy == "street":
        return "street"
    return "town" if accuracy == "approximate" else "given"


def trouble(place: Stop) -> str:
    """One of `_WORST_FIRST`, or blank. A street that the dispatcher chose is no longer in question."""
    if grade(place) in ("none", "town"):
        return grade(place)
    if place.found and place.found.doubt:
        return "unsure"
    return "street" if place.found and grade(place) == "street" else ""


def doubtful(places: Iterable[Stop]) -> list[Stop]:
    """Those with an address whose position is missing, rough or a guess, the worst first."""
    troubled = (place for place in places if place.address and trouble(place))
    return sorted(troubled, key=lambda place: _WORST_FIRST.index(trouble(place)))


def doubt_about(place: Stop) -> Fact | None:
    """What the map took the address for, if that may be wrong."""
    if not (place.found and place.found.doubt):
        return None
    name = place.found.name
    return {
        "absent": Fact("street-absent", name=name),
        "spelling": Fact("street-respelt", name=name),
        "town": Fact("town-guessed", name=name),
        "several": Fact("several-streets", name=name),
    }[place.found.doubt]
