"""The columns of a fleet that are known only by the columns beside them."""

from cvrptw.columns import VEHICLE_FIELDS
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.files.tables import shapes
from cvrptw.files.tables.evidence import TELLING
from cvrptw.files.tables.layout import Layout
from cvrptw.files.tables.time_columns import pair_of_times
from cvrptw.model.words import folded

_ROW_NUMBERS = ("n", "nr", "num", "no", "number", "numero", "")


def complete_fleet(layout: Layout) -> None:
    if "shift" not in layout.chosen:
        pair_of_times(layout, VEHICLE_FIELDS["shift_start"], VEHICLE_FIELDS["shift_end"])
    plates = [position for position, sample in enumerate(layout.samples) if sample.share(shapes.is_plate) >= TELLING]
    _row_numbers(layout, has_plates=bool(plates))
    _names(layout, plates)
    _unheaded_payloads(layout)


def _row_numbers(layout: Layout, *, has_plates: bool) -> None:
    """A column that numbers the rows is no count, nor is a number beside a plate."""
    position = layout.chosen.get("count")
    if position is None or position in layout.answered or folded(layout.headers[position]) not in _ROW_NUMBERS:
        return
    sample = layout.samples[position]
    if has_plates or (position == 0 and sample.counts_the_rows and text_of(sample.cells[0]) == "1"):
        layout.ignored.add(layout.drop("count"))


def _names(layout: Layout, plates: list[int]) -> None:
    """A vehicle goes by a name that no other has."""
    samples = layout.samples
    named = [layout.chosen["name"], *layout.runners_up.get("name", ())] if "name" in layout.chosen else []
    if named and (named[0] in layout.answered or samples[named[0]].variety == 1):
        return
    codes = (
        [0] if not named and 0 in layout.free_with(shapes.is_code) and not samples[0].share(shapes.is_number) else []
    )
    distinct = [p for p in (*plates, *named, *codes) if samples[p].variety == 1 and samples[p].filled == 1]
    wordy = [] if named else layout.free_with(shapes.is_wordy)
    if found := [p for p in (*distinct, *wordy) if p in layout.free and not samples[p].counts_the_rows]:
        layout.runners_up["name"] = named
        layout.take("name", found[0], is_sure=found[0] in named)


def _unheaded_payloads(layout: Layout) -> None:
    found = [position for position in layout.free_with(_is_a_payload) if not layout.headers[position]]
    if len(found) == 1 and "capacity_kg" not in layout.chosen:
        layout.take("capacity_kg", found[0])


def _is_a_payload(cell: Cell) -> bool:
    """Too many to count vans, and rounder than most years."""
    text = text_of(cell)
    return text.isdecimal() and len(text) in (3, 4) and int(text) >= 200 and int(text) % 50 == 0
