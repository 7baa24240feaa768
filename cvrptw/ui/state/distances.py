"""Keeping a day's uploaded distances through every change to its places."""

from cvrptw.files.day import distances_in
from cvrptw.files.matrix.lengths import with_lengths_of
from cvrptw.files.options import ReadOptions
from cvrptw.model import Day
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


def options_for(saved: SavedDay) -> ReadOptions:
    return ReadOptions(decimal=saved.upload.options.decimal if saved.upload else None)
