"""The stops of a day as the search's sites."""

import numpy as np

from cvrptw.model import Day, Stop, Window
from cvrptw.model.day import Urgency
from cvrptw.model.units import END_OF_TIME
from cvrptw.solve.search.arrays import AT_DEPOT, LATE_AT_DEPOT, ON_BOARD, ON_THE_WAY, WINDOW, Array
from cvrptw.solve.task import Task


def encode_stops(task: Task, sites: Array) -> int:
    """Fill in the stops' sites, and return the number of priority levels."""
    day = task.day
    on_board = day.progress.carrier if day.progress else {}
    promised = {stop for order in task.start.values() for stop in order} if day.progress else set()

    def importance(stop: Stop) -> tuple[Urgency, bool]:
        """Its urgency; then, during the day, whether it is already on a route."""
        return day.urgency(stop), stop.id in promised

    levels = {key: level for level, key in enumerate(sorted(set(map(importance, day.stops)), reverse=True))}
    doors: dict[str, int] = {}
    for site, stop in zip(sites[1:], day.stops, strict=False):
        windows = _start_windows(day, stop)
        allowance = day.late_allowed_for(stop)
        site["opens"] = windows[0].start
        site["closes"] = min(END_OF_TIME, windows[-1].end + allowance)
        if len(windows) == 2:
            site["lunch_from"] = min(windows[0].end + allowance, windows[1].start)
            site["lunch_to"] = windows[1].start
        site["service"] = stop.service
        site["weight"] = stop.weight
        site["volume"] = stop.volume
        site["level"] = levels[importance(stop)]
        site["door"] = doors.setdefault(stop.door, len(doors))
        site["collects"] = stop.kind == "collection"
        site["ready"] = min(END_OF_TIME, stop.goods_ready)
        site["goods"] = ON_BOARD if stop.id in on_board else _goods(stop)
        if stop.pair and not on_board.keys() & {stop.id, day.partners[stop.id].id}:
            site["partner"] = day.index[day.partners[stop.id].id]
    return max(1, len(levels))


def soft_windows(day: Day, sites: Array) -> Array:
    """Two windows for each of the sites. Those of a vehicle's own nodes do not give way."""
    windows = np.zeros((len(sites), 2), WINDOW)
    windows["last"][:, 1] = -1
    windows["opens"][:, 0] = sites["opens"]
    for edge in ("aim", "due", "last"):
        windows[edge][:, 0] = sites["closes"]
    for row, stop in zip(windows[1:], day.stops, strict=False):
        for number, (opens, due) in enumerate(_start_windows(day, stop)):
            aim = due if due >= END_OF_TIME else min(due, max(opens, due - day.rules.buffer))
            row[number] = opens, aim, due, min(END_OF_TIME, due + day.late_allowed_for(stop))
    return windows


def _start_windows(day: Day, stop: Stop) -> list[Window]:
    """When service may start. Where no window is long enough for it, the last is kept, and ends before it opens."""
    cut = stop.service if day.rules.window_rule == "finish" else 0
    windows = [Window(start, end - cut) for start, end in stop.windows]
    return [window for window in windows if window.start <= window.end] or windows[-1:]


def _goods(stop: Stop) -> int:
    if not stop.is_loaded_at_depot:
        return ON_THE_WAY
    return LATE_AT_DEPOT if stop.goods_ready else AT_DEPOT
