"""Where a sheet's header is, on one row or two, and which column holds which field."""

import re
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from statistics import median

from cvrptw.columns import Vocabulary
from cvrptw.columns.units import COUNT, DISTANCE, MONEY, PRICE_PER_KM, TIME, VOLUME, WEIGHT
from cvrptw.files.cells.numbers import is_nothing
from cvrptw.files.cells.words import is_depot_word
from cvrptw.files.sheets.sheet import Cell, Row, Sheet, text_of
from cvrptw.files.tables.headers import Meaning, meaning, stems_in, unit_in
from cvrptw.files.tables.other_units import has_another_unit
from cvrptw.files.tables.shapes import is_flag, is_wordy, looks_like_data
from cvrptw.model.words import folded

MOST_COLUMNS = 200
_TITLE_ROWS = 30
_UNITS = {*COUNT, *DISTANCE, *MONEY, *PRICE_PER_KM, *TIME, *VOLUME, *WEIGHT}
_UNITS |= {"hh:mm", "mm:ss", "hh:mm:ss", "°", "deg", "n", "nr", "m³"}
_PLAINLY_A_HEADER = 2
_NAMING = ("id", "name", "address", "town", "vehicle", "stop")


def texts_of(cells: Sequence[Cell]) -> list[str]:
    return [text_of(cell) for cell in cells[:MOST_COLUMNS]]


def meanings_of(headers: list[str], vocabulary: Vocabulary, chosen: Mapping[str, str]) -> list[Meaning | None]:
    by_header = {folded(header): name for header, name in chosen.items()}
    found: list[Meaning | None] = []
    for header in headers:
        if (name := by_header.get(folded(header))) is not None:
            found.append(Meaning(name, unit_in(header, vocabulary[name]), -1000) if name in vocabulary else None)
        elif found and found[-1] and found[-1].field == "address" and folded(header) in ("n", "nr", "num", "numero"):
            found.append(Meaning("house_number", None, 99))
        else:
            found.append(meaning(header, vocabulary) if header else None)
    return found


def find_header(
    sheet: Sheet, vocabulary: Vocabulary, chosen: Mapping[str, str], given_row: int | None = None
) -> tuple[float, Row]:
    """How many fields the header names, and its last row's number with the headers; row 0 if there is no header.

    It is the first of the top rows that names the most, joined with a neighbour that is a header too.
    """

    def score(headers: list[str]) -> float:
        figures = sum(map(looks_like_data, headers))
        if figures and sum(map(bool, headers)) <= 2 * figures:
            return 0
        meanings = meanings_of(headers, vocabulary, chosen)
        unlisted = [header for header, found in zip(headers, meanings, strict=True) if header and not found]
        named = len({found.field for found in meanings if found})
        if figures:
            return max(0, named - figures) if named > 1 else 0
        stems = " ".join(field.stems for field in vocabulary.values())
        hinted = sum(len(header) < 40 and stems_in(header, stems) > 0 for header in unlisted)
        return named + hinted / 2 * (sum(map(bool, headers)) > 1)

    head = sheet.head(max(_TITLE_ROWS, given_row or 0))
    numbers = [number for number, _ in head]
    rows = [texts_of(cells) for _, cells in head]
    if given_row is not None:
        return (
            (score(rows[numbers.index(given_row)]), head[numbers.index(given_row)])
            if given_row in numbers
            else (0, (0, []))
        )
    scores = [score(row) for row in rows]
    best = scores.index(max(scores))
    if scores[best] < _PLAINLY_A_HEADER and (found := _header_by_contrast(rows, scores)) != best:
        return (0, (0, [])) if found is None else (scores[found], head[found])
    headers = rows[best]
    if best and numbers[best - 1] == numbers[best] - 1 and _heads_groups(rows[best - 1], headers, vocabulary):
        headers = _joined(rows[best - 1], headers, vocabulary)
    while best + 1 < len(rows) and _continues(headers, rows[best + 1], vocabulary):
        best += 1
        headers = _joined(headers, rows[best], vocabulary)
    if "window" in vocabulary:
        headers = _with_both_ends(headers, rows[best + 1 :], vocabulary)
    return score(headers), (numbers[best], headers)


def _header_by_contrast(rows: list[list[str]], scores: list[float]) -> int | None:
    """The first full row, if it names a field, or has words where the rows under it have figures."""
    filled = [sum(map(bool, row)) for row in rows]
    first = next(
        number for number, count in enumerate(filled) if count > median(filled) / 2 and count >= min(2, max(filled))
    )
    if _is_the_depots_row(rows[first], rows[first + 1 :]):
        return None
    if max(scores[: first + 1]) >= 1:
        return scores.index(max(scores[: first + 1]))
    if any(map(looks_like_data, rows[first])):
        return None
    under = [
        (column, text) for row in rows[first + 1 : first + 6] for column, text in enumerate(row[: len(rows[first])])
    ]
    return first if any(rows[first][column] and looks_like_data(text) for column, text in under) else None


def _is_the_depots_row(row: list[str], under: list[list[str]]) -> bool:
    """ "Depot" heads a column of yes and no, but over other words it is the first row's own name or type."""
    columns = (column for column, text in enumerate(row) if is_depot_word(text))
    texts = (other[column] for column in columns for other in under if column < len(other))
    return any(is_wordy(text) and not is_flag(text) for text in texts)


def headers_of(sheet: Sheet, vocabulary: Vocabulary, given_row: int | None = None) -> list[str]:
    """What a layout is recognised by: its headers or, with none, which of its columns hold figures."""
    _, (number, cells) = find_header(sheet, vocabulary, {}, given_row)
    if number:
        return [header for header in texts_of(cells) if header]
    columns = zip_longest(*(texts_of(cells) for _, cells in sheet.head(_TITLE_ROWS)), fillvalue="")
    return [f"{place} {any(map(looks_like_data, texts))}" for place, texts in enumerate(columns, 1)]


def _heads_groups(upper: list[str], lower: list[str], vocabulary: Vocabulary) -> bool:
    """Unlike a title, the upper row of a header names a column that the lower one leaves blank."""
    return any(above and not below and meaning(above, vocabulary) for above, below in zip(upper, lower, strict=False))


def _is_unit(text: str) -> bool:
    return is_nothing(text) or text.strip("()[]") == "%" or text.casefold().strip("()[].").replace(".", "") in _UNITS


def _continues(upper: list[str], lower: list[str], vocabulary: Vocabulary) -> bool:
    """Whether a row holds only units and subheadings, and names no stop or vehicle."""
    plainly_headers = sum(len(text) > 2 and bool(meaning(text, vocabulary)) for text in lower) > 2
    for above, below, next_above, next_below in zip_longest(upper, lower, upper[1:], lower[1:], fillvalue=""):
        if is_nothing(below):
            continue
        known = meaning(above, vocabulary)
        spans_two = next_below and not next_above
        if known and known.field in _NAMING and not (spans_two or plainly_headers):
            return False
        if not (_is_unit(below) or meaning(below, vocabulary)):
            return False
    return True


def _joined(upper: list[str], lower: list[str], vocabulary: Vocabulary) -> list[str]:
    headers = []
    group = ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        # A merged cell has its text in its first column only.
        group = above or group
        if is_nothing(below):
            headers.append(above)
        elif meaning(f"{group} {below}", vocabulary):
            headers.append(f"{group} {below}".strip())
        elif (known := meaning(above, vocabulary)) and has_another_unit(f"({below})", vocabulary[known.field]):
            headers.append(f"{above} ({below})")
        else:
            headers.append(above if above and _is_unit(below) and not meaning(below, vocabulary) else below)
    return headers


def _with_both_ends(headers: list[str], rows: list[list[str]], vocabulary: Vocabulary) -> list[str]:
    """One heading, Orario, merged over the column of starts and the column of ends."""
    headers = list(headers)
    for position, header in enumerate(headers[:-1]):
        found = meaning(header, vocabulary)
        if found and found.field in ("window", "window2") and not headers[position + 1]:
            cells = [text for row in rows for text in row[position : position + 2] if text]
            has_ends = any(any(row[position + 1 : position + 2]) for row in rows)
            if has_ends and all(re.fullmatch(r"[\d:.,]+( ?[apAP][mM])?", text) for text in cells):
                headers[position : position + 2] = f"{header} from", f"{header} to"
    return headers
