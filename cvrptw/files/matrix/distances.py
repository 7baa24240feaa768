"""Turning a matrix of distances into estimated times."""

import re
from dataclasses import replace

import numpy as np

from cvrptw.files.matrix.leg_times import Matrix, matrix_of
from cvrptw.files.matrix.legs import Legs
from cvrptw.model import Choice, Estimate, Fact, InputError, Problem, Words
from cvrptw.model.units import HOUR, KM, NO_ROAD

_SPEEDS_OFFERED = (25, 35, 50)


class DistancesError(InputError):
    """The matrix holds distances, and no speed was given."""


def asking_for_a_speed(file: Words, text: str) -> DistancesError:
    speeds = (Choice(Fact("estimate-at-speed", speed=speed), "matrix_speed", str(speed)) for speed in _SPEEDS_OFFERED)
    minutes = Choice(Fact("minutes-after-all"), "matrix_unit", "min")
    cause = Fact("distances-not-times", text=text[:80])
    return DistancesError(Problem(cause, file, choices=(*speeds, minutes)))


def parse_speed(text: str) -> float:
    """Kilometres an hour in "35", "32,5" or "40 km/h"."""
    if not (typed := re.fullmatch(r"\s*(\d+(?:[.,]\d+)?)\s*(?:km/?h)?\s*", text, re.IGNORECASE)):
        raise InputError(Fact("not-a-speed", text=text))
    return Estimate(speed_kmh=float(typed[1].replace(",", "."))).speed_kmh


def at_speed(distances: Legs, speed_kmh: float) -> Matrix:
    pace = HOUR / (speed_kmh * KM)
    seconds = np.empty_like(distances.values)
    for row, metres in enumerate(distances.values):
        seconds[row] = np.where(metres < NO_ROAD, np.rint(metres * pace).clip(0, NO_ROAD), NO_ROAD)
    return replace(matrix_of(distances), seconds=seconds, metres=distances.values, speed_kmh=speed_kmh)
