"""Making one set of places from several lists: one depot, and no id or pair used twice."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain, combinations
from pathlib import PurePath

from cvrptw.files.lists.deliveries import UNLISTED_DEPOT, DeliveryList
from cvrptw.model import Choice, Fact, Problem, Stop, Window
from cvrptw.model.doors import is_same_door
from cvrptw.model.ids import free_reference, senders_code
from cvrptw.model.words import folded
from cvrptw.roads.estimate import kilometres

_ONE_YARD_KM = 0.2


@dataclass(frozen=True)
class JoinedList:
    name: str
    """Its file's."""
    listed: DeliveryList
    """As it was read alone, with its own ids."""
    places: Mapping[str, Stop]
    """By their ids on the list, its places as the day has them. A depot may be on other lists too."""

    @property
    def own_places(self) -> list[Stop]:
        """List its places under its own ids, the depot first."""
        return [*filter(None, [self.listed.depot]), *self.listed.stops, *self.listed.other_bases]

    def at(self, own_id: str, fact: Fact) -> Problem:
        return Problem(fact, self.listed.file, self.listed.rows.get(own_id))


def is_same_place(one: Stop, other: Stop) -> bool | None:
    """Compare two places by position, or else by address, or else by name. Return None if they have none in common."""
    if one.position and other.position and not (one.position.is_rough or other.position.is_rough):
        return kilometres(one.position, other.position) <= _ONE_YARD_KM
    if one.address and other.address:
        return is_same_door(one.address, other.address)
    return folded(one.name) == folded(other.name) if one.name and other.name else None


def joined(lists: Mapping[str, DeliveryList], depot_list: str | None) -> list[JoinedList]:
    """Join lists that are given by their files' names. `depot_list` is the one whose depot is the day's."""
    bases: list[Stop] = []
    repeats: dict[tuple[str, str], Stop] = {}
    for name in sorted(lists, key=lambda name: name != depot_list):
        earlier = list(bases)
        for base in filter(None, (lists[name].depot, *lists[name].other_bases)):
            if same := next((each for each in earlier if _is_same_base(base, each)), None):
                repeats[name, base.id] = same
            else:
                bases.append(base)
    own_ids = {name: [key for key in each.rows if (name, key) not in repeats] for name, each in lists.items()}
    ids = _Renaming(own_ids)
    pairs = _Renaming({name: {stop.pair for stop in each.stops} - {""} for name, each in lists.items()})
    renamed = {
        id(base): replace(base, id=ids.of(name, base.id, PurePath(name).stem))
        for name, each in lists.items()
        for base in filter(None, (each.depot, *each.other_bases))
        if (name, base.id) not in repeats
    }
    own_bases = {
        name: {
            base.id: renamed[id(repeats.get((name, base.id), base))] for base in (each.depot, *each.other_bases) if base
        }
        for name, each in lists.items()
    }
    shared = own_bases[depot_list] if depot_list else {}
    if depot_list and (depot := lists[depot_list].depot):
        shared = {UNLISTED_DEPOT: shared[depot.id], **shared}

    def stop_of(name: str, stop: Stop) -> Stop:
        sender = stop.sender or PurePath(name).stem
        base = own_bases[name].get(stop.from_depot) or shared.get(stop.from_depot)
        return replace(
            stop,
            id=ids.of(name, stop.id, sender),
            sender=sender,
            pair=pairs.of(name, stop.pair, sender),
            from_depot=base.id if base else stop.from_depot,
        )

    return [
        JoinedList(name, each, own_bases[name] | {stop.id: stop_of(name, stop) for stop in each.stops})
        for name, each in lists.items()
    ]


def _is_same_base(one: Stop, other: Stop) -> bool:
    """Two depots are one unless their rows put them in different places, since each sender names ours its own way."""
    is_placed = (one.position and other.position) or (one.address and other.address)
    if one.kind != other.kind or is_placed:
        return one.kind == other.kind and bool(is_same_place(one, other))
    return one.id == other.id or (one.kind == "depot" and not (one.position or one.address))


class _Renaming:
    """Puts the sender before each code that several lists use."""

    def __init__(self, codes: Mapping[str, Collection[str]]) -> None:
        self._uses = Counter(chain.from_iterable(codes.values()))
        self._taken = set(self._uses)
        self._given: dict[tuple[str, str], str] = {}

    def of(self, name: str, code: str, sender: str) -> str:
        if self._uses[code] > 1 and (name, code) not in self._given:
            self._given[name, code] = free_reference(senders_code(sender, code), self._taken)
            self._taken.add(self._given[name, code])
        return self._given.get((name, code), code)


def hours_of(lists: Sequence[JoinedList], depot: Stop | None) -> Window:
    """Take the hours that a row for the depot states. Without any, take in those that every list needs."""
    stated = (each.listed.hours for each in lists if each.listed.states_hours and _depot_of(each) == depot)
    needed = [each.listed.hours for each in lists]
    return next(stated, Window(min(hours.start for hours in needed), max(hours.end for hours in needed)))


def _depot_of(each: JoinedList) -> Stop | None:
    return each.places[each.listed.depot.id] if each.listed.depot else None


def disagreements(lists: Sequence[JoinedList], depot: Stop, hours: Window) -> Iterator[Problem]:
    """Warn of a list with another depot or other hours for it, and of consignments that are on two lists."""
    for each in lists:
        if not (own := each.listed.depot):
            continue
        if each.places[own.id].id != depot.id:
            fact = Fact("another-depot", other=own.label, depot=depot.label)
            choice = Choice(Fact("depot-is", label=own.label), "depot", f"{each.name}:{own.id}")
            yield replace(each.at(own.id, fact), choices=(choice,), is_guess=True)
        elif each.listed.states_hours and each.listed.hours != hours:
            yield each.at(own.id, Fact("other-depot-hours", own=each.listed.hours, hours=hours))
    for first, second in combinations(lists, 2):
        earlier = set(map(_as_an_order, first.listed.stops))
        if again := [stop.label for stop in second.listed.stops if _as_an_order(stop) in earlier and stop.weight]:
            yield Problem(Fact("on-two-lists", other=first.name, stops=again), second.listed.file)


def _as_an_order(stop: Stop) -> tuple[object, ...]:
    return stop.sender, stop.reference or stop.id, stop.kind, stop.name, stop.address, stop.position, stop.weight
