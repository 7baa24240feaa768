"""Each day's stops as one short text, by which a search passes over most days without opening them."""

import sqlite3
from collections.abc import Iterable, Sequence

from cvrptw.model import Stop
from cvrptw.records.searching import digits_in, searched_text


def write(database: sqlite3.Connection, day_id: str, stops: Iterable[Stop]) -> None:
    lines = (f"{searched_text(stop).replace(' ', '')} {digits_in(stop.phone)}" for stop in stops)
    database.execute("REPLACE INTO day_texts VALUES (?, ?)", [day_id, "\n".join(lines)])


def days_with(database: sqlite3.Connection, words: Sequence[str], digits: str) -> set[str]:
    """Find the days with a line that holds all of the words, or else the digits. One with no text yet may too."""
    found = {day_id for (day_id,) in database.execute("SELECT id FROM days EXCEPT SELECT day FROM day_texts")}
    for parts in filter(None, (words, digits.split())):
        longest = max(parts, key=len)
        for day_id, text in database.execute("SELECT day, text FROM day_texts WHERE text GLOB ?", [f"*{longest}*"]):
            if len(parts) == 1 or _has_a_line_with(text, longest, parts):
                found.add(day_id)
    return found


def _has_a_line_with(text: str, longest: str, parts: Sequence[str]) -> bool:
    return any(all(part in line for part in parts) for line in text.splitlines() if longest in line)
