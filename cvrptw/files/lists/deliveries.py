"""The delivery list: from a table to the depot and its stops."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from cvrptw.columns import STOP_FIELDS
from cvrptw.files.cells.numbers import CellError, is_nothing, is_yes, unit_of
from cvrptw.files.cells.words import (
    is_depot_word,
    meaning_of_c,
    names_a_stop_kind,
    postcode,
    says_cash_on_delivery,
    stop_kind,
    yes_or_no,
)
from cvrptw.files.lists import rows
from cvrptw.files.lists.bases import base_named, base_rows, with_hours
from cvrptw.files.lists.depot import find_depot_row, is_empty_handed
from cvrptw.files.lists.doubts import doubts
from cvrptw.files.lists.ids import ids_of, labels_in_another_column, name_of
from cvrptw.files.lists.loads import make_loads_whole
from cvrptw.files.lists.long_texts import cut_long_texts
from cvrptw.files.lists.pickups import split_off_pickups
from cvrptw.files.lists.positions import position_of, position_warnings
from cvrptw.files.lists.priorities import settle_priorities
from cvrptw.files.lists.references import list_evidence, other_halves, reference_faults, with_references_resolved
from cvrptw.files.lists.returns import drop_minus_signs
from cvrptw.files.lists.shop_orders import merge_items
from cvrptw.files.lists.statuses import doubtful_orders, rows_left_out
from cvrptw.files.lists.windows import WindowReader
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import Cell, Sheet, text_of
from cvrptw.files.tables.rare_columns import with_rare_columns_settled
from cvrptw.files.tables.reading import pick_sheet, read_table
from cvrptw.files.tables.table import IGNORE, Table, TableRow, asked_once
from cvrptw.model import Choice, Fact, InputError, Problem, Stop, Window, Words, require
from cvrptw.model.customer import Customer, customer_key
from cvrptw.model.left_out import LeftOutRow
from cvrptw.model.limits import MAX_STOPS
from cvrptw.model.stop import DEFAULT_SERVICE, StopKind
from cvrptw.model.towns import is_in_town, is_town

_SHEET_NAMES = "deliveries, consegne, stops, orders, ordini, list, lista"
UNLISTED_DEPOT = "depot"
"""What `from_depot` calls the first depot until the day is made, if the list has no row for it."""
_LOADS = ("weight_kg", "volume_m3", "parcels")


@dataclass(frozen=True, kw_only=True)
class DeliveryList:
    file: Words
    depot: Stop | None
    hours: Window
    states_hours: bool = False
    """Whether the depot's row gives its hours."""
    stops: tuple[Stop, ...]
    other_bases: tuple[Stop, ...] = ()
    lent_bases: tuple[Stop, ...] = ()
    """The usual depots and homes that have no row."""
    rows: dict[str, int]
    """By id, the number of every row that is a place, whether or not it was left out."""
    written_ids: dict[str, str]
    """The id as typed, for stops whose own had to differ; "" where none was typed; or the matrix's code for it."""
    warnings: tuple[Problem, ...]
    left_out: tuple[LeftOutRow, ...] = ()
    towns: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    """By id, the header and the text of the cell to type over if the place cannot be found."""

    def holding(self, problems: Sequence[Problem]) -> "DeliveryList":
        """The list without the stops whose rows have these problems. Any other problem is raised."""
        by_row = {self.rows[stop.id]: stop for stop in self.stops}
        if any(problem.source != self.file or problem.row not in by_row for problem in problems):
            raise InputError(*problems)
        problems = [*problems, *other_halves(self.stops, self.rows, problems)]
        held = {
            row: tuple(problem for problem in problems if problem.row == row) for row in {p.row or 0 for p in problems}
        }
        left_out = (LeftOutRow(row, by_row[row].label, "problem", own) for row, own in held.items())
        return replace(
            self,
            stops=tuple(stop for stop in self.stops if self.rows[stop.id] not in held),
            left_out=tuple(sorted((*self.left_out, *left_out), key=lambda row: row.row)),
        )


@dataclass(frozen=True, kw_only=True)
class Surroundings:
    """What is known beside the list itself."""

    matrix_labels: list[str] = field(default_factory=list)
    usual_depot: Stop | None = None
    """For a list that has no row for it. If it is open at any time, its hours have not been set."""
    usual_bases: tuple[Stop, ...] = ()
    """The depots and homes of the usual fleet, its first depot first; none if it has only that."""
    is_exported: bool = False
    customers: Mapping[str, Customer] = field(default_factory=dict)
    is_lenient: bool = False
    """Whether a row with a problem is left out, to be mended later, instead of refusing the list."""

    @property
    def usual_hours(self) -> Window | None:
        hours = self.usual_depot.windows[0] if self.usual_depot else None
        return None if hours == Window() else hours


def delivery_table(sheets: list[Sheet], options: ReadOptions, usual_bases: Sequence[Stop] = ()) -> Table:
    for header, name in options.columns.items():
        require(
            name in STOP_FIELDS or name == IGNORE,
            Fact("unknown-field", header=header, name=name, known=list(STOP_FIELDS)),
        )
    sheet = list_sheet(sheets, options)

    def read(more: dict[str, str]) -> Table:
        return read_table(sheet, STOP_FIELDS, replace(options, columns={**more, **options.columns}))

    return with_rare_columns_settled(read, options.columns, lambda table: list_evidence(table, usual_bases))


def list_sheet(sheets: list[Sheet], options: ReadOptions) -> Sheet:
    fitting = [sheet for sheet in sheets if sheet.name == options.sheet]
    fitting = fitting or pick_sheet(sheets, STOP_FIELDS, _SHEET_NAMES, options.columns)
    if len(fitting) > 1:
        choices = tuple(Choice(Fact("use-sheet", sheet=sheet.name), "sheet", sheet.name) for sheet in fitting[:8])
        raise InputError(Problem(Fact("which-sheet"), sheets[0].file, choices=choices))
    return fitting[0]


def read_deliveries(table: Table, options: ReadOptions, known: Surroundings) -> DeliveryList:
    if not table.used.keys() & {"id", "name", "address", "town", "lat", "coordinates", "lon_lat"}:
        found = [column.header for column in table.columns[:12]]
        raise InputError(Problem(Fact("no-naming-column", headers=found), table.file))
    left_out = rows.drop_non_stops(table, options, known.matrix_labels)
    causes = rows_left_out(table, options)
    if not known.is_exported:
        cut_long_texts(table)
    drop_minus_signs(table)
    make_loads_whole(table, options.loads_for)
    merge_items(table, set(causes), options)
    table.records = [part for record in table.records for part in _delivery_and_collection(table, record)]
    settle_priorities(table, options, can_ask=known.is_lenient, is_exported=known.is_exported)
    split_off_pickups(table)
    if len(table.records) > MAX_STOPS + 1:
        raise InputError(Problem(Fact("too-many-rows", rows=len(table.records), limit=MAX_STOPS), table.file))
    if not table.records and not table.problems:
        raise InputError(Problem(Fact("no-rows"), table.file))

    depot_row = find_depot_row(table, options, known.matrix_labels, known.usual_depot)
    ids, written_ids = ids_of(table)
    written_ids |= labels_in_another_column(table, ids, known.matrix_labels)
    listed = dict(zip(ids, table.records, strict=True))
    row_numbers = {stop_id: record.row for stop_id, record in listed.items()}
    causes.pop(depot_row.row if depot_row else 0, None)
    labels = {record.row: rows.label_of(record) for record in table.records}
    left_out += [LeftOutRow(row, labels[row], why) for row, why in causes.items() if row in labels]
    table.records = [record for record in table.records if record.row not in causes]

    windows = WindowReader(table, options, depot_row, None if depot_row else known.usual_hours)
    kinds = base_rows(table, is_exported=known.is_exported)
    if depot_row:
        kinds[depot_row.row] = "depot"
    reader = _StopReader(table, windows, known.customers, kinds)
    planned = {stop_id: record for stop_id, record in listed.items() if record.row not in causes}
    bases = {key: reader.base(record, key, kinds[record.row]) for key, record in planned.items() if record.row in kinds}
    depot = next((bases.pop(key) for key, record in planned.items() if record is depot_row), None)
    own_hours = {key: windows.base_hours(planned[key]) for key in bases}
    lent = tuple(base for base in known.usual_bases[1:] if base.id not in listed)
    named = [*([depot] if depot else []), *bases.values(), *lent]
    read = [reader.stop(record, stop_id) for stop_id, record in planned.items() if record.row not in kinds]
    read = with_references_resolved(read, named)
    if not depot:
        read = _with_the_unlisted_depot(read, named, known.usual_bases[:1])
        named.insert(0, Stop(id=UNLISTED_DEPOT, kind="depot"))
    table.problems += [table.at(listed[stop.id], name, fact) for stop, name, fact in reference_faults(read, named)]
    if known.is_lenient:
        table.problems += other_halves(read, row_numbers, table.problems)
    held = _held_rows(table, set(causes), labels, set(kinds), is_lenient=known.is_lenient)
    stops = tuple(stop for stop in read if row_numbers[stop.id] not in held)
    hours = windows.depot_hours({row_numbers[stop.id]: stop.windows for stop in stops})
    other_bases = tuple(with_hours(base, own_hours[key], hours) for key, base in bases.items())
    places = [*([depot] if depot else []), *stops, *other_bases]
    town = next((name for name in ("town", "address") if name in table.used), None)
    return DeliveryList(
        towns={key: (table.used[town].header, record.text(town)) for key, record in listed.items()} if town else {},
        file=table.file,
        depot=depot and replace(depot, windows=(hours,)),
        hours=hours,
        states_hours=bool(depot_row) and (windows.opens, windows.closes) != (None, None),
        stops=stops,
        other_bases=other_bases,
        lent_bases=lent,
        rows=row_numbers,
        written_ids=written_ids,
        warnings=(
            *table.warnings,
            *rows.say_what_was_left_out(table, left_out),
            *windows.guesses({record.row for record in table.records} - held.keys()),
            *doubtful_orders(table, [] if known.is_exported else [r for r in table.records if r.row not in kinds]),
            *doubts(table, stops, hours, row_numbers),
            *position_warnings(table, places, row_numbers),
        ),
        left_out=tuple(sorted([*left_out, *held.values()], key=lambda row: row.row)),
    )


def _with_the_unlisted_depot(stops: list[Stop], bases: Sequence[Stop], usual: Sequence[Stop]) -> list[Stop]:
    """Where the list has no row for the first depot, its usual name or any word for a depot names it."""
    ids = {base.id for base in bases}
    meant = {
        text for text in {stop.from_depot for stop in stops} - ids if is_depot_word(text) or base_named(text, usual)
    }
    return [replace(stop, from_depot=UNLISTED_DEPOT) if stop.from_depot in meant else stop for stop in stops]


def _held_rows(
    table: Table, unplanned: set[int], labels: Mapping[int, str], bases: set[int], *, is_lenient: bool
) -> dict[int, LeftOutRow]:
    """The rows with problems. Raises them all, unless the rest of the list can do without those rows."""
    by_row: dict[int, list[Problem]] = {}
    for problem in table.problems:
        by_row.setdefault(table.merged_into.get(problem.row or 0, problem.row or 0), []).append(problem)
    by_row = {row: problems for row, problems in by_row.items() if row not in unplanned}
    if by_row and not (is_lenient and by_row.keys() <= labels.keys() - bases):
        raise InputError(*asked_once([problem for problems in by_row.values() for problem in problems]))
    return {
        row: LeftOutRow(row, labels[row], "problem", tuple(dict.fromkeys(problems))) for row, problems in by_row.items()
    }


def _delivery_and_collection(table: Table, record: TableRow) -> Iterator[TableRow]:
    """A row with a load to deliver and another to collect is two stops."""
    if (
        "collect_kg" in table.used
        and not is_empty_handed(record, ("collect_kg",))
        and not is_empty_handed(record, _LOADS[:2])
    ):
        yield record._replace(cells={**record.cells, "collect_kg": ""})
        yield record._replace(cells={**record.cells, **dict.fromkeys((*_LOADS, "cash_eur"), "")})
    else:
        yield record


class _StopReader:
    def __init__(
        self, table: Table, windows: WindowReader, customers: Mapping[str, Customer], bases: Collection[int]
    ) -> None:
        self._table = table
        self._windows = windows
        self._customers = customers
        types = {record.cell("type") for record in table.records if record.row not in bases}
        self._has_kinds = any(map(names_a_stop_kind, types))
        self._meaning_of_c = meaning_of_c(types)
        others = {text_of(cell) for cell in types if not is_nothing(cell) and not stop_kind(cell)}
        if others and not (self._has_kinds or self._meaning_of_c):
            fact = Fact("types-are-no-kinds", words=sorted(others))
            table.warnings.append(table.at(None, "type", fact))

    def _place(self, record: TableRow, stop_id: str) -> Stop:
        street = " ".join(filter(None, (record.text("address"), record.text("house_number"))))
        town = " ".join(filter(None, (postcode(record.cell("postcode")), self._town(record))))
        second_line = "" if record.text("address2") in street else record.text("address2")
        return Stop(
            id=stop_id,
            kind="depot",
            name=name_of(record),
            address=", ".join(filter(None, (street, second_line, town))),
            position=position_of(self._table, record),
            service=0,
            phone=record.text("phone"),
            notes=record.text("notes"),
        )

    def _town(self, record: TableRow) -> str:
        """A zone that is a town stands for it, in a list that has no column for towns."""
        zone = record.text("zone")
        if zone and "town" not in self._table.used and is_town(zone):
            return "" if is_in_town(record.text("address"), zone, None) or "," in record.text("address") else zone
        return record.text("town")

    def base(self, record: TableRow, stop_id: str, kind: StopKind) -> Stop:
        base = replace(self._place(record, stop_id), kind=kind)
        name = next((name for name in _LOADS if not is_empty_handed(record, (name,))), None)
        if name and kind == "depot":
            fact = Fact("depot-has-load", depot=base.label, load=record.text(name))
            self._table.warnings.append(self._table.at(record, name, fact))
        elif name:
            fact = Fact("home-has-load", home=base.label, load=record.text(name))
            self._table.problems.append(self._table.at(record, "type", fact))
        return base

    def stop(self, record: TableRow, stop_id: str) -> Stop:
        table = self._table
        place = self._place(record, stop_id)
        if not (record.text("id") or place.name or place.address or place.position):
            table.problems.append(table.at(record, "id" if "id" in table.used else "name", Fact("nameless-row")))
        record, rerouted = self._by_unit(record)
        values: dict[str, Any] = {"service": DEFAULT_SERVICE, **table.attributes(record), **rerouted}
        values["kind"] = table.read(record, "type", self._kind) or "delivery"
        if table.read(record, "is_collection", yes_or_no):
            values["kind"] = "collection"
        if "collect_kg" in table.used and (collected := table.quantity(record, "collect_kg")):
            values |= {"kind": "collection", "weight": collected}
        if "pays_cash" in table.used and not any(
            says(record.cell("pays_cash")) for says in (is_yes, says_cash_on_delivery)
        ):
            values["cash"] = 0
        if "goods_ready" in table.used:
            values["goods_ready"] = self._windows.goods_ready(record)
        windows = self._windows.windows(record)
        is_service_blank = is_nothing(record.cell("service_min"))
        stop = replace(place, windows=windows or (Window(),), is_service_blank=is_service_blank, **values)
        customer = self._customers.get(customer_key(stop.label, stop.address))
        if customer and customer.mended_address:
            stop = replace(stop, address=customer.mended_address, remembered=frozenset({"address"}))
            customer = self._customers.get(customer_key(stop.label, stop.address), customer)
        if customer:
            stop = replace(stop, is_service_blank=is_service_blank and customer.service is None)
            if windows and not customer.hours_within(windows):
                fact = Fact("door-hours-missed", stop=stop.label, windows=windows, hours=customer.windows)
                table.warnings.append(Problem(fact, table.file, record.row, is_guess=True))
            return customer.fill_blanks(stop, has_windows=bool(windows), has_service=not is_service_blank)
        return stop

    def _by_unit(self, record: TableRow) -> tuple[TableRow, dict[str, int]]:
        """One column of quantities may hold "7 q.li" in one row and "3 colli" in the next."""
        for name in _LOADS:
            unit = unit_of(record.cell(name))
            if unit and unit not in STOP_FIELDS[name].unit.words:
                for other in (STOP_FIELDS[each] for each in _LOADS if is_nothing(record.cell(each))):
                    if unit in other.unit.words and (value := self._table.quantity(record, name, other)) is not None:
                        return record._replace(cells={**record.cells, name: ""}), {other.attribute: value}
        return record, {}

    def _kind(self, cell: Cell) -> StopKind | None:
        kind = self._meaning_of_c if text_of(cell) in ("C", "c") else stop_kind(cell)
        if not kind and self._has_kinds:
            raise CellError(Fact("not-a-type", text=text_of(cell)))
        return kind
