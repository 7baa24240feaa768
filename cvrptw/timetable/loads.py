"""What is on board along a route."""

from collections.abc import Callable, Sequence
from itertools import takewhile

from cvrptw.model import Stop


def loads_along(stops: Sequence[Stop], amount: Callable[[Stop], int], on_board: int | None) -> list[int]:
    """List the load at the start and on leaving each stop. A vehicle already out starts with `on_board`."""

    def loaded_for(trip_start: int) -> int:
        trip = takewhile(lambda stop: stop.kind != "depot", stops[trip_start:])
        return sum(amount(stop) for stop in trip if stop.is_loaded_at_depot)

    loads = [loaded_for(0) if on_board is None else on_board]
    for number, stop in enumerate(stops):
        if stop.kind == "depot":
            loads.append(loaded_for(number + 1))
        else:
            loads.append(loads[-1] + (amount(stop) if stop.kind == "collection" else -amount(stop)))
    return loads
