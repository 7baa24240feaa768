"""Which column holds which field, chosen for the table as a whole."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import permutations

from cvrptw.columns import STOP_FIELDS, VEHICLE_FIELDS, Vocabulary
from cvrptw.files.cells.coordinates import is_in_italy
from cvrptw.files.cells.numbers import CellError
from cvrptw.files.cells.times import Clock
from cvrptw.files.sheets.sheet import text_of
from cvrptw.files.tables import shapes
from cvrptw.files.tables.evidence import CHOSEN, TELLING, Candidate, candidates
from cvrptw.files.tables.header_rows import meanings_of
from cvrptw.files.tables.headers import OF_A_RECIPIENT, is_of_the_destination, stems_in, unit_in
from cvrptw.files.tables.shapes import Sample
from cvrptw.model.words import folded

_ALIKE = 0.5
"""Two columns whose scores for a field differ by less are equally likely."""
_WORTH_ASKING = ("weight_kg", "volume_m3", "service_min", "capacity_kg", "address", "window_start", "window_end")
_ROW_NUMBERS = ("n", "nr", "num", "no", "number", "numero", "")


@dataclass
class Layout:
    """Columns are given by their place in the row."""

    chosen: dict[str, int] = field(default_factory=dict)
    units: dict[str, float | None] = field(default_factory=dict)
    guessed: set[str] = field(default_factory=set)
    """The fields that are likely, not sure."""
    runners_up: dict[str, list[int]] = field(default_factory=dict)
    """The other columns that could have been each field, the likeliest first."""
    ties: dict[str, int] = field(default_factory=dict)
    """A column that is as likely as the one chosen."""
    stand_ins: dict[str, int] = field(default_factory=dict)
    """The customer's own name and address, for the rows that give no other destination."""
    ignored: set[int] = field(default_factory=set)

    def take(self, name: str, position: int, unit: float | None = None, *, is_sure: bool = False) -> None:
        self.chosen[name] = position
        self.units[name] = unit
        if not is_sure:
            self.guessed.add(name)

    def drop(self, name: str) -> int:
        self.guessed.discard(name)
        return self.chosen.pop(name)


def choose_layout(
    names: Sequence[str],
    headers: list[str],
    samples: Sequence[Sample],
    vocabulary: Vocabulary,
    chosen: Mapping[str, str],
) -> Layout:
    """`chosen` has the dispatcher's own answers, by the column's name: its header, or its number if it has none."""
    chooser = _Chooser(headers, samples, vocabulary)
    answers = {folded(header) or header: name for header, name in chosen.items()}
    chooser.by_score([answers.get(folded(name) or name) for name in names])
    if vocabulary is STOP_FIELDS:
        chooser.coordinates()
        chooser.pair_of_times("window_start", "window_end", "window")
        chooser.second_window()
        chooser.names_and_codes()
        chooser.stand_ins()
    elif vocabulary is VEHICLE_FIELDS:
        chooser.pair_of_times("shift_start", "shift_end", "shift")
        chooser.vehicles()
    return chooser.layout


class _Chooser:
    def __init__(self, headers: list[str], samples: Sequence[Sample], vocabulary: Vocabulary) -> None:
        self.headers = headers
        self.samples = samples
        self.vocabulary = vocabulary
        self.layout = Layout()
        self.answered: set[int] = set()

    @property
    def free(self) -> list[int]:
        taken = {*self.layout.chosen.values(), *self.layout.ignored}
        return [position for position, sample in enumerate(self.samples) if position not in taken and sample.cells]

    def by_score(self, answers: list[str | None]) -> None:
        """The likeliest pairing of a column and a field first, then the likeliest of those left."""
        layout = self.layout
        ranked: list[tuple[Candidate, int]] = []
        listed = meanings_of(self.headers, self.vocabulary, {})
        for position, (header, answer) in enumerate(zip(self.headers, answers, strict=True)):
            if answer is None:
                found = candidates(header, listed[position], self.samples[position], self.vocabulary)
                ranked += [(candidate, position) for candidate in found]
                continue
            self.answered.add(position)
            if answer in self.vocabulary:
                ranked.append((Candidate(CHOSEN, answer, unit_in(header, self.vocabulary[answer]), True), position))
            else:
                layout.ignored.add(position)
        scores: dict[str, float] = {}
        for candidate, position in sorted(ranked, key=lambda pair: -pair[0].score):
            name = self._second_of(candidate.field, position)
            if position in layout.chosen.values():
                continue
            if name not in layout.chosen:
                layout.take(name, position, candidate.unit, is_sure=candidate.is_sure)
                scores[name] = candidate.score
                continue
            layout.runners_up.setdefault(name, []).append(position)
            if name in layout.guessed and name in _WORTH_ASKING and scores[name] - candidate.score < _ALIKE:
                layout.ties.setdefault(name, position)
        layout.ties = {name: position for name, position in layout.ties.items() if position in self.free}

    def _second_of(self, name: str, position: int) -> str:
        """Dalle, Alle, Dalle, Alle: the same header again is the second window. Some programs add .1 to it."""
        first = self.layout.chosen.get(name)
        header = re.sub(r"\.1\b", "", self.headers[position])
        return re.sub("^window2?", "window2", name) if first is not None and header == self.headers[first] else name

    def coordinates(self) -> None:
        """Two columns of decimals that lie near each other on the map."""
        layout = self.layout
        if {"lat", "lon"} <= layout.chosen.keys():
            return
        sure = {name: layout.chosen[name] for name in ("lat", "lon") if name in layout.chosen.keys() - layout.guessed}
        hinted = {name: layout.drop(name) for name in {"lat", "lon"} & layout.guessed} | sure
        middles = {p: middle for p in (*self.free, *sure.values()) if (middle := self.samples[p].middle_degree)}

        def merit(pair: tuple[int, int]) -> tuple[bool, bool, int, int]:
            lat, lon = pair
            is_on_earth = 5 < abs(middles[lat]) <= 90 and hinted.items() <= {("lat", lat), ("lon", lon)}
            is_home = is_in_italy(middles[lat], middles[lon])
            is_sharp = all(
                position in hinted.values()
                or self.samples[position].share(shapes.is_precise) >= 0.5
                or stems_in(self.headers[position], "coord* gps geo*")
                for position in pair
            )
            return is_on_earth and is_sharp, is_home, -abs(lat - lon), lon - lat

        if (best := max(permutations(middles, 2), key=merit, default=None)) and merit(best)[0]:
            for name, position in zip(("lat", "lon"), best, strict=True):
                layout.take(name, position, is_sure=name in sure)

    def pair_of_times(self, start: str, end: str, both: str) -> None:
        """Two columns of times, one never after the other, are the two ends whatever their headers hint."""
        layout = self.layout
        if (layout.chosen.keys() - layout.guessed) & {start, end, both} == {start, end}:
            return
        known = [layout.chosen[name] for name in (start, end) if name in layout.chosen]
        known += [layout.ties[name] for name in (start, end) if name in layout.ties]
        unless = self.vocabulary[start].unless
        others = [
            position
            for position in self.free
            if position not in known
            and self.samples[position].share(shapes.is_clock) >= TELLING
            and not stems_in(self.headers[position], unless)
        ]
        if both in layout.chosen or len(pair := (known + others if len(known) < 2 else known)) != 2:
            return
        for first, second in (pair, pair[::-1]):
            sure = {name: layout.chosen[name] for name in (start, end) if name in layout.chosen.keys() - layout.guessed}
            if self._is_earlier(first, second) and sure.items() <= {(start, first), (end, second)}:
                for name, position in ((start, first), (end, second)):
                    layout.ties.pop(name, None)
                    if name not in sure:
                        layout.take(name, position, unit_in(self.headers[position], self.vocabulary[name]))
                return

    def _is_earlier(self, first: int, second: int) -> bool:
        verdicts = []
        for one, other in list(zip(self.samples[first].every, self.samples[second].every, strict=True))[:200]:
            with suppress(CellError):
                starts = Clock().time(one)
                ends = Clock().time(other)
                verdicts += [starts < ends] if starts is not None and ends is not None else []
        return bool(verdicts) and sum(verdicts) >= 0.8 * len(verdicts)

    def second_window(self) -> None:
        """A second column of ranges that always come after those of the first."""
        layout = self.layout
        if "window2" in layout.chosen or "window" not in layout.guessed:
            return
        for position in filter(self.free.__contains__, layout.runners_up.get("window", ())):
            if self._follows(layout.chosen["window"], position) or self._follows(position, layout.chosen["window"]):
                layout.take("window2", position)
            else:
                layout.ties["window"] = position
            return

    def _follows(self, first: int, second: int) -> bool:
        for one, other in zip(self.samples[first].every, self.samples[second].every, strict=True):
            with suppress(CellError, IndexError):
                if (Clock().ranges(other)[0][0] or 0) < (Clock().ranges(one)[-1][1] or 0):
                    return False
        return True

    def names_and_codes(self) -> None:
        """Where no header says who the stops are, the first column of differing words or codes does."""
        layout = self.layout
        if "name" in layout.chosen or "id" in layout.chosen.keys() - layout.guessed:
            return
        varied = [
            position
            for position in self.free
            if self.samples[position].variety > 0.6 and self.samples[position].filled > 0.8
        ]
        codes = [
            p for p in varied[:1] if p == 0 and self.samples[p].share(shapes.is_code) >= 0.5 and self._is_a_code(p)
        ]
        if codes and "id" not in layout.chosen:
            layout.take("id", codes[0])
        unless = STOP_FIELDS["name"].unless
        for position in filter(self.free.__contains__, varied):
            if self.samples[position].share(shapes.is_wordy) >= TELLING and not stems_in(
                self.headers[position], unless
            ):
                layout.take("name", position)
                return

    def _is_a_code(self, position: int) -> bool:
        """Bare numbers could as well be weights, unless they count the rows."""
        sample = self.samples[position]
        return sample.variety == 1 and (sample.counts_the_rows or sample.share(shapes.is_bare_number) < 0.5)

    def stand_ins(self) -> None:
        layout = self.layout
        for name in filter(layout.chosen.__contains__, OF_A_RECIPIENT):
            others = [p for p in layout.runners_up.get(name, ()) if not is_of_the_destination(self.headers[p])]
            if is_of_the_destination(self.headers[layout.chosen[name]]) and (
                others := [p for p in others if p in self.free]
            ):
                layout.stand_ins[name] = others[0]

    def vehicles(self) -> None:
        """A column that numbers the rows is no count, and a vehicle goes by a name that no other has."""
        layout = self.layout
        names = [layout.chosen["name"], *layout.runners_up.get("name", ())] if "name" in layout.chosen else []
        plates = [p for p in range(len(self.samples)) if self.samples[p].share(shapes.is_plate) >= TELLING]
        if (position := layout.chosen.get("count")) is not None and position not in self.answered:
            sample = self.samples[position]
            is_weak = folded(self.headers[position]) in _ROW_NUMBERS
            if sample.counts_the_rows and is_weak and (plates or (position == 0 and text_of(sample.cells[0]) == "1")):
                layout.ignored.add(layout.drop("count"))
        if names and (names[0] in self.answered or self.samples[names[0]].variety == 1):
            return
        wordy = [p for p in self.free if self.samples[p].share(shapes.is_wordy) >= TELLING and not names]
        distinct = [p for p in (*plates, *names) if self.samples[p].variety == 1 and self.samples[p].filled == 1]
        if found := [p for p in (*distinct, *wordy) if p in self.free and not self.samples[p].counts_the_rows]:
            layout.take("name", found[0], is_sure=found[0] in names)
