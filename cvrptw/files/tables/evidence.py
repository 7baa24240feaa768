"""How strongly a column's header and cells together point to each field."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from cvrptw.columns import STOP_FIELDS, Field, Vocabulary
from cvrptw.columns.field import ENDING, STARTING
from cvrptw.columns.stops import AT_THE_STOP, COLLECTING, OTHER_THINGS
from cvrptw.files.cells.dates import is_a_day
from cvrptw.files.cells.numbers import unit_of
from cvrptw.files.cells.words import plain_stop_kind
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.files.tables import shapes
from cvrptw.files.tables.headers import (
    OF_A_PLACE,
    Meaning,
    is_of_elsewhere,
    is_of_the_destination,
    is_of_the_pickup,
    measure_in,
    near_meanings,
    stems_in,
    unit_in,
    words,
)
from cvrptw.files.tables.other_units import has_another_unit
from cvrptw.files.tables.shapes import CellSample
from cvrptw.files.tables.spelling_out import spelt_out
from cvrptw.model.units import MINUTE

# Scores. Where a column could be several fields, or a field several columns, the higher one wins.
CHOSEN = 1000.0
LISTED = 100.0
MISSPELT = 85.0
STEM = 50.0
UNIT = 45.0
CELLS = 40.0
BY_CELLS_TOO = 20.0
"""Added in proportion to the cells that tell the same as the header."""
DESTINATION = 60.0
"""Added for the address that the goods go to, so that it beats a listed header for any other."""
_BEFORE_THE_CUSTOMERS = 0.05
"""Above any listed header for an address, but below one that spells out the destination, such as "Ship to address"."""
OF_THE_ORDER = 5.0
"""Taken off for an id, whose words mostly say whose the figure is: "Order weight" is a weight."""

FITTING = 0.7
"""The share of a column's cells that must be readable as a field that its header does not plainly name."""
_FITTING_PHRASES = 0.5
"""The same for windows, which people word freely. The rest are asked about."""
TELLING = 0.7
"""The share that must be unmistakable, where the header says nothing."""

_MEASURES = ("weight_kg", "volume_m3", "service_min", "capacity_kg", "capacity_m3")
_GOES_WITH_THE_GOODS = (*OF_A_PLACE, "surname", "phone")
_OPPOSITES = {"window_start": "window_end", "window_end": "window_start"}
_AN_EDGE = "to a alle end fine clos* chiu*"
"""Words for the end of a window, which do not make its dates a last day."""
_RESHAPED = {
    "is_collection": ("collect_kg", "window", "type", "address", "town"),
    "id": ("cash_eur",),
    "window_end": ("due", "closed", "address", "town"),
    "break_min": ("break_span",),
    "name": ("coordinates", "address"),
    "address": ("coordinates",),
    "parcels": ("weight_kg", "volume_m3"),
    "weight_kg": ("volume_m3", "parcels"),
    "capacity_kg": ("capacity_m3",),
    "service_min": ("type",),
    "window_start": ("address", "town"),
}
"""What a listed header turns out to hold when its cells say so: "Pickup" over weights, "Location" over streets."""


class Candidate(NamedTuple):
    score: float
    field: str
    unit: float | None = None
    is_sure: bool = False


def candidates(header: str, listed: Meaning | None, sample: CellSample, vocabulary: Vocabulary) -> list[Candidate]:
    """`listed` is what the header is known to mean, if anything. A place of pickup gives way to any other place."""
    if listed and listed.field == "id" and spelt_out(header) != header:
        listed = None
    found = _candidates(header if listed else spelt_out(header), listed, sample, vocabulary)
    return [
        each._replace(score=min(each.score, CELLS)) if each.field in OF_A_PLACE and is_of_the_pickup(header) else each
        for each in found
        if not has_another_unit(header, vocabulary[each.field])
    ]


def _candidates(header: str, listed: Meaning | None, sample: CellSample, vocabulary: Vocabulary) -> list[Candidate]:
    if vocabulary is STOP_FIELDS and _is_where_the_goods_go(header, listed, sample):
        return [Candidate(LISTED + _BEFORE_THE_CUSTOMERS, "address", is_sure=True)]
    if listed and (other := _reshaped(header, listed.field, sample, vocabulary)):
        # A shop's "#1001" is on every item of the order, which its "Id" is not.
        return [Candidate(LISTED + 1 if other == "id" else LISTED - 1, other, unit_in(header, vocabulary[other]))]
    is_own_name = listed and header == listed.field != "due"
    if listed and vocabulary[listed.field].rare and not is_own_name and sample.cells:
        # "Starts at" over times of day is the shift, and "due" the end of a window.
        listed = listed if sample.fit(vocabulary[listed.field]) > 0.5 else None
    if listed and not _is_contradicted(listed.field, sample):
        return [Candidate(LISTED - listed.rank / 1000, listed.field, listed.unit, is_sure=True)]
    if not sample.cells or len(header) > 80 or not any(field.stems for field in vocabulary.values()):
        return []
    found = [candidate for field in vocabulary.values() for candidate in _unlisted(header, field, sample, vocabulary)]
    found += [
        Candidate(MISSPELT, near.field, near.unit)
        for near in near_meanings(header, vocabulary)
        if sample.fit(vocabulary[near.field]) >= FITTING and not stems_in(header, vocabulary[near.field].unless)
    ]
    return sorted(found, reverse=True, key=lambda candidate: candidate.score)


def _is_where_the_goods_go(header: str, listed: Meaning | None, sample: CellSample) -> bool:
    """Streets under "Destinazione" or "Deliver-to location" come before the customer's own."""
    if (
        not listed
        or (listed.rank < 0 and listed.field == "address")
        or not is_of_the_destination(header)
        or is_of_elsewhere(header)
    ):
        return False
    return listed.field in ("address", "name") and sample.share(shapes.is_street) >= 0.5


def _reshaped(header: str, name: str, sample: CellSample, vocabulary: Vocabulary) -> str | None:
    if name == "name" and vocabulary is STOP_FIELDS and sample.share(shapes.has_a_hash) > TELLING:
        return "id"
    if name == "name" and words(header)[-1] in ("to", "a") and sample.share(shapes.names_a_town) == 1:
        return "town"
    others = (vocabulary[other] for other in _RESHAPED.get(name, ()) if other in vocabulary)
    return next((other.name for other in others if _holds_instead(header, vocabulary[name], other, sample)), None)


def _holds_instead(header: str, named: Field, other: Field, sample: CellSample) -> bool:
    match other.name:
        case "collect_kg":
            return sample.share(shapes.is_flag) < TELLING <= sample.fit(other)
        case "cash_eur" if words(header) == ("cod",) and sample.share(shapes.has_cents):
            return sample.fit(other) == 1
        case "closed":
            return stems_in(header, "chius* closed") > 0 and sample.share(shapes.is_opening_hours) >= TELLING
        case "due":
            return not stems_in(header, _AN_EDGE) and sample.share(is_a_day) >= TELLING
        case "break_span":
            return sample.share(shapes.is_opening_hours) >= TELLING
    is_as_named = named.kind in ("amount", "count") and sample.tell(named) > 0
    return not is_as_named and sample.tell(other) >= TELLING


def _is_contradicted(name: str, sample: CellSample) -> bool:
    """A "Service" of "Express" and "Standard" is no length of time, and a "Contrassegno" of yes and no is no sum."""
    return name in ("service_min", "cash_eur") and bool(sample.cells) and not sample.share(shapes.has_figures)


def _unlisted(header: str, field: Field, sample: CellSample, vocabulary: Vocabulary) -> Iterator[Candidate]:
    if _is_ruled_out(header, field) or is_of_elsewhere(header) or (field.about and not stems_in(header, field.about)):
        return
    measure = measure_in(header)
    if measure and field.unit.words is not measure:
        return
    # "Not after" has the stem of a start, and is an end.
    pointing = vocabulary[_OPPOSITES.get(field.name, field.name)] if stems_in(header, "not non no") else field
    stems = stems_in(header, pointing.stems)
    if not stems and is_of_other_things(header, field) and not (field.unit.symbol and sample.tell(field)):
        return
    unit = unit_in(header, field)
    names_the_unit = unit is not None and field.name in _MEASURES
    tell = sample.tell(field) if stems or _may_tell(header, field, sample) else 0.0
    fitting = _FITTING_PHRASES if field.kind == "times" else FITTING
    if tell < TELLING and not ((stems or names_the_unit) and sample.fit(field) >= fitting):
        return
    if _is_too_vague(header, field, sample, vocabulary):
        return
    score = BY_CELLS_TOO * tell
    if stems:
        score += STEM + stems + 5 * names_the_unit + 10 * bool(field.about)
    else:
        score += UNIT if names_the_unit else CELLS
    if field.name == "id":
        score -= OF_THE_ORDER
    is_of_the_goods = stems or field.name == "address" or (field.name == "town" and words(header) == ("destination",))
    if field.name in _GOES_WITH_THE_GOODS and is_of_the_destination(header) and is_of_the_goods:
        score += DESTINATION
    is_collected = field.name == "weight_kg" and stems_in(header, COLLECTING)
    yield Candidate(score, "collect_kg" if is_collected else field.name, unit)


def _is_ruled_out(header: str, field: Field) -> bool:
    """A unit outweighs the name of another measure: "Volume (kg)" is a weight."""
    barring = stems_in(header, field.unless)
    if barring and measure_in(header) is field.unit.words:
        barring -= stems_in(header, "vol volume")
    return barring > 0


def is_of_other_things(header: str, field: Field) -> bool:
    """Whether the header rules out a field of a stop that has nothing but figures or a unit to speak for it."""
    is_of_a_stop = STOP_FIELDS.get(field.name) is field
    if measure_in(header) and stems_in(header, "amount"):
        return False
    return is_of_a_stop and field.kind != "text" and field.name != "cash_eur" and stems_in(header, OTHER_THINGS) > 0


def _may_tell(header: str, field: Field, sample: CellSample) -> bool:
    """Many surnames are towns, so one name under a header about something else is no town."""
    return field.name != "town" or not header or sample.variety * len(sample.cells) > 1


def _is_too_vague(header: str, field: Field, sample: CellSample, vocabulary: Vocabulary) -> bool:
    """Fields whose stems or cells would also fit columns about other things."""
    match field.name:
        case "id":
            return sample.variety < 0.5 or sample.share(shapes.is_code) < TELLING
        case "name" if vocabulary is STOP_FIELDS:
            return sample.share(shapes.is_wordy) < TELLING or sample.share(shapes.is_flag) == 1
        case "type":
            return sample.share(plain_stop_kind) == 0
        case "is_collection" | "collect_kg":
            # Beside any other word, as in "Pickup date" or "Return no", it is about something else.
            is_alone = stems_in(header, f"{COLLECTING} up da to is") == len(words(header))
            return not is_alone or (sample.share(shapes.is_flag) == 1) != (field.kind == "flag")
        case "due":
            return sample.share(is_a_day) < TELLING
        case "postcode":
            return bool(header) and not stems_in(header, field.stems)
        case "lat" | "lon":
            return sample.middle_degree is None
        case "service_min":
            return not _could_be_service(header, field, sample)
        case "fixed_cost" | "cost_per_hour":
            has_money = any(unit_of(cell) in field.unit.words for cell in sample.cells)
            return not (has_money or "€" in header or stems_in(header, "cost* price prezzo tariff* rate eur euro nolo"))
        case "cash_eur":
            return not stems_in(header, f"{field.stems} cod")
        case "break_min":
            return sample.share(shapes.is_clock) >= TELLING and sample.share(_is_late_for_a_length) >= TELLING
        case "max_work_min":
            return not stems_in(header, "max* massim* limit*")
        case "count" if sample.share(_is_too_many_vehicles):
            return True
        case "count" | "parcels":
            return sample.counts_the_rows and len(sample.cells) > 2
    if field.kind == "times":
        return sample.share(shapes.is_opening_hours) < 0.3
    if field.kind == "time":
        return sample.share(is_a_day) >= TELLING or not _could_be_times(header, sample)
    return False


def _is_too_many_vehicles(cell: Cell) -> bool:
    return text_of(cell).isdecimal() and len(text_of(cell)) > 2


def _is_late_for_a_length(cell: Cell) -> bool:
    """12:30 under "Lunch at" says when, and 0:30 how long."""
    return not re.match(r"0?[0-3]:", text_of(cell))


def _could_be_service(header: str, field: Field, sample: CellSample) -> bool:
    if sample.tell(field):
        return True
    stems = stems_in(header, field.stems)
    if sample.counts_the_rows or (not stems and words(header)[0] == "min"):
        return False
    if sample.share(shapes.is_clock) and (not stems or stems_in(header, f"{STARTING} {ENDING}")):
        return False
    is_timed = unit_in(header, field) in (1, MINUTE) or stems_in(header, "time tempo length") > 0
    return is_timed or stems > stems_in(header, AT_THE_STOP)


def _could_be_times(header: str, sample: CellSample) -> bool:
    """Bare numbers under "From" may be anything; they are times if they lie in the day, or the header says so."""
    if stems_in(header, "time ora ore orari* window tw min mins minut* sec second* earliest latest"):
        return True
    return sample.share(shapes.could_be_an_hour) >= TELLING
