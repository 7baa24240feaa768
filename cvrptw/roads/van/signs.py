"""What a street's conditional tags come to for a van: whether it may pass, and when it may enter."""

import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from cvrptw.model import Window
from cvrptw.model.posted_hours import DAYTIME, PostedHours
from cvrptw.model.units import MINUTE
from cvrptw.roads.van.conditions import MINUTES, Week, clauses
from cvrptw.roads.van.size import VanSize

_ACCESS_KEYS = ("access", "vehicle", "motor_vehicle", "motorcar", "goods")
"""Each overrules those before it."""
_LIMITS = {"maxweight": "weight", "maxweightrating": "weight", "maxlength": "length"}
_ENDINGS = (":conditional", ":forward:conditional", ":backward:conditional")
CONDITIONAL_KEYS = tuple(key + ending for key in (*_ACCESS_KEYS, *_LIMITS) for ending in _ENDINGS)
SIGN_KEYS = ("highway", *_ACCESS_KEYS, *_LIMITS, *CONDITIONAL_KEYS)
_NO_ROADS = ("pedestrian", "track", "footway", "path", "cycleway", "bridleway", "steps", "corridor", "busway")

_CLOSED, _BY_PERMIT, _TO_DELIVER, _OPEN = range(4)
_LEVELS = {
    **dict.fromkeys(("yes", "permissive", "designated"), _OPEN),
    **dict.fromkeys(("delivery", "destination", "customers"), _TO_DELIVER),
    **dict.fromkeys(("private", "permit", "residents", "unknown"), _BY_PERMIT),
}
_TO_STOP_ONLY = {_CLOSED: "no", _BY_PERMIT: "private", _TO_DELIVER: "delivery", _OPEN: "delivery"}
_DAYTIME = slice(DAYTIME.start // MINUTE, DAYTIME.end // MINUTE)


class Verdict(NamedTuple):
    tags: dict[str, str]
    """Plain tags for the profile to read in place of the street's own."""
    hours: PostedHours | None
    """When a van may enter, if it is kept out at some time of a working day."""


def verdict(tags: Mapping[str, str], van: VanSize) -> Verdict:
    """Judge a street. It is a way through only if it is open all day from Monday to Friday."""
    levels = _access(tags, van)
    plain = {}
    for key in _LIMITS:
        if any(key + ending in tags for ending in _ENDINGS):
            levels = np.minimum(levels, _under_limit(tags, key, van))
            plain[key] = "none"
    is_a_way_through = levels[:5, _DAYTIME].min() == _OPEN
    access = "yes" if is_a_way_through else _TO_STOP_ONLY[levels.max()]
    may_enter = levels >= _TO_DELIVER
    is_posted = may_enter.any() and not may_enter[:6, _DAYTIME].all()
    return Verdict({**plain, "goods": access}, _posted(may_enter) if is_posted else None)


def _level(value: str) -> int:
    return max(_LEVELS.get(word.strip(), _CLOSED) for word in value.split(";"))


def _access(tags: Mapping[str, str], van: VanSize) -> np.ndarray:
    is_road = tags.get("highway") not in _NO_ROADS
    levels = np.full((7, MINUTES), _OPEN if is_road else _CLOSED)
    for key in _ACCESS_KEYS:
        if key in tags:
            levels[:] = _level(tags[key])
        _apply_clauses(levels, tags, key, van)
        if key == "access" and not is_road:
            # A park's path is open to the public, and not to vans.
            levels[levels != _TO_DELIVER] = _CLOSED
    return levels


def _under_limit(tags: Mapping[str, str], key: str, van: VanSize) -> np.ndarray:
    levels = np.full((7, MINUTES), _level_under(tags.get(key, ""), key, van))
    _apply_clauses(levels, tags, key, van)
    return levels


def _level_under(limit: str, key: str, van: VanSize) -> int:
    if not (found := re.search(r"(\d+(?:[.,]\d+)?)\s*(kg)?", limit)):
        return _OPEN
    most = float(found[1].replace(",", ".")) / (1000 if found[2] else 1)
    return _OPEN if getattr(van, _LIMITS[key]) <= most else _CLOSED


def _apply_clauses(levels: np.ndarray, tags: Mapping[str, str], key: str, van: VanSize) -> None:
    """Lay a key's clauses over the levels. One that may not hold today never opens a way through."""
    for ending in _ENDINGS:
        for clause in clauses(tags.get(key + ending, ""), van):
            level = _level_under(clause.value, key, van) if key in _LIMITS else _level(clause.value)
            before = levels[clause.when]
            if clause.is_certain and not clause.is_for_deliveries and ending == ":conditional":
                levels[clause.when] = level
            elif level >= _TO_DELIVER:
                levels[clause.when] = np.maximum(np.minimum(before, level), _TO_DELIVER)
            else:
                floor = _TO_DELIVER if clause.when.all() or ending != ":conditional" else level
                levels[clause.when] = np.minimum(before, floor)


def _posted(may_enter: Week) -> PostedHours:
    edges = (np.flatnonzero(np.diff(day, prepend=False, append=False)) * MINUTE for day in may_enter)
    return PostedHours(tuple(tuple(Window(*pair) for pair in day.reshape(-1, 2).tolist()) for day in edges))
