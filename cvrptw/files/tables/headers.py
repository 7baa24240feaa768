"""What a column's header means, in English, in Italian and in other planners' words."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from cvrptw.columns import STOP_FIELDS, Field, Vocabulary
from cvrptw.columns.units import TIME
from cvrptw.model.words import folded


class Meaning(NamedTuple):
    field: str
    unit: float | None
    rank: int


@lru_cache(maxsize=1024)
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
_DESTINATION = {"dest", "destinatario", "destinazione", "consegna", "spedizione", "delivery", "shipping", "destination"}
_OF_A_PLACE = {"name", "address", "house_number", "postcode", "town", "lat", "lon", "phone", "notes"}
_WINDOW = {"time", "window", "tw", "slot", "delivery", "fascia", "oraria", "orario", "ora", "ore", "finestra"}
_WINDOW |= {"consegna", "di", "mattina", "mattino", "morning", "1"}
_SECOND = {"2", "second", "seconda", "pomeriggio", "afternoon"}
_DECORATION = {"in", "hh", "mm", "ss", "hhmm", "eur", "euro", "optional", "required", "deg", "wgs", "84"}


@lru_cache(maxsize=1024)
def _words_with_whole_units(header: str) -> tuple[str, ...]:
    return tuple(re.sub(r"\b(c?m|dm) 3\b", r"\g<1>3", " ".join(words(header))).replace("q li", "qli").split())


def _without_unit(header: str, units: Mapping[str, float]) -> tuple[str, float | None]:
    parts = _words_with_whole_units(header)
    unit = next((units[word] for word in reversed(parts) if word in units), None)
    return "".join(word for word in parts if word not in units and word not in _DECORATION), unit


def unit_in(header: str, field: Field) -> float | None:
    return _without_unit(header, field.header_units)[1]


def meaning(header: str, vocabulary: Vocabulary) -> Meaning | None:
    if len(header) > 80:
        return None
    if vocabulary is STOP_FIELDS:
        return _of_the_destination(header) or _listed(header, vocabulary) or _window_edge(header)
    return _listed(header, vocabulary)


def _of_the_destination(header: str) -> Meaning | None:
    """An ERP gives the customer's address and the destination's, and the goods go to the second."""
    parts = words(header)
    rest = [word for word in parts if word not in _DESTINATION and word != "di"]
    name, rank = _index(STOP_FIELDS).get("".join(rest), ("", 0))
    if name in _OF_A_PLACE and _DESTINATION & set(parts):
        return Meaning(name, None, rank - 100)
    return None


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
        if not rest and unit and (field.header_units is not TIME or name in ("service_min", "time")):
            return Meaning(name, unit, 99)
    return None


def suspected(header: str) -> str | None:
    """The field that an unused header of a delivery list looks like, where missing it would spoil a plan."""
    found = set(words(header))
    if found & {"peso", "pesi", "weight", "wt", "kg", "massa", "mass", "gewicht", "poids", "load", "tonnellate"}:
        return "weight_kg"
    if found & {"dalle", "earliest", "apertura", "opens", "inizio", "after", "start"}:
        return "window_start"
    if found & {"alle", "latest", "chiusura", "closes", "entro", "deadline", "before", "scadenza", "end"}:
        return "window_end"
    return "window" if found & {"orario", "orari", "ora", "fascia", "finestra", "window", "slot", "tw"} else None
