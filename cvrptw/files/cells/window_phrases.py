"""A window said in words. Every word must have its place in the phrase, or the phrase is not understood."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from cvrptw.model.units import END_OF_TIME, HOUR
from cvrptw.model.words import folded

Range = tuple[int | None, int | None]
"""None is an open end."""

DAY_PARTS: Mapping[str, Range] = {
    "morning": (8 * HOUR, 13 * HOUR),
    "afternoon": (14 * HOUR, 18 * HOUR),
    "evening": (18 * HOUR, 21 * HOUR),
}
_PART_WORDS = {
    "morning": "mornings?|mattin[ao]|mattinata|matt|stamattina|am",
    "afternoon": "afternoons?|pomeriggio|pomeridian[ao]|pom|pm",
    "evening": "evenings?|sera|serata|serale|stasera",
}
_ANY_TIME = re.compile(
    r"any ?time|any|all day|whenever|flexible|no preference|tutto il giorno|tutta la giornata|in giornata|sempre"
    r"|qualsiasi( ora| orario)?|qualunque( ora| orario)?|(orario )?(liber[ao]|continuato)|indifferente|flessibile"
    r"|nessun[ao]( preferenza)?|h ?24|24 ?h|24 7"
)

# Each word becomes one letter, so that the phrase's grammar can be a regular expression. T is a time.
_LETTERS = {
    "N": r"(closed|chius[aoi]) (for|per) (lunch|pranzo|pausa( pranzo)?)|pausa( pranzo)?|lunch( break)?"
    r"|(any ?time|all day|sempre|tutto il giorno),? (but( not)?|except|tranne|eccetto|escluso|ma non)"
    r"|not|non|no|never|mai|except|excluding|tranne|eccetto|escluso|closed|chius[aoi]|avoid|evitare"
    r"|niente|nessuna|unavailable|shut|chiusura|outside( of)?|(al di )?fuori( dalle| da)?",
    "P": r"onwards?|in poi|or later|and later",
    "Q": r"or earlier|at the latest|al massimo",
    "F": r"a partire da(lle|ll)?|starting|from|dalle|dall|da",
    "A": r"later than|after|dopo|oltre|opens|apre|>=?|≥",
    "B": r"entro e non oltre|earlier than|before|by|until|till|up to|entro|prima|fino( alle| all| a)?"
    r"|max|closes|chiude|<=?|≤",
    "W": r"between|tra|fra",
    "-": r"to|alle|all|a|[-–—−÷~→]+>?",
    "&": r"and|ed|e|&",
    "+": r"\+",
    "|": r"or|oppure|o|[/;,|]",
    "": r"le|la|l|ore|h|delle|dell|del|di|in|the|nel|nella|al|il|solo|soltanto|only|please|per favore|but|ma|at"
    r"|any ?time|sempre|do|due|during|durante|hrs|hours|deliveries|consegne"
    r"|deliver|delivery|consegna|consegnare|open|apert[aoi]|orario|continuato"
    r"|tassativo|tassativamente|strictly|[()\[\]'’.:!=]",
} | {name[0]: words for name, words in _PART_WORDS.items()}
_WORD = re.compile(
    r"\s*(?:(?P<time>#)|"
    + "|".join(rf"(?P<n{number}>(?:{words})(?:(?<![a-z])|(?![a-z])))" for number, words in enumerate(_LETTERS.values()))
    + r")\s*"
)
_CLAUSE = re.compile(
    r"(?:(?P<part>[mae])-?)?(?:(?P<not>N)?(?:"
    r"(?P<range>WT[&-]T|[FA]?T-TP?|FTBT|TBT(?!P)|TT)|(?P<after>[FA]-?TP?|TP|T[-+]$)|(?P<before>B-?T|TQ|^-T)"
    r")(?P<closed>N$)?|(?P<not_part>N[mae]))?"
)


class _Clause(NamedTuple):
    span: tuple[int, int]
    is_barred: bool
    is_alternative: bool
    """Whether "or" or a comma comes before it."""


def is_any_time(text: str) -> bool:
    return bool(_ANY_TIME.fullmatch(folded(text)))


def day_parts_in(text: str) -> list[str]:
    words = folded(re.sub(r"\d ?[ap]m\b", "", text.casefold())).split()
    return [name for name, known in _PART_WORDS.items() if any(re.fullmatch(known, word) for word in words)]


def read_phrase(
    phrase: str,
    times: list[str],
    time: Callable[[str], int | None],
    pair: Callable[[str, str], Range],
    day_parts: Mapping[str, Range],
) -> list[Range] | None:
    """The ranges that a phrase allows, or None. In `phrase`, "#" stands for each of `times`."""
    letters = _as_letters(phrase)
    if letters is None:
        return None
    if re.fullmatch(r"T[-|&]*T([-|&+]*T[-|&]*T)*", letters) and not re.search(r"\b(or|o|oppure|and|e)\b", phrase):
        return [pair(*times[first : first + 2]) for first in range(0, len(times), 2)]
    parts = {name[0]: _closed(span) for name, span in day_parts.items()}
    clauses = []
    left = iter(times)
    position = 0
    while position < len(letters.rstrip("|")):
        match = _CLAUSE.match(letters, position)
        while match and not any(match.group("part", "range", "after", "before", "not_part")):
            is_gap = letters[match.start()] in "|&+-" and match.start() + 1 < len(letters)
            match = _CLAUSE.match(letters, match.start() + 1) if is_gap else None
        if not match:
            return None
        is_alternative = "|" in letters[position : match.start()]
        found = _clauses(match, parts, _span(match, left, time, pair), is_alternative)
        if found is None:
            return None
        clauses += found
        position = match.end()
    return _combined(clauses) if clauses else None


def _as_letters(phrase: str) -> str | None:
    letters = []
    codes = list(_LETTERS)
    position = 0
    phrase = phrase.strip()
    while position < len(phrase):
        match = _WORD.match(phrase, position)
        if not match or not match.lastgroup:
            return None
        letters.append("T" if match["time"] else codes[int(match.lastgroup[1:])])
        position = match.end()
    return "".join(letters)


def _closed(span: Range) -> tuple[int, int]:
    return span[0] or 0, END_OF_TIME if span[1] is None else span[1]


def _span(
    match: re.Match[str], times: Iterator[str], time: Callable[[str], int | None], pair: Callable[[str, str], Range]
) -> tuple[int, int] | None:
    if match["range"]:
        return _closed(pair(next(times), next(times)))
    if match["after"]:
        return _closed((time(next(times)), None))
    return _closed((None, time(next(times)))) if match["before"] else None


def _clauses(
    match: re.Match[str], parts: Mapping[str, tuple[int, int]], span: tuple[int, int] | None, is_alternative: bool
) -> list[_Clause] | None:
    part = parts.get(match["part"] or "")
    is_barred = bool(match["not"] or match["closed"])
    if span and part and part[0] >= 12 * HOUR:
        # In "pomeriggio 3-5" the hours are the afternoon's.
        start, end = (edge + 12 * HOUR if 0 < edge < 12 * HOUR else edge for edge in span)
        span = start, end
    if span and part and not is_barred:
        start = span[0] or part[0]
        end = part[1] if span[1] == END_OF_TIME else span[1]
        return [_Clause((start, end), False, True)] if start < end else None
    found = [_Clause(part, False, True)] if part else []
    if span:
        found.append(_Clause(span, is_barred, is_alternative))
    if match["not_part"]:
        found.append(_Clause(parts[match["not_part"][1]], True, is_alternative))
    return found


def _combined(clauses: list[_Clause]) -> list[Range] | None:
    allowed: list[tuple[int, int]] = []
    barred: list[tuple[int, int]] = []
    for before, (span, is_barred, is_alternative) in zip([None, *clauses], clauses, strict=False):
        if before and before.is_barred and not is_barred and not is_alternative and not _is_open_ended(span):
            # Does "chiuso 12-14 e 18-20" bar the second range or offer it? As a rule it bars it, but not surely.
            return None
        if is_barred:
            barred.append(span)
        elif allowed and _is_open_ended(span) and _overlap(allowed[-1], span):
            # "After 9, before 12" and "morning, by 11" are one window each.
            allowed[-1] = max(allowed[-1][0], span[0]), min(allowed[-1][1], span[1])
        else:
            allowed.append(span)
    if any(start > end for start, end in barred) or (barred and any(start > end for start, end in allowed)):
        return None
    allowed = without(allowed or [(0, END_OF_TIME)], barred)
    return [(start or None, None if end == END_OF_TIME else end) for start, end in allowed] or None


def _is_open_ended(span: tuple[int, int]) -> bool:
    return span[0] == 0 or span[1] == END_OF_TIME


def _overlap(one: tuple[int, int], other: tuple[int, int]) -> bool:
    return max(one[0], other[0]) < min(one[1], other[1])


def without(allowed: list[tuple[int, int]], barred: list[tuple[int, int]]) -> list[tuple[int, int]]:
    for closes, reopens in barred:
        pieces = (piece for start, end in allowed for piece in ((start, min(end, closes)), (max(start, reopens), end)))
        allowed = [(start, end) for start, end in pieces if start < end]
    return allowed
