"""Finding the list's places in a matrix."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from cvrptw.files.cells.words import sounds_like_depot
from cvrptw.files.matrix.leg_times import Matrix
from cvrptw.files.sheets.sheet import text_of
from cvrptw.model import Choice, Day, Fact, InputError, Problem, Seconds, Stop, Travel, Window
from cvrptw.model.units import HOUR, MINUTE, NO_ROAD
from cvrptw.model.words import folded


def _as_number(text: str) -> str:
    """A spreadsheet turns 007 into 7 in one file and leaves it in another."""
    plain = text_of(float(text)) if re.fullmatch(r"\d(\.\d+)?E\+\d\d", text) else text.removesuffix(".0")
    return plain.lstrip("0") or "0" if plain.isdigit() else folded(text)


def locate(places: Sequence[Stop], written_ids: Mapping[str, str], labels: Sequence[str]) -> list[int | None]:
    """Each place's position among the labels, by whichever of id, name and address finds the most."""
    keys: list[Callable[[Stop], str]] = [
        lambda place: written_ids.get(place.id, place.id),
        lambda place: place.name,
        lambda place: place.address,
        lambda place: place.address.split(",")[0],
        lambda place: f"{place.id} {place.name}",
        lambda place: f"{place.name} {place.id}",
        lambda place: f"{place.name} {place.address}",
        lambda place: "" if written_ids.get(place.id, "-") else place.id,
    ]
    spellings: list[Callable[[str], str]] = [str, str.casefold, folded, _as_number]
    indexes = []
    for spell in spellings:
        counts = Counter(map(spell, dict.fromkeys(labels)))
        indexes.append({spell(label): n for n, label in reversed(list(enumerate(labels))) if counts[spell(label)] == 1})

    def find(text: str) -> int | None:
        found = (index.get(spell(text)) for spell, index in zip(spellings, indexes, strict=True))
        return next((position for position in found if position is not None), None) if text.strip() else None

    attempts = []
    for key in keys:
        attempts.append([find(key(place)) for place in places])
        if None not in attempts[-1]:
            break
    found = max(attempts, key=lambda positions: len(positions) - positions.count(None))
    for number, place in enumerate(places):
        if place.is_base and found[number] is None:
            others = [n for n in (find(key(place)) for key in keys[:4]) if n is not None and n not in found]
            if place.kind == "depot" and sum(each.kind == "depot" for each in places) == 1:
                others += [n for n, label in enumerate(labels) if sounds_like_depot(label) and n not in found]
            found[number] = others[0] if others else None
    return found


def labels_for(matrix: Matrix, day: Day) -> dict[str, str]:
    """The labels that the day's places had, where this matrix has them and not the places' own ids."""
    labels = set(matrix.origins or ())
    return {
        place_id: label for place_id, label in day.legs.labels.items() if label in labels and place_id not in labels
    }


def times_between(matrix: Matrix, places: Sequence[Stop], written_ids: Mapping[str, str]) -> tuple[Travel, list[Stop]]:
    """The times in the order of `places`, and the places that the matrix lacks, whose times are no road."""
    if matrix.origins is None or matrix.destinations is None:
        raise ValueError("a matrix without labels is matched by position")
    rows = locate(places, written_ids, matrix.origins)
    columns = rows if matrix.destinations == matrix.origins else locate(places, written_ids, matrix.destinations)
    return legs_at(matrix, places, rows, columns)


def legs_at(
    matrix: Matrix, places: Sequence[Stop], rows: Sequence[int | None], columns: Sequence[int | None]
) -> tuple[Travel, list[Stop]]:
    """As `times_between`, given each place's row and column."""
    for labels, used, table in (
        (matrix.origins or [], rows, matrix.seconds),
        (matrix.destinations or [], columns, matrix.seconds.T),
    ):
        first = {labels[position]: position for position in used if labels and position is not None}
        for position, label in enumerate(labels):
            if first.get(label, position) != position and (table[position] != table[first[label]]).sum() > 2:
                raise InputError(Problem(Fact("label-twice", label=label), matrix.file))
    known = np.array([row is not None and column is not None for row, column in zip(rows, columns, strict=True)])
    chosen = np.ix_([row or 0 for row in rows], [column or 0 for column in columns])
    row_numbers = np.array([-1 if row is None else row for row in rows])

    def between(table: Seconds) -> Seconds:
        table = table[chosen]
        table[row_numbers[:, None] == row_numbers] = 0
        table[~known, :] = table[:, ~known] = NO_ROAD
        np.fill_diagonal(table, 0)
        return table

    origins = {
        place.id: matrix.origin(matrix.origins[row or 0] if matrix.origins else "")
        for place, row, found in zip(places, rows, known, strict=True)
        if found
    }
    metres = None if matrix.metres is None else between(matrix.metres)
    missing = [place for place, found in zip(places, known, strict=True) if not found]
    return Travel(seconds=between(matrix.seconds), metres=metres, origins=origins), missing


def matrix_warnings(matrix: Matrix, seconds: Seconds, hours: Window) -> list[Problem]:
    found = list(matrix.warnings)
    if blanks := int(np.count_nonzero(seconds >= NO_ROAD)):
        found.append(Problem(Fact("blank-legs", count=blanks), matrix.file))
    from_depot = np.concatenate([seconds[0, 1:], seconds[1:, 0]])
    from_depot = from_depot[from_depot < NO_ROAD]
    if not matrix.unit_assumed or not from_depot.size:
        return found
    typical = float(np.median(from_depot))
    longest = int(seconds[seconds < NO_ROAD].max())
    if typical > min(4 * HOUR, (hours.end - hours.start) / 2) and typical > 2 * HOUR:
        cause = Fact("like-seconds", length=typical)
        found.append(Problem(cause, matrix.file, choices=(Choice(Fact("read-as-seconds"), "matrix_unit", "s"),)))
    elif 0 < longest < 3 * MINUTE and (from_depot % MINUTE).any():
        cause = Fact("like-hours", length=longest)
        found.append(Problem(cause, matrix.file, choices=(Choice(Fact("read-as-hours"), "matrix_unit", "h"),)))
    return found
