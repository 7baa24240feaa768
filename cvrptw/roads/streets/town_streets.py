"""The streets of one town, found by name."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from rapidfuzz import fuzz, process
from rapidfuzz.distance import OSA

from cvrptw.roads.streets.database import opened, unpacked
from cvrptw.roads.streets.names import Likeness, Name, likeness, name_of, tokens_of
from cvrptw.roads.streets.street import House, Street, separate_streets
from cvrptw.roads.streets.territory import halves
from cvrptw.roads.streets.typed import house_numbers

_SIMILAR = 74
"""How alike, out of 100, a name must be to be offered in place of one that is not on the map."""


class _StreetSpelling(NamedTuple):
    name: Name
    street: str
    """As the map writes it."""


class TownStreets:
    def __init__(self, path: Path, town: int) -> None:
        self._path = path
        self._town = town
        with opened(path) as database:
            rows = database.execute(
                "WITH own AS (SELECT street FROM town_lines WHERE town = :town "
                "UNION SELECT street FROM houses WHERE town = :town) "
                "SELECT street, street FROM own UNION SELECT street, spelling FROM own JOIN spellings USING (street)",
                {"town": town},
            ).fetchall()
        self._spellings = [
            _StreetSpelling(name_of(tuple(tokens_of(half))), street)
            for street, spelling in rows
            for half in halves(spelling)
        ]
        self._by_word: dict[str, list[_StreetSpelling]] = defaultdict(list)
        for spelling in self._spellings:
            for word in _search_words(spelling.name):
                self._by_word[word].append(spelling)
        self._words = list(self._by_word)
        self._texts = [_text(spelling.name) for spelling in self._spellings]
        self._loaded: dict[tuple[str, ...], list[Street]] = {}

    def called(self, typed: Name) -> list[tuple[Likeness, Street]]:
        """The streets that the name may mean. One that the map spells in several ways comes once."""
        words = (
            word
            for typed_word in _search_words(typed)
            for word, *_ in process.extract(typed_word, self._words, scorer=OSA.distance, score_cutoff=1, limit=None)
        )
        spellings = {spelling for word in words for spelling in self._by_word[word]}
        alike = sorted((found, each) for each in spellings if (found := likeness(typed, each.name)))
        groups: list[tuple[Likeness, list[_StreetSpelling]]] = []
        for found, spelling in alike:
            group = next((group for _, group in groups if _belongs(spelling, group)), None)
            if group is None:
                groups.append((found, [spelling]))
            else:
                group.append(spelling)
        return [(found, street) for found, group in groups for street in self._streets(each.street for each in group)]

    def similar(self, typed: Name, most: int) -> list[Street]:
        alike = process.extract(
            _text(typed), self._texts, scorer=fuzz.token_set_ratio, score_cutoff=_SIMILAR, limit=most
        )
        names = dict.fromkeys(self._spellings[at].street for _, _, at in alike)
        return [street for name in names for street in self._streets([name])]

    def _streets(self, spellings: Iterable[str]) -> list[Street]:
        names = tuple(dict.fromkeys(spellings))
        if names not in self._loaded:
            self._loaded[names] = self._load(names)
        return self._loaded[names]

    def _load(self, names: tuple[str, ...]) -> list[Street]:
        wanted = f"town = ? AND own.street IN ({', '.join('?' * len(names))})"
        with opened(self._path) as database:
            lines = database.execute(
                f"SELECT own.street, points FROM town_lines own JOIN lines ON id = line WHERE {wanted}",
                (self._town, *names),
            ).fetchall()
            rows = database.execute(
                f"SELECT number, lat, lon, is_registered FROM houses own WHERE {wanted}", (self._town, *names)
            )
            houses = [House(number, *rest) for text, *rest in rows for number in house_numbers(text)]
        drawn = {street for street, _ in lines}
        name = next((name for name in names if name in drawn), names[0])
        return separate_streets(name, [unpacked(points) for _, points in lines], houses)


def _search_words(name: Name) -> set[str]:
    return {name.run_together, *(form for word in name.words for form in word.forms if len(form) > 2)}


def _text(name: Name) -> str:
    return " ".join(word.text for word in name.words)


def _belongs(spelling: _StreetSpelling, group: list[_StreetSpelling]) -> bool:
    """Whether it is one more way to write the group's street: a shorter or a fuller one, or a slip in a first name."""

    def is_same(one: Name, other: Name) -> bool:
        return any(found and not found.is_doubtful for found in (likeness(one, other), likeness(other, one)))

    return any(each.street == spelling.street for each in group) or all(
        is_same(each.name, spelling.name) for each in group
    )
