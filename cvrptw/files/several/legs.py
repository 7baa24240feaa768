"""The legs of a day of several lists: uploaded ones as far as they go, and the rest from the roads or an estimate."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cvrptw.files.matrix.lengths import refuse_blank_lengths
from cvrptw.files.matrix.matching import legs_at, locate
from cvrptw.files.several.joining import JoinedList
from cvrptw.files.several.labels import Matched, with_shared_doors
from cvrptw.model import Day, Fact, InputError, Problem, Stop, Travel
from cvrptw.model.travel import Basis
from cvrptw.roads.sources import Roads, with_times_for

_MOST_NAMED = 20


def uploaded_legs(matched: Matched, places: Sequence[Stop]) -> tuple[Travel, list[Stop]]:
    """Return the matrix's legs in the order of `places`, and the places that it lacks."""
    matrix = matched.matrix
    found = with_shared_doors(matched.rows, places)
    rows = [found.get(place.id) for place in places]
    columns = rows
    if matrix.origins and matrix.destinations and matrix.destinations != matrix.origins:
        labels = [Stop(id=label or "?") for label in matrix.origins]
        across = locate(labels, {}, matrix.destinations)
        columns = [None if row is None else across[row] for row in rows]
    return legs_at(matrix, places, rows, columns)


def with_other_legs(day: Day, missing: Sequence[Stop], lists: Sequence[JoinedList], roads: Roads) -> Day:
    """Work out the legs of the `missing` places. That takes a position for every place of the day."""
    unplaced = {place.id for place in day.places if not place.position}
    if not missing or not unplaced:
        return with_times_for(day, [place.id for place in missing], roads)
    stranded = unplaced & {place.id for place in missing}
    problems = {
        place.id: each.at(own_id, Fact("unplaced", stop=place.label))
        for each in lists
        for own_id, place in each.places.items()
        if place.id in stranded
    }
    if problems:
        raise InputError(*list(problems.values())[:_MOST_NAMED])
    labels = [place.label for place in day.places if place.id in unplaced]
    holder = next((each for each in lists if any(place.id in unplaced for place in each.places.values())), lists[0])
    fact = Fact("lists-not-joined", missing=[place.label for place in missing], unplaced=labels)
    raise InputError(Problem(fact, holder.listed.file))


def with_uploaded_lengths(day: Day, matched: Matched) -> Day:
    """Set the lengths that a matrix of distances has. The others stay as they were, or are estimated."""
    found, missing = uploaded_legs(matched, day.places)
    lacking = {place.id for place in missing}
    is_known = np.array([place.id not in lacking for place in day.places])
    every = np.arange(len(day.places))
    others = day.metres_between(every[:, None], every) if missing else found.seconds
    if others is None:
        raise InputError(Problem(Fact("not-in-matrix", id=missing[0].id, matrix=matched.matrix.file)))
    metres = np.where(is_known & is_known[:, None], found.seconds, others)
    refuse_blank_lengths(day, metres, matched.matrix.file)
    bases: dict[str, Basis] = dict.fromkeys(day.index.keys() - lacking, "matrix")
    if day.legs.metres is None:
        bases |= dict.fromkeys(lacking, "estimate")
    warnings = (*day.warnings, *matched.matrix.warnings, *matched.warnings)
    return replace(day, legs=day.legs.with_metres(metres, bases), warnings=warnings)


def exported_legs(exported: Day, each: JoinedList, places: Sequence[Stop]) -> tuple[Travel, list[Stop]]:
    """As `uploaded_legs`, for a list that is an exported day. Its legs keep their labels."""
    own_ids = {place.id: own_id for own_id, place in each.places.items()}
    rows = [exported.index.get(own_ids.get(place.id, ""), 0) for place in places]
    origins = {key: exported.legs.origin(own_id) for key, own_id in own_ids.items()}
    return replace(exported.legs.among([], rows), origins=origins), [p for p in places if p.id not in own_ids]
