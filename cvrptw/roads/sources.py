"""Filling in the positions and travel times that the files lack, from the best source at hand."""

import os
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from cvrptw.model import Day, Estimate, InputError, Position, Problem, Seconds, Stop
from cvrptw.model.units import MINUTE
from cvrptw.model.words import folded
from cvrptw.roads.estimate import estimated_times, kilometres
from cvrptw.roads.geocoder import Geocoder
from cvrptw.roads.osrm import Osrm
from cvrptw.roads.towns import NEARBY_KM, town_of

DOUBTFUL_METRES = 250
OFF_THE_MAP_METRES = 2000
ACROSS_TOWN = 4 * MINUTE
"""The least time between two doors when one is known only by its town."""


@dataclass(frozen=True, kw_only=True)
class Roads:
    osrm: Osrm | None = None
    geocoder: Geocoder | None = None
    address_book: Callable[[], Mapping[str, Position]] = dict
    """Positions by folded address. It is opened only when an address needs placing."""
    on_progress: Callable[[str, float], object] = field(default=lambda what, share: None)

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
    """Give each address without coordinates those from the address book, the geocoder or its town."""
    wanted = list(dict.fromkeys(place.address for place in places if place.address and not place.position))
    if not wanted:
        return list(places)
    book = {**roads.address_book(), **addresses_of(places)}
    near = next((place.position for place in places if place.position), None)
    found = {}
    for done, address in enumerate(wanted, 1):
        position = book.get(folded(address))
        if not position and roads.geocoder:
            position = roads.geocoder.find(address)
            roads.on_progress("Looking up addresses", done / len(wanted))
        found[address] = position or town_of(address, near)
        near = near or found[address]
    return [place if place.position else replace(place, position=found.get(place.address)) for place in places]


def addresses_of(places: Sequence[Stop]) -> dict[str, Position]:
    """The addresses worth remembering: those of one door, at an exactly known position."""
    seen: dict[str, set[Position]] = {}
    for place in places:
        if place.address and place.position and place.position.accuracy == "exact":
            seen.setdefault(folded(place.address), set()).add(place.position)
    return {address: min(at) for address, at in seen.items() if len(at) == 1 and names_a_door(address)}


def names_a_door(address: str) -> bool:
    return any(word.isdigit() and len(word) < 5 for word in folded(address).split()) or town_of(address, None) is None


def with_times_for(day: Day, ids: Collection[str], roads: Roads) -> Day:
    """The day with the times to and from the named places worked out from positions."""
    if not ids:
        return day
    if unplaced := [place for place in day.places if not place.position]:
        raise InputError(*_why_no_times([day.stop(stop_id) for stop_id in sorted(ids)], unplaced))
    rows = sorted(day.index[stop_id] for stop_id in ids)
    matrix = day.matrix.copy()
    off_road = _fill(matrix, [place.position for place in day.places if place.position], rows, day.estimate, roads)
    _keep_doors_apart(matrix, day.places, rows)
    np.fill_diagonal(matrix, 0)
    warnings = _judge_snapping([day.places[row] for row in rows], off_road)
    warnings += _far_towns(day, rows)
    if roads.osrm:
        estimated = day.estimated.difference(ids)
        from_roads = day.from_roads.union(ids)
    else:
        estimated = day.estimated.union(ids)
        from_roads = day.from_roads.difference(ids)
    return replace(day, matrix=matrix, estimated=estimated, from_roads=from_roads, warnings=(*day.warnings, *warnings))


def _why_no_times(wanted: list[Stop], unplaced: list[Stop]) -> list[str]:
    others = [place for place in unplaced if place not in wanted]
    if others:
        lacking = others[0].label + (f" and {len(others) - 1:,} more have" if len(others) > 1 else " has")
        cause = f"is not in the travel times, and they cannot be worked out because {lacking} no coordinates"
        return [f"{place.label} {cause}. Upload travel times that include it." for place in wanted[:20]]
    return [
        f"{place.label} has no travel times: give it coordinates, or an address with the town's full name."
        for place in unplaced[:20]
    ]


def _fill(matrix: Seconds, positions: list[Position], rows: list[int], estimate: Estimate, roads: Roads) -> list[float]:
    def times(origins: list[Position], destinations: list[Position]) -> tuple[Seconds, list[float]]:
        if roads.osrm:
            return roads.osrm.table(origins, destinations, lambda share: roads.on_progress("Getting road times", share))
        return estimated_times(origins, destinations, estimate), [0.0] * len(origins)

    chosen = [positions[row] for row in rows]
    matrix[rows], off_road = times(chosen, positions)
    if len(rows) < len(positions):
        matrix[:, rows] = times(positions, chosen)[0]
    return off_road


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
            cause = f'{place.label} was placed {distance:,.0f} km from the depot; check the town in "{place.address}"'
            found += [Problem(cause)] if distance > NEARBY_KM else []
    return found[:20]


def _judge_snapping(places: list[Stop], off_road: list[float]) -> list[Problem]:
    """OSRM moves a point to the nearest road however far that is, and answers as if all were well."""
    pairs = list(zip(places, off_road, strict=True))
    hint = "check its coordinates, whether they are swapped, and that the road map covers it"
    lost = [
        f"{p.label} is {m / 1000:,.1f} km from the nearest road: {hint}." for p, m in pairs if m > OFF_THE_MAP_METRES
    ]
    if lost:
        raise InputError(*lost[:20])
    return [Problem(f"{p.label} is {m:,.0f} m from the nearest road") for p, m in pairs if m > DOUBTFUL_METRES][:20]
