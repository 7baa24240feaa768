"""Which column holds which field, chosen for the table as a whole."""

import re
from collections.abc import Collection, Mapping, Sequence

from cvrptw.columns import STOP_FIELDS, VEHICLE_FIELDS, Vocabulary
from cvrptw.files.tables.evidence import CHOSEN, Candidate, candidates
from cvrptw.files.tables.fleet_columns import complete_fleet
from cvrptw.files.tables.header_rows import meanings_of
from cvrptw.files.tables.headers import unit_in
from cvrptw.files.tables.layout import JOINED, LOADS, Layout
from cvrptw.files.tables.list_columns import complete_list
from cvrptw.files.tables.shapes import CellSample
from cvrptw.model.words import folded

_ALIKE = 0.5
"""Two columns whose scores for a field differ by less are equally likely."""
_WORTH_ASKING = ("weight_kg", "volume_m3", "service_min", "capacity_kg", "address", "window_start", "window_end")


def answers_by_place(names: Sequence[str], chosen: Mapping[str, str]) -> dict[int, str]:
    """Place the dispatcher's answers, which go by a column's name: its header, or its number if it has none."""
    answers = {folded(header) or header: name for header, name in chosen.items()}
    return {place: answers[key] for place, name in enumerate(names) if (key := folded(name) or name) in answers}


def choose_layout(
    headers: list[str],
    samples: Sequence[CellSample],
    vocabulary: Vocabulary,
    answers: Mapping[int, str],
    unit_columns: Collection[int],
) -> Layout:
    layout = Layout(headers, samples, ignored=set(unit_columns))
    ranked = _ranked(layout, vocabulary, [answers.get(place) for place in range(len(headers))])
    _take_the_best(layout, [(each, place) for each, place in ranked if place not in unit_columns or place in answers])
    if vocabulary is STOP_FIELDS:
        complete_list(layout)
    elif vocabulary is VEHICLE_FIELDS:
        complete_fleet(layout)
    return layout


def _ranked(layout: Layout, vocabulary: Vocabulary, answers: list[str | None]) -> list[tuple[Candidate, int]]:
    """Every pairing of a field and a column, the likeliest first."""
    pairings: list[tuple[Candidate, int]] = []
    listed = meanings_of(layout.headers, vocabulary, {})
    for position, (header, answer) in enumerate(zip(layout.headers, answers, strict=True)):
        if answer is None:
            found = candidates(header, listed[position], layout.samples[position], vocabulary)
            pairings += [(candidate, position) for candidate in found]
            continue
        layout.answered.add(position)
        if answer in vocabulary:
            pairings.append((Candidate(CHOSEN, answer, unit_in(header, vocabulary[answer]), True), position))
        else:
            layout.ignored.add(position)
    return sorted(pairings, key=lambda pair: -pair[0].score)


def _take_the_best(layout: Layout, ranked: list[tuple[Candidate, int]]) -> None:
    scores: dict[str, float] = {}
    for candidate, position in ranked:
        name = _second_of(layout, candidate.field, position)
        if position in layout.chosen.values():
            continue
        if name not in layout.chosen:
            layout.take(name, position, candidate.unit, is_sure=candidate.is_sure)
            scores[name] = candidate.score
            continue
        is_joined = name in JOINED and candidate.is_sure and layout.chosen[name] in layout.answered
        if is_joined or (name in LOADS and position in layout.answered):
            layout.addends.setdefault(name, []).append(position)
            continue
        layout.runners_up.setdefault(name, []).append(position)
        if name in layout.guessed and name in _WORTH_ASKING and scores[name] - candidate.score < _ALIKE:
            layout.ties.setdefault(name, position)
    layout.ties = {name: position for name, position in layout.ties.items() if position in layout.free}


def _second_of(layout: Layout, name: str, position: int) -> str:
    """Dalle, Alle, Dalle, Alle: the same header again is the second window. Some programs add .1 to it."""
    first = layout.chosen.get(name)
    header = re.sub(r"\.1\b", "", layout.headers[position])
    return re.sub("^window2?", "window2", name) if first is not None and header == layout.headers[first] else name
