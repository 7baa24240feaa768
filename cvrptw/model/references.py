"""Checking that the pairs, depots and homes that a day's stops and fleet refer to exist."""

from collections.abc import Iterator, Mapping, Sequence

from cvrptw.model.facts import Fact
from cvrptw.model.fleet import LAST_STOP, VehicleType
from cvrptw.model.stop import Stop


def halves_by_pair(stops: Sequence[Stop]) -> dict[str, list[Stop]]:
    """Group the paired stops by their pair, each with its collection first."""
    pairs: dict[str, list[Stop]] = {}
    for stop in sorted((stop for stop in stops if stop.pair), key=lambda stop: stop.kind):
        pairs.setdefault(stop.pair, []).append(stop)
    return pairs


def pair_faults(stops: Sequence[Stop]) -> Iterator[tuple[Stop, Fact]]:
    for pair, halves in halves_by_pair(stops).items():
        if [half.kind for half in halves] != ["collection", "delivery"]:
            fact = Fact("broken-pair", pair=pair, stops=[half.label for half in halves])
            yield from ((half, fact) for half in halves)
        elif len({(half.weight, half.volume) for half in halves}) > 1:
            fact = Fact("uneven-pair", pair=pair)
            yield from ((half, fact) for half in halves)


def depot_faults(stops: Sequence[Stop], bases: Mapping[str, Stop]) -> Iterator[tuple[Stop, Fact]]:
    depots = [base.id for base in bases.values() if base.kind == "depot"]
    for stop in stops:
        if stop.from_depot and stop.from_depot not in depots:
            yield stop, Fact("unknown-from-depot", stop=stop.label, depot=stop.from_depot, depots=depots)


def place_faults(vehicle_type: VehicleType, bases: Mapping[str, Stop]) -> Iterator[Fact]:
    for place in {vehicle_type.start_place, *vehicle_type.homes} | ({vehicle_type.end_place} - {LAST_STOP}):
        if place and place not in bases:
            yield Fact("unknown-base", name=vehicle_type.name, place=place, bases=list(bases))
