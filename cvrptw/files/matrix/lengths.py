"""The kilometres of a day's legs, from a second matrix."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from cvrptw.files.lists.deliveries import DeliveryList
from cvrptw.files.matrix.by_position import without_counting_labels
from cvrptw.files.matrix.for_list import matched
from cvrptw.files.matrix.leg_times import matrix_of
from cvrptw.files.matrix.legs import MOST_PROBLEMS, Legs
from cvrptw.files.matrix.matching import labels_for, times_between
from cvrptw.model import Day, Fact, InputError, Metres, Problem, Words
from cvrptw.model.units import NO_ROAD


def with_lengths(day: Day, distances: Legs, listed: DeliveryList) -> Day:
    """The day, which has the list's places, with the length of every leg. They are matched as travel times are."""
    table = matrix_of(distances)
    table = without_counting_labels(table, listed) if listed.rows else table
    metres = matched(table, day.places, listed).seconds
    refuse_blank_lengths(day, metres, distances.file)
    measured = day.legs.with_metres(metres, dict.fromkeys(day.index, "matrix"))
    return replace(day, legs=measured, warnings=(*day.warnings, *table.warnings))


def refuse_blank_lengths(day: Day, metres: Metres, file: Words) -> None:
    blank = np.flatnonzero((metres >= NO_ROAD) & (day.matrix < NO_ROAD))[:MOST_PROBLEMS]
    legs = ([day.places[end].label for end in divmod(int(cell), len(metres))] for cell in blank)
    if causes := [Fact("blank-distance", here=here, there=there) for here, there in legs]:
        raise InputError(*(Problem(cause, file) for cause in causes))


def with_lengths_of(day: Day, ids: Collection[str], distances: Legs) -> Day:
    """The day with the lengths of the named places' legs, as far as the matrix has them."""
    if distances.origins is None or not ids:
        return day
    table = matrix_of(distances)
    found = times_between(table, day.places, labels_for(table, day))[0].seconds
    is_known = (found < NO_ROAD) | (day.matrix >= NO_ROAD)
    if day.legs.metres is None:
        whole = day.legs.with_metres(found, dict.fromkeys(day.index, "matrix"))
        return replace(day, legs=whole) if is_known.all() else day
    is_listed = (found < NO_ROAD).sum(axis=1) > 1
    is_whole = is_listed & is_known[:, is_listed].all(axis=1) & is_known[is_listed].all(axis=0)
    measured = {place_id for place_id in ids if is_whole[day.index[place_id]]}
    is_uploaded = np.array([each in measured or day.legs.origin(each).metres_basis == "matrix" for each in day.index])
    metres = np.where((found < NO_ROAD) & is_uploaded & is_uploaded[:, None], found, day.legs.metres)
    return replace(day, legs=day.legs.with_metres(metres, dict.fromkeys(measured, "matrix")))
