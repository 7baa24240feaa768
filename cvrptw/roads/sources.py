"""Filling in the positions and travel times that the files lack, from the best source at hand."""

import os
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from cvrptw.model import (
    Day,
    Estimate,
    Fact,
    Found,
    InputError,
    Metres,
    Origin,
    Position,
    Problem,
    Seconds,
    ServiceError,
    Stop,
    Travel,
)
from cvrptw.model.address import standard_address
from cvrptw.model.customer import customer_key
from cvrptw.model.doors import ByDoor
from cvrptw.model.towns import NEARBY_KM, town_of
from cvrptw.model.units import MINUTE, NO_ROAD
from cvrptw.model.words import folded
from cvrptw.roads.estimate import estimated_legs, kilometres
from cvrptw.roads.ferries import with_ferry_legs
from cvrptw.roads.geocoder import Geocoder
from cvrptw.roads.osrm import Osrm, RoadLegs
from cvrptw.roads.streets import StreetIndex
from cvrptw.roads.streets.typed import names_a_street
from cvrptw.roads.van.posted_streets import posted_hours_at

DOUBTFUL_METRES = 250
OFF_THE_MAP_METRES = 2000
ACROSS_TOWN = 4 * MINUTE
"""The least time between two doors when one is known only by its town."""
_FINEST_FIRST = ("exact", "house", "street", "approximate")


@dataclass(frozen=True, kw_only=True)
class Roads:
    osrm: Osrm | None = None
    streets: StreetIndex | None = None
    estimates_beyond_the_map: bool = False
    """Whether a place far from any of OSRM's roads gets estimated times. Otherwise it is refused."""
    geocoder: Geocoder | None = None
    address_book: Callable[[Collection[str]], Mapping[str, Position]] = field(default=lambda keys: {})
    """Given the `book_key`s of the addresses that need placing, returns the positions that may be theirs."""
    on_progress: Callable[[Fact, float], object] = field(default=lambda what, share: None)

    @staticmethod
    def from_environment() -> "Roads":
        """Servers are named by the operator alone, and there is none by default."""
        osrm = os.environ.get("CVRPTW_OSRM_URL")
        geocoder = os.environ.get("CVRPTW_GEOCODER_URL")
        return Roads(
            osrm=Osrm(osrm, os.environ.get("CVRPTW_OSRM_MAP", "")) if osrm else None,
            geocoder=Geocoder(geocoder) if geocoder else None,
        )


def placed(places: Sequence[Stop], roads: Roads) -> list[Stop]:
    """Give each address without coordinates those from the address book, the map, the geocoder or its town."""
    result = list(places)
    wanted = [number for number, place in enumerate(places) if place.address and not place.position]
    if not wanted:
        return result
    book = ByDoor(roads.address_book([book_key(places[number]) for number in wanted]))
    listed = ByDoor(addresses_of(places))
    near = next((place.position for place in places if place.position), None)
    looked_up: dict[str, tuple[Position | None, Found | None]] = {}
    for done, number in enumerate(wanted, 1):
        place = replace(places[number], found=None, remembered=places[number].remembered - {"position"})
        key = book_key(place)
        if key in listed:
            place = replace(place, position=listed[key])
        elif key in book:
            place = replace(place, position=book[key], remembered=place.remembered | {"position"})
        else:
            if place.address not in looked_up:
                looked_up[place.address] = _looked_up(place.address, near, roads)
            position, found = looked_up[place.address]
            place = replace(place, position=position, found=found)
        if roads.geocoder:
            roads.on_progress(Fact("looking-up"), done / len(wanted))
        result[number] = place
        near = near or place.position
    return result


def _looked_up(address: str, near: Position | None, roads: Roads) -> tuple[Position | None, Found | None]:
    """The geocoder is spared an address that the map is sure of, and is believed where it knows more."""
    match = roads.streets.best(address, near) if roads.streets else None
    is_sure = match and match.position.accuracy == "house" and not match.found.doubt
    geocoded = roads.geocoder.find(address, near) if roads.geocoder and not is_sure else None
    if geocoded and (
        not match or _FINEST_FIRST.index(geocoded.accuracy) < _FINEST_FIRST.index(match.position.accuracy)
    ):
        return geocoded, Found("")
    return (match.position, match.found) if match else (town_of(address, near), None)


def book_key(place: Stop) -> str:
    """What the place's position is remembered under. Where many share the address, the name tells them apart."""
    if names_a_door(place.address):
        return place.door
    if place.name:
        return customer_key(place.name, place.address)
    return place.door if names_a_street(place.address) else ""


def addresses_of(places: Sequence[Stop]) -> dict[str, Position]:
    """The positions worth remembering: those that a list or the dispatcher gave for one door."""
    seen: dict[str, set[Position]] = {}
    for place in places:
        is_given = not place.found and "position" not in place.remembered
        if is_given and place.address and place.position and place.position.accuracy == "exact":
            seen.setdefault(book_key(place), set()).add(place.position)
    return {key: min(at) for key, at in seen.items() if key and len(at) == 1}


def names_a_door(address: str) -> bool:
    has_a_number = any(word.isdigit() and len(word) < 5 for word in folded(address).split())
    return has_a_number or standard_address(address).is_house or town_of(address, None) is None


def with_times_for(day: Day, ids: Collection[str], roads: Roads) -> Day:
    """The day with the times to and from the named places worked out from positions."""
    if not ids:
        return day
    if unplaced := [place for place in day.places if not place.position]:
        raise InputError(*_why_no_times([day.stop(stop_id) for stop_id in sorted(ids)], unplaced))
    rows = sorted(day.index[stop_id] for stop_id in ids)
    positions = [place.position for place in day.places if place.position]
    chosen = [positions[row] for row in rows]
    outward = _legs(chosen, positions, day.estimate, roads)
    inward = _legs(positions, chosen, day.estimate, roads) if len(rows) < len(positions) else outward
    beyond = np.array(inward.off_road) > OFF_THE_MAP_METRES
    estimated = []
    if roads.estimates_beyond_the_map and beyond.any():
        guessed = beyond[rows, None] | beyond
        outward = _estimated_where(guessed, outward, estimated_legs(chosen, positions, day.estimate))
        inward = _estimated_where(guessed.T, inward, estimated_legs(positions, chosen, day.estimate))
        estimated = [day.places[row] for row in rows if beyond[row]]
    seconds = _overwritten(day.matrix, rows, outward.seconds, inward.seconds)
    uploaded = {stop_id for stop_id in ids if day.legs.origin(stop_id).metres_basis == "matrix"}
    metres = _with_new_metres(day, rows, [day.index[stop_id] for stop_id in uploaded], outward, inward)
    _keep_doors_apart(seconds, day.places, rows)
    np.fill_diagonal(seconds, 0)
    origins = {
        **day.legs.origins,
        **{
            day.places[row].id: _origin(day.legs.origin(day.places[row].id), positions[row], off_road, roads)
            for row, off_road in zip(rows, outward.off_road, strict=True)
        },
        **{place.id: Origin("estimate") for place in estimated},
    }
    warnings = [*_judge_snapping([day.places[row] for row in rows], outward.off_road), *_far_towns(day, rows)]
    if estimated:
        names = [place.label for place in estimated[:20]]
        warnings.append(Problem(Fact("beyond-the-map", count=len(estimated), places=names)))
    legs = Travel(seconds=seconds, metres=metres, origins=origins)
    if metres is not None and day.legs.metres is not None:
        legs = legs.with_metres(metres, dict.fromkeys(uploaded, "matrix"))
    day = replace(day, legs=legs, warnings=tuple(dict.fromkeys([*day.warnings, *warnings])))
    return with_ferry_legs(day, roads.osrm) if roads.osrm else day


def _origin(before: Origin, position: Position, off_road: float, roads: Roads) -> Origin:
    """Describe a place's new legs. A decision to take the ferry stands."""
    if not roads.osrm:
        return Origin("estimate")
    posted = posted_hours_at(position, off_road, roads.osrm.graph)
    return Origin("roads", takes_ferry=before.takes_ferry, posted=posted)


def _with_new_metres(
    day: Day, rows: list[int], uploaded: list[int], outward: RoadLegs, inward: RoadLegs
) -> Metres | None:
    """The day's lengths with those of the `rows` worked out anew, but for the ones that were `uploaded`."""
    known = day.legs.metres
    if known is None:
        return outward.metres if len(rows) == len(day.places) else None
    if not (fresh := np.flatnonzero(~np.isin(rows, uploaded)).tolist()):
        return known
    if outward.metres is None or inward.metres is None:
        return None
    return _overwritten(known, [rows[n] for n in fresh], outward.metres[fresh], inward.metres[:, fresh])


def with_road_lengths(day: Day, roads: Roads) -> Day:
    """A day that has times but no lengths, with those of the roads if they reach all of its places."""
    positions = [place.position for place in day.places if place.position and place.position.accuracy != "illustrative"]
    if day.legs.metres is not None or not roads.osrm or len(positions) < len(day.places):
        return day
    try:
        legs = _legs(positions, positions, day.estimate, roads)
    except ServiceError as error:
        return replace(day, warnings=(*day.warnings, Problem(error.args[0])))
    if legs.metres is None or max(legs.off_road) > OFF_THE_MAP_METRES:
        return day
    if ((legs.metres >= NO_ROAD) & (day.matrix < NO_ROAD)).any():
        return day
    return replace(day, legs=day.legs.with_metres(legs.metres, dict.fromkeys(day.index, "roads")))


def _why_no_times(wanted: list[Stop], unplaced: list[Stop]) -> list[Fact]:
    if others := [place for place in unplaced if place not in wanted]:
        lacking = Fact("lack-coordinates", count=len(others), stop=others[0].label, more=len(others) - 1)
        return [Fact("cannot-work-out-times", stop=place.label, lacking=lacking) for place in wanted[:20]]
    return [Fact("no-times-for-stop", stop=place.label) for place in unplaced[:20]]


def _legs(origins: list[Position], destinations: list[Position], estimate: Estimate, roads: Roads) -> RoadLegs:
    if not roads.osrm:
        return RoadLegs(*estimated_legs(origins, destinations, estimate), [0.0] * len(origins))
    doing = Fact("getting-road-times")
    return roads.osrm.table(origins, destinations, lambda share: roads.on_progress(doing, share))


def _estimated_where(guessed: NDArray[np.bool_], legs: RoadLegs, estimates: tuple[Seconds, Metres]) -> RoadLegs:
    """The legs with estimates in the `guessed` cells. A place beyond the map is then no longer moved to a road."""
    seconds, metres = estimates
    return RoadLegs(
        np.where(guessed, seconds, legs.seconds),
        None if legs.metres is None else np.where(guessed, metres, legs.metres),
        [0.0 if moved > OFF_THE_MAP_METRES else moved for moved in legs.off_road],
    )


def _overwritten(table: Seconds, rows: list[int], outward: Seconds, inward: Seconds) -> Seconds:
    if len(rows) == len(inward):
        return outward
    table = table.copy()
    table[rows] = outward
    table[:, rows] = inward
    return table


def _keep_doors_apart(matrix: Seconds, places: Sequence[Stop], rows: list[int]) -> None:
    """Two addresses put at one town's centre are not at one door."""
    vague = np.array([bool(place.position and place.position.accuracy == "approximate") for place in places])
    if vague.any():
        doors = np.unique([p.door if names_a_door(p.address) else p.id for p in places], return_inverse=True)[1]
        for row in rows:
            apart = (vague | vague[row]) & (doors != doors[row])
            matrix[row, apart] = np.maximum(matrix[row, apart], ACROSS_TOWN)
            matrix[apart, row] = np.maximum(matrix[apart, row], ACROSS_TOWN)


def _far_towns(day: Day, rows: list[int]) -> list[Problem]:
    """A town that is far away is often the namesake of the one that was meant."""
    found = []
    depot = day.depot.position
    for place in (day.places[row] for row in rows):
        if depot and place.position and place.position.accuracy == "approximate":
            distance = kilometres(place.position, depot)
            cause = Fact("far-town", stop=place.label, km=distance, address=place.address)
            found += [Problem(cause)] if distance > NEARBY_KM else []
    return found[:20]


def _judge_snapping(places: list[Stop], off_road: list[float]) -> list[Problem]:
    """OSRM moves a point to the nearest road however far that is, and answers as if all were well."""
    pairs = list(zip(places, off_road, strict=True))
    lost = [
        Fact("off-the-map", stop=place.label, km=metres / 1000)
        for place, metres in pairs
        if metres > OFF_THE_MAP_METRES
    ]
    if lost:
        raise InputError(*lost[:20])
    return [
        Problem(Fact("off-the-road", stop=place.label, metres=metres))
        for place, metres in pairs
        if metres > DOUBTFUL_METRES
    ][:20]
