"""Keeping a day's uploaded distances through every change to its places."""

from contextlib import suppress

from cvrptw.files.day import distances_in
from cvrptw.files.matrix.lengths import with_lengths_of
from cvrptw.files.options import ReadOptions
from cvrptw.model import Day, InputError
from cvrptw.store import SavedDay


def with_saved_distances(day: Day, saved: SavedDay) -> Day:
    """`day` is to replace the saved one. A place that has moved away from its uploaded lengths stays without them."""
    if not saved.distances or day.legs is saved.day.legs:
        return day
    before = saved.day

    def is_where_it_was(place_id: str) -> bool:
        was_measured = before.legs.metres is None or before.legs.origin(place_id).metres_basis == "matrix"
        return was_measured and before.stop(place_id).address == day.stop(place_id).address

    wanting = [
        place_id
        for place_id in day.index
        if (day.legs.metres is None or day.legs.origin(place_id).metres_basis != "matrix")
        and (place_id not in before.index or is_where_it_was(place_id))
    ]
    return with_lengths_of(day, wanting, distances_in(saved.distances, options_for(saved))) if wanting else day


def with_lent_distances(day: Day, lender: SavedDay) -> Day:
    """A new list's day, with the lengths that were uploaded for an earlier one, or the same day if none fit.

    Many offices number their stops afresh each morning, so an id counts only if it is still the same customer's.
    """
    before = lender.day
    if not lender.distances or day.legs.origin(day.depot.id).metres_basis == "matrix":
        return day
    changed = {
        place.id
        for place in day.places
        if place.id in before.index
        and (place.name, place.address) != (before.stop(place.id).name, before.stop(place.id).address)
    }
    if day.depot.id in changed or (changed and day.legs.metres is None):
        return day
    with suppress(InputError):
        distances = distances_in(lender.distances, options_for(lender))
        measured = with_lengths_of(day, day.index.keys() - changed, distances)
        if any(measured.legs.origin(stop.id).metres_basis == "matrix" for stop in day.stops):
            return measured
    return day


def options_for(saved: SavedDay) -> ReadOptions:
    return ReadOptions(decimal=saved.upload.options.decimal if saved.upload else None)
