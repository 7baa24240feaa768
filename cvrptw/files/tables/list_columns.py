"""The columns of a delivery list that are known only by the columns beside them."""

from itertools import permutations

from cvrptw.columns import STOP_FIELDS
from cvrptw.columns.stops import OTHER_THINGS
from cvrptw.files.cells.coordinates import degrees, is_in_italy
from cvrptw.files.cells.times import date_of
from cvrptw.files.cells.words import says_cash_on_delivery
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.files.tables import shapes
from cvrptw.files.tables.evidence import FITTING, TELLING
from cvrptw.files.tables.headers import OF_A_RECIPIENT, is_of_the_destination, is_of_the_pickup, stems_in, words
from cvrptw.files.tables.layout import Layout
from cvrptw.files.tables.other_units import has_another_unit
from cvrptw.files.tables.time_columns import pair_of_times, second_window

_LOCAL_DEGREES = 0.45
"""Round figures are a position only if they lie too close together to be hours or loads."""
_OF_A_TOTAL = "tot total totale importo amount"
_BESIDE_A_TOTAL = f"{_OF_A_TOTAL} order ordine doc documento fattura invoice eur euro da pagare"
_OF_A_SENDER = "sender shipper mittente mitt committente"
_OF_A_REFERENCE = (
    "ddt bolla tracking awb waybill ldv vettura segnacollo barcode",
    "ref reference rif riferimento doc documento spedizione shipment consignment order ordine",
)
"""Words that head the sender's own number for a consignment, the surest first."""


def complete_list(layout: Layout) -> None:
    _coordinates(layout)
    if "window" not in layout.chosen:
        pair_of_times(layout, STOP_FIELDS["window_start"], STOP_FIELDS["window_end"])
    second_window(layout)
    _parts_of_the_address(layout)
    _load_to_deliver(layout)
    _total_to_collect(layout)
    _names_and_codes(layout)
    _stand_ins(layout)
    _sender(layout)
    _reference(layout)


def _coordinates(layout: Layout) -> None:
    """Two columns of decimals that lie near each other on the map."""
    if {"lat", "lon"} <= layout.chosen.keys():
        return
    sure = layout.sure_of("lat", "lon")
    hinted = {name: layout.drop(name) for name in {"lat", "lon"} & layout.guessed} | sure
    places = (*layout.free, *sure.values())
    middles = {position: middle for position in places if (middle := layout.samples[position].middle_degree)}

    def looks_the_part(position: int, is_home: bool) -> bool:
        header = layout.headers[position]
        if position in hinted.values() or stems_in(header, STOP_FIELDS["coordinates"].stems):
            return True
        sample = layout.samples[position]
        if sample.share(shapes.is_precise) >= 0.5:
            return True
        if not is_home or sample.filled < 1 or len(sample.cells) < 2 or stems_in(header, OTHER_THINGS):
            return False
        return sample.share(lambda cell: abs(degrees(cell) - middles[position]) < _LOCAL_DEGREES, "local") == 1

    def merit(pair: tuple[int, int]) -> tuple[bool, bool, int, int, int]:
        lat, lon = pair
        is_on_earth = 5 < abs(middles[lat]) <= 90 and hinted.items() <= {("lat", lat), ("lon", lon)}
        is_home = is_in_italy(middles[lat], middles[lon])
        is_likely = is_on_earth and all(looks_the_part(position, is_home) for position in pair)
        sharp = sum(layout.samples[position].share(shapes.is_precise) >= 0.5 for position in pair)
        return is_likely, is_home, sharp, -abs(lat - lon), lon - lat

    if (best := max(permutations(middles, 2), key=merit, default=None)) and merit(best)[0]:
        for name, position in zip(("lat", "lon"), best, strict=True):
            layout.take(name, position, is_sure=name in sure)


def _parts_of_the_address(layout: Layout) -> None:
    """Streets with no numbers have them in the next column. Those that end with their town need no other."""
    if (position := layout.chosen.get("address")) is None:
        return
    streets = layout.samples[position]
    is_by_cells = "town" in layout.guessed and not stems_in(
        layout.headers[layout.chosen["town"]], STOP_FIELDS["town"].stems
    )
    if is_by_cells and streets.share(shapes.ends_with_a_town) >= TELLING:
        layout.ignored.add(layout.drop("town"))
    if "house_number" not in layout.chosen and position + 1 in layout.free and not layout.headers[position + 1]:
        lacks_numbers = streets.share(shapes.is_street) >= TELLING and streets.share(shapes.has_figures) < 0.3
        if lacks_numbers and layout.samples[position + 1].fit(STOP_FIELDS["house_number"]) >= FITTING:
            layout.take("house_number", position + 1)


def _load_to_deliver(layout: Layout) -> None:
    """Beside the amounts under "Pickup", those under "Delivery" are amounts too."""
    if "collect_kg" not in layout.chosen or "weight_kg" in layout.chosen:
        return
    weight = STOP_FIELDS["weight_kg"]
    for position in layout.free:
        header = layout.headers[position]
        is_delivered = stems_in(header, "deliver* consegn* drop* scaric*") and not has_another_unit(header, weight)
        if is_delivered and layout.samples[position].fit(weight) >= FITTING:
            layout.take("weight_kg", position)
            return


def _total_to_collect(layout: Layout) -> None:
    """Where a column says who pays on delivery, what they pay is the order's total."""
    if "cash_eur" in layout.chosen:
        return
    totals = [position for position in layout.free if _is_a_total(layout.headers[position])]
    if len(totals) != 1 or layout.samples[totals[0]].fit(STOP_FIELDS["cash_eur"]) < FITTING:
        return
    for position in layout.free:
        sample = layout.samples[position]
        is_ticked = says_cash_on_delivery(layout.headers[position]) and sample.share(shapes.is_flag) == 1
        if is_ticked or any(map(says_cash_on_delivery, set(sample.every))):
            layout.take("pays_cash", position)
            layout.take("cash_eur", totals[0])
            return


def _is_a_total(header: str) -> bool:
    if has_another_unit(header, STOP_FIELDS["cash_eur"]):
        return False
    return stems_in(header, _OF_A_TOTAL) > 0 and set(words(header)) <= set(_BESIDE_A_TOTAL.split())


def _names_and_codes(layout: Layout) -> None:
    """Where no header says who the stops are, the first column of differing words or codes does."""
    if "name" in layout.chosen:
        return
    samples = layout.samples
    if layout.sure_of("id"):
        _names_under_their_trade(layout)
        return
    varied = [
        position for position in layout.free if samples[position].variety > 0.6 and samples[position].filled > 0.8
    ]
    if 0 in varied and "id" not in layout.chosen and _holds_codes(samples[0]):
        layout.take("id", 0)
    for position in layout.free_with(shapes.is_wordy):
        if position in varied and not stems_in(layout.headers[position], STOP_FIELDS["name"].unless):
            layout.take("name", position)
            return


def _names_under_their_trade(layout: Layout) -> None:
    """Under "Ottica", "Ottica Neri" and "Ottica Bianchi" are names."""
    for position in layout.free_with(shapes.is_wordy):
        header, sample = layout.headers[position], layout.samples[position]
        stem = "".join(words(header)[:1])[:-1]
        repeats = sum(stem in text_of(cell).casefold() for cell in sample.cells) > len(sample.cells) / 2
        if len(stem) > 2 and repeats and sample.variety > 0.6 and not stems_in(header, STOP_FIELDS["name"].unless):
            layout.take("name", position)
            return


def _holds_codes(sample: shapes.CellSample) -> bool:
    """Bare numbers could as well be weights, unless they count the rows."""
    if sample.variety < 1:
        return False
    if all(len(text_of(cell)) <= 2 and text_of(cell).isalpha() for cell in sample.cells):
        return True
    return sample.share(shapes.is_code) >= 0.5 and (sample.counts_the_rows or sample.share(shapes.is_bare_number) < 0.5)


def _stand_ins(layout: Layout) -> None:
    for name in OF_A_RECIPIENT:
        if name in layout.chosen and is_of_the_destination(layout.headers[layout.chosen[name]]):
            others = (position for position in layout.runners_up.get(name, ()) if position in layout.free)
            others = (position for position in others if not is_of_the_pickup(layout.headers[position]))
            if own := [position for position in others if not is_of_the_destination(layout.headers[position])]:
                layout.stand_ins[name] = own[0]


def _sender(layout: Layout) -> None:
    """Take a name that is said to be the sender's, as in "Ragione sociale mittente"."""
    for position in layout.runners_up.get("name", ()):
        is_the_senders = position in layout.free and stems_in(layout.headers[position], _OF_A_SENDER)
        if is_the_senders and "sender" not in layout.chosen:
            layout.take("sender", position, is_sure=True)


def _reference(layout: Layout) -> None:
    """Take a DDT or a tracking number that stands beside the id. Alone, it is the id."""
    for stems in _OF_A_REFERENCE:
        for position in layout.free:
            header, sample = layout.headers[position], layout.samples[position]
            if "reference" in layout.chosen or not stems_in(header, stems):
                continue
            is_barred = stems_in(header, f"{STOP_FIELDS['id'].unless} {OTHER_THINGS} url link giro route visit*")
            has_codes = sample.share(_could_be_a_reference) >= TELLING and not sample.counts_the_rows
            if header == "reference" or (has_codes and not is_barred):
                layout.take("reference", position, is_sure=True)


def _could_be_a_reference(cell: Cell) -> bool:
    is_another_kind = any(shapes.has_shape(cell, shape) for shape in (date_of, shapes.is_clock, shapes.is_street))
    is_a_contact = shapes.is_phone(text_of(cell).rpartition(" ")[2]) and " " in text_of(cell)
    return shapes.has_figures(cell) and not (is_another_kind or is_a_contact or shapes.has_cents(cell))
