"""A matrix whose rows follow the list's: one with no labels, or with labels that only count."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cvrptw.files.cells.words import sounds_like_depot
from cvrptw.files.lists.deliveries import DeliveryList
from cvrptw.files.matrix.leg_times import Matrix
from cvrptw.files.matrix.matching import locate
from cvrptw.model import Fact, InputError, Problem, Stop, Travel


def fits_by_position(matrix: Matrix, listed: DeliveryList) -> bool:
    return _rows_followed(matrix, listed) is not None


def _depot_row(listed: DeliveryList) -> int:
    """A depot that the list lacks comes first."""
    return listed.rows[listed.depot.id] if listed.depot else 0


def _rows_followed(matrix: Matrix, listed: DeliveryList) -> list[int] | None:
    """The row of the list that each row of the matrix stands for. Rows that were left out are all there, or none."""
    depot = _depot_row(listed)
    planned = {depot, *(listed.rows[stop.id] for stop in (*listed.stops, *listed.other_bases))}
    every = {depot, *listed.rows.values()}
    return next((sorted(rows) for rows in (planned, every) if len(rows) == len(matrix.seconds)), None)


def rows_by_position(matrix: Matrix, listed: DeliveryList) -> dict[str, int]:
    """Give each of the list's places its row, in a matrix that fits it by position."""
    followed = {row: position for position, row in enumerate(_rows_followed(matrix, listed) or ())}
    places = filter(None, (listed.depot, *listed.stops, *listed.other_bases))
    return {place.id: followed[listed.rows[place.id]] for place in places}


def legs_by_position(matrix: Matrix, places: Sequence[Stop], listed: DeliveryList) -> Travel:
    """`places` are the depot and then the list's other places."""
    if not (followed := _rows_followed(matrix, listed)):
        cause = Fact("unlabelled-misfit", rows=len(matrix.seconds), places=len(places))
        raise InputError(Problem(cause, matrix.file))
    order = np.searchsorted(followed, [_depot_row(listed), *(listed.rows[stop.id] for stop in places[1:])]).tolist()
    origins = {place.id: matrix.origin() for place in places} if matrix.speed_kmh else {}
    whole = Travel(seconds=matrix.seconds, metres=matrix.metres, origins=origins)
    return whole.among([place.id for place in places], order)


def without_counting_labels(matrix: Matrix, listed: DeliveryList) -> Matrix:
    """The matrix in order and with no labels, if they only count the list's rows. Any other stays as it is."""
    if matrix.origins is None or matrix.destinations is None or len(matrix.origins) != len(matrix.destinations):
        return matrix
    rows = counting_order(matrix.origins)
    columns = counting_order(matrix.destinations)
    followed = _rows_followed(matrix, listed)
    if not (rows and columns and followed):
        return matrix
    labels = [matrix.origins[row] for row in rows]
    depot_is_misplaced = sounds_like_depot(labels[0]) and followed[0] != _depot_row(listed)
    if depot_is_misplaced or _are_the_lists_ids(labels, listed, followed):
        return matrix
    cause = Fact("labels-only-count", first=labels[0], last=labels[-1], list=listed.file)
    chosen = np.ix_(rows, columns)
    seconds = matrix.seconds[chosen]
    metres = None if matrix.metres is None else matrix.metres[chosen]
    for table in (seconds,) if metres is None else (seconds, metres):
        np.fill_diagonal(table, 0)
    warnings = (*matrix.warnings, Problem(cause, matrix.file))
    return replace(matrix, origins=None, destinations=None, seconds=seconds, metres=metres, warnings=warnings)


def counting_order(labels: Sequence[str]) -> list[int] | None:
    """Where the first, the second and so on stand, among labels such as 0, 1, 2 or V1, V2, V3 or Depot, 1, 2."""
    has_depot = sounds_like_depot(labels[0]) and not re.search(r"\d", labels[0])
    found = [re.fullmatch(r"(\D*)(\d{1,9})(?:\.0)?", label) for label in labels[has_depot:]]
    counted = [label for label in found if label]
    if len(counted) < len(found) or len({label[1] for label in counted}) != 1:
        return None
    numbers = [0] * has_depot + [int(label[2]) for label in counted]
    first = min(numbers)
    if first > 1 or sorted(numbers) != list(range(first, first + len(numbers))):
        return None
    return sorted(range(len(numbers)), key=numbers.__getitem__)


def _are_the_lists_ids(labels: list[str], listed: DeliveryList, followed: list[int]) -> bool:
    """Whether to match by label, even if that then fails: a matrix that lacks a stop must not pass by its size."""
    places = [*([listed.depot] if listed.depot else []), *listed.stops, *listed.other_bases]
    found = locate(places, listed.written_ids, labels)
    by_position = np.searchsorted(followed, [listed.rows[place.id] for place in places]).tolist()
    if not any(listed.written_ids.get(place.id, place.id) for place in places):
        # The list has no ids, and goes by its rows' numbers.
        return bool(found == by_position)
    if None not in found:
        return True
    ids = sorted(listed.rows, key=listed.rows.__getitem__)
    ids_count_too = ids[0].isdigit() and counting_order(ids) == list(range(len(ids)))
    stops_agree = found[1:] == by_position[1:]
    if listed.depot and (ids_count_too or stops_agree):
        return False
    return found.count(None) * 2 <= len(found)
