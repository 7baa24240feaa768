"""A day's uploaded travel times and distances, which serve only the places that they were given for."""

from contextlib import suppress
from dataclasses import replace

from cvrptw.files.matrix.distances import DistancesError
from cvrptw.files.matrix.leg_times import Matrix
from cvrptw.files.matrix.lengths import with_lengths_of
from cvrptw.files.options import ReadOptions
from cvrptw.files.side_files import distances_in, matrix_in, with_distances
from cvrptw.files.source import Source
from cvrptw.model import Day, InputError
from cvrptw.records.day import DayRecords, TravelTimes
from cvrptw.records.lists import SenderList


def list_with_matrix(records: DayRecords) -> SenderList | None:
    """Find the last list that came with travel times. Among several lists, its labels may be other stops' ids."""
    versions = reversed(records.lists.values()) if len(records.lists_in_force) == 1 else ()
    return next((each for each in versions if each.matrix and records.list_for(each.id)), None)


def uploaded_matrix(records: DayRecords) -> Matrix | None:
    """Read the matrix that was last uploaded for the day."""
    sent = list_with_matrix(records)
    if not (sent and sent.matrix):
        return None
    try:
        return matrix_in(sent.matrix, sent.options)
    except DistancesError:
        # The day was saved by a version that read them as minutes without asking.
        return matrix_in(sent.matrix, replace(sent.options, matrix_unit="min"))


def has_uploaded_times(day: Day) -> bool:
    return bool(day.stops) and len(day.estimated | day.from_roads) < len(day.places)


def has_uploaded_times_for(records: DayRecords, sent: SenderList) -> bool:
    stops = (each.stop for each in records.consignments_of(sent).values() if each.is_due)
    return any(records.times.legs.origin(stop.id).basis == "matrix" for stop in stops)


def distance_options(records: DayRecords) -> ReadOptions:
    sent = records.list_for()
    return ReadOptions(decimal=sent.options.decimal if sent else None)


def with_uploaded_distances(records: DayRecords, before: DayRecords) -> DayRecords:
    """Give new places their lengths from the uploaded distances. A place that has moved away stays without them."""
    if not records.distances or records.times is before.times:
        return records
    day, old = records.day, before.day

    def is_measured(each: Day, place_id: str) -> bool:
        return each.legs.metres is not None and each.legs.origin(place_id).metres_basis == "matrix"

    def is_where_it_was(place_id: str) -> bool:
        was_measured = old.legs.metres is None or is_measured(old, place_id)
        return was_measured and old.stop(place_id).address == day.stop(place_id).address

    wanting = [i for i in day.index if not is_measured(day, i) and (i not in old.index or is_where_it_was(i))]
    if not wanting:
        return records
    measured = with_lengths_of(day, wanting, distances_in(records.distances, distance_options(records)))
    return replace(records, times=TravelTimes.of(measured), warnings=measured.warnings)


def with_distances_of(records: DayRecords, earlier: DayRecords) -> DayRecords:
    """Give a new day the distances that were uploaded for an earlier one, if any fit.

    Many offices number their stops afresh each morning, so an id counts only if it is still the same customer's.
    """
    day, old = records.day, earlier.day
    if not earlier.distances or day.legs.origin(day.depot.id).metres_basis == "matrix":
        return records
    customers = {place.id: (place.name, place.address) for place in old.places}
    changed = {p.id for p in day.places if p.id in customers and (p.name, p.address) != customers[p.id]}
    if day.depot.id in changed or (changed and day.legs.metres is None):
        return records
    with suppress(InputError):
        distances = distances_in(earlier.distances, distance_options(earlier))
        measured = with_lengths_of(day, day.index.keys() - changed, distances)
        if any(measured.legs.origin(stop.id).metres_basis == "matrix" for stop in day.stops):
            return replace(records, times=TravelTimes.of(measured), distances=earlier.distances)
    return records


def with_distances_from(records: DayRecords, source: Source) -> DayRecords:
    day = with_distances(records.day, source, distance_options(records))
    return replace(records, times=TravelTimes.of(day), warnings=day.warnings, distances=source)
