"""Saving the rows of the stops table."""

from cvrptw.dispatch.lists.pairs_and_depots import with_sound_references
from cvrptw.dispatch.lists.stops import save_places
from cvrptw.model import Day, Fact, InputError, ServiceError, Stop
from cvrptw.ui.state.stop_rows import TABLE_FIELDS, free_id, row_of, stop_from
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.state.tables import Draft, Row, in_column, is_empty


def rows_to_show(tab: Tab) -> list[Row]:
    """The day's stops as they are now, under the edits that could not be saved."""
    day = tab.day
    unlisted = {stop.id: stop for stop in day.stops}
    draft = tab.memory.drafts.get("stops")
    rows = []
    for row in draft.rows if draft else []:
        original = row.get("original")
        before = row_of(original) if original else {}
        edits = {name: cell for name, cell in row.items() if cell != before.get(name)}
        if original and original.id in unlisted:
            rows.append(row_of(unlisted.pop(original.id)) | edits)
        elif edits or not original:
            rows.append(row)
    return [*rows, *map(row_of, unlisted.values())]


def save_rows(tab: Tab, base: Day, rows: list[Row]) -> Draft:
    """Save the table's rows. The stop of a row with a problem keeps the values that it last had."""
    stops: dict[str, Stop] = {}
    sound: dict[int, str] = {}
    problems: list[Fact] = []
    taken = {*base.bases, *(row.get("id") or "" for row in rows)}
    held = {*base.bases, *(row["id"] for row in rows if _keeps_its_id(row))}
    for number, row in enumerate(rows, 1):
        if is_empty(row):
            continue
        spare = row.get("id") or free_id(taken)
        taken.add(spare)
        try:
            stop = stop_from(row, spare)
            if stop.id in stops or (stop.id in held and not _keeps_its_id(row)):
                raise InputError(in_column(TABLE_FIELDS, "id", Fact("id-taken", id=stop.id)))
            sound[number] = stop.id
        except InputError as error:
            label = row.get("name") or spare
            problems += [Fact("in-stop-row", row=number, stop=label, cause=each.fact) for each in error.problems]
            if not (original := row.get("original")):
                continue
            stop = tab.day.stop(original.id) if original.id in tab.day.index else original
        stops.setdefault(stop.id, stop)
    marks = _marks(tab.day)
    whole, faults = with_sound_references(base, list(stops.values()))
    numbers = {stop_id: number for number, stop_id in sound.items()}
    faults = [fault for fault in faults if fault[0].id in numbers]
    problems += [
        Fact("in-stop-row", row=numbers[stop.id], stop=stop.label, cause=in_column(TABLE_FIELDS, name, fact))
        for stop, name, fact in faults
    ]
    problems += _save_what_can_be(tab, base, whole, rows)
    if any(_load_of(stop) != _load_of(stops[stop.id]) for stop in whole) or _marks(tab.day) != marks:
        # A cell that was not typed in has changed: the other half of a pair, or what came from memory.
        tab.reset_widgets()
    saved = {number: tab.day.stop(stop_id) for number, stop_id in sound.items() if stop_id in tab.day.index}
    rows = [row_of(saved[number]) if number in saved else row for number, row in enumerate(rows, 1)]
    for stop, name, _fact in faults:
        rows[numbers[stop.id] - 1] = rows[numbers[stop.id] - 1] | {name: getattr(stop, name)}
    return Draft(rows, problems)


def _marks(day: Day) -> dict[str, frozenset[str]]:
    return {stop.id: stop.remembered for stop in day.stops if stop.remembered}


def _load_of(stop: Stop) -> tuple[int, int, int]:
    return stop.weight, stop.volume, stop.parcels


def _keeps_its_id(row: Row) -> bool:
    return "original" in row and row["id"] == row["original"].id


def _save_what_can_be(tab: Tab, base: Day, stops: list[Stop], rows: list[Row]) -> list[Fact]:
    """Save the stops. If a new one cannot be given travel times, save the others and return why."""
    try:
        save_places(tab, [tab.day.depot, *stops, *base.other_bases], typed_over=base)
    except (InputError, ServiceError) as error:
        saved = [stop for stop in stops if stop.id in tab.day.index]
        listed = {row.get("id") for row in rows}
        # A stop whose new id is the trouble stays, under its old one.
        renamed = [row["original"] for row in rows if "original" in row and row["id"] not in tab.day.index]
        kept = [stop for stop in renamed if stop.id in tab.day.index and stop.id not in listed]
        whole = with_sound_references(base, [*saved, *kept])[0]
        save_places(tab, [tab.day.depot, *whole, *base.other_bases])
        return [each.with_place for each in error.problems] if isinstance(error, InputError) else [error.args[0]]
    return []
