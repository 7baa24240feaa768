"""Which of several lists' places a matrix has. Each list numbers its own rows, so an id alone proves little."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from cvrptw.files.matrix.by_position import counting_order, fits_by_position, rows_by_position, without_counting_labels
from cvrptw.files.matrix.leg_times import Matrix
from cvrptw.files.matrix.matching import locate
from cvrptw.files.several.joining import JoinedList, is_same_place
from cvrptw.model import Choice, Fact, InputError, Problem, Stop
from cvrptw.model.doors import shared_keys
from cvrptw.model.geometry import great_circles
from cvrptw.model.units import NO_ROAD

_FEWEST_TO_COMPARE = 5
Found = dict[str, int]
"""Rows of the matrix, by the ids of places."""


class Matched(NamedTuple):
    matrix: Matrix
    """With no labels, if they only counted a list's rows."""
    rows: Found
    """By the places' ids in the day."""
    warnings: tuple[Problem, ...] = ()


def matched_to(matrix: Matrix, lists: Sequence[JoinedList], depot: Stop | None, owner: JoinedList | None) -> Matched:
    """Find the lists' places in a matrix. `owner` is the list that it is known to belong to, if any."""
    if matrix.origins is None:
        return _by_position(matrix, lists, depot, owner)
    labels = matrix.origins
    plainly = {key: row for each in lists for key, row in _by_full_id_or_name(each, labels).items()}
    counted = {} if plainly else _by_counting(matrix, lists)
    by_id = {each.name: counted.get(each.name) or _by_own_id(each, labels, plainly) for each in lists}
    claimants = [each for each in lists if by_id[each.name]]
    if not claimants and not plainly:
        example = next((stop.id for each in lists for stop in each.listed.stops), "")
        fact = Fact("foreign-labels", labels=labels[:3], list=", ".join(each.name for each in lists), example=example)
        raise InputError(Problem(fact, matrix.file))

    def merit(each: JoinedList) -> tuple[float, ...]:
        found = by_id[each.name]
        share = len(found) / len(each.listed.stops)
        uses_every_label = len(found) + 1 + len(each.listed.other_bases) >= len(labels)
        agreement = _agreement(matrix, each, found)
        return _lacks_positions(each), agreement, share, uses_every_label, _holds(each, depot), len(found)

    first = owner or max(claimants, key=merit, default=None)
    others = [each for each in claimants if each is not first]
    if first and first.name in counted:
        found = _by_position(without_counting_labels(matrix, first.listed), lists, depot, first)
        return found._replace(warnings=() if owner else _whose(matrix, first, others))
    by_label = [each for each in claimants if each.name not in counted]
    rivals = [each for each in others if each.name in counted or _numbers_its_own(each, by_label, by_id)]
    rows = dict(plainly)
    for each in claimants:
        if all(each is not rival for rival in rivals):
            rows |= {each.places[own_id].id: row for own_id, row in by_id[each.name].items()}
    for each in sorted(lists, key=lambda each: (each is not first, not _holds(each, depot))):
        rows = _bases(each, labels, set(rows.values()), by_id=each is first or _holds(each, depot)) | rows
    return Matched(matrix, rows, _whose(matrix, first, rivals) if first and not owner else ())


def _located(places: Sequence[Stop], written_ids: dict[str, str], labels: Sequence[str]) -> Found:
    found = zip(places, locate(places, written_ids, labels), strict=True)
    return {place.id: row for place, row in found if row is not None}


def _by_full_id_or_name(each: JoinedList, labels: Sequence[str]) -> Found:
    """Find the stops that a label names beyond doubt: as SENDER/ID, or by name or address."""
    stops = {own.id: each.places[own.id] for own in each.listed.stops}
    in_full = [replace(stop, id=f"{stop.sender}/{own_id}") for own_id, stop in stops.items()]
    found = zip(stops.values(), locate(in_full, {}, labels), strict=True)
    return {stop.id: row for stop, row in found if row is not None and not labels[row].isdecimal()}


def _by_counting(matrix: Matrix, lists: Sequence[JoinedList]) -> dict[str, Found]:
    """Find the stops of each list whose rows the labels could be counting, as 0, 1, 2 do."""
    order = counting_order(matrix.origins or [""]) or []
    fitting = (each for each in lists if order and without_counting_labels(matrix, each.listed) is not matrix)
    rows = ((each, rows_by_position(matrix, each.listed)) for each in fitting)
    return {each.name: {stop.id: order[own[stop.id]] for stop in each.listed.stops} for each, own in rows}


def _by_own_id(each: JoinedList, labels: Sequence[str], plainly: Found) -> Found:
    """Find the other stops as for a list alone. They go by their own ids."""
    rest = [stop for stop in each.listed.stops if each.places[stop.id].id not in plainly]
    return _located(rest, each.listed.written_ids, labels)


def _numbers_its_own(each: JoinedList, claimants: Sequence[JoinedList], by_id: dict[str, Found]) -> bool:
    """Tell whether a list's ids are the matrix's labels only by chance."""
    found = by_id[each.name]
    stops = {stop.id: stop for stop in each.listed.stops}
    are_numbers = all(each.listed.written_ids.get(key, key).isdecimal() or key.isdecimal() for key in found)
    if are_numbers and (len(found) < len(stops) or not all(each.listed.written_ids.get(key, key) for key in found)):
        return True
    by_row = {row: stops[key] for key, row in found.items()}
    for other in claimants:
        for key, row in by_id[other.name].items() if other is not each else ():
            is_same = is_same_place(by_row[row], other.places[key]) if row in by_row else True
            if is_same is False or (is_same is None and are_numbers):
                return True
    return False


def _bases(each: JoinedList, labels: Sequence[str], taken: set[int], *, by_id: bool) -> Found:
    """Find a list's depots and homes among the labels that no other place has."""
    free = ["" if row in taken else label for row, label in enumerate(labels)]
    own = [place for place in each.own_places if place.is_base and (by_id or not place.id.isdecimal())]
    found = {each.places[key].id: row for key, row in _located(own, each.listed.written_ids, free).items()}
    return found | _located([each.places[base.id] for base in own if each.places[base.id].id != base.id], {}, free)


def _by_position(matrix: Matrix, lists: Sequence[JoinedList], depot: Stop | None, owner: JoinedList | None) -> Matched:
    """A matrix with no labels follows one list's rows, or else those of all the lists in turn."""
    fitting = [each for each in ([owner] if owner else lists) if fits_by_position(matrix, each.listed)]
    if fitting:
        first = max(fitting, key=lambda each: (_lacks_positions(each), _holds(each, depot)))
        rows = {first.places[key].id: row for key, row in rows_by_position(matrix, first.listed).items()}
        rows |= {depot.id: 0} if depot and not first.listed.depot else {}
        return Matched(matrix, rows, _whose(matrix, first, [each for each in fitting if each is not first]))
    in_turn = (each.places[key].id for each in lists for key in each.listed.rows if key in each.places)
    ids = list(dict.fromkeys(in_turn))
    unlisted = int(depot is None)
    if owner or len(ids) + unlisted != len(matrix.seconds):
        fact = Fact("unlabelled-misfit", rows=len(matrix.seconds), places=len(ids) + unlisted)
        raise InputError(Problem(fact, matrix.file))
    return Matched(matrix, {key: row for row, key in enumerate(ids, unlisted)})


def _whose(matrix: Matrix, owner: JoinedList, rivals: Sequence[JoinedList]) -> tuple[Problem, ...]:
    fact = Fact("matrix-of-one-list", list=owner.name, others=[each.name for each in rivals])
    choices = tuple(Choice(Fact("matrix-is-for", list=each.name), "matrix_for", each.name) for each in rivals)
    return (Problem(fact, matrix.file, choices=choices, is_guess=True),) if rivals else ()


def _agreement(matrix: Matrix, each: JoinedList, found: Found) -> int:
    """Tell whether the matrix's figures grow with the distances between the stops: 1 yes, -1 no, 0 unknown."""
    positions = {row: at[:2] for key, row in islice(found.items(), 100) if (at := each.places[key].position)}
    if len(positions) < _FEWEST_TO_COMPARE or matrix.origins != matrix.destinations:
        return 0
    points = np.array(list(positions.values()))
    straight = great_circles(points[:, None], points)
    figures = matrix.seconds[np.ix_(list(positions), list(positions))]
    compared = (figures < NO_ROAD) & (straight > 0)
    if not (compared.any() and np.ptp(figures[compared]) and np.ptp(straight[compared])):
        return 0
    return 1 if np.corrcoef(straight[compared], figures[compared])[0, 1] > 0.6 else -1


def _lacks_positions(each: JoinedList) -> bool:
    """A list that does not say where its stops are can be timed by nothing but a matrix."""
    return not any(stop.position or stop.address for stop in each.listed.stops)


def _holds(each: JoinedList, depot: Stop | None) -> bool:
    return bool(depot and each.listed.depot and each.places[each.listed.depot.id].id == depot.id)


def with_shared_doors(rows: Found, places: Sequence[Stop]) -> Found:
    """Give a place that the matrix lacks the row of another at the same house."""
    houses = [place for place in places if place.is_at_a_house]
    keys = shared_keys(place.address for place in houses)
    known = {keys[place.address]: rows[place.id] for place in houses if place.id in rows}
    return {place.id: known[keys[place.address]] for place in houses if keys[place.address] in known} | rows
