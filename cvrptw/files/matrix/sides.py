"""The columns that stand on either side of a grid's figures: labels, names, running numbers and remarks."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from cvrptw.files.matrix.leg_cells import is_leg, is_value, width_of
from cvrptw.files.sheets.sheet import Cell, Row, Sheet, WideRow, text_of

Rows = Sequence[Sequence[Cell]]
_MOST_BESIDE = 6


class LeftSide(NamedTuple):
    labels: int
    """The column that names the rows."""
    figures: int
    """The first column after the side."""


def with_labels_first(sheet: Sheet, head: list[Row]) -> Sheet:
    """The same sheet, unless the rows' labels stand after some of the figures."""
    place = _late_labels([cells for _, cells in head])
    if place is None:
        return sheet

    def rows() -> Iterator[Row]:
        for number, cells in sheet.rows():
            is_a_title = width_of(cells) <= 1 and not is_leg(cells[0])
            label = cells[place : place + 1] or [""]
            yield number, cells if is_a_title else [*label, *cells[:place], *cells[place + 1 :]]

    return replace(sheet, rows=rows, partly_split=None)


def _late_labels(rows: Rows) -> int | None:
    typical = rows[len(rows) // 2]
    wordy = (place for place, cell in enumerate(typical) if isinstance(cell, str) and any(map(str.isalpha, cell)))
    for place in islice(wordy, _MOST_BESIDE):
        for line, top in enumerate(rows[: min(4, len(rows) - 2)]):
            names = {text.casefold() for text in _column(rows[line + 1 :], place) if not is_leg(text)}
            repeats = [at for at, cell in enumerate(top) if text_of(cell).casefold() in names]
            if len(repeats) > max(1, len(names) / 2):
                return place if repeats[0] < place else None
    return None


def left_side(rows: Rows, margin: int) -> LeftSide:
    """The labels are those that the top row repeats, or else the first that do more than count the rows."""
    top = [text_of(cell).casefold() for cell in rows[0]]
    near = range(margin, min(len(top), margin + _MOST_BESIDE))
    columns = {place: [text.casefold() for text in _column(rows[1:], place)] for place in near}
    repeated = {place: len(set(texts) & set(top[place + 1 :]) - {""}) for place, texts in columns.items()}
    beside = [margin]
    for place, texts in list(columns.items())[1:]:
        if top[place] and any(top[place] in columns[earlier] for earlier in beside):
            break
        are_numbered_labels = not is_value(top[place]) and repeated[place] > max(1, 0.8 * len(texts))
        has_figures_after = any(is_value(cell) for cells in rows[1:] for cell in cells[place + 1 :][:_MOST_BESIDE])
        if has_figures_after and (are_numbered_labels or _are_words(texts)):
            beside.append(place)
    side = range(margin, beside[-1] + 1)
    labels = max(side, key=lambda place: (repeated[place], all(columns[place]), not _counts(columns[place])))
    figures = side.stop
    while repeated[labels] > 1 and figures in columns and not (top[figures] or any(columns[figures])):
        figures += 1
    return LeftSide(labels, figures)


def end_of_figures(rows: Rows, start: int, labels: Collection[str], height: int) -> int:
    """Where the remarks begin. `labels` and `height` are those of all the rows below the first."""
    end = max(map(width_of, rows))
    while end > start + 1:
        header, *texts = _column(rows, end - 1)
        is_spare = end - start > height and not is_value(header) and (header or not any(texts))
        if (header and header in labels) or not (_are_words(texts) or (is_spare and not any(texts))):
            break
        end -= 1
    return end


def without_remarks(row: WideRow, end: int, separator: str) -> WideRow:
    """A figure where the remarks begin may have been pushed there, so its row is left too long."""
    if not row.rest:
        remarks = row.cells[end:]
        return row if any(map(is_value, remarks)) else row._replace(cells=row.cells[:end])
    spare = len(row.cells) + row.rest.count(separator) + 1 - end
    if spare <= 0:
        return row
    if len(row.cells) >= end:
        return without_remarks(WideRow(row.number, row.all_cells(separator)), end, separator)
    figures, *texts = row.rest.rsplit(separator, spare)
    if any(map(is_value, texts)):
        return row
    return row._replace(rest=figures) if figures else row._replace(cells=[*row.cells, ""], rest="")


def heads_the_columns(row: Sequence[Cell], below: Rows) -> bool:
    """Whether the row repeats the names that stand down the side."""
    names = {text for cell in row if (text := text_of(cell)) and not is_leg(cell)}
    return any(len(names.intersection(_column(below, place))) > max(1, len(below) / 2) for place in range(_MOST_BESIDE))


def _column(rows: Rows, place: int) -> list[str]:
    return [text_of(cells[place]) if place < len(cells) else "" for cells in rows]


def _are_words(texts: Sequence[str]) -> bool:
    return sum(not is_leg(text) for text in texts) > sum(map(is_value, texts))


def _counts(texts: Sequence[str]) -> bool:
    return any(texts == [str(start + n) for n in range(len(texts))] for start in (0, 1, 2))
