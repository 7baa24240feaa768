"""Ids that no other place of a day has."""

from collections.abc import Collection
from itertools import chain, count


def free_reference(wanted: str, taken: Collection[str]) -> str:
    """Return `wanted`, or else the first of "wanted (2)", "wanted (3)"… that is not taken."""
    spellings = chain([wanted], (f"{wanted} ({number})" for number in count(2)))
    return next(each for each in spellings if each not in taken)


def senders_code(sender: str, code: str) -> str:
    """Spell an id or a pair that several lists use."""
    return f"{sender}/{code}"
