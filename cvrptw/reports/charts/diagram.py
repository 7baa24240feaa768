"""The places of a day that has no coordinates, laid out so that distances follow the travel times."""

import numpy as np
from numpy.typing import NDArray

from cvrptw.caches import erasable_cache
from cvrptw.model import Day
from cvrptw.model.units import NO_ROAD
from cvrptw.reports.data.geo import has_positions
from cvrptw.wording import _

_LANDMARKS = 200
_DEGREES_ACROSS = 0.3

Point = tuple[float, float]


def explanation() -> str:
    return _("The stops have no coordinates, so this is a diagram laid out from the travel times, not a map.")


def layout(day: Day) -> NDArray[np.float64]:
    """Lay out the places in linear time, by landmark multidimensional scaling (de Silva and Tenenbaum, 2004)."""
    marks = np.unique(np.linspace(0, len(day.places) - 1, _LANDMARKS).astype(int))
    times = np.minimum(day.matrix[marks], day.matrix[:, marks].T).astype(float)
    known = times < NO_ROAD
    squares = np.where(known, times, times[known].max(initial=1)) ** 2
    among = squares[:, marks]
    centred = among - among.mean(0) - among.mean(1)[:, None] + among.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    axes = vectors[:, [-1, -min(2, len(marks))]] / np.sqrt(values[[-1, -min(2, len(marks))]].clip(1))
    return np.asarray(-(squares - among.mean(1)[:, None]).T @ axes / 2)


@erasable_cache(2)
def points_of(day: Day) -> dict[str, Point]:
    """Return where to draw each place: at its position or, if too few have one, in a diagram around latitude 0."""
    if has_positions(day):
        return {place.id: place.position[:2] for place in day.places if place.position}
    points = layout(day)
    points *= _DEGREES_ACROSS / max(1.0, np.ptp(points, axis=0).max())
    return {place.id: (round(y, 6), round(x, 6)) for place, (x, y) in zip(day.places, points.tolist(), strict=True)}
