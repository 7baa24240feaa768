"""Benchmark instances in the formats of VRPLIB, of Solomon, and of Li and Lim."""

import re
import warnings
from collections import Counter
from typing import Any

import numpy as np
from vrplib.parse import parse_solomon, parse_vrplib

from cvrptw.model import Day, Fact, InputError, Problem, Stop, Travel, VehicleType, Window, require
from cvrptw.model.limits import MAX_STOPS, MAX_TRIPS, MAX_VEHICLES
from cvrptw.model.units import END_OF_TIME, EURO, EURO_PER_KM, KG, KM, MINUTE, NO_ROAD

_VRPLIB = re.compile(rb"^\s*DIMENSION\s*:\s*(\d+)", re.MULTILINE)
_SOLOMON = re.compile(rb"^\s*NUMBER\s+CAPACITY\s*$", re.MULTILINE)
_LI_AND_LIM = re.compile(rb"\A\s*\d+[ \t]+\d+[ \t]+\d+[ \t]*\r?\n[ \t]*0(?:[ \t]+-?\d+){6}[ \t]+0[ \t]+0[ \t]*\r?\n")
_EXACT_TYPES = ("MDVRPTW", "HFVRP", "PDPTW")
"""The families whose published solutions do not cut distances to one decimal."""

Instance = dict[str, Any]


def is_instance(content: bytes) -> bool:
    return any(pattern.search(content[:2000]) for pattern in (_VRPLIB, _SOLOMON, _LI_AND_LIM))


def read_instance(name: str, content: bytes, unit: int | None = None) -> Day:
    """Distances are truncated to one decimal and count as minutes; an explicit matrix counts as seconds.

    `unit`, in seconds, overrides both. A unit of demand is a kilogram. With several depots, a mixed fleet or pairs,
    distances are exact and also count as kilometres, and prices are in cents.
    """
    dimension = _VRPLIB.search(content[:2000])
    try:
        size = int(dimension[1]) if dimension else content.count(b"\n") - 9
        require(size - 1 <= MAX_STOPS, Fact("instance-too-large", name=name, stops=size - 1, limit=MAX_STOPS))
        with warnings.catch_warnings(action="ignore"):
            parse = parse_vrplib if dimension else _parse_pairs if _LI_AND_LIM.search(content) else parse_solomon
            return _day(parse(content.decode("utf-8-sig"), compute_edge_weights=False), unit)
    except (ValueError, KeyError, IndexError, RuntimeError, TypeError, OverflowError) as error:
        cause = Fact("bad-instance", detail=str(error))
        raise InputError(Problem(cause, name)) from error


def _parse_pairs(text: str, compute_edge_weights: bool) -> Instance:
    """A row is id, x, y, load, opens, closes, service, its collection, its delivery."""
    fleet, *rows = (line.split() for line in text.splitlines() if line.strip())
    table = np.array(rows, float)
    return {
        "type": "PDPTW",
        "vehicles": fleet[0],
        "capacity": float(fleet[1]),
        "node_coord": table[:, 1:3],
        "demand": np.abs(table[:, 3]),
        "time_window": table[:, 4:6],
        "service_time": table[:, 6],
        "collection": np.where(table[:, 8], table[:, 0], table[:, 7]).astype(int),
    }


def _day(instance: Instance, unit: int | None) -> Day:
    metres = None
    if "edge_weight" in instance:
        distances = np.asarray(instance["edge_weight"], float)
        unit = unit or 1
    else:
        x, y = np.asarray(instance["node_coord"], float).T
        distances = np.hypot(x[:, None] - x, y[:, None] - y)
        unit = unit or MINUTE
        if instance.get("type") in _EXACT_TYPES:
            metres = np.rint(distances * KM).clip(0, NO_ROAD).astype(np.int32)
        else:
            distances = np.floor(distances * 10) / 10
    depots = len(instance.get("depot", [0]))
    if not depots or list(instance.get("depot", [0])) != list(range(depots)):
        raise ValueError("the depots must be the first nodes")
    size = len(distances)
    places = [_place(instance, number, size, unit, is_depot=number < depots) for number in range(size)]
    legs = Travel(seconds=np.rint(distances * unit).clip(0, NO_ROAD).astype(np.int32), metres=metres)
    rows = [0, *range(depots, size), *range(1, depots)]
    return Day(
        depot=places[0],
        stops=tuple(places[depots:]),
        other_bases=tuple(places[1:depots]),
        legs=legs.among([], rows) if depots > 1 else legs,
        fleet=_fleet(instance, size, unit),
    )


def _place(instance: Instance, number: int, size: int, unit: int, is_depot: bool) -> Stop:
    def figure(name: str) -> float:
        return float(np.broadcast_to(instance.get(name, 0), size)[number])

    window = instance["time_window"][number] if "time_window" in instance else (0, END_OF_TIME)
    collection = int(figure("collection"))
    return Stop(
        id=str(number),
        kind="depot" if is_depot else "collection" if collection == number else "delivery",
        weight=round(float(instance["demand"][number]) * KG),
        service=round(figure("service_time") * unit),
        windows=(Window(*(min(END_OF_TIME, round(float(edge) * unit)) for edge in window)),),
        goods_ready=round(figure("release_time") * unit),
        pair=str(collection or ""),
    )


def _fleet(instance: Instance, size: int, unit: int) -> tuple[VehicleType, ...]:
    """A figure is given once, or for each vehicle. Vehicles that are alike in all of them make a type."""
    defaults = {
        "capacity": instance["capacity"],
        "vehicles_depot": 1,
        "vehicles_max_duration": 0,
        "vehicles_fixed_cost": 0,
        "vehicles_unit_distance_cost": 0,
    }
    columns = np.broadcast_arrays(*(np.atleast_1d(instance.get(name, default)) for name, default in defaults.items()))
    counts = Counter(zip(*(column.astype(float).tolist() for column in columns), strict=True))
    if len(counts) == 1:
        counts = Counter(dict.fromkeys(counts, int(instance.get("vehicles", size - 1))))
    most = MAX_VEHICLES // len(counts) if counts.total() > MAX_VEHICLES else MAX_VEHICLES
    reloads = instance.get("vehicles_max_reloads", MAX_TRIPS) if "vehicles_reload_depot" in instance else 0
    return tuple(
        VehicleType(
            name=f"van-{number}" if len(counts) > 1 else "van",
            count=min(count, most),
            capacity=round(capacity * KG),
            start_place=str(int(depot) - 1) if depot > 1 else "",
            max_work=round(duration * unit) or None,
            fixed_cost=round(fixed_cost),
            cost_per_km=round(distance_cost * EURO_PER_KM / EURO),
            max_trips=min(MAX_TRIPS, 1 + int(np.min(reloads))),
        )
        for number, ((capacity, depot, duration, fixed_cost, distance_cost), count) in enumerate(counts.items(), 1)
    )
