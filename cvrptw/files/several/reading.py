"""From several lists, and the files that go with them, to a day."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path

import numpy as np

from cvrptw.files.day import Files, Reading, with_fleet_and_traffic
from cvrptw.files.lists.deliveries import UNLISTED_DEPOT, DeliveryList
from cvrptw.files.lists.depot import has_guessed_depot
from cvrptw.files.matrix.layout import read_distances, read_matrix
from cvrptw.files.matrix.leg_times import Matrix, matrix_of
from cvrptw.files.matrix.matching import matrix_warnings
from cvrptw.files.options import ReadOptions
from cvrptw.files.several.answers import about_list, list_called, options_by_list
from cvrptw.files.several.joining import JoinedList, disagreements, hours_of, joined
from cvrptw.files.several.labels import Matched, matched_to
from cvrptw.files.several.legs import exported_legs, uploaded_legs, with_other_legs, with_uploaded_lengths
from cvrptw.files.side_files import distances_in, matrix_in
from cvrptw.files.source import File, Source, load
from cvrptw.files.unlisted_depot import NoDepotError, bare_depot, unlisted_depot
from cvrptw.files.unplaced import town_slips
from cvrptw.files.workbook import Parts, role_of
from cvrptw.model import Day, Fact, InputError, Problem, Stop, Travel, Window
from cvrptw.model.limits import MAX_STOPS
from cvrptw.model.words import folded
from cvrptw.roads.sources import Roads, placed


class SeveralLists:
    """Reads as `Reading` does. Of `files`, the matrices, the fleet and the traffic are used."""

    def __init__(self, lists: Sequence[File], files: Files, options: ReadOptions) -> None:
        self._files = files
        self._options = options
        self._warnings: list[Problem] = []
        self._sources = _by_name(lists)
        names = list(self._sources)
        self._own_options = dict(zip(names, options_by_list(names, options), strict=True))
        list_name, colon, depot = (options.depot or "").partition(":")
        if colon and list_name in names:
            self._own_options = {
                name: replace(own, depot=depot if name == list_name else None)
                for name, own in self._own_options.items()
            }
        self.readings = {name: self._reading(name) for name in names}

    def _reading(self, name: str) -> Reading:
        return Reading(Files(deliveries=self._sources[name]), self._own_options[name])

    def places(self, roads: Roads) -> list[Stop]:
        """List the places with the positions that can be found. It needs no travel times, nor even a depot."""
        depots = [self._listed_depot] if self._listed_depot else [self._depot(None)] if self._options.depot else []
        return placed([*depots, *self._other_places], roads)

    def day(self, roads: Roads) -> Day:
        lists = self._lists
        exported = next((each for each in lists if self.readings[each.name].is_an_exported_day), None)
        earlier = self._reading(exported.name).day(roads) if exported else None
        matched = self._times(exported)
        depot = self._listed_depot or self._depot(matched)
        if matched and not self._listed_depot:
            matched = _with_unlisted_depot(matched, depot)
        day = self._untimed_day(depot, roads)
        if earlier:
            day = replace(
                day, **{name: getattr(earlier, name) for name in ("fleet", "zones", "rules", "estimate", "disclosures")}
            )
        day = replace(day, estimate=self._options.estimate or day.estimate)

        legs, missing = day.legs, list(day.places)
        if matched:
            legs, missing = uploaded_legs(matched, day.places)
            day = replace(day, warnings=(*day.warnings, *_about_the_times(matched, day, legs, missing)))
        elif earlier and exported:
            legs, missing = exported_legs(earlier, exported, day.places)
        day = with_other_legs(replace(day, legs=legs), missing, lists, roads)
        if lengths := self._lengths():
            day = with_uploaded_lengths(day, lengths if self._listed_depot else _with_unlisted_depot(lengths, depot))
        parts = [self.readings[each.name].parts for each in lists if each is not exported]
        first = Parts(
            lists=[],
            fleet=next((each.fleet for each in parts if each.fleet), []),
            traffic=next((each.traffic for each in parts if each.traffic), []),
        )
        return with_fleet_and_traffic(day, self._files, first, self._options, roads)

    def _untimed_day(self, depot: Stop, roads: Roads) -> Day:
        lists = self._lists
        hours = hours_of(lists, self._listed_depot)
        places = placed([replace(depot, windows=(hours,)), *self._other_places], roads)
        stops = [place for place in places if not place.is_base]
        if len(places) - 1 > MAX_STOPS:
            raise InputError(Fact("too-many-stops", stops=len(places) - 1, limit=MAX_STOPS))
        found = {place.id: place for place in places}
        warnings = [*self._warnings, *disagreements(lists, depot, hours)]
        for each in lists:
            own = [replace(found[place.id], id=own_id) for own_id, place in each.places.items()]
            warnings += about_list(each.name, [*each.listed.warnings, *town_slips(own, each.listed)])
        if not self._listed_depot:
            stops = [
                replace(stop, from_depot=depot.id) if stop.from_depot == UNLISTED_DEPOT else stop for stop in stops
            ]
        return Day(
            depot=places[0],
            stops=tuple(stops),
            other_bases=tuple(places[1 + len(stops) :]),
            legs=Travel(seconds=np.zeros((len(places),) * 2, np.int32)),
            warnings=tuple(warnings),
            left_out=tuple(replace(row, list_id=each.name) for each in lists for row in each.listed.left_out),
        )

    @cached_property
    def _depot_list(self) -> tuple[str, DeliveryList] | None:
        """The first list whose depot is the one asked for; or else is stated; or else is guessed."""
        found = []
        for name, options in self._own_options.items():
            with suppress(InputError):
                if (listed := self._read(name, self._reading(name), ())).depot:
                    names = map(folded, (listed.depot.id, listed.depot.name, listed.depot.address))
                    is_asked_for = bool(options.depot) and folded(options.depot or "") in names
                    found.append(((not is_asked_for, has_guessed_depot(listed.warnings)), name, listed))
        return min(found, key=lambda each: each[0])[1:] if found else None

    def _read(self, name: str, reading: Reading, bases: Sequence[Stop]) -> DeliveryList:
        sheets = reading.parts.lists
        if not sheets:
            raise InputError(Problem(Fact("instance-among-lists"), name))
        if len(sheets) == 1 and (role := role_of(replace(sheets[0], name=""))) in ("matrix", "fleet", "traffic"):
            raise InputError(Problem(Fact("not-a-list", flag=f"--{role}"), name))
        return reading.listed(bases, (self._matrix and self._matrix.origins) or [])

    @cached_property
    def _lists(self) -> list[JoinedList]:
        """The problems of all the lists are told together."""
        holder, with_depot = self._depot_list or (None, None)
        bases = []
        if with_depot and with_depot.depot:
            hours = with_depot.hours if with_depot.states_hours else Window()
            bases = [replace(with_depot.depot, windows=(hours,)), *with_depot.other_bases]
        lists: dict[str, DeliveryList] = {}
        problems: list[Problem] = []
        for name, reading in self.readings.items():
            try:
                listed = with_depot if with_depot and name == holder else self._read(name, reading, bases)
            except InputError as error:
                problems += about_list(name, error.problems)
                continue
            same = next((other for other, each in lists.items() if each.stops == listed.stops != ()), None)
            if same and name != holder:
                self._warnings.append(Problem(Fact("list-twice", other=same), name))
            else:
                lists[name] = listed
        if problems:
            raise InputError(*dict.fromkeys(problems))
        return joined(lists, holder)

    @cached_property
    def _listed_depot(self) -> Stop | None:
        name, listed = self._depot_list or (None, None)
        places = next((each.places for each in self._lists if each.name == name), {})
        return places[listed.depot.id] if listed and listed.depot else None

    @cached_property
    def _other_places(self) -> list[Stop]:
        """The stops, and then the further depots and homes."""
        places = {place.id: place for each in self._lists for place in each.places.values()}
        return sorted((each for each in places.values() if each != self._listed_depot), key=lambda each: each.is_base)

    def _depot(self, matched: Matched | None) -> Stop:
        """Find a depot that no list has a row for: the one given, or the matrix's label that no stop has."""
        whole = replace(self._lists[0].listed, stops=(), other_bases=(), rows={p.id: 0 for p in self._other_places})
        if matched and matched.matrix.origins is None:
            return bare_depot(whole, self._options)
        if matched and (spare := _spare_labels(matched)):
            try:
                return unlisted_depot(whole, replace(matched.matrix, origins=spare), self._options, None)
            except NoDepotError:
                if not self._options.depot:
                    raise
        return unlisted_depot(whole, None, self._options, None)

    @cached_property
    def _matrix(self) -> Matrix | None:
        return matrix_in(self._files.matrix, self._options) if self._files.matrix else None

    def _matched(self, matrix: Matrix, owner: JoinedList | None = None) -> Matched:
        if not owner and self._options.matrix_for:
            owner = self._lists[list_called(self._options.matrix_for, [each.name for each in self._lists])]
        return matched_to(matrix, self._lists, self._listed_depot, owner)

    def _times(self, exported: JoinedList | None) -> Matched | None:
        """Match the day's one matrix: the one given, or else an exported day's, or else the first in a workbook."""
        if self._matrix:
            return self._matched(self._matrix)
        sheets = [(each, sheet) for each in self._lists if (sheet := self.readings[each.name].parts.matrix)]
        sheets = [(each, sheet) for each, sheet in sheets if each is not exported]
        used = exported or (sheets[0][0] if sheets else None)
        self._warnings += [
            Problem(Fact("second-matrix", list=used.name), sheet.label)
            for each, sheet in sheets
            if used and each is not used
        ]
        return self._matched(read_matrix(sheets[0][1], self._options), used) if sheets and not exported else None

    def _lengths(self) -> Matched | None:
        if self._files.distances:
            return self._matched(matrix_of(distances_in(self._files.distances, self._options)))
        for each in self._lists:
            parts = self.readings[each.name].parts
            if parts.distances and parts.distances is not parts.matrix:
                return self._matched(matrix_of(read_distances(parts.distances, self._options)), each)
        return None


def _by_name(files: Sequence[File]) -> dict[str, Source]:
    """Load the lists. Two with one name are told apart by their folders, or else by a number."""
    loaded = list(map(load, files))
    sources: dict[str, Source] = {}
    for number, (file, source) in enumerate(zip(files, loaded, strict=True), 1):
        name = source.name
        if any(other.name == name and other.content != source.content for other in loaded):
            name = name if isinstance(file, Source) else f"{Path(file).absolute().parent.name}/{name}"
        name = f"{name} ({number})" if name in sources else name
        sources[name] = replace(source, name=name)
    return sources


def _spare_labels(matched: Matched) -> list[str]:
    taken = set(matched.rows.values())
    return [label for row, label in enumerate(matched.matrix.origins or ()) if row not in taken]


def _with_unlisted_depot(matched: Matched, depot: Stop) -> Matched:
    """A depot that no list has comes first in a matrix with no labels."""
    if (labels := matched.matrix.origins) is None:
        return matched._replace(rows={**matched.rows, depot.id: 0})
    is_there = depot.id in _spare_labels(matched)
    return matched._replace(rows={**matched.rows, depot.id: labels.index(depot.id)}) if is_there else matched


def _about_the_times(matched: Matched, day: Day, legs: Travel, missing: Sequence[Stop]) -> list[Problem]:
    lacking = {place.id for place in missing}
    known = legs.among([], [row for place_id, row in day.index.items() if place_id not in lacking])
    found = [
        *matched.warnings,
        *(matrix_warnings(matched.matrix, known.seconds, day.hours) if known.seconds.size else ()),
    ]
    fact = Fact("matrix-lacks-places", places=[place.label for place in missing])
    return [*found, Problem(fact, matched.matrix.file)] if missing else found
