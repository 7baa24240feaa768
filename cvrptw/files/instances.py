"""Benchmark instances in the VRPLIB and Solomon formats."""

import re
import warnings
from typing import Any

import numpy as np
from vrplib.parse import parse_solomon, parse_vrplib

from cvrptw.model import Day, Fact, InputError, Problem, Stop, Travel, VehicleType, Window, require
from cvrptw.model.limits import MAX_STOPS, MAX_VEHICLES
from cvrptw.model.units import END_OF_TIME, KG, MINUTE, NO_ROAD

_VRPLIB = re.compile(rb"^\s*DIMENSION\s*:\s*(\d+)", re.MULTILINE)
_SOLOMON = re.compile(rb"^\s*NUMBER\s+CAPACITY\s*$", re.MULTILINE)


def is_instance(content: bytes) -> bool:
    return bool(_VRPLIB.search(content[:2000]) or _SOLOMON.search(content[:2000]))


def read_instance(name: str, content: bytes, unit: int | None = None) -> Day:
    """Distances are truncated to one decimal and count as minutes; an explicit matrix counts as seconds.

    `unit`, in seconds, overrides both. A unit of demand is a kilogram.
    """
    dimension = _VRPLIB.search(content[:2000])
    try:
        size = int(dimension[1]) if dimension else content.count(b"\n") - 9
        require(size - 1 <= MAX_STOPS, Fact("instance-too-large", name=name, stops=size - 1, limit=MAX_STOPS))
        with warnings.catch_warnings(action="ignore"):
            parse = parse_vrplib if dimension else parse_solomon
            return _day(parse(content.decode("utf-8-sig"), compute_edge_weights=False), unit)
    except (ValueError, KeyError, IndexError, RuntimeError, TypeError, OverflowError) as error:
        cause = Fact("bad-instance", detail=str(error))
        raise InputError(Problem(cause, name)) from error


def _day(instance: dict[str, Any], unit: int | None) -> Day:
    if "edge_weight" in instance:
        distances = np.asarray(instance["edge_weight"], float)
        unit = unit or 1
    else:
        x, y = np.asarray(instance["node_coord"], float).T
        distances = np.floor(np.hypot(x[:, None] - x, y[:, None] - y) * 10) / 10
        unit = unit or MINUTE
    if list(instance.get("depot", [0])) != [0]:
        raise ValueError("the first node must be the only depot")
    size = len(distances)
    service = np.broadcast_to(instance.get("service_time", 0), size)
    windows = instance.get("time_window", [(0, END_OF_TIME)] * size)
    places = [
        Stop(
            id=str(number),
            kind="delivery" if number else "depot",
            weight=round(float(instance["demand"][number]) * KG),
            service=round(float(service[number]) * unit),
            windows=(Window(*(min(END_OF_TIME, round(float(edge) * unit)) for edge in windows[number])),),
        )
        for number in range(size)
    ]
    count = min(int(instance.get("vehicles", size - 1)), MAX_VEHICLES)
    return Day(
        depot=places[0],
        stops=tuple(places[1:]),
        legs=Travel(seconds=np.rint(distances * unit).clip(0, NO_ROAD).astype(np.int32)),
        fleet=(VehicleType(name="van", count=count, capacity=round(float(instance["capacity"]) * KG)),),
    )
