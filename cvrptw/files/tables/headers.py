"""What a column's header means, in English, in Italian and in other planners' words."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from cvrptw.caches import erasable_cache
from cvrptw.columns import STOP_FIELDS, Field, Vocabulary
from cvrptw.columns.units import TIME, VOLUME, WEIGHT, plain_unit
from cvrptw.files.cells.words import slips_for
from cvrptw.model.words import folded


class Meaning(NamedTuple):
    field: str
    unit: float | None
    rank: int


@erasable_cache(1024)
def words(header: str) -> tuple[str, ...]:
    """completeAfter, Load #1 and window2_start come apart into their words."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[^\W\d])(?=\d)", " ", header.replace("³", "3").replace("°", " "))
    return tuple(folded(spaced).split())


def _index(vocabulary: Vocabulary) -> dict[str, tuple[str, int]]:
    if id(vocabulary) not in _INDEXES:
        _INDEXES[id(vocabulary)] = {
            header.replace(" ", ""): (name, rank)
            for name, field in vocabulary.items()
            for rank, header in enumerate(field.headers.split(", "))
        }
    return _INDEXES[id(vocabulary)]


_INDEXES: dict[int, dict[str, tuple[str, int]]] = {}
_DESTINATION = {
    "dest", "destinatario", "destinazione", "consegna", "spedizione", "delivery", "deliver", "shipping", "ship",
    "shipto", "destination", "recipient", "consignee", "dropoff", "drop", "scarico", "sped", "diverso", "diversa",
    "unloading", "goods", "site", "cantiere", "different", "alt", "alternative", "alternativo",
}  # fmt: skip
_ELSEWHERE = {
    "billing", "bill", "billto", "invoice", "fatturazione", "fattura", "legale", "sender", "shipper", "mittente",
    "mitt", "origin", "origine", "registered",
}  # fmt: skip
_PICKUP = (
    "ritir* pickup pick collect* presa carico loading partenza provenienza origin* from da mittente sender shipper "
    "abhol* enlevement recogida"
)
_JOINING = {"di", "to", "off", "merce", "sede", "se", "if"}
OF_A_PLACE = ("address", "house_number", "address2", "postcode", "town", "lat", "lon", "coordinates")
OF_A_RECIPIENT = (*OF_A_PLACE, "name", "surname", "phone", "notes")
_WINDOW = {"time", "window", "tw", "slot", "delivery", "fascia", "oraria", "orario", "ora", "ore", "finestra"}
_WINDOW |= {"consegna", "di", "mattina", "mattino", "morning", "1"}
_SECOND = {"2", "second", "seconda", "pomeriggio", "afternoon"}
_DECORATION = {"in", "hh", "mm", "ss", "hhmm", "eur", "euro", "optional", "required", "deg", "wgs", "84"}


@erasable_cache(1024)
def _words_with_whole_units(header: str) -> tuple[str, ...]:
    return tuple(plain_unit(" ".join(words(header))).split())


def _without_unit(header: str, units: Mapping[str, float]) -> tuple[str, float | None]:
    parts = _words_with_whole_units(header)
    unit = next((units[word] for word in reversed(parts) if word in units), None)
    return "".join(word for word in parts if word not in units and word not in _DECORATION), unit


def unit_in(header: str, field: Field) -> float | None:
    return _without_unit(header, field.header_units)[1]


@erasable_cache(1024)
def measure_in(header: str) -> Mapping[str, float] | None:
    """The units of the one measure, weight or volume, that a header names by a unit of two letters or more."""
    named = {word for word in _words_with_whole_units(header) if len(word) > 1}
    found = [units for units in (WEIGHT, VOLUME) if named & units.keys() - {"cc", "lt"}]
    return found[0] if len(found) == 1 else None


def meaning(header: str, vocabulary: Vocabulary) -> Meaning | None:
    if len(header) > 80:
        return None
    if vocabulary is STOP_FIELDS:
        return _of_the_destination(header) or _listed(header, vocabulary) or _window_edge(header)
    return _listed(header, vocabulary)


def is_of_the_destination(header: str) -> bool:
    return bool(_DESTINATION & set(words(header))) or words(header)[-1:] == ("merce",)


def is_of_the_pickup(header: str) -> bool:
    """Whether it is about where the goods come from."""
    return stems_in(header, _PICKUP) > 0 and not stems_in(header, "consegn* deliver* depo* magazzino warehouse")


def is_of_elsewhere(header: str) -> bool:
    """Whether it is about who pays or who sends."""
    return bool(_ELSEWHERE & set(words(header)))


def _of_the_destination(header: str) -> Meaning | None:
    """An export gives the payer's address and the destination's, and the goods go to the second."""
    parts = words(header)
    rest = "".join(word for word in parts if word not in _DESTINATION | _ELSEWHERE | _JOINING)
    name, rank = _index(STOP_FIELDS).get("address" if rest == "address12" else rest, ("", 0))
    if name in OF_A_RECIPIENT and is_of_elsewhere(header):
        return Meaning(name, None, rank + 100)
    return Meaning(name, None, rank - 100) if name in OF_A_RECIPIENT and is_of_the_destination(header) else None


def _window_edge(header: str) -> Meaning | None:
    """Any wording of "window", "from" or "to", and "second", in any order."""
    parts = set(words(header)) - _DECORATION
    edge = " ".join(parts - _WINDOW - _SECOND)
    window = "window2" if parts & _SECOND else "window"
    if edge in ("from", "start", "dalle", "da", "inizio", "apertura", "earliest"):
        return Meaning(f"{window}_start", None, 90)
    if edge in ("to", "end", "alle", "a", "fine", "chiusura", "latest"):
        return Meaning(f"{window}_end", None, 90)
    return None


def _listed(header: str, vocabulary: Vocabulary) -> Meaning | None:
    index = _index(vocabulary)
    if found := index.get("".join(words(header))):
        # In "Ora inizio" the word for hour is no unit, but in "Capacity m3" there is one.
        is_clock = vocabulary[found[0]].header_units is TIME
        return Meaning(found[0], None if is_clock else unit_in(header, vocabulary[found[0]]), found[1])
    for name, field in vocabulary.items():
        rest, unit = _without_unit(header, field.header_units)
        if (found := index.get(rest)) and found[0] == name:
            return Meaning(name, unit, found[1])
        if not rest and unit and _is_named_by_its_unit(header, field):
            return Meaning(name, unit, 99)
    return None


def _is_named_by_its_unit(header: str, field: Field) -> bool:
    """ "Kg" is the weight and "Minuti" the service, but "Ora min" is the earliest time."""
    if field.header_units is TIME:
        return field.name in ("service_min", "time") and sum(word in TIME for word in words(header)) == 1
    return bool(field.attribute) and not field.rare


def near_meanings(header: str, vocabulary: Vocabulary) -> Iterator[Meaning]:
    """The listed headers of which this one could be a misspelling. A rare field is never that likely."""
    index = _index(vocabulary)
    for field in (field for field in vocabulary.values() if not field.rare):
        rest, unit = _without_unit(header, field.header_units)
        for near in _nearest(rest, id(vocabulary)) if len(rest) > 4 else ():
            # A listed header with one more short word, as in "Service to", is another header and no slip.
            if index[near][0] == field.name and near not in words(header):
                yield Meaning(field.name, unit, index[near][1])


@erasable_cache(1024)
def _nearest(text: str, vocabulary_id: int) -> list[str]:
    """A digit that differs is no slip: "address 3" is not "address 2"."""
    digits = re.sub(r"\D", "", text)
    return [word for word in slips_for(text, _INDEXES[vocabulary_id]) if re.sub(r"\D", "", word) == digits]


@erasable_cache(16_384)
def stems_in(header: str, stems: str) -> int:
    """How many of the header's words are among the `stems`, or are a long one misspelt."""
    whole, starts = _whole_words_and_starts(stems)
    return sum(
        word in whole or word.startswith(starts) or (len(word) > 5 and bool(slips_for(word, whole)))
        for word in words(header)
    )


@erasable_cache(256)
def _whole_words_and_starts(stems: str) -> tuple[frozenset[str], tuple[str, ...]]:
    whole = frozenset(stem for stem in stems.split() if not stem.endswith("*"))
    return whole, tuple(stem[:-1] for stem in stems.split() if stem.endswith("*"))
