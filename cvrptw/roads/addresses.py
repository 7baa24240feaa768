"""Comparing an edited address with what it was."""

from rapidfuzz import fuzz

from cvrptw.model.address import standard_address
from cvrptw.model.doors import is_same_door
from cvrptw.model.towns import town_of

_SAME_STREET = 82
"""How alike, out of 100, two spellings of one street's name are at the least."""


def is_respelling(one: str, other: str) -> bool:
    """Tell whether they are one door, or differ only by a slip in the street's name or by a remark."""
    if is_same_door(one, other):
        return True
    first, second = standard_address(one), standard_address(other)
    is_alike = fuzz.ratio(" ".join(first.street), " ".join(second.street)) >= _SAME_STREET
    towns = {town_of(address, None) for address in (one, other)} - {None}
    return is_alike and (first.kind, first.number) == (second.kind, second.number) and len(towns) <= 1
