"""The legs between a list's places, from a matrix with labels or without."""

from collections.abc import Sequence

from cvrptw.files.lists.deliveries import DeliveryList
from cvrptw.files.matrix.by_position import legs_by_position
from cvrptw.files.matrix.leg_times import Matrix
from cvrptw.files.matrix.matching import times_between
from cvrptw.model import Fact, InputError, Problem, Stop, Travel


def matched(matrix: Matrix, places: Sequence[Stop], listed: DeliveryList) -> Travel:
    if matrix.origins is None:
        return legs_by_position(matrix, places, listed)
    legs, missing = times_between(matrix, places, listed.written_ids)
    if len(missing) >= max(3, len(places) - 1):
        cause = Fact("foreign-labels", labels=matrix.origins[:3], list=listed.file, example=missing[-1].id)
        raise InputError(Problem(cause, matrix.file))
    if missing:
        causes = {place.id: Fact("not-in-matrix", id=place.id, matrix=matrix.file) for place in missing}
        raise InputError(*(Problem(cause, listed.file, listed.rows.get(stop_id)) for stop_id, cause in causes.items()))
    return legs
