"""Comparing two typed addresses."""

import re

from rapidfuzz import fuzz

from cvrptw.model.words import folded
from cvrptw.roads.towns import town_of

_SAME_STREET = 85
"""How alike, out of 100, two spellings of one street are at the least."""


def same_door(one: str, other: str) -> bool:
    """Whether they differ only by a slip in the street's name, a postcode, or a remark such as "int. 3"."""
    street, number = _street_and_number(one)
    other_street, other_number = _street_and_number(other)
    towns = {town_of(address, None) for address in (one, other)} - {None}
    return number == other_number and fuzz.ratio(street, other_street) >= _SAME_STREET and len(towns) <= 1


def _street_and_number(address: str) -> tuple[str, str]:
    words = folded(address)
    number = re.search(r"\b\d{1,4}(?!\d)", words)
    return (words[: number.start()], number[0]) if number else (words, "")
