"""Priorities that are written as a place in an order."""

import re

_ROMAN = ("i", "ii", "iii", "iv", "v")


def priority_rank(text: str) -> int | None:
    """Read 2, P2, 2°, 2nd or II. Any other text gives None."""
    text = text.casefold()
    if text in _ROMAN:
        return _ROMAN.index(text) + 1
    found = re.fullmatch(r"(?:(?:p|prio\w*?|liv\w*?|level)[ .]*)?(\d{1,6}) ?(?:[°ºªa^]|st|nd|rd|th)?", text)
    return int(found[1]) if found else None
