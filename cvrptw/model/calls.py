"""Which consignments share a door, and which of those a vehicle serves in one call there."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import reduce
from itertools import combinations

from cvrptw.caches import erasable_cache
from cvrptw.model.address import standard_address
from cvrptw.model.doors import shared_keys
from cvrptw.model.facts import Fact
from cvrptw.model.fleet import VehicleType
from cvrptw.model.limits import MAX_AMOUNT
from cvrptw.model.stop import MOST_WINDOWS, Stop, Window
from cvrptw.model.travel import Seconds
from cvrptw.model.units import MINUTE
from cvrptw.model.words import folded

Door = tuple[Stop, ...]
"""Two or more consignments for one door, in the order of the list."""

_MOST_DEGREES_APART = 0.005
"""About 500 m. Two senders' positions for one house differ by less."""
_LONGEST_LEG_WITHOUT_A_TOWN = 2 * MINUTE


def find_doors(places: Sequence[Stop], matrix: Seconds) -> dict[str, Door]:
    """Map the id of each place that shares its door to all those at that door. `matrix` is in the order of `places`."""
    groups = []
    for rows in _rows_by_house(tuple("" if place.is_parted else place.address for place in places)):
        groups += _near_each_other(places, matrix, [row for row in rows if places[row].kind not in ("depot", "home")])
    joined = defaultdict(set)
    for row, place in enumerate(places):
        if place.joined_as:
            joined[place.joined_as].add(row)
    for together in joined.values():
        touched = [group for group in groups if group & together]
        groups = [*(group for group in groups if not group & together), together.union(*touched)]
    doors = (tuple(places[row] for row in sorted(group)) for group in groups if len(group) > 1)
    return {stop.id: door for door in doors for stop in door}


@erasable_cache(8)
def _rows_by_house(addresses: tuple[str, ...]) -> list[list[int]]:
    keys = shared_keys(address for address in addresses if address and standard_address(address).is_house)
    rows = defaultdict(list)
    for row, address in enumerate(addresses):
        if address in keys:
            rows[keys[address]].append(row)
    return [found for found in rows.values() if len(found) > 1]


def _near_each_other(places: Sequence[Stop], matrix: Seconds, rows: Sequence[int]) -> list[set[int]]:
    """Split the rows of one address by where they lie, since every town has a Via Roma 12."""

    def is_near(one: int, other: int) -> bool:
        drive = max(matrix[one, other], matrix[other, one])
        if not standard_address(places[one].address).town:
            return bool(drive <= _LONGEST_LEG_WITHOUT_A_TOWN)
        here, there = places[one].position, places[other].position
        if not (drive and here and there) or here.is_rough or there.is_rough:
            return True
        return max(abs(here.lat - there.lat), abs(here.lon - there.lon)) <= _MOST_DEGREES_APART

    groups: dict[int, set[int]] = {}
    for row in rows:
        groups.setdefault(next((first for first in groups if is_near(first, row)), row), set()).add(row)
    return list(groups.values())


def distinct_doors(doors: Mapping[str, Door]) -> list[Door]:
    return list({door[0].id: door for door in doors.values()}.values())


def common_windows(one: Sequence[Window], other: Sequence[Window]) -> tuple[Window, ...]:
    overlaps = (Window(max(a.start, b.start), min(a.end, b.end)) for a in one for b in other)
    return tuple(window for window in overlaps if window.start <= window.end)


def share_no_hours(door: Sequence[Stop]) -> bool:
    return not any(common_windows(one.windows, other.windows) for one, other in combinations(door, 2))


def as_one(stops: Sequence[Stop]) -> Stop:
    """Sum up a call as the one stop that heads it: its customers, the hours that suit all, its goods and its cash.

    The goods are those to deliver, unless there are only collections.
    """
    if len(stops) == 1:
        return stops[0]
    goods = [stop for stop in stops if stop.kind == "delivery"] or stops
    names: dict[str, str] = {}
    for name in sorted((stop.name for stop in stops if stop.name), key=len):
        # Hotel Luna and HOTEL LUNA srl are one customer.
        if not any(f"{folded(name)} ".startswith(f"{known} ") for known in names):
            names[folded(name)] = name
    placed = min(stops, key=lambda stop: not stop.position or stop.position.is_rough)
    total = Stop(
        id=stops[0].id,
        kind=goods[0].kind,
        name=" + ".join(names.values() or (stop.id for stop in stops)),
        weight=min(MAX_AMOUNT, sum(stop.weight for stop in goods)),
        volume=min(MAX_AMOUNT, sum(stop.volume for stop in goods)),
        parcels=sum(stop.parcels for stop in goods),
        cash=sum(stop.cash for stop in stops),
        windows=reduce(common_windows, (stop.windows for stop in stops))[:MOST_WINDOWS] or stops[0].windows,
        vehicle=next((stop.vehicle for stop in stops if stop.vehicle), ""),
        service=0,
    )
    return replace(total, address=placed.address, position=placed.position, found=placed.found)


def why_parted(stops: Sequence[Stop], fleet: Sequence[VehicleType]) -> Fact | None:
    """Say what rules out one call for these consignments, if they alone show it."""
    needs = frozenset[str]().union(*(stop.needs for stop in stops))
    equipped = [kind for kind in fleet if needs <= kind.features]
    weight = max(sum(stop.weight for stop in stops if stop.kind == kind) for kind in ("delivery", "collection"))
    causes = [
        (Fact("door-hours"), not reduce(common_windows, (stop.windows for stop in stops))),
        (Fact("door-pins"), len({stop.vehicle for stop in stops} - {""}) > 1),
        (Fact("door-depots"), len({stop.from_depot for stop in stops} - {""}) > 1),
        (Fact("door-needs"), not equipped),
        (Fact("door-load"), all(weight > kind.capacity for kind in equipped)),
    ]
    return next((cause for cause, holds in causes if holds), None)


def joined_positions(doors: Mapping[str, Door], stops: Sequence[Stop]) -> frozenset[int]:
    """Find the positions in an order that continue the call before: the door is the same, and so are some hours."""
    joined = set()
    hours: Sequence[Window] = ()
    for at, stop in enumerate(stops if doors else ()):
        is_same_door = at and stop.id in doors and doors.get(stops[at - 1].id) is doors[stop.id]
        if is_same_door and (hours := common_windows(hours, stop.windows)):
            joined.add(at)
        else:
            hours = stop.windows
    return frozenset(joined)


def call_positions(joined: frozenset[int], length: int) -> list[range]:
    """Split the positions of an order into its calls."""
    starts = [at for at in range(length) if at not in joined]
    return [range(start, end) for start, end in zip(starts, [*starts[1:], length], strict=False)]


def service_times(stops: Sequence[Stop], joined: frozenset[int]) -> list[int]:
    """Give each stop in an order its service time. Stated times add up, and the default counts once for a call.

    The call's last consignment without a stated time takes the default, so that all of those start together.
    """
    times = [stop.service for stop in stops]
    for call in call_positions(joined, len(stops)) if joined else ():
        for at in [at for at in call if stops[at].has_default_service][:-1]:
            times[at] = 0
    return times
