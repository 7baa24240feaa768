"""The sample days, and what must be said wherever one shows."""

import csv
import datetime
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from cvrptw.folders import DASHBOARD
from cvrptw.model import Day, Fact, Stop
from cvrptw.model.units import MINUTE
from cvrptw.wording import N_, _

_FOLDER = DASHBOARD / "sample_data"
MADE_UP = Fact("made-up")
RECONSTRUCTED = Fact("reconstructed")


class Sample(NamedTuple):
    title: str
    folder: str
    disclosure: Fact
    parking: int = 0
    date: datetime.date | None = None

    @property
    def zones(self) -> Path | None:
        own = _FOLDER / self.folder / "zones.geojson"
        return own if own.exists() else None

    def file(self, name: str) -> Path:
        """The peninsula's variants share its travel times, and its fleet unless they have their own."""
        own = _FOLDER / self.folder / f"{name}.csv"
        return own if own.exists() or name not in ("travel_times", "fleet") else PENINSULA.file(name)


CASE_STUDY = Sample(N_("Case study"), "case_study", RECONSTRUCTED)
PENINSULA = Sample(N_("Peninsula"), "peninsula", MADE_UP)
PENINSULA_RULES = Sample(N_("Peninsula with courier rules"), "peninsula_rules", MADE_UP, parking=2 * MINUTE)
PENINSULA_ZONES = Sample(N_("Peninsula with zones"), "peninsula_zones", MADE_UP, date=datetime.date(2027, 3, 1))
SAMPLES = (CASE_STUDY, PENINSULA, PENINSULA_RULES, PENINSULA_ZONES)
_MADE_UP_WORDS = (
    N_("Depot"),
    N_("Depot Mariglianella"),
    N_("Old town: vans only"),
    N_("Returns to collect"),
    N_("Shut for lunch"),
    N_("Van 1 has the gate key"),
    N_("tail-lift"),
)


def in_words(sample_day: Day) -> Day:
    """A sample's day with its made-up names, notes and features in the language being spoken."""
    places = list(map(_place_in_words, sample_day.places))
    fleet = tuple(replace(each, features=frozenset(map(_worded, each.features))) for each in sample_day.fleet)
    return replace(sample_day.with_places(places), fleet=fleet)


def _place_in_words(place: Stop) -> Stop:
    is_numbered = place.name == f"Customer {place.id}"
    return replace(
        place,
        name=_("Customer {id}", id=place.id) if is_numbered else _worded(place.name),
        notes=_worded(place.notes),
        needs=frozenset(map(_worded, place.needs)),
    )


def _worded(text: str) -> str:
    return _(text) if text in _MADE_UP_WORDS else text


@cache
def _positions(sample: Sample) -> frozenset[tuple[float, float]]:
    with sample.file("deliveries").open(encoding="utf-8") as lines:
        return frozenset((float(row["lat"]), float(row["lon"])) for row in csv.DictReader(lines))


def labelled_if_sample(day: Day) -> Day:
    """A sample is known by its coordinates, so its labels survive a download, an edit and an upload."""
    for sample in (CASE_STUDY, PENINSULA):
        known = _positions(sample)
        if sum(bool(stop.position and stop.position[:2] in known) for stop in day.stops) >= 3:
            places = [_illustrative(place, known) for place in day.places]
            has_its_times = sample is PENINSULA or not (day.estimated or day.from_roads)
            disclosures = tuple(dict.fromkeys([*day.disclosures, *([sample.disclosure] if has_its_times else [])]))
            return replace(day.with_places(places), disclosures=disclosures)
    return day


def _illustrative(place: Stop, known: frozenset[tuple[float, float]]) -> Stop:
    if place.position and place.position[:2] in known:
        return replace(place, position=place.position._replace(accuracy="illustrative"))
    return place
