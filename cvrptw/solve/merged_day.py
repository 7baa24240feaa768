"""A day as the engines see it: the consignments for one door are one stop."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import ceil

import numpy as np

from cvrptw.model import Day, Orders, Plan, Stop, Travel, Window
from cvrptw.model.calls import Door, common_windows, distinct_doors, service_times, share_no_hours
from cvrptw.model.limits import MAX_AMOUNT, MAX_DURATION
from cvrptw.model.units import END_OF_TIME, NO_ROAD
from cvrptw.timetable import check, time_route


@dataclass(frozen=True)
class MergedDay:
    original: Day
    day: Day
    """Its doors are apart, so that the engines and the timetable agree on every time in it."""
    members: dict[str, tuple[Stop, ...]]
    """The consignments that each merged stop stands for, in the order of serving."""

    def expanded(self, orders: Orders) -> Orders:
        ids = {stop_id: [member.id for member in members] for stop_id, members in self.members.items()}
        return {name: [each for one in order for each in ids.get(one, [one])] for name, order in orders.items()}

    def contracted(self, orders: Orders) -> Orders:
        """Put each merged stop where the consignment is that gives it its id, and drop the others."""
        return {name: [each for each in order if each in self.day.index] for name, order in orders.items()}

    def plan_from(self, merged: Plan) -> Plan:
        """Time and check a plan of the merged day on the original. A proof or a bound stays only where it holds."""
        plan = check(self.original, self.expanded(merged.orders), objective=merged.objective, use_all=merged.use_all)
        if self.is_bounded_by(merged, plan):
            plan = replace(plan, proved=merged.proved, lower_bound=merged.lower_bound)
        return replace(plan, remarks=merged.remarks)

    def stand_in_for(self, plan: Plan) -> Plan | None:
        """Return the plan as one of the merged day, if a bound on that is a bound on this."""
        merged = check(self.day, self.contracted(plan.orders), objective=plan.objective, use_all=plan.use_all)
        return merged if not merged.violations and self.is_bounded_by(merged, plan) else None

    def is_bounded_by(self, merged: Plan, plan: Plan) -> bool:
        """Tell whether what is known of `merged` holds for `plan`, among the plans that call once at each door."""
        # A shortfall is counted by the consignment, and the engines count it by the merged stop.
        is_comparable = not self.members or not (plan.left_off or plan.late or plan.tight or merged.tight)
        is_comparable &= not (self.members and {stop.id for stop in plan.parted_stops} & self.members.keys())
        return is_comparable and abs(plan.value - merged.value) < 1e-6 and not plan.violations and self._loses_no_plan

    @cached_property
    def _loses_no_plan(self) -> bool:
        day = self.original
        calls = {stop.id: members for members in self.members.values() for stop in members}
        return all(
            _is_merged_exactly(day, calls[door[0].id])
            if len(calls.get(door[0].id, ())) == len(door)
            else not any(stop.id in calls for stop in door) and _gains_nothing_together(day, door)
            for door in distinct_doors(day.doors)
        )


def merge_doors(day: Day, left_alone: Collection[str] = ()) -> MergedDay:
    """Merge the consignments of each door that one vehicle could serve in one call, except those `left_alone`."""
    fixed = {*left_alone, *day.partners, *day.bases, *(day.progress.settled if day.progress else ())}
    zoned = {stop.id: stop for stop in day.zoned_stops}
    merged: dict[str, Stop] = {}
    members = {}
    for door in distinct_doors(day.doors):
        for call in _calls(day, [zoned[stop.id] for stop in door if stop.id not in fixed]):
            if len(call) > 1 and (stop := _as_one_stop(day, call)):
                merged[stop.id] = stop
                members[stop.id] = call
    absorbed = {stop.id for call in members.values() for stop in call} - merged.keys()
    stops = tuple(merged.get(stop.id, stop) for stop in day.zoned_stops if stop.id not in absorbed)
    progress = day.progress and replace(
        day.progress, underway=tuple(replace(each, on_board=each.on_board - absorbed) for each in day.progress.underway)
    )
    legs = _legs(day, (day.depot, *stops, *day.other_bases), members) if members else day.legs
    return MergedDay(day, replace(day.with_doors("apart"), stops=stops, legs=legs, progress=progress), members)


def _calls(day: Day, stops: Sequence[Stop]) -> list[tuple[Stop, ...]]:
    """Put each consignment in the first call that can take it, those that close first and the heaviest first."""
    calls: list[tuple[Stop, ...]] = []
    for stop in sorted(stops, key=lambda stop: (stop.windows[-1].end, -stop.weight)):
        for number, call in enumerate(calls):
            larger = tuple(sorted((*call, stop), key=lambda s: (s.windows[-1].end, s.service, day.index[s.id])))
            if _as_one_stop(day, larger) and _fits_a_vehicle(day, larger):
                calls[number] = larger
                break
        else:
            calls.append((stop,))
    return calls


def _as_one_stop(day: Day, call: Sequence[Stop]) -> Stop | None:
    """Make the stop whose every valid visit is valid for the whole call, or return None if there is none."""
    carriers = day.progress.carrier if day.progress else {}
    pins = {stop.vehicle for stop in call} - {""}
    depots = {stop.from_depot for stop in call} - {""}
    natures = {(stop.kind, carriers.get(stop.id), day.late_allowed_for(stop), _zone_names(day, stop)) for stop in call}
    if max(len(pins), len(depots), len(natures)) > 1:
        return None
    slowest = max([1, *(band.factor for band in day.rules.traffic)])
    drives = [int(day.travel[day.index[one.id], day.index[other.id]]) for one, other in pairwise(call)]
    windows: tuple[Window, ...] = (Window(),)
    length = 0
    services = service_times(call, frozenset(range(1, len(call))))
    for stop, service, drive in zip(call, services, [*drives, 0], strict=True):
        own = [Window(start, _shifted(end, -length)) for start, end in day.start_windows(stop)]
        windows = common_windows(windows, own)
        length += service + ceil(drive * slowest)
    weight, volume = sum(stop.weight for stop in call), sum(stop.volume for stop in call)
    if not windows or length > MAX_DURATION or max(weight, volume) > MAX_AMOUNT or NO_ROAD in drives:
        return None
    if day.rules.window_rule == "finish":
        windows = tuple(Window(start, _shifted(end, length)) for start, end in windows)
    overlap = len(windows) > 1 and windows[0].end > windows[1].start
    return replace(
        max(call, key=day.urgency),
        windows=windows[: 1 if overlap else 2],
        service=length,
        weight=weight,
        volume=volume,
        needs=frozenset().union(*(stop.needs for stop in call)),
        vehicle=next(iter(pins), ""),
        from_depot=next(iter(depots), ""),
        goods_ready=max(stop.goods_ready for stop in call),
        was_on=max(stop.was_on for stop in call),
    )


def _zone_names(day: Day, stop: Stop) -> frozenset[str]:
    return frozenset(zone.name for zone in day.zones_of(stop))


def _shifted(closing: int, by: int) -> int:
    return closing if closing >= END_OF_TIME else min(END_OF_TIME, closing + by)


def _fits_a_vehicle(day: Day, call: Sequence[Stop]) -> bool:
    ids = [stop.id for stop in call]
    for vehicle, *_alike in day.vehicle_groups():
        underway = day.underway(vehicle.name)
        if underway and underway.is_done:
            continue
        past = [visit.stop.id for visit in underway.visits] if underway else []
        must_load = underway and call[0].is_loaded_at_depot and call[0].id not in underway.on_board
        route = time_route(day, vehicle, [*past, *([vehicle.depot.id] if must_load else []), *ids])
        if route and all(fault.stop not in (None, *ids) for fault in route.violations):
            return True
    return False


def _legs(day: Day, places: Sequence[Stop], members: dict[str, tuple[Stop, ...]]) -> Travel:
    """A merged stop is reached at its first consignment, and left from its last."""
    rows = [[day.index[stop.id] for stop in members.get(place.id, (place,))] for place in places]
    between = np.ix_([each[-1] for each in rows], [each[0] for each in rows])
    seconds = day.matrix[between]
    np.fill_diagonal(seconds, 0)
    metres = None
    if day.legs.metres is not None:
        inside = np.array([day.legs.metres[each[:-1], each[1:]].sum() for each in rows])
        metres = np.minimum(day.legs.metres[between] + inside[:, None], NO_ROAD).astype(np.int32)
        np.fill_diagonal(metres, 0)
    origins = {place.id: day.legs.origins[place.id] for place in places if place.id in day.legs.origins}
    return Travel(seconds=seconds, metres=metres, origins=origins)


def _is_merged_exactly(day: Day, call: Sequence[Stop]) -> bool:
    """Tell whether no other order within the call, and no wait or break inside it, could do better."""
    rows = [day.index[stop.id] for stop in call]
    everywhere = np.arange(len(day.places))
    tables = [day.matrix[rows], day.matrix[:, rows].T]
    if day.knows_metres:
        column = np.array(rows)[:, None]
        tables += [np.asarray(day.metres_between(*ends)) for ends in ((column, everywhere), (everywhere, column))]
    is_one_place = all((table == table[0]).all() for table in tables) and not day.matrix[np.ix_(rows, rows)].any()
    starts_at_once = not any(service_times(call, frozenset(range(1, len(call))))[:-1])
    has_breaks = any(kind.rest for kind in day.fleet)
    has_one_window = all(len(stop.windows) == len(day.access(stop)) == 1 for stop in call)
    has_same_hours = len({stop.windows for stop in call}) == 1 and len(call[0].windows) <= 2
    if starts_at_once and has_same_hours:
        return is_one_place
    return is_one_place and has_one_window and not has_breaks and (starts_at_once or has_same_hours)


def _is_one_parking(day: Day, door: Door) -> bool:
    rows = [day.index[stop.id] for stop in door]
    return len({stop.door for stop in door}) == 1 and not day.matrix[np.ix_(rows, rows)].any()


def _gains_nothing_together(day: Day, door: Door) -> bool:
    """Tell whether the door's consignments take as long in one call as the engines allow for them one by one."""
    shares_service = sum(stop.has_default_service for stop in door) > 1
    counts_stops = any(kind.max_stops is not None for kind in day.fleet)
    shares_parking = any(map(day.parking_for, door)) and not _is_one_parking(day, door)
    return share_no_hours(door) or not (shares_service or counts_stops or shares_parking)
