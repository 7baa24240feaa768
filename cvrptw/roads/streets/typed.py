"""Taking a typed address apart."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from cvrptw.model.address_words import COLOURS, FLOORS, KINDS, LOCALITY, MONTHS, NUMBER_SIGNS, PLAIN_KINDS, SUFFIXES
from cvrptw.model.words import unaccented
from cvrptw.roads.streets.names import Name, kind_length, name_of, tokens_of

_INSIDE_THE_HOUSE = re.compile(
    rf"\b(?:int|interno|sc|scala|piano|pal|palazzina|edificio|app|appt|apt|lotto|isolato|bat|batiment|etage)"
    rf"(?:\.?\s*\d{{1,3}}[a-z°]?|[.\s]\s*(?:[a-z]\d?|{FLOORS}))(?![\w'’])"
    rf"|\b(?:\d[°o]|{FLOORS})\s*piano\b|(?<=,)\s*\d\s*piano\b|\b\d+\s*(?:er|e|eme)\s*etage\b"
    r"|\bs\.?\s?n\.?\s?c\b|\bs\.?n\b\.?|\bsenza numero(?: civico)?|\bkm\.?\s*\d+(?:[.,+]\d+)?"
    r"|\bcedex\b|\bcap\b(?=\W*\d{5})"
)
_ASIDE = re.compile(r"\b(?:c/o|presso|citofono|citofonare|suonare|campanello|angolo|ang\.|di fronte|vicino|chez)(?!\w)")
_POSTCODE = re.compile(r"\b(?:[a-z]{1,2}-)?(\d{5})\b")
_BREAK = re.compile(r"[,;()\n]|\s[-–]\s")
_COLOUR = re.compile("|".join(COLOURS))
_MOST_CHARACTERS = 300

Tokens = tuple[str, ...]


class HouseNumber(NamedTuple):
    number: int
    suffix: str = ""

    @property
    def is_red(self) -> bool:
        return len(self.suffix) <= 2 and self.suffix.endswith("r")

    def __str__(self) -> str:
        return f"{self.number}/{self.suffix.upper()}" if self.suffix else str(self.number)


class AddressParts(NamedTuple):
    """One way to divide an address."""

    street: Name
    number: HouseNumber | None
    rest: tuple[Tokens, ...]
    """The other parts, among which the town is."""
    is_cut: bool = False
    """Nothing marks the end of the street's name, so this holds only if `rest` begins with a town."""


class TypedAddress(NamedTuple):
    readings: list[AddressParts]
    """The likeliest first."""
    parts: tuple[Tokens, ...]
    asides: tuple[Tokens, ...]
    """Such as "c/o Bar Centrale". The town may follow one with no comma."""
    postcode: str


def house_number(token: str) -> HouseNumber | None:
    """Of a range such as 12-14, the first."""
    found = re.fullmatch(r"(\d{1,4})(?:-\d+|[/-]?([a-z]+)|/(\d+))?", token)
    return found and HouseNumber(int(found[1]), _COLOUR.sub(lambda word: COLOURS[word[0]], found[2] or found[3] or ""))


def house_numbers(text: str) -> list[HouseNumber]:
    """Those of a house on the map, which may have several: "3;5" or "4-6"."""
    tokens = (re.sub(r"\s", "", each) for each in re.split(r"[;,]|(?<=\d)\s*-\s*(?=\d)", unaccented(text)))
    return [number for token in tokens if (number := house_number(token))]


def read_address(address: str) -> TypedAddress:
    text = _INSIDE_THE_HOUSE.sub(",", unaccented(address[:_MOST_CHARACTERS]))
    postcodes = _POSTCODE.findall(text)
    parts: list[Tokens] = []
    asides: list[Tokens] = []
    for piece in _BREAK.split(_POSTCODE.sub(",", text)):
        before, *remarks = _ASIDE.split(piece)
        parts += _split_before_street(tuple(tokens_of(before)))
        for remark in remarks:
            aside, *street = _split_before_street(("", *tokens_of(remark)))
            asides.append(aside[1:])
            parts += street
    parts = [part for part in parts if part]
    return TypedAddress(list(_readings(parts)), tuple(parts), tuple(asides), postcodes[-1] if postcodes else "")


def directions_in(address: str) -> list[str]:
    """Pick out what leads the driver on from the house's door, such as "int. 3" and "c/o Rossi"."""
    text = address.lower()
    spans = [found.span() for found in _INSIDE_THE_HOUSE.finditer(text)]
    for aside in _ASIDE.finditer(text):
        end = _BREAK.search(text, aside.end())
        spans.append((aside.start(), end.start() if end else len(text)))
    outermost = [(a, b) for a, b in sorted(spans) if not any(start < a < end for start, end in spans)]
    return [address[start:end].strip() for start, end in outermost]


def names_a_street(address: str) -> bool:
    return any(_kinds(part) not in ((), (LOCALITY,)) for part in read_address(address).parts)


def _split_before_street(tokens: Tokens) -> list[Tokens]:
    """Part a street from a number, a shop or a hamlet that is typed before it."""
    if tokens and house_number(tokens[0]):
        start = 1 + (len(tokens) > 3 and _is_suffix(tokens[1]) and bool(kind_length(tokens[2:])))
        if kind_length(tokens[start:]):
            return [tokens[:start], tokens[start:]]
    if _kinds(tokens) not in ((), (LOCALITY,)):
        return [tokens]
    start = next((at for at, token in enumerate(tokens[:-1]) if token in PLAIN_KINDS), 0)
    return [tokens[:start], tokens[start:]] if start else [tokens]


def _kinds(tokens: Tokens) -> tuple[str, ...]:
    return KINDS.get(tokens[: kind_length(tokens)], ())


def _is_suffix(token: str) -> bool:
    return token in SUFFIXES or (len(token) == 1 and token.isalpha())


def _leading_number(tokens: Tokens) -> tuple[HouseNumber | None, Tokens]:
    """The house number that the tokens begin with, and what follows it."""
    signs = next((at for at, token in enumerate(tokens) if token not in NUMBER_SIGNS), len(tokens))
    number = house_number(tokens[signs]) if signs < len(tokens) else None
    after = tokens[signs + 1 :]
    if not number or (after and after[0] in MONTHS):
        return None, tokens
    begins_a_saint = after[:1] == ("s",) and len(after) > 1
    if after and not number.suffix and _is_suffix(after[0]) and not begins_a_saint:
        number, after = house_number(f"{number.number}{after[0]}"), after[1:]
    if number and after and (after[0] in COLOURS or after[0] == "r"):
        return number._replace(suffix=number.suffix + COLOURS.get(after[0], "r")), after[1:]
    return number, after


def _readings(parts: list[Tokens]) -> Iterator[AddressParts]:
    """Those of the part that is most like a street."""

    def unlikeness(at: int) -> tuple[bool, bool, bool]:
        kinds = _kinds(parts[at])
        has_number = any(map(house_number, parts[at][1:])) or bool(_number_beside(parts, at)[0])
        return kinds in ((), (LOCALITY,)), not kinds, not has_number

    worded = [at for at, part in enumerate(parts) if _leading_number(part)[1]]
    if not worded:
        return
    at = min(worded, key=unlikeness)
    tokens = parts[at]
    others = (*parts[:at], *parts[at + 1 :])
    ends = range(kind_length(tokens) + 1, len(tokens))
    numbered = []
    for end in ends:
        number, after = _leading_number(tokens[end:])
        if number and tokens[end - 1] not in NUMBER_SIGNS:
            numbered.append(AddressParts(name_of(tokens[:end]), number, (after, *others)))
    number, rest = _number_beside(parts, at)
    whole = AddressParts(name_of(tokens), number, rest)
    yield from [whole, *numbered] if number else [*reversed(numbered), whole]
    for end in reversed(ends):
        if not any(map(house_number, tokens[end:])):
            yield AddressParts(name_of(tokens[:end]), number, (tokens[end:], *rest), is_cut=True)


def _number_beside(parts: list[Tokens], at: int) -> tuple[HouseNumber | None, tuple[Tokens, ...]]:
    """The number that begins the next part, or that is all of the one before; and the parts that are left."""
    if at + 1 < len(parts):
        number, after = _leading_number(parts[at + 1])
        if number:
            return number, (*parts[:at], after, *parts[at + 2 :])
    if at:
        number, after = _leading_number(parts[at - 1])
        if number and not after:
            return number, (*parts[: at - 1], *parts[at + 1 :])
    return None, (*parts[:at], *parts[at + 1 :])
