"""The options that say what the day is."""

import datetime
import math
import re
from collections.abc import Collection, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Annotated, Any

import typer

from cvrptw.cli.locating import address_warnings
from cvrptw.files.cells.times import in_the_day, parse_clock
from cvrptw.files.day import Files, Reading
from cvrptw.files.history import with_history_from
from cvrptw.files.options import (
    DecimalMark,
    LoadsFor,
    LoneTime,
    MatrixUnit,
    MostUrgent,
    ReadOptions,
    SmallHours,
    TimeStyle,
)
from cvrptw.files.pins import with_pins_resolved
from cvrptw.files.read import reading_of
from cvrptw.files.several.reading import SeveralLists
from cvrptw.files.zones import with_zones
from cvrptw.model import Day, Estimate, Fact, InputError, Position, Stop, WindowRule, require
from cvrptw.model.limits import MAX_VEHICLES
from cvrptw.model.rules import DoorRule, Firmness
from cvrptw.model.units import MINUTE
from cvrptw.reports.office.terminal import as_warning, say
from cvrptw.roads.local import local_osrm
from cvrptw.roads.sources import Roads, addresses_of, with_road_lengths
from cvrptw.roads.streets.cached import cached_index
from cvrptw.store import Store, StoreError
from cvrptw.wording import N_, _


def _day(text: str, *names: str, **more: Any) -> Any:
    return typer.Option(*names, help=text, rich_help_panel=N_("The day"), **more)


def _reading(text: str, *names: str, **more: Any) -> Any:
    return typer.Option(*names, help=text, rich_help_panel=N_("Reading the files"), **more)


FOR_PLANNING_ONLY = (
    *("fleet", "fleet_map", "fleet_cell", "vans", "pickups", "distances", "traffic", "detour", "speed"),
    *("depart", "date", "window_rule", "parking", "doors", "margin", "buffer", "late_allowed"),
    *("zones", "history", "rounds"),
)
"""The options that have no bearing on where the places are."""


@dataclass
class DayOptions:
    deliveries: Annotated[
        list[Path], typer.Argument(help=N_("The delivery list or several, a workbook, or a VRPLIB or Solomon file."))
    ]
    matrix: Annotated[Path | None, _day(N_("Travel times; row is from, column is to."))] = None
    distances: Annotated[Path | None, _day(N_("Distances in km, laid out as the travel times."))] = None
    fleet: Annotated[Path | None, _day(N_("Types of vehicle. Without it: 3 vans of 1,000 kg."))] = None
    vans: Annotated[str | None, _day(N_("How many vans; in what-if, a range such as 1-3."), metavar="N")] = None
    pickups: Annotated[str | None, _day(N_("How many pickups; in what-if, a range."), metavar="N")] = None
    depart: Annotated[str | None, _day(N_("Every vehicle leaves at this time."), metavar="HH:MM")] = None
    date: Annotated[
        str | None, _day(N_("The delivery date, for the sheets and the due dates."), metavar="YYYY-MM-DD")
    ] = None
    traffic: Annotated[Path | None, _day(N_("Bands of slower traffic: from, to, factor."))] = None
    window_rule: Annotated[WindowRule | None, _day(N_("Whether service must start or also finish in the window."))] = (
        None
    )
    parking: Annotated[float | None, _day(N_("Minutes to park, once for each door."), metavar="MIN")] = None
    doors: Annotated[DoorRule | None, _day(N_("Whether consignments for one door are one visit (together)."))] = None
    zones: Annotated[Path | None, _day(N_("Zones and their rules: a table, or GeoJSON outlines."))] = None
    history: Annotated[Path | None, _day(N_("Past visits, to learn who knows where: date, driver, id, lat, lon."))] = (
        None
    )
    rounds: Annotated[Firmness | None, _day(N_("How firmly drivers keep to the places that they know (loose)."))] = None
    margin: Annotated[int | None, _day(N_("Safety margin on travel times."), metavar="PERCENT")] = None
    buffer: Annotated[
        float | None, _day(N_("Aim to start each service this long before its window closes."), metavar="MIN")
    ] = None
    late_allowed: Annotated[
        float | None, _day(N_("How late a service may start, only to serve more stops."), metavar="MIN")
    ] = None
    roads: Annotated[Path | None, _day(N_("An OpenStreetMap extract, for addresses and road times."))] = None
    ferries: Annotated[
        bool, _day(N_("Plan the stops that only a ferry reaches. Sailing times are not known."), "--ferries")
    ] = False
    detour: Annotated[float | None, _day(N_("Without a matrix: road length over straight line (1.4)."))] = None
    speed: Annotated[float | None, _day(N_("Without a matrix: km/h (35)."))] = None
    matrix_unit: Annotated[MatrixUnit | None, _reading(N_("The unit of the matrix (min)."))] = None
    columns: Annotated[
        list[str] | None, _reading(N_("What a column holds: Massa=weight_kg."), "--map", metavar="HEADER=NAME")
    ] = None
    decimal: Annotated[DecimalMark | None, _reading(N_("The decimal mark, where 1.234 leaves it open."))] = None
    times: Annotated[TimeStyle | None, _reading(N_("What a bare number means as a time of day."))] = None
    encoding: Annotated[str | None, _reading(N_("The text encoding, where the file does not show it."))] = None
    depot: Annotated[str | None, _reading(N_("The depot's id, its address, or lat,lon."))] = None
    sheet: Annotated[str | None, _reading(N_("The workbook's sheet that holds the list."))] = None

    fleet_map: Annotated[list[str] | None, _reading(N_("What a column of the fleet holds."), metavar="HEADER=NAME")] = (
        None
    )
    header_row: Annotated[
        int | None, _reading(N_("The row of the list's header; 0 if it has none."), min=0, metavar="ROW")
    ] = None
    word: Annotated[list[str] | None, _reading(N_("What a word means: mattina=8-12."), metavar="WORD=TEXT")] = None
    lone_time: Annotated[LoneTime | None, _reading(N_("What a window that is only one time means."))] = None
    small_hours: Annotated[SmallHours | None, _reading(N_('Do not read "after 3" or "2-5" as the afternoon.'))] = None
    cell: Annotated[
        list[str] | None, _reading(N_("Type over one cell of the list: 4:Peso=12."), metavar="ROW:HEADER=TEXT")
    ] = None
    fleet_cell: Annotated[
        list[str] | None, _reading(N_("Type over one cell of the fleet."), metavar="ROW:HEADER=TEXT")
    ] = None
    skip_row: Annotated[list[str] | None, _reading(N_("Rows of the list to set aside."), metavar="ROWS")] = None
    keep_row: Annotated[
        list[str] | None, _reading(N_("Hidden or cancelled rows to plan all the same."), metavar="ROWS")
    ] = None
    matrix_speed: Annotated[
        str | None, _reading(N_("Turn a matrix of distances into estimated times."), metavar="KM/H")
    ] = None
    most_urgent: Annotated[
        MostUrgent | None, _reading(N_("Which end of the priorities is served first (largest)."))
    ] = None
    loads_for: Annotated[
        LoadsFor | None, _reading(N_("What the load in a row is for, where the list leaves it open."))
    ] = None
    cash_for: Annotated[LoadsFor | None, _reading(N_("What the cash in the row of an item is for."))] = None
    in_list: Annotated[
        list[str] | None,
        _reading(N_("One of these options for one list: shop.csv:skip-row=3."), metavar="LIST:OPTION=VALUE"),
    ] = None
    matrix_for: Annotated[
        str | None, _reading(N_("The list whose ids the matrix has, where several use the same."), metavar="LIST")
    ] = None

    @property
    def reading(self) -> ReadOptions:
        given = {
            name: value for name, value in (("detour", self.detour), ("speed_kmh", self.speed)) if value is not None
        }
        options = ReadOptions(
            decimal=self.decimal,
            times=self.times,
            matrix_unit=self.matrix_unit,
            encoding=self.encoding,
            depot=self.depot,
            sheet=self.sheet,
            estimate=Estimate(**given) if given else None,
            header_row=self.header_row,
            lone_time=self.lone_time,
            small_hours=self.small_hours,
            matrix_speed=self.matrix_speed,
            most_urgent=self.most_urgent,
            loads_for=self.loads_for,
            cash_for=self.cash_for,
            in_list=tuple(self.in_list or ()),
            matrix_for=self.matrix_for,
            date=None if self.date is None else _date(self.date),
        )
        repeated = {
            "map": self.columns,
            "fleet_map": self.fleet_map,
            "word": self.word,
            "cell": self.cell,
            "fleet_cell": self.fleet_cell,
            "keep_row": self.keep_row,
            "skip_row": self.skip_row,
        }
        for option, values in repeated.items():
            for value in values or ():
                options = options.setting(option, value)
        return options

    @property
    def counts(self) -> dict[str, list[int]]:
        given = {"van": self.vans, "pickup": self.pickups}
        return {name: _numbers(text, f"--{name}s") for name, text in given.items() if text is not None}

    def read(self, *, ranges: bool = False) -> Day:
        """With `ranges` of vehicles, the day has the largest fleet among them."""
        counts = self.counts
        require(
            ranges or all(len(numbers) == 1 for numbers in counts.values()), _("A range of vehicles needs what-if.")
        )
        day = self._from_files().with_counts({name: max(numbers) for name, numbers in counts.items()})
        rules = day.rules
        if self.depart is not None:
            depart = in_the_day(parse_clock(self.depart, "--depart"), day.hours)
            require(
                day.hours.start <= depart <= day.hours.end,
                _("--depart {time} is outside the depot's hours, {hours:window}.", time=self.depart, hours=day.hours),
            )
            rules = replace(rules, depart=depart)
        if self.date is not None:
            rules = replace(rules, date=_date(self.date))
        if self.parking is not None:
            rules = replace(rules, parking=seconds_of(self.parking, "--parking"))
        if self.doors is not None:
            rules = replace(rules, doors=self.doors)
        if self.buffer is not None:
            rules = replace(rules, buffer=seconds_of(self.buffer, "--buffer"))
        if self.late_allowed is not None:
            rules = replace(rules, late_allowed=seconds_of(self.late_allowed, "--late-allowed"))
        if self.margin is not None:
            rules = replace(rules, margin_percent=self.margin)
        day = replace(day, rules=replace(rules, window_rule=self.window_rule or rules.window_rule))
        day = with_pins_resolved(day.with_rounds(self.rounds))
        day = with_zones(day, self.zones, self.reading) if self.zones else day
        return with_history_from(self.history, day, self.reading) if self.history else day

    def places(self) -> list[Stop]:
        """The list's places, with their positions. No road server is started."""
        with self._reading() as reading:
            return reading.places(self._finding_addresses())

    def _finding_addresses(self) -> Roads:
        streets = cached_index(self.roads, _say_aside) if self.roads else None
        return replace(
            Roads.from_environment(), streets=streets, address_book=_address_book, on_progress=_show_progress
        )

    @contextmanager
    def _reading(self) -> Iterator[Reading | SeveralLists]:
        files = Files(
            deliveries=self.deliveries[0],
            matrix=self.matrix,
            fleet=self.fleet,
            traffic=self.traffic,
            distances=self.distances,
        )
        reading = reading_of(files, self.deliveries[1:], self.reading)
        try:
            yield reading
        except InputError as error:
            raise InputError(*error.problems, *_how_to_type_over(error, reading)) from error

    def _from_files(self) -> Day:
        with ExitStack() as running:
            osrm = running.enter_context(local_osrm(self.roads, _say_aside)) if self.roads else None
            roads = self._finding_addresses()
            with self._reading() as reading:
                day = reading.day(replace(roads, osrm=osrm or roads.osrm))
            day = with_road_lengths(day, replace(roads, osrm=osrm))
        day = day.taking_ferry_to(day.by_ferry) if self.ferries else day
        if seen := addresses_of(day.places):
            with suppress(StoreError):
                Store().doors.learn_positions(seen)
        return replace(day, warnings=(*day.warnings, *address_warnings(day.places)))


def _say_aside(notice: Fact) -> None:
    say(str(notice), aside=True)


def _how_to_type_over(error: InputError, reading: Reading | SeveralLists) -> list[str]:
    """The flags that settle the first cell of a list that is simply wrong."""
    if isinstance(reading, SeveralLists):
        wrong = (p for p in error.problems if p.text is not None and not p.choices and p.column)
        found = ((name, p) for p in wrong for name in reading.readings if p.file.startswith(name))
        return [
            _(
                'Mend the file, or type over a cell with --in-list "{list}:cell={row}:{column}=...", '
                'or set its row aside with --in-list "{list}:skip-row={row}".',
                list=name,
                row=problem.row,
                column=problem.column,
            )
            for name, problem in islice(found, 1)
        ]
    headers = {column.header for column in reading.columns}
    name = Path(str(reading.files.deliveries)).name
    cells = (
        p
        for p in error.problems
        if p.text is not None and not p.choices and p.column in headers and p.file.startswith(name)
    )
    return [
        _(
            'Mend the file, or type over a cell with --cell "{row}:{column}=...", '
            "or set its row aside with --skip-row {row}.",
            row=problem.row,
            column=problem.column,
        )
        for problem in islice(cells, 1)
    ]


def seconds_of(minutes: float, flag: str) -> int:
    require(
        math.isfinite(minutes) and 0 <= minutes <= 24 * 60,
        _("{flag} takes minutes, from 0 up, not {minutes:g}.", flag=flag, minutes=minutes),
    )
    return round(minutes * MINUTE)


def _date(text: str) -> datetime.date:
    for pattern in ("%Y-%m-%d", "%d/%m/%Y", "%d-%m-%Y", "%d.%m.%Y"):
        with suppress(ValueError):
            return datetime.datetime.strptime(text.strip(), pattern).date()
    raise InputError(_('--date takes a date such as 2027-03-31 or 31/03/2027, not "{text}".', text=text))


def _numbers(text: str, flag: str) -> list[int]:
    """3, 1-3 or 1,2,5."""
    found: list[int] = []
    for part in text.split(","):
        match = re.fullmatch(r"\s*(\d{1,9})(?:\s*(?:-|–|\.\.)\s*(\d{1,9}))?\s*", part)
        low, high = (int(match[1]), int(match[2] or match[1])) if match else (1, 0)
        require(
            low <= high,
            _('{flag} takes a number, or in what-if a range such as 1-3, not "{text}".', flag=flag, text=text),
        )
        require(
            high <= MAX_VEHICLES,
            _("{flag} {text} is too many: the limit is {limit} vehicles.", flag=flag, text=text, limit=MAX_VEHICLES),
        )
        found += range(low, high + 1)
    return found


def _address_book(keys: Collection[str]) -> dict[str, Position]:
    try:
        return dict(Store().doors.positions(keys))
    except StoreError as error:
        say(as_warning(_("the address book is not used. {error}", error=error)), aside=True)
        return {}


def _show_progress(what: Fact, share: float) -> None:
    errors = typer.get_text_stream("stderr")
    if errors.isatty():
        errors.write(f"\r{what}: {share:.0%}" + "\n" * (share >= 1))
        errors.flush()
