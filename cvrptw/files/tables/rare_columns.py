"""The columns of rules that few days use. People's headers for them, such as "Deposito", often mean something else.

So such a column is used only if its cells bear the header out, or the header is our own name for the field.
"""

from collections.abc import Callable, Collection, Iterator, Sequence

from cvrptw.columns import Field
from cvrptw.files.cells.numbers import is_nothing
from cvrptw.files.sheets.sheet import Cell
from cvrptw.files.tables.headers import stems_in
from cvrptw.files.tables.table import IGNORE, Column, Table
from cvrptw.model import Fact, Problem
from cvrptw.model.words import folded

BearsOut = Callable[[Field, Column, Sequence[Cell]], bool]
"""Whether a column with these cells, one for each record, holds the field."""


def with_rare_columns_settled(
    read: Callable[[dict[str, str]], Table], answered: Collection[str], judge: Callable[[Table], BearsOut]
) -> Table:
    """`read` gives the table, with more answers about its columns than the dispatcher's own, which are `answered`."""
    table = read({})
    answers = dict(_answers(table, set(map(folded, answered)), judge(table)))
    if not answers:
        return table
    settled = read({column.header: name for column, name in answers.items()})
    settled.warnings += [
        Problem(Fact("column-unused"), table.file, None, column.header, (table.mapping(column.header, column.field),))
        for column, name in answers.items()
        if name == IGNORE and column.field
    ]
    return settled


def filled(cells: Sequence[Cell]) -> list[Cell]:
    return [cell for cell in cells if not is_nothing(cell)]


def _answers(table: Table, answered: set[str], bears_out: BearsOut) -> Iterator[tuple[Column, str]]:
    wanting = [field for field in table.vocabulary.values() if field.loose and field.name not in table.used]
    for place, column in enumerate(table.columns):
        if column.header == column.field or folded(column.header) in answered:
            continue
        field = table.vocabulary.get(column.field or "")
        is_rare = bool(field and field.rare)
        hinted = [each for each in wanting if stems_in(column.header, each.loose)]
        cells = [record.whole[place] for record in table.records] if is_rare or hinted else []
        if not filled(cells):
            continue
        if field and is_rare:
            if not bears_out(field, column, cells):
                yield column, IGNORE
        elif found := next((each for each in hinted if bears_out(each, column, cells)), None):
            wanting.remove(found)
            yield column, found.name
