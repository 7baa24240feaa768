"""From the morning's files to a day."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import PurePath

import numpy as np

from cvrptw.files.exported import unpack_matrix, with_settings
from cvrptw.files.instances import is_instance, read_instance
from cvrptw.files.lists.deliveries import UNLISTED_DEPOT, DeliveryList, Surroundings, delivery_table, read_deliveries
from cvrptw.files.lists.other_sheets import unused_sheets
from cvrptw.files.matrix.by_position import without_counting_labels
from cvrptw.files.matrix.for_list import matched
from cvrptw.files.matrix.layout import read_distances, read_matrix
from cvrptw.files.matrix.leg_times import UNITS, Matrix
from cvrptw.files.matrix.legs import Legs
from cvrptw.files.matrix.lengths import with_lengths, with_lengths_of
from cvrptw.files.matrix.matching import matrix_warnings
from cvrptw.files.matrix.measure import names_distance
from cvrptw.files.options import ReadOptions
from cvrptw.files.pins import with_pins_resolved
from cvrptw.files.routes import exported_plan
from cvrptw.files.samples import Sample, in_words, labelled_if_sample
from cvrptw.files.sheets import read_sheets
from cvrptw.files.sheets.sheet import Sheet
from cvrptw.files.side_files import distances_in, list_of, sheets_in, with_fleet, with_new_times, with_traffic
from cvrptw.files.source import File, Source, load
from cvrptw.files.tables.table import Column, Table
from cvrptw.files.unlisted_depot import unlisted_depot
from cvrptw.files.unplaced import require_positions, town_slips
from cvrptw.files.usual_fleet import bases_in_use, with_fleet_of, with_lent_bases
from cvrptw.files.workbook import Parts, matrix_sheet, parts_of
from cvrptw.files.zones import with_zones
from cvrptw.model import Day, Fact, InputError, Plan, Problem, Stop, Travel
from cvrptw.model.customer import Customer
from cvrptw.roads.sources import Roads, placed, with_road_lengths, with_times_for


@dataclass(frozen=True, kw_only=True)
class Files:
    deliveries: File
    matrix: File | None = None
    fleet: File | None = None
    traffic: File | None = None
    distances: File | None = None


def read_sample(sample: Sample) -> Day:
    """The sample's day, in the language being spoken."""
    traffic = sample.file("traffic")
    deliveries, matrix, fleet = map(sample.file, ("deliveries", "travel_times", "fleet"))
    files = Files(deliveries=deliveries, matrix=matrix, fleet=fleet, traffic=traffic if traffic.exists() else None)
    day = Reading(files, ReadOptions()).day(Roads.from_environment())
    day = replace(day, rules=replace(day.rules, parking=sample.parking, date=sample.date))
    return in_words(with_zones(day, sample.zones, ReadOptions()) if sample.zones else day)


class Reading:
    """Reads the morning's files once: into sheets, then tables, then the list and the matrix, then the day."""

    def __init__(
        self,
        files: Files,
        options: ReadOptions,
        *,
        lenient: bool = False,
        customers: Mapping[str, Customer] | None = None,
    ) -> None:
        """When `lenient`, a row with a problem goes to `Day.left_out`. `customers` fill in its blanks."""
        self.files = files
        self.options = options
        self._known = Surroundings(customers=customers or {}, is_lenient=lenient)
        self.rows: Mapping[str, int] = {}
        """Once the day is read: by id, the number of each row of the list, whether or not it was left out."""
        self.states_hours = True
        """Once the day is read: whether the files give the depot's hours."""
        self.row_problems: tuple[Problem, ...] = ()
        """Those of the rows that were left out, known even if the day then cannot be made."""

    @cached_property
    def _source(self) -> Source:
        return load(self.files.deliveries)

    @cached_property
    def parts(self) -> Parts:
        if is_instance(self._source.content):
            return Parts(lists=[])
        parts = parts_of(read_sheets(self._source, self.options.encoding), self.options)
        if self.files.matrix:
            sheets = sheets_in(self.files.matrix, self.options)
            matrix = matrix_sheet(sheets)
            beside = next((sheet for sheet in sheets if sheet is not matrix and names_distance(sheet.name)), None)
            return replace(parts, matrix=matrix, distances=beside or parts.distances, packed=None)
        return parts

    @cached_property
    def _table(self) -> Table:
        table = delivery_table(self.parts.lists, self.options, self._known.usual_bases)
        if not self.parts.settings:
            table.warnings += unused_sheets(self.parts.lists, self.options)
        return table

    @property
    def list_sheets(self) -> list[Sheet]:
        """The sheets that could be the list; none if the file cannot be opened."""
        with suppress(InputError):
            return self.parts.lists
        return []

    @property
    def columns(self) -> list[Column]:
        """How each column of the list is understood, as far as that can be told."""
        with suppress(InputError):
            if self.parts.lists:
                return self._table.columns
        return []

    def day(self, roads: Roads, usual: Day | None = None, usual_depot: Stop | None = None) -> Day:
        """Read the day. It takes the fleet and rules of `usual`, and `usual_depot` if the files name no depot."""
        options = self.options
        parts = self.parts
        if parts.lists:
            self._take_bases_of(usual)
            day = self._listed_day(roads, usual, usual_depot)
        else:
            unit = UNITS[options.matrix_unit] if options.matrix_unit else None
            day = read_instance(self._source.name, self._source.content, unit)
            day = self._with_distances(day, replace(list_of(day, {}), rows=day.index))
        return with_fleet_and_traffic(day, self.files, parts, options, roads)

    def untimed_day(self, roads: Roads, timed: Day, depot: Stop) -> Day:
        """Read a list that corrects the day `timed`, whose travel times it is to keep. All its own legs are zero."""
        self._take_bases_of(timed)
        listed, _matrix = self._list_and_matrix(depot)
        first = replace(listed.depot or depot, windows=(listed.hours,))
        places = placed(
            [first, *(_loaded_at(stop, listed, first) for stop in listed.stops), *listed.other_bases], roads
        )
        places += listed.lent_bases
        day = replace(timed, warnings=(*listed.warnings, *town_slips(places, listed)), left_out=listed.left_out)
        day = replace(day, fleet=()).with_places(places, Travel(seconds=np.zeros((len(places),) * 2, np.int32)))
        return labelled_if_sample(day)

    def _take_bases_of(self, usual: Day | None) -> None:
        if usual and not self.parts.settings and (lent := bases_in_use(usual)):
            self._known = replace(self._known, usual_bases=(usual.depot, *lent))

    def places(self, roads: Roads) -> list[Stop]:
        """The list's places with the positions that can be found. It needs no travel times, nor even a depot."""
        if not self.parts.lists:
            return list(self.day(roads).places)
        listed, matrix = self._list_and_matrix(None)
        depots = [listed.depot] if listed.depot else []
        if not depots and self.options.depot:
            depots = [unlisted_depot(listed, matrix, self.options, None)]
        return placed([*depots, *listed.stops, *listed.other_bases], roads)

    def listed(self, bases: Sequence[Stop], matrix_labels: list[str]) -> DeliveryList:
        """Read the list as one of several. `bases` are those that another gives, the first depot first."""
        self._known = replace(self._known, usual_bases=tuple(bases), matrix_labels=matrix_labels)
        return self._list_and_matrix(bases[0] if bases else None)[0]

    def listed_stops(self) -> list[Stop]:
        """Read the stops as the list gives them, before any is looked for on a map. An unreadable list has none."""
        with suppress(InputError):
            return list(self._list_and_matrix(None)[0].stops) if self.parts.lists else []
        return []

    @property
    def has_travel_times(self) -> bool:
        return bool(self.parts.matrix or self.parts.packed or not self.parts.lists)

    @property
    def has_own_set_up(self) -> bool:
        """Whether the file brings a fleet, traffic or settings."""
        return bool(self.parts.fleet or self.parts.traffic or self.parts.settings or not self.parts.lists)

    @property
    def is_an_exported_day(self) -> bool:
        """Whether the file brings settings of its own."""
        return self.parts.settings is not None

    def plan(self, day: Day) -> Plan | None:
        """The plan that was exported with the day, if there is one."""
        return exported_plan(self.parts, day)

    def _listed_day(self, roads: Roads, usual: Day | None, usual_depot: Stop | None) -> Day:
        parts = self.parts
        listed, matrix = self._list_and_matrix(usual_depot)
        depot = listed.depot or unlisted_depot(listed, matrix, self.options, usual_depot)
        places = placed([replace(depot, windows=(listed.hours,)), *listed.stops, *listed.other_bases], roads)
        try:
            legs = self._legs(places, listed, matrix)
        except InputError as error:
            if not self._known.is_lenient or any(not problem.row for problem in error.problems):
                raise
            listed = listed.holding(error.problems)
            kept = {stop.id for stop in listed.stops}
            places = [place for place in places if place.is_base or place.id in kept]
            legs = self._legs(places, listed, matrix)
        warnings = [*listed.warnings, *town_slips(places, listed)]
        warnings = warnings if self._known.is_lenient else list(map(_as_released, warnings))
        warnings += matrix_warnings(matrix, legs.seconds, listed.hours) if matrix else []
        if parts.packed_metres and legs.metres is None:
            # Rows that were added or sorted since the export cost the lengths, not the day.
            with suppress(InputError):
                legs = replace(legs, metres=unpack_matrix(parts.packed_metres, places))
        stops = [_loaded_at(place, listed, depot) for place in places if not place.is_base]
        if any(stop.sender for stop in stops) and not (parts.settings or self._known.is_lenient):
            stops = [replace(stop, sender=stop.sender or PurePath(self._source.name).stem) for stop in stops]
        lent = {base.id for base in listed.lent_bases}
        day = Day(
            depot=places[0],
            stops=tuple(replace(stop, from_depot="") if stop.from_depot in lent else stop for stop in stops),
            other_bases=tuple(places[1 + len(stops) :]),
            legs=legs,
            warnings=tuple(warnings),
            left_out=listed.left_out,
        )
        if parts.settings:
            day = with_settings(day, parts.settings)
            # The settings say where the exported times came from, which is not true of a matrix that replaces them.
            day = with_new_times(day, legs) if self.files.matrix else day
        elif usual:
            day = replace(day, rules=usual.rules.without_daily_changes, estimate=usual.estimate)
        day = replace(day, estimate=self.options.estimate or day.estimate)
        day = day if matrix or parts.packed else with_times_for(day, day.index, roads)
        day = self._with_distances(day, listed)
        if usual and not parts.settings:
            day = with_fleet_of(with_lent_bases(day, stops, listed.lent_bases, roads, matrix), usual)
        if self.files.distances and (found := self._distances):
            day = with_lengths_of(day, lent & day.index.keys(), found)
        return day

    @cached_property
    def _distances(self) -> Legs | None:
        if self.files.distances:
            return distances_in(self.files.distances, self.options)
        sheet = self.parts.distances
        return read_distances(sheet, self.options) if sheet and sheet is not self.parts.matrix else None

    def _with_distances(self, day: Day, listed: DeliveryList) -> Day:
        """A sheet that was only found beside the others is passed over, with a warning, if it does not fit."""
        try:
            return with_lengths(day, self._distances, listed) if self._distances else day
        except InputError as error:
            if self.files.distances or not (sheet := self.parts.distances):
                raise
            fact = Fact("distances-unused", cause=error.problems[0].fact)
            return replace(day, warnings=(*day.warnings, Problem(fact, sheet.label)))

    def _legs(self, places: Sequence[Stop], listed: DeliveryList, matrix: Matrix | None) -> Travel:
        """All zero where they are still to be worked out from the positions."""
        if self.parts.packed:
            return Travel(seconds=unpack_matrix(self.parts.packed, places))
        if matrix:
            return matched(matrix, places, listed)
        require_positions(places, listed)
        return Travel(seconds=np.zeros((len(places), len(places)), np.int32))

    def _list_and_matrix(self, usual_depot: Stop | None) -> tuple[DeliveryList, Matrix | None]:
        """The problems of both files are told together."""
        matrix = None
        problems: tuple[Problem, ...] = ()
        try:
            matrix = read_matrix(self.parts.matrix, self.options) if self.parts.matrix else None
        except InputError as error:
            problems = error.problems
        try:
            labels = matrix.origins if matrix else self._known.matrix_labels
            # An exported day comes back as it was, with nothing added from memory.
            customers = {} if self.parts.settings else self._known.customers
            known = replace(self._known, matrix_labels=labels or [], usual_depot=usual_depot, customers=customers)
            known = replace(known, is_exported=bool(self.parts.settings))
            listed = read_deliveries(self._table, self.options, known)
        except InputError as error:
            raise InputError(*error.problems, *problems) from error
        if problems:
            raise InputError(*problems)
        self.rows = listed.rows
        self.states_hours = listed.states_hours
        self.row_problems = tuple(problem for row in listed.left_out for problem in row.problems)
        return listed, matrix and without_counting_labels(matrix, listed)


def with_fleet_and_traffic(day: Day, files: Files, parts: Parts, options: ReadOptions, roads: Roads) -> Day:
    """Finish a day with the fleet and the traffic in `files`, or else in a workbook's `parts`."""
    if sheets := sheets_in(files.fleet, options) if files.fleet else parts.fleet:
        day = with_fleet(day, sheets, options)
    if sheets := sheets_in(files.traffic, options) if files.traffic else parts.traffic:
        day = with_traffic(day, sheets, options)
    day = labelled_if_sample(with_pins_resolved(day))
    return with_road_lengths(day, roads) if day.has_rules_per_km else day


def _as_released(warning: Problem) -> Problem:
    """Drop the choices from the warnings that programs know without any. Only the dashboard offers them."""
    released = ("first-row-is-depot", "depot-hours-widened", "times-read-as", "times-read-since")
    is_about_cash = any(choice.option == "cash_for" for choice in warning.choices)
    return replace(warning, choices=()) if warning.fact.kind in released or is_about_cash else warning


def _loaded_at(stop: Stop, listed: DeliveryList, depot: Stop) -> Stop:
    return replace(stop, from_depot=depot.id) if not listed.depot and stop.from_depot == UNLISTED_DEPOT else stop
