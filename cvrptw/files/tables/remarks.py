"""What the dispatcher is told, or asked, about a table's columns."""

from cvrptw.columns import STOP_FIELDS
from cvrptw.columns.stops import OTHER_THINGS
from cvrptw.files.sheets.sheet import text_of
from cvrptw.files.tables import shapes
from cvrptw.files.tables.evidence import TELLING, is_of_other_things
from cvrptw.files.tables.guesses import name_the_guesses
from cvrptw.files.tables.headers import is_of_elsewhere, is_of_the_destination, stems_in
from cvrptw.files.tables.layout import LOADS, Layout
from cvrptw.files.tables.shapes import CellSample
from cvrptw.files.tables.table import IGNORE, Table
from cvrptw.files.tables.unused_words import unused_words
from cvrptw.model import Choice, Fact, Problem

_MOST_OFFERED = 4


def remark_on_columns(table: Table, layout: Layout, *, has_header: bool) -> None:
    """Name the columns that are only likely, ask about ambiguous ones, and name those that go unused."""
    name_the_guesses(table, layout)
    _ask_about_ties(table, layout)
    _name_the_unused(table, layout, has_header=has_header)


def _ask_about_ties(table: Table, layout: Layout) -> None:
    for name, other in layout.ties.items():
        rivals = [table.columns[place].header for place in (layout.chosen[name], other)]
        choices = tuple(
            Choice(Fact("use-this-column", header=one), table.map_option, f"{one}={name},{another}={IGNORE}")
            for one, another in (rivals, rivals[::-1])
        )
        if name in LOADS:
            alike = [place for place in layout.runners_up[name] if place in layout.free]
            headers = [table.columns[place].header for place in (layout.chosen[name], *alike)]
            label = Fact("add-columns-up", headers=headers)
            choices += (Choice(label, table.map_option, ",".join(f"{header}={name}" for header in headers)),)
        fact = Fact("columns-tie", headers=rivals, field=table.vocabulary[name].label)
        table.problems.append(Problem(fact, table.file, choices=choices))


def _name_the_unused(table: Table, layout: Layout, *, has_header: bool) -> None:
    settled = {*layout.chosen.values(), *layout.ignored, *layout.stand_ins.values(), *layout.ties.values()}
    settled |= {place for name in ("id", "name", "postcode", "phone") for place in layout.runners_up.get(name, ())}
    settled |= {place for places in layout.addends.values() for place in places}
    samples = layout.samples
    unused = []
    for place, sample in enumerate(samples):
        header = table.columns[place].header
        if place not in settled and table.vocabulary is STOP_FIELDS and (named := unused_words(table, layout, place)):
            table.warnings.append(named)
            continue
        if place not in settled and _is_another_address(layout, place):
            fact = Fact("address-unused", example=table.columns[place].example)
            either = (table.mapping(header, "address"), table.mapping(header, IGNORE))
            table.warnings.append(Problem(fact, table.file, None, header, either))
        if place in settled or not _has_figures(sample):
            continue
        wanting = _wanting(table, layout, place, sample)
        offers = tuple(table.mapping(header, name) for name in (*wanting, IGNORE))
        if wanting and not has_header:
            fact = Fact("what-is-this-column", example=table.columns[place].example)
            table.problems.append(Problem(fact, table.file, None, header, offers))
        elif wanting and len(samples) - len(settled) <= 2 * _MOST_OFFERED:
            fact = Fact("figures-unused", example=table.columns[place].example)
            table.warnings.append(Problem(fact, table.file, None, header, offers))
        else:
            unused.append(header)
    if table.vocabulary is not STOP_FIELDS:
        # A fleet has few columns, and one of words may say that a vehicle is in the workshop.
        wordy = (
            place for place, sample in enumerate(samples) if place not in settled and sample.share(shapes.is_wordy)
        )
        table.warnings += [
            Problem(Fact("column-unused"), table.file, None, table.columns[place].header) for place in wordy
        ]
    if unused:
        table.warnings.append(Problem(Fact("columns-unused", headers=unused), table.file))


def _is_another_address(layout: Layout, place: int) -> bool:
    """Whether the goods may go there instead, since no header says which address is the destination."""
    used = layout.chosen.get("address")
    if used is None or used in layout.answered or place not in layout.runners_up.get("address", ()):
        return False
    is_told_apart = is_of_the_destination(layout.headers[used]) or is_of_elsewhere(layout.headers[place])
    return not is_told_apart and layout.samples[place].share(shapes.is_street) >= TELLING


def _has_figures(sample: CellSample) -> bool:
    """Row numbers, dates and columns of zeros change no plan."""
    if sample.numbers_the_rows or not any(text_of(cell).strip("0.,") for cell in sample.cells):
        return False
    is_timed = (
        sample.share(shapes.is_clock) + sample.share(shapes.is_opening_hours) + sample.share(shapes.is_dated_time)
    )
    return sample.share(shapes.is_number) + sample.share(shapes.is_pair) >= 0.5 or is_timed >= 0.2


def _wanting(table: Table, layout: Layout, place: int, sample: CellSample) -> list[str]:
    """The fields that the column could be: one that it was a runner-up for, or those that no column has."""
    if lost := [name for name, others in layout.runners_up.items() if place in others]:
        return lost[:1]
    header = table.columns[place].header
    if table.vocabulary is STOP_FIELDS:
        amounts = ["weight_kg", "parcels", "service_min", "volume_m3"]
        if not stems_in(header, OTHER_THINGS) or stems_in(header, "importo amount tot* value valore"):
            amounts.append("cash_eur")
        times = [] if "window" in layout.chosen else ["window_start", "window_end"]
        times += [] if "window_start" in layout.chosen else ["window"]
    else:
        amounts = ["capacity_kg", "count", "capacity_m3"]
        times = ["shift_start", "shift_end", "shift"]
    is_timed = sample.share(shapes.is_clock) + sample.share(shapes.is_opening_hours) >= 0.5
    is_numeric = sample.share(shapes.is_number) >= 0.5 and not is_timed
    fields = [table.vocabulary[name] for name in (amounts if is_numeric else times) if name in table.vocabulary]
    fields = [f for f in fields if not stems_in(header, f.unless) and not is_of_other_things(header, f)]
    fitting = (field for field in fields if field.name not in layout.chosen and sample.fit(field) >= TELLING)
    return [field.name for field in fitting][:_MOST_OFFERED]
