"""How strongly a column's header and cells together point to each field."""

from collections.abc import Iterator
from typing import NamedTuple

from cvrptw.columns import STOP_FIELDS, Field, Vocabulary
from cvrptw.files.cells.numbers import unit_of
from cvrptw.files.cells.words import plain_stop_kind
from cvrptw.files.sheets.sheet import text_of
from cvrptw.files.tables import shapes
from cvrptw.files.tables.headers import (
    OF_A_RECIPIENT,
    Meaning,
    is_of_elsewhere,
    is_of_the_destination,
    near_meaning,
    stems_in,
    unit_in,
)
from cvrptw.files.tables.shapes import Sample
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

FITTING = 0.7
"""The share of a column's cells that must be readable as a field that its header does not plainly name."""
TELLING = 0.7
"""The share that must be unmistakable, where the header says nothing."""

_COLLECTING = "pickup pick ritir* collect* reso resi return*"
_OPPOSITES = {"window_start": "window_end", "window_end": "window_start"}
_RESHAPED = {
    "is_collection": ("collect_kg", "window", "type"),
    "id": ("cash_eur",),
    "window_end": ("closed",),
    "break_min": ("break_span",),
    "name": ("coordinates", "address"),
    "address": ("coordinates",),
    "parcels": ("weight_kg", "volume_m3"),
    "weight_kg": ("volume_m3", "parcels"),
    "capacity_kg": ("capacity_m3",),
    "service_min": ("type",),
    "window_start": ("address",),
}
"""What a listed header turns out to hold when its cells say so: "Pickup" over weights, "Location" over streets."""


class Candidate(NamedTuple):
    score: float
    field: str
    unit: float | None = None
    is_sure: bool = False


def candidates(header: str, listed: Meaning | None, sample: Sample, vocabulary: Vocabulary) -> list[Candidate]:
    """`listed` is what the header is known to mean, if anything."""
    if listed and (other := _reshaped(header, listed.field, sample, vocabulary)):
        # A shop's "#1001" is on every item of the order, which its "Id" is not.
        return [Candidate(LISTED + 1 if other == "id" else LISTED - 1, other, unit_in(header, vocabulary[other]))]
    if listed and not _is_contradicted(listed.field, sample):
        return [Candidate(LISTED - listed.rank / 1000, listed.field, listed.unit, is_sure=True)]
    if not sample.cells or len(header) > 80 or not any(field.stems for field in vocabulary.values()):
        return []
    found = [candidate for field in vocabulary.values() for candidate in _unlisted(header, field, sample, vocabulary)]
    near = near_meaning(header, vocabulary)
    if near and sample.fit(vocabulary[near.field]) >= FITTING and not stems_in(header, vocabulary[near.field].unless):
        found.append(Candidate(MISSPELT, near.field, near.unit))
    return sorted(found, reverse=True, key=lambda candidate: candidate.score)


def _reshaped(header: str, name: str, sample: Sample, vocabulary: Vocabulary) -> str | None:
    if (
        name == "name"
        and vocabulary is STOP_FIELDS
        and sample.share(lambda cell: text_of(cell)[:1] == "#", "#") > TELLING
    ):
        return "id"
    for other in filter(vocabulary.__contains__, _RESHAPED.get(name, ())):
        if other == "collect_kg":
            holds = sample.share(shapes.is_flag) < TELLING <= sample.fit(vocabulary[other])
        elif other in ("closed", "break_span"):
            is_shut = other != "closed" or stems_in(header, "chius* closed") > 0
            holds = is_shut and sample.share(shapes.is_opening_hours) >= TELLING
        else:
            is_as_named = name in ("parcels", "weight_kg", "capacity_kg") and sample.tell(vocabulary[name]) > 0
            holds = sample.tell(vocabulary[other]) >= TELLING and not is_as_named
        if holds:
            return other
    return None


def _is_contradicted(name: str, sample: Sample) -> bool:
    """A "Service" of "Express" and "Standard" is no length of time, and a "Contrassegno" of yes and no is no sum."""
    has_figures = sample.share(lambda cell: any(map(str.isdigit, text_of(cell))), "figures") > 0
    return name in ("service_min", "cash_eur") and bool(sample.cells) and not has_figures


def _unlisted(header: str, field: Field, sample: Sample, vocabulary: Vocabulary) -> Iterator[Candidate]:
    if stems_in(header, field.unless) or is_of_elsewhere(header):
        return
    unit = unit_in(header, field)
    # "Not after" has the stem of a start, and is an end.
    pointing = vocabulary[_OPPOSITES.get(field.name, field.name)] if stems_in(header, "not non no") else field
    stems = stems_in(header, pointing.stems)
    names_the_unit = unit is not None and field.name in (
        "weight_kg",
        "volume_m3",
        "service_min",
        "capacity_kg",
        "capacity_m3",
    )
    tell = 0.0 if field.name == "town" and header and not stems and len(sample.cells) < 3 else sample.tell(field)
    if not (stems or names_the_unit or tell >= TELLING) or (tell < TELLING and sample.fit(field) < FITTING):
        return
    if _is_too_vague(header, field, sample, vocabulary):
        return
    score = (STEM + stems + 5 * names_the_unit if stems else UNIT if names_the_unit else CELLS) + BY_CELLS_TOO * tell
    if field.name in OF_A_RECIPIENT and is_of_the_destination(header) and (stems or field.name == "address"):
        score += DESTINATION if field.name not in ("name", "notes") else 0
    if field.name == "weight_kg" and stems_in(header, _COLLECTING):
        yield Candidate(score, "collect_kg", unit)
    else:
        yield Candidate(score, field.name, unit)


def _is_too_vague(header: str, field: Field, sample: Sample, vocabulary: Vocabulary) -> bool:
    """Fields whose stems or cells would also fit columns about other things."""
    match field.name:
        case "id":
            return sample.variety < 0.5 or sample.share(shapes.is_code) < TELLING
        case "name":
            return vocabulary is STOP_FIELDS and sample.share(shapes.is_wordy) < TELLING
        case "type":
            return sample.share(plain_stop_kind) == 0
        case "postcode":
            return bool(header) and not stems_in(header, field.stems)
        case "lat" | "lon":
            return sample.middle_degree is None
        case "service_min":
            # "Stop" alone heads the numbers of the stops as often as their minutes.
            is_timed = unit_in(header, field) in (1, MINUTE) or stems_in(
                header, "time tempo durat* minut* unload* scaric* sosta dwell"
            )
            return not (is_timed or sample.tell(field)) or sample.counts_the_rows
        case "fixed_cost" | "cost_per_hour":
            has_money = any(unit_of(cell) in field.unit.words for cell in sample.cells)
            return not (has_money or "€" in header or stems_in(header, "cost* price prezzo tariff* rate eur euro nolo"))
        case "cash_eur":
            return not stems_in(header, f"{field.stems} cod")
        case "max_work_min":
            return not stems_in(header, "max* massim* limit*")
        case "count" | "parcels":
            return sample.counts_the_rows and len(sample.cells) > 2
    if field.kind == "times":
        return sample.share(shapes.is_opening_hours) < 0.3
    if field.kind == "time":
        return not _could_be_times(header, sample)
    return False


def _could_be_times(header: str, sample: Sample) -> bool:
    """Bare numbers under "From" may be anything; they are hours only if they lie in the day."""
    if sample.share(shapes.is_bare_number) < TELLING:
        return (
            sample.share(lambda cell: ":" in str(cell) or shapes.is_clock(cell) or "." in str(cell), "clock") >= TELLING
        )
    in_the_day = sample.share(shapes.could_be_an_hour)
    return in_the_day >= TELLING or bool(
        stems_in(header, "time ora ore orari* window tw minut* second* earliest latest")
    )
