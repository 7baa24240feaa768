"""The stops of a day as the search's sites."""

import numpy as np

from cvrptw.model import Day, Stop, Window
from cvrptw.model.day import Urgency
from cvrptw.model.units import END_OF_TIME
from cvrptw.solve.search.arrays import AT_DEPOT, LATE_AT_DEPOT, MOST_WINDOWS, ON_BOARD, ON_THE_WAY, WINDOW, Array
from cvrptw.solve.search.encoding.hours import set_hours, windows_of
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
        set_hours(site, [Window(each.opens, each.last) for each in windows_of(day, stop)])
        site["parking"] = day.parking_for(stop)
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
    """Return the windows of each of the sites. Those of a vehicle's own nodes do not give way."""
    windows = np.zeros((len(sites), MOST_WINDOWS), WINDOW)
    windows["last"][:, 1:] = -1
    windows["opens"][:, 0] = sites["opens"]
    for edge in ("aim", "due", "last"):
        windows[edge][:, 0] = sites["closes"]
    for row, stop in zip(windows[1:], day.stops, strict=False):
        for number, window in enumerate(windows_of(day, stop)):
            row[number] = tuple(window)
    return windows


def _goods(stop: Stop) -> int:
    if not stop.is_loaded_at_depot:
        return ON_THE_WAY
    return LATE_AT_DEPOT if stop.goods_ready else AT_DEPOT
