"""Travel times for consignments that come onto a day from the stock."""

from contextlib import suppress
from dataclasses import replace

from cvrptw.dispatch.lists.travel_times import uploaded_matrix
from cvrptw.files.edits import with_places
from cvrptw.model import Day, InputError, ServiceError, Stop
from cvrptw.model.doors import is_same_door
from cvrptw.records.day import DayRecords, TravelTimes
from cvrptw.roads.sources import Roads


def with_times(records: DayRecords, before: DayRecords, roads: Roads) -> DayRecords:
    """Time the stops that `before` lacks. One that cannot be timed is left off the day, and so stays in the stock."""
    new = {key: each for key, each in records.consignments.items() if each.is_due and not _was_on(before, key)}
    staying = replace(records, consignments={k: each for k, each in records.consignments.items() if k not in new})
    day = with_places(replace(before.day, fleet=()), staying.places, roads)
    groups: dict[str, list[Stop]] = {}
    for key, each in new.items():
        groups.setdefault(each.stop.pair or key, []).append(each.stop)
    for stops in groups.values():
        with suppress(InputError, ServiceError):
            day = _beside_a_neighbour(day, stops) or with_places(
                day, [*day.places, *stops], roads, uploaded_matrix(before)
            )
    consignments = {}
    for key, each in records.consignments.items():
        if key not in new:
            consignments[key] = each
        elif each.stop.id in day.index:
            consignments[key] = each.edited_to(day.stop(each.stop.id))
        elif key in before.consignments:
            consignments[key] = before.consignments[key]
    return replace(records, consignments=consignments, times=TravelTimes.of(day))


def _was_on(records: DayRecords, key: str) -> bool:
    return key in records.consignments and records.consignments[key].is_due


def _beside_a_neighbour(day: Day, stops: list[Stop]) -> Day | None:
    """Add stops with the uploaded times of others for the same customers, if the day has those."""
    uploaded = [stop for stop in day.stops if stop.id not in day.estimated | day.from_roads]
    rows = dict(day.index)
    for stop in stops:
        if not (neighbour := next((other for other in uploaded if _is_same_place(stop, other)), None)):
            return None
        rows[stop.id] = rows[neighbour.id]
    places = [day.depot, *day.stops, *stops, *day.other_bases]
    ids = [place.id for place in places]
    return day.with_places(places, day.legs.among(ids, [rows[each] for each in ids]))


def _is_same_place(stop: Stop, other: Stop) -> bool:
    if stop.is_at_a_house and other.is_at_a_house:
        return is_same_door(stop.address, other.address)
    return bool(stop.name) and (stop.name.casefold(), stop.door) == (other.name.casefold(), other.door)
