"""Columns of words that a delivery list goes without, each with what it could be."""

from cvrptw.columns import STOP_FIELDS
from cvrptw.files.cells.numbers import is_yes
from cvrptw.files.tables import shapes
from cvrptw.files.tables.evidence import TELLING
from cvrptw.files.tables.headers import is_of_elsewhere, is_of_the_pickup, stems_in
from cvrptw.files.tables.joined_columns import feature_of
from cvrptw.files.tables.layout import Layout
from cvrptw.files.tables.table import IGNORE, Table
from cvrptw.model import Choice, Fact, Problem

_WHO_DRIVES = (
    "driver* autist* conducent* padroncin* fattorin* rider fahrer chauffeur conductor furgon* van vehicle* veicol* "
    "mezzo automezz* targa giro route assegnat* assigned"
)
_OF_A_SHOP = "marketing newsletter tax* privacy consens* consent requires"
"""What a web shop ticks about its customers and items, and no driver needs."""


def unused_words(table: Table, layout: Layout, place: int) -> Problem | None:
    """Name a column that may matter to the plan or the driver. Other columns give None."""
    header, example = table.columns[place].header, table.columns[place].example
    written, sample = layout.headers[place], layout.samples[place]
    as_a_note = Choice(Fact("add-to-notes"), table.map_option, f"{header}=notes")

    def offering(fact: Fact, *choices: Choice, is_guess: bool = False) -> Problem:
        return Problem(fact, table.file, None, header, (*choices, table.mapping(header, IGNORE)), is_guess=is_guess)

    if not sample.cells:
        return None
    if _holds_ticks(written, sample):
        needed = Choice(Fact("needs-feature", feature=feature_of(header)), table.map_option, f"{header}=needs")
        return offering(Fact("ticks-unused"), as_a_note, needed)
    if pickup := _pickup_field(layout, place):
        pair = Choice(Fact("collect-there-first"), table.map_option, _pickup_columns(table, layout))
        instead = table.mapping(header, pickup.removeprefix("pickup_"))
        return offering(Fact("pickups-unused", example=example), pair, as_a_note, instead, is_guess=True)
    unused = Fact("words-unused", example=example)
    if stems_in(written, _WHO_DRIVES) and not stems_in(written, STOP_FIELDS["notes"].stems):
        locked = [] if "vehicle" in layout.chosen else [table.mapping(header, "vehicle")]
        return offering(unused, *locked, as_a_note)
    if sample.share(shapes.is_wordy) < TELLING or is_of_elsewhere(written):
        return None
    if place in layout.runners_up.get("notes", ()):
        return offering(unused, as_a_note)
    could_name = sample.variety > 0.6 and sample.filled > 0.5 and not stems_in(written, STOP_FIELDS["name"].unless)
    if "name" not in layout.chosen and could_name and len(sample.cells) > 1:
        return offering(unused, table.mapping(header, "name"), as_a_note)
    return None


def _holds_ticks(header: str, sample: shapes.CellSample) -> bool:
    """Whether some rows say yes. Ones and zeros are named with the other figures, unless the rest is blank."""
    if not header or stems_in(header, _OF_A_SHOP) or sample.share(shapes.is_flag) < TELLING:
        return False
    could_be_counts = sample.share(shapes.is_bare_number) == 1 and sample.filled > 0.6
    return any(map(is_yes, sample.every)) and not could_be_counts


def _pickup_field(layout: Layout, place: int) -> str | None:
    header, sample = layout.headers[place], layout.samples[place]
    # One sender for the whole list is the shop itself.
    is_the_shop = is_of_elsewhere(header) and len(set(sample.cells)) == 1
    if not is_of_the_pickup(header) or is_the_shop:
        return None
    for name, shape in (("address", shapes.is_street), ("town", shapes.names_a_town)):
        is_named = stems_in(header, STOP_FIELDS[name].stems) and sample.share(shapes.is_wordy) >= TELLING
        if is_named or sample.share(shape) >= 0.5:
            return f"pickup_{name}"
    return None


def _pickup_columns(table: Table, layout: Layout) -> str:
    """Map the street and the town of the pickups together."""
    found = {name: place for place in reversed(layout.free) if (name := _pickup_field(layout, place))}
    return ",".join(f"{table.columns[place].header}={name}" for name, place in found.items())
