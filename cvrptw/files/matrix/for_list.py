"""The legs between a list's places, from a matrix with labels or without."""

from collections.abc import Sequence

import numpy as np

from cvrptw.files.lists.deliveries import DeliveryList
from cvrptw.files.matrix.leg_times import Matrix
from cvrptw.files.matrix.matching import times_between
from cvrptw.model import Fact, InputError, Problem, Stop, Travel


def matched(matrix: Matrix, places: Sequence[Stop], listed: DeliveryList) -> Travel:
    if matrix.origins is None:
        if len(matrix.seconds) != len(places):
            cause = Fact("unlabelled-misfit", rows=len(matrix.seconds), places=len(places))
            raise InputError(Problem(cause, matrix.file))
        # The rows follow the list's, wherever the depot stands in it.
        order = np.argsort(np.argsort([listed.rows.get(place.id, 0) for place in places]))
        return Travel(seconds=matrix.seconds[np.ix_(order, order)])
    legs, missing = times_between(matrix, places, listed.written_ids)
    if len(missing) >= max(3, len(places) - 1):
        cause = Fact("foreign-labels", labels=matrix.origins[:3], list=listed.file, example=missing[-1].id)
        raise InputError(Problem(cause, matrix.file))
    if missing:
        causes = {place.id: Fact("not-in-matrix", id=place.id, matrix=matrix.file) for place in missing}
        raise InputError(*(Problem(cause, listed.file, listed.rows.get(stop_id)) for stop_id, cause in causes.items()))
    return legs
