"""From a sheet to a table."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

from cvrptw.columns import STOP_FIELDS, VEHICLE_FIELDS, ZONE_FIELDS, Field, Vocabulary
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import Cell, Row, Sheet, text_of
from cvrptw.files.tables.choosing import answers_by_place, choose_layout
from cvrptw.files.tables.destination import with_one_address
from cvrptw.files.tables.guesses import name_the_remembered, name_the_units
from cvrptw.files.tables.header_rows import MOST_COLUMNS, find_header, texts_of
from cvrptw.files.tables.joined_columns import joined_cells
from cvrptw.files.tables.layout import Layout
from cvrptw.files.tables.remarks import remark_on_columns
from cvrptw.files.tables.shapes import CellSample
from cvrptw.files.tables.table import Column, Table, TableRow, word_key
from cvrptw.files.tables.unit_columns import join_units
from cvrptw.model import Fact, InputError, Problem
from cvrptw.model.limits import MAX_STOPS
from cvrptw.model.words import folded

MOST_ROWS = 3 * MAX_STOPS
_MAY_BE_A_TOTAL = re.compile("tot|sum|somma", re.IGNORECASE)
_TOTAL = re.compile(
    r"((sub|grand) ?)?(tot|total|totals|totale|totali|sum|somma)"
    r"( (generale|complessivo|colli|kg|peso|weights?|load|volume|parcels|of|\d+))*"
    r"|(sub ?total|sub ?totale|totale|totali) .*"
)


def read_table(sheet: Sheet, vocabulary: Vocabulary, options: ReadOptions, most_rows: int = MOST_ROWS) -> Table:
    is_the_list = vocabulary is STOP_FIELDS
    chosen = options.columns if is_the_list else options.fleet_columns if vocabulary is VEHICLE_FIELDS else {}
    _, (header_row, header_cells) = find_header(sheet, vocabulary, chosen, options.header_row if is_the_list else None)
    table = Table(sheet.label, vocabulary, [], [], sheet.separator, options.decimal, hidden_rows=sheet.hidden_rows)
    table.struck_cells = sheet.struck_cells
    table.today = options.date or table.today
    table.map_option = "map" if is_the_list else "fleet_map"
    table.warnings += [sheet.warning] if sheet.warning else []
    written = texts_of(header_cells)
    rows = list(_body(sheet, header_row, len(written), table, most_rows))
    width = max([len(written), *(len(cells) for _, cells in rows)])
    # A column with no header goes by its number.
    headers = [written[place] if place < len(written) and written[place] else f"#{place + 1}" for place in range(width)]
    grid = [[*cells, *[""] * (width - len(cells))] for _, cells in rows]
    numbers = [number for number, _ in rows]
    if is_the_list:
        _type_over(grid, numbers, headers, options.cells, table)
        # Whoever keeps a row has seen how it was split into cells.
        table.problems = [p for p in table.problems if p.fact.kind != "extra-cells" or p.row not in options.keep_rows]
    elif vocabulary is VEHICLE_FIELDS:
        _type_over(grid, numbers, headers, options.fleet_cells, table)
    answers = answers_by_place(headers, chosen)
    unit_columns = join_units(headers, grid, answers)

    total_labels = ["" if vocabulary is ZONE_FIELDS else _total_label(cells) for cells in grid]
    sampled = [cells for cells, label in zip(grid, total_labels, strict=True) if not label]
    samples = [CellSample([cells[place] for cells in sampled]) for place in range(width)]
    given = [*written, *[""] * (width - len(written))]
    layout = choose_layout(given, samples, vocabulary, answers, unit_columns)
    # An amount that is merged over rows is their sum, so it counts once.
    shared = [
        place for name, place in layout.chosen.items() if vocabulary[name].kind not in ("amount", "count", "length")
    ]
    _fill_down(grid, numbers, shared, sheet)

    meanings = word_meanings(options.words, [vocabulary[name] for name in layout.chosen])
    for number, cells, label in zip(numbers, grid, total_labels, strict=True):
        record = TableRow(number, _named(cells, layout, vocabulary, meanings), cells)
        if label and _is_total(record, label) and not (is_the_list and number in options.keep_rows):
            continue
        if any(map(record.text, layout.chosen)) or not layout.chosen:
            table.records.append(record)
        else:
            table.warnings.append(Problem(Fact("nothing-used-in-row"), table.file, number))

    table.columns = _columns(headers, layout)
    table.addends = layout.addends
    table.code_columns = layout.runners_up.get("id", [])
    remark_on_columns(table, layout, has_header=bool(header_row))
    name_the_units(table, unit_columns)
    name_the_remembered(table, layout, options.remembered if is_the_list else ())
    return table


def _columns(names: list[str], layout: Layout) -> list[Column]:
    fields = {place: field for field, place in layout.chosen.items()}
    fields |= {place: field for field, places in layout.addends.items() for place in places}
    columns = []
    for place, (name, sample) in enumerate(zip(names, layout.samples, strict=True)):
        field = fields.get(place)
        example = text_of(sample.cells[0]) if sample.cells else ""
        header = name if example or layout.headers[place] else ""
        columns.append(Column(header, field, layout.units.get(field or ""), example, field in layout.guessed))
    return columns


def _body(sheet: Sheet, header_row: int, width: int, table: Table, most_rows: int) -> Iterator[Row]:
    """The rows under the header, less its repeats and comments. With no header, less the titles above the data."""
    head = sheet.head(30)
    repeats = [texts_of(cells) for number, cells in head if number <= header_row][-2:]
    first = header_row + 1
    if not header_row and max(sum(map(bool, texts_of(cells))) for _, cells in head) > 2:
        first = next(number for number, cells in head if sum(map(bool, texts_of(cells))) > 1)
    rows = ((number, cells[:MOST_COLUMNS]) for number, cells in sheet.rows() if number >= first)
    for count, (number, cells) in enumerate(rows):
        if count >= most_rows:
            for_a_day = Fact("far-too-many-rows", rows=MOST_ROWS, limit=MAX_STOPS)
            cause = for_a_day if most_rows == MOST_ROWS else Fact("table-too-long", rows=most_rows)
            raise InputError(Problem(cause, table.file))
        texts = texts_of(cells)
        if texts in repeats or (texts[0].startswith("#") and not any(texts[1:]) and width > 1):
            continue
        if sheet.separator and header_row and any(texts[width:]):
            table.problems.append(Problem(Fact("extra-cells", separator=sheet.separator), table.file, number))
            cells = cells[:width]
        elif sheet.separator and _swallows_a_row(cells, sheet.separator, width):
            table.problems.append(Problem(Fact("open-quote"), table.file, number))
        yield number, cells


def _type_over(
    grid: list[list[Cell]], numbers: list[int], headers: list[str], cells: Mapping[str, str], table: Table
) -> None:
    """A column goes by its header or, as "#5", by its number."""
    by_header = {folded(header): place for place, header in reversed(list(enumerate(headers)))}
    by_number = {f"#{place + 1}": place for place in range(len(headers))}
    for key, text in cells.items():
        row, _, header = key.partition(":")
        place = by_number.get(header, by_header.get(folded(header)))
        if place is None or not (row.isdecimal() and int(row) in numbers):
            raise InputError(Problem(Fact("no-such-cell", cell=key), table.file))
        grid[numbers.index(int(row))][place] = text


def _fill_down(grid: list[list[Cell]], numbers: list[int], columns: list[int], sheet: Sheet) -> None:
    """Repeat a cell that is merged over several rows in each of them."""
    carried: dict[int, tuple[int, Cell]] = {}
    for number, cells in zip(numbers, grid if sheet.merged_down else (), strict=False):
        for column in columns:
            if last := sheet.merged_down.get((number, column)):
                carried[column] = last, cells[column]
            elif column in carried and number <= carried[column][0] and cells[column] == "":
                cells[column] = carried[column][1]


def word_meanings(words: Mapping[str, str], fields: Sequence[Field]) -> dict[str, str]:
    """The dispatcher's answers about words, by `word_key`."""
    found = {}
    for key, meaning in words.items():
        for field in fields:
            scope = word_key(field, "any").removesuffix("any")
            if scope and (key.startswith(scope) or not re.match(r"(window|type|priority|flag):", key)):
                found[word_key(field, key.removeprefix(scope))] = meaning
    return found


def _named(cells: list[Cell], layout: Layout, vocabulary: Vocabulary, meanings: Mapping[str, str]) -> dict[str, Cell]:
    named = {name: cells[place] for name, place in layout.chosen.items()}
    if vocabulary is STOP_FIELDS:
        named |= joined_cells(cells, layout)
    if layout.stand_ins:
        named = with_one_address(named, cells, layout)
    for name, cell in named.items() if meanings else ():
        named[name] = meanings.get(word_key(vocabulary[name], text_of(cell)), cell)
    return named


def _swallows_a_row(cells: Sequence[Cell], separator: str, width: int) -> bool:
    return width > 2 and any(isinstance(c, str) and "\n" in c and c.count(separator) >= width - 1 for c in cells)


def _total_label(cells: Sequence[Cell]) -> str:
    if not _MAY_BE_A_TOTAL.search(" ".join(cell for cell in cells if isinstance(cell, str))):
        return ""
    texts = (cell for cell in cells if isinstance(cell, str) and not re.match(r"[\d.,' ]+\w+$", cell))
    words = list(islice((text for text in texts if re.search(r"[^\W\d]{3}", text)), 2))
    return text_of(words[0]) if len(words) == 1 and _TOTAL.fullmatch(folded(words[0])) else ""


def _is_total(record: TableRow, label: str) -> bool:
    """A customer called Total has an id or an address; a totals row has only its label and figures."""
    others = ["id", "window_start", "window_end", "window", "vehicle"]
    # A sum dragged across the whole row also adds up latitudes and stop numbers.
    others += [] if label == record.text("id") else ["lat"]
    others += [] if label == record.text("vehicle") else ["stop"]
    return all(record.text(name) in ("", label) for name in others)


def pick_sheet(
    sheets: list[Sheet], vocabulary: Vocabulary, names: str, chosen: Mapping[str, str] | None = None
) -> list[Sheet]:
    """The sheets that best fit a vocabulary. One whose name is among `names` comes before all others."""
    if len(sheets) == 1:
        return sheets
    scores = [int(find_header(sheet, vocabulary, chosen or {})[0]) for sheet in sheets]
    named = [sheet for sheet in sheets if folded(sheet.name) in names.split(", ") and len(sheet.head(2)) > 1]
    return named or [sheet for sheet, score in zip(sheets, scores, strict=True) if score == max(scores)]
