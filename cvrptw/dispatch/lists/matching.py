"""Telling which stop of a corrected list is which consignment. A row's number is never evidence."""

from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from dataclasses import replace

from cvrptw.model import Stop
from cvrptw.model.doors import shared_keys
from cvrptw.model.words import folded


def _name(stop: Stop) -> str:
    return folded(stop.name)


def _door(stop: Stop) -> Hashable:
    return stop.door or (stop.position and stop.position[:2])


def _is_anonymous(stop: Stop) -> bool:
    return not (_name(stop) or _door(stop))


def _reference(stop: Stop) -> str:
    """Give the number of the sender's document or parcel, which may serve as the id. A count of the rows is none."""
    if stop.reference:
        return "" if stop.reference.isdecimal() and _is_a_serial_number(stop.reference) else folded(stop.reference)
    digits = "".join(filter(str.isdecimal, stop.id)).lstrip("0")
    return folded(stop.id) if len(digits) >= (6 if stop.id.isdecimal() else 4) else ""


# Many senders number their rows afresh each time, so an id counts only if the name or the door agrees.
_SUREST_FIRST: tuple[Callable[[Stop], Hashable], ...] = (
    lambda stop: _reference(stop) and (_reference(stop), stop.kind, _name(stop), _door(stop)),
    lambda stop: _reference(stop) and (_reference(stop), stop.kind),
    lambda stop: not _is_anonymous(stop) and (stop.id, stop.kind, _name(stop), _door(stop)),
    lambda stop: not _is_anonymous(stop) and (stop.kind, _name(stop), _door(stop), stop.weight),
    lambda stop: not _is_anonymous(stop) and (stop.kind, _name(stop), _door(stop)),
    lambda stop: _name(stop) and (stop.id, _name(stop)),
    lambda stop: _door(stop) and (stop.id, _door(stop)),
)


def matches(old: Mapping[str, Stop], new: Sequence[Stop]) -> dict[str, str]:
    """Return the key in `old` of each new stop that is one of them, by the new stop's id."""
    doors = shared_keys(stop.address for stop in (*old.values(), *new))
    new = [replace(stop, address=doors[stop.address]) for stop in new]
    free = {key: replace(stop, address=doors[stop.address]) for key, stop in old.items()}
    found: dict[str, str] = {}
    for evidence in _SUREST_FIRST:
        waiting: dict[Hashable, list[str]] = {}
        for key, stop in free.items():
            waiting.setdefault(evidence(stop), []).append(key)
        for stop in new:
            if stop.id not in found and (sign := evidence(stop)) and waiting.get(sign):
                found[stop.id] = waiting[sign].pop(0)
                del free[found[stop.id]]
    by_reference = {stop.id: key for key, stop in reversed(free.items())}
    for stop in (stop for stop in new if stop.id not in found and stop.id in by_reference):
        if _is_anonymous(stop) or _is_anonymous(old[by_reference[stop.id]]) or not _is_a_serial_number(stop.id):
            found[stop.id] = by_reference[stop.id]
    return found


def _is_a_serial_number(reference: str) -> bool:
    """Whether it may only count the rows, as "7" or "S007" may. A name or a document's number does not."""
    digits = "".join(filter(str.isdecimal, reference)).lstrip("0")
    return 0 < len(digits) <= 3


def shares_references(old: Collection[Stop], new: Collection[Stop]) -> bool | None:
    """Tell whether most references of the shorter list are on the other too. Return None unless both have some."""
    one, other = ({_reference(stop) for stop in stops} - {""} for stops in (old, new))
    return 2 * len(one & other) > min(len(one), len(other)) if one and other else None


def is_the_same_list(old: Mapping[str, Stop], new: Sequence[Stop], *, with_loads: bool = False) -> bool:
    """Whether most stops of the two lists are the same. Those that have only a number must have the same load too."""
    found = matches(old, new)

    def is_the_same(stop: Stop) -> bool:
        was = old[found[stop.id]]
        is_numbered = _is_anonymous(stop) and _is_a_serial_number(stop.id)
        return not (is_numbered or with_loads) or (was.weight, was.windows) == (stop.weight, stop.windows)

    return 2 * sum(is_the_same(stop) for stop in new if stop.id in found) > max(len(old), len(new))
