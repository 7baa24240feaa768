"""What the dispatcher is told of columns that were read by a guess, or by an answer given for an earlier file."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from cvrptw.columns import Field
from cvrptw.files.tables.evidence import FITTING, candidates
from cvrptw.files.tables.headers import meaning
from cvrptw.files.tables.layout import Layout
from cvrptw.files.tables.table import IGNORE, Table
from cvrptw.files.tables.unit_columns import UNIT, UnitColumn
from cvrptw.model import Choice, Fact, Problem
from cvrptw.model.words import folded

_GO_TOGETHER = (("cash_eur", "pays_cash"), ("window_start", "window_end"), ("shift_start", "shift_end"))
"""One of each pair is found by the other, so they are confirmed or left out as one."""
_ALIKE = (
    ("weight_kg", "parcels", "volume_m3", "service_min", "cash_eur"),
    ("window", "closed"),
    ("window_start", "window_end"),
    ("capacity_kg", "count", "capacity_m3"),
)
"""Fields whose cells can be mistaken for each other's."""
_MOST_OFFERED = 3


def bears_on_the_plan(field: Field) -> bool:
    """Whether it is a load, a time or cash, or says what a row is."""
    return field.kind in ("amount", "count", "length", "time", "times", "date", "flag") or field.name == "type"


def name_the_guesses(table: Table, layout: Layout) -> None:
    guessed = [name for name, column in table.used.items() if column.is_guess]
    weighty = [name for name in guessed if bears_on_the_plan(table.vocabulary[name])]
    if others := [name for name in guessed if name not in weighty]:
        table.warnings.append(Problem(Fact("columns-guessed", readings=_readings(table, others)), table.file))
    for names in _groups(weighty):
        fact = Fact("columns-guessed", readings=_readings(table, names))
        table.warnings.append(Problem(fact, table.file, choices=_answers(table, layout, names), is_guess=True))


def name_the_units(table: Table, unit_columns: Mapping[int, UnitColumn]) -> None:
    for place, found in unit_columns.items():
        if found.is_sure:
            continue
        column, owner = table.columns[place], table.columns[found.owner].header
        if found.is_joined:
            fact = Fact("read-as-units", example=column.example, header=owner)
        else:
            fact = Fact("units-overruled", example=column.example, header=owner)
        choices = tuple(
            table.mapping(column.header, name) for name in (UNIT, IGNORE) if name in {*table.vocabulary, IGNORE}
        )
        table.warnings.append(Problem(fact, table.file, None, column.header, choices, is_guess=True))


def name_the_remembered(table: Table, layout: Layout, remembered: Collection[str]) -> None:
    """Say which answers come from an earlier file. One that no header backs is a guess about this file."""
    keys = {folded(header) or header for header in remembered}
    places = [place for place in sorted(layout.answered) if folded(table.columns[place].header) in keys]
    readings = []
    for place in places:
        column = table.columns[place]
        field = table.vocabulary.get(column.field or "")
        if field and not layout.headers[place] and bears_on_the_plan(field) and table.used[field.name] == column:
            fact = Fact("columns-remembered", readings=_readings(table, [field.name], with_example=True))
            choices = _answers(table, layout, [field.name])
            table.warnings.append(Problem(fact, table.file, choices=choices, is_guess=True))
        elif field:
            readings.append(Fact("column-as", header=column.header, field=field.label))
        elif lost := _lost_by_ignoring(table, layout, place):
            fact = Fact("ignored-as-before", example=column.example)
            choices = (table.mapping(column.header, lost), table.mapping(column.header, IGNORE))
            table.warnings.append(Problem(fact, table.file, None, column.header, choices, is_guess=True))
        elif column.example:
            readings.append(Fact("column-ignored", header=column.header))
    if readings:
        table.warnings.append(Problem(Fact("columns-remembered", readings=readings), table.file))


def _lost_by_ignoring(table: Table, layout: Layout, place: int) -> str | None:
    """Find the load, time or cash that the column would give, and that no other column does."""
    header, sample = layout.headers[place], layout.samples[place]
    found = candidates(header, meaning(header, table.vocabulary), sample, table.vocabulary) if sample.cells else []
    names = (each.field for each in found[:1] if each.field not in layout.chosen)
    return next((name for name in names if bears_on_the_plan(table.vocabulary[name])), None)


def _groups(names: Sequence[str]) -> list[tuple[str, ...]]:
    pairs = [pair for pair in _GO_TOGETHER if set(pair) <= set(names)]
    return list(dict.fromkeys(next((pair for pair in pairs if name in pair), (name,)) for name in names))


def _readings(table: Table, names: Sequence[str], *, with_example: bool = False) -> list[Fact]:
    columns = ((table.used[name], table.vocabulary[name].label) for name in names)
    return [
        Fact("column-as", header=f"{column.header} ({column.example})" if with_example else column.header, field=label)
        for column, label in columns
    ]


def _answers(table: Table, layout: Layout, names: Sequence[str]) -> tuple[Choice, ...]:
    """Offer to confirm the columns of these fields, to read them as something else, or to leave them out."""
    headers = {table.used[name].header: name for name in names}
    confirmed = ",".join(f"{header}={name}" for header, name in headers.items())
    ignored = ",".join(f"{header}={IGNORE}" for header in headers)
    others = list(_other_readings(table, layout, names[0])) if len(names) == 1 else []
    return (
        Choice(Fact("that-is-right"), table.map_option, confirmed),
        *others[:_MOST_OFFERED],
        Choice(Fact("leave-column-out"), table.map_option, ignored),
    )


def _other_readings(table: Table, layout: Layout, name: str) -> Iterator[Choice]:
    header, sample = table.used[name].header, layout.samples[layout.chosen[name]]
    alike = (other for group in _ALIKE if name in group for other in group if other != name)
    for other in (each for each in alike if each in table.vocabulary and sample.fit(table.vocabulary[each]) >= FITTING):
        if other not in layout.chosen:
            yield table.mapping(header, other)
        elif not layout.headers[layout.chosen[other]]:
            rival = table.used[other].header
            label = Fact("swap-with", field=table.vocabulary[other].label)
            yield Choice(label, table.map_option, f"{header}={other},{rival}={name}")
