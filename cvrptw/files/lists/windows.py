"""The windows of a delivery list's rows."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from cvrptw.files.cells.numbers import CellError, is_nothing
from cvrptw.files.cells.times import Clock, bare_numbers, date_of, in_the_day, span_in_the_day, with_last_night
from cvrptw.files.cells.window_phrases import Range, day_parts_in, without
from cvrptw.files.lists.afternoons import afternoon_in_phrase, in_the_afternoon, likely_hours, with_afternoon_end
from cvrptw.files.lists.clocks import WINDOW_EDGES, WINDOW_RANGES, clock_of
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.files.tables.table import Table, TableRow
from cvrptw.model import Choice, Fact, Problem, Window
from cvrptw.model.stop import DEFAULT_HOURS
from cvrptw.model.units import DAY, END_OF_TIME, HOUR, MINUTE
from cvrptw.model.units import clock as clock_text

_CLOSED_EDGES = ("closed_from", "closed_to")
_DAYTIME = Window(6 * HOUR, 21 * HOUR)


class WindowReader:
    def __init__(self, table: Table, options: ReadOptions, depot: TableRow | None, usual_hours: Window | None) -> None:
        self._table = table
        dates = Counter(filter(None, (date_of(cell) for cell in ([depot.cell(WINDOW_EDGES[0])] if depot else []))))
        dates = dates or Counter(filter(None, map(date_of, table.cells(*WINDOW_EDGES))))
        self._date = dates.most_common(1)[0][0] if dates else None

        self._moves_small_hours = not options.small_hours
        self._depot = depot
        self._working_day: Window | None = None
        self._moved: dict[int, Fact] = {}
        """By row, what was read as the afternoon."""

        # The depot's own row may say what the numbers in the other rows count from.
        written = depot and not any(
            float(n.replace(",", ".")) > 30 for n in bare_numbers(depot.cell(e) for e in WINDOW_EDGES)
        )
        hint = self._hours_quietly(depot) if depot and written else usual_hours
        self._clock = clock_of(table, options, WINDOW_EDGES, WINDOW_RANGES, hint)
        self._say_what_day_parts_mean(options.words)
        self.opens: int | None = usual_hours.start if usual_hours else None
        self.closes: int | None = usual_hours.end if usual_hours else None
        if depot and (
            ranges := self._ranges(depot, self._clock if not (written and hint) else self._depot_clock(), is_base=True)
        ):
            self.opens = ranges[0][0]
            self.closes = ranges[-1][1]
            if len(ranges) > 1:
                table.warnings.append(table.at(depot, "", Fact("depot-stays-open")))
        if self.opens is not None and self.closes is not None and self.closes <= self.opens:
            if self.closes > 12 * HOUR or (self.opens < 12 * HOUR and self.closes > 5 * HOUR):
                self._span(depot, (self.opens, self.closes), None)
            self.closes += DAY
        self._first_opening = self.opens
        self._working_day = self._hours or self._likely_hours()
        self._ready_clock = self._clock
        if "goods_ready" in table.used and self._clock.style == "clock":
            self._ready_clock = clock_of(table, options, ("goods_ready",), (), hint)

    @property
    def _hours(self) -> Window | None:
        return Window(self.opens, self.closes) if self.opens is not None and self.closes is not None else None

    def _likely_hours(self) -> Window:
        known, moved = len(self._table.problems), dict(self._moved)
        self._working_day = DEFAULT_HOURS
        stops = (record for record in self._table.records if record is not self._depot)
        likely = likely_hours(each for record in stops for each in self._written_ranges(record, self._clock))
        del self._table.problems[known:]
        self._moved = moved
        return Window(likely.start if self.opens is None else self.opens, self.closes or likely.end)

    def guesses(self, planned: Collection[int]) -> list[Problem]:
        """Tell of the hours in these rows that were read as the afternoon's."""
        readings = list(dict.fromkeys(fact for row, fact in self._moved.items() if row in planned))
        choice = Choice(Fact("hours-before-dawn"), "small_hours", "morning")
        fact = Fact("read-as-afternoon", readings=readings)
        return [Problem(fact, self._table.file, choices=(choice,), is_guess=True)] if readings else []

    def base_hours(self, record: TableRow) -> Range:
        """The hours of another depot, or of a home, as far as its row gives them. Read them before any stop's."""
        if not (ranges := self._ranges(record, self._clock, is_base=True)) or ranges == [(0, 0)]:
            return None, None
        if len(ranges) > 1:
            self._table.warnings.append(self._table.at(record, "", Fact("depot-stays-open")))
        start = ranges[0][0]
        end = ranges[-1][1]
        if start is not None and end is not None and end <= start and end <= 12 * HOUR <= start:
            end += DAY
        opens, closes = self._span(record, (start, end), self._hours)
        if start is not None:
            self._first_opening = opens if self._first_opening is None else min(opens, self._first_opening)
        return None if start is None else opens, None if end is None else closes

    def goods_ready(self, record: TableRow) -> int:
        """Goods that came on an earlier day are ready."""
        date = date_of(record.cell("goods_ready"))
        days = (date - self._date).days if date and self._date else 0
        time = self._table.read(record, "goods_ready", self._ready_clock.time) or 0
        if days or not time:
            return min(END_OF_TIME, max(0, time + days * DAY))
        return in_the_day(time, self._hours) if self._hours else time

    def _say_what_day_parts_mean(self, words: Collection[str]) -> None:
        table = self._table
        texts = dict.fromkeys(
            text_of(cell) for cell in table.cells(*WINDOW_EDGES, *WINDOW_RANGES, "closed") if isinstance(cell, str)
        )
        for name in dict.fromkeys(name for text in texts for name in day_parts_in(text)):
            start, end = self._clock.day_parts[name]
            span = Window(start or 0, end or END_OF_TIME)
            parts = {"morning": Fact("morning"), "afternoon": Fact("afternoon"), "evening": Fact("evening")}
            fact = Fact("day-part-hours", part=parts[name], window=span)
            hours = f"{clock_text(span.start)}-{clock_text(min(DAY, span.end))}"
            word = f"window:{name}"
            remark = Problem(fact, table.file, text=hours, word=word)
            confirmed = (Choice(Fact("that-is-right"), "word", f"{word}={hours}"),)
            is_stated = any(name in day_parts_in(key.removeprefix("window:")) for key in words)
            table.warnings.append(remark if is_stated else replace(remark, choices=confirmed, is_guess=True))

    def _depot_clock(self) -> Clock:
        return self._clock if self._clock.style in ("clock", "hours") else Clock()

    def _hours_quietly(self, depot: TableRow) -> Window | None:
        known = len(self._table.problems)
        ranges = self._ranges(depot, Clock(), is_base=True)
        del self._table.problems[known:]
        start, end = ranges[0] if ranges else (None, None)
        return Window(start, end + (DAY if end <= start else 0)) if start is not None and end is not None else None

    def _ranges(self, record: TableRow, clock: Clock, *, is_base: bool = False) -> list[Range]:
        written = self._written_ranges(record, clock)
        if not is_base:
            self._refuse_hours_past_24(record, written)
        return [self._by_day(record, edges, plain, is_base=is_base) for edges, plain in written]

    def _by_day(self, record: TableRow, edges: Range, plain: Mapping[int, str], *, is_base: bool = False) -> Range:
        """Move bare small hours to the afternoon. A depot may well open at 4, so only its closing moves."""
        if not (plain and self._moves_small_hours):
            return edges
        if is_base or not self._working_day:
            moved = with_afternoon_end(edges, plain)
        else:
            moved = in_the_afternoon(edges, plain, self._working_day)
        pairs = [(old, new) for old, new in zip(edges, moved, strict=True) if old and old != new]
        if pairs:
            self._moved[record.row] = Fact("hour-as", text=plain[pairs[0][0]], time=pairs[0][1])
        return moved

    def _refuse_hours_past_24(self, record: TableRow, written: list[tuple[Range, dict[int, str]]]) -> None:
        """Refuse a bare "25-27", which is more likely days or house numbers, unless the work goes on at night."""
        works_at_night = self._working_day and self._working_day.end > DAY
        for _edges, plain in written if not works_at_night else ():
            if late := [text for time, text in plain.items() if time > DAY and text.isdecimal()]:
                name = next(name for name in (*WINDOW_RANGES, *WINDOW_EDGES) if late[0] in record.text(name))
                self._table.problems.append(self._table.at(record, name, Fact("hour-past-24", text=record.text(name))))
                return

    def _written_ranges(self, record: TableRow, clock: Clock) -> list[tuple[Range, dict[int, str]]]:
        """Read the row's ranges as they stand, each with the plain times of its cells."""
        table = self._table
        found: list[tuple[Range, dict[int, str]]] = []

        def add(ranges: list[Range], *names: str) -> None:
            plain = {time: text for name in names for time, text in clock.plain_times(record.cell(name)).items()}
            found.extend((edges, plain) for edges in ranges)

        for start_name, end_name, range_name in zip(WINDOW_EDGES[::2], WINDOW_EDGES[1::2], WINDOW_RANGES, strict=True):
            names = (start_name, end_name)
            if not record.cells.keys() & {*names, range_name}:
                continue
            filled = [name for name in names if not is_nothing(record.cell(name))]
            if len(filled) == 1 and _holds_a_range(record, filled[0], clock):
                add(clock.ranges(record.cell(filled[0])), filled[0])
                continue
            start, end = (table.read(record, name, partial(_edge, clock, side)) for side, name in enumerate(names))
            if (start, end) != (None, None):
                add([self._within_the_date((start, end), *map(record.cell, names))], *names)
            elif not is_nothing(record.cell(range_name)):
                add(self._phrase(record, range_name, clock) or [(None, None)], range_name)
        return found

    def _phrase(self, record: TableRow, name: str, clock: Clock) -> list[Range] | None:
        """Read a cell of ranges. Its small hours are moved first, since "not 1-3" is worked out as it is read."""
        cell = record.cell(name)
        if self._working_day and self._moves_small_hours and isinstance(cell, str) and record is not self._depot:
            hours = self._working_day
            if (barred := afternoon_in_phrase(cell, clock, hours)) is not None:
                ranges, text, time = barred
                self._moved[record.row] = Fact("hour-as", text=text, time=time)
                return ranges
        return self._table.read(record, name, clock.ranges)

    def _within_the_date(self, edges: Range, start_cell: Cell, end_cell: Cell) -> Range:
        """An end that lies on an earlier or a later day than the one being planned is open."""
        start, end = edges
        if not self._date or not (first := date_of(start_cell)) or not (last := date_of(end_cell)):
            return edges
        if (last - first).days * DAY + (end or 0) - (start or 0) < DAY:
            return edges
        return None if first < self._date else start, None if last > self._date else end

    def _span(self, record: TableRow | None, edges: Range, hours: Window | None) -> Window:
        try:
            return span_in_the_day(*edges, hours)
        except CellError as error:
            self._table.problems.append(
                self._table.at(record, "window_end" if "window_end" in self._table.used else "window", error)
            )
            return Window()

    def windows(self, record: TableRow) -> tuple[Window, ...]:
        """None at all where the row says nothing of times."""
        ranges = self._ranges(record, self._clock)
        # A spreadsheet shows an empty time cell as 00:00.
        ranges = [edges for edges in ranges if edges != (0, 0)]
        merged: list[Window] = []
        for window in sorted(self._spans(record, ranges)):
            if merged and window.start <= merged[-1].end:
                window = Window(merged[-1].start, max(window.end, merged.pop().end))
            merged.append(window)
        if closed := self._closed(record):
            barred = self._spans(record, closed)
            merged = [Window(*edges) for edges in without([*merged] or [Window()], [*barred])]
            if not merged:
                self._table.problems.append(self._table.at(record, "closed", Fact("always-closed")))
        if len(merged) > 2 and self.closes is not None:
            merged = [window for window in merged if window.start <= self.closes or window.end <= DAY]
        if len(merged) > 2:
            self._table.problems.append(self._table.at(record, "window", Fact("three-windows")))
        return tuple(merged[:2])

    def _spans(self, record: TableRow, ranges: list[Range]) -> list[Window]:
        spans = ((self._span(record, edges, self._hours), edges) for edges in ranges)
        return [window for span, edges in spans for window in with_last_night(span, edges, self._first_opening)]

    def _closed(self, record: TableRow) -> list[Range]:
        start, end = (self._table.read(record, name, self._clock.time) for name in _CLOSED_EDGES)
        edges: list[Range] = [(start, end)] if start or end else []
        edges += self._table.read(record, "closed", self._clock.ranges) or []
        cells = map(record.cell, (*_CLOSED_EDGES, "closed")) if edges else ()
        plain = {time: text for cell in cells for time, text in self._clock.plain_times(cell).items()}
        return [self._by_day(record, each, plain) for each in edges]

    def depot_hours(self, by_row: Mapping[int, Sequence[Window]]) -> Window:
        """The hours given, or else the usual ones, widened to take in every window."""
        windows = [window for own in by_row.values() for window in own]
        starts = [window.start for window in windows if window.start]
        ends = [window.end for window in windows if window.end < END_OF_TIME]
        early = [*starts, *(end - 2 * HOUR for end in ends if end <= DEFAULT_HOURS.start)]
        late = [*ends, *(start + 2 * HOUR for start in starts if start >= DEFAULT_HOURS.end)]
        opens = self.opens
        closes = self.closes
        if opens is None:
            first = min(early, default=DAY)
            opens = DEFAULT_HOURS.start if first >= DEFAULT_HOURS.start else max(0, first - HOUR)
            opens = opens if closes is None or opens < closes else 0
        if closes is None:
            last = max(late, default=0)
            closes = DEFAULT_HOURS.end if last <= DEFAULT_HOURS.end else last + HOUR
            closes = max(closes, opens + (MINUTE if closes > opens else 9 * HOUR))
        hours = Window(opens, closes)
        given = Window(
            DEFAULT_HOURS.start if self.opens is None else opens, DEFAULT_HOURS.end if self.closes is None else closes
        )
        if hours != given:
            cause = Fact("depot-hours-widened", usual=given, hours=hours)
            # Shops that open a little earlier or close a little later than the depot are usual.
            is_odd = hours.start < min(given.start, _DAYTIME.start - HOUR) or hours.end > max(
                given.end, _DAYTIME.end + HOUR
            )
            odd = [row for row, own in by_row.items() if any(map(_is_at_night, own))] if is_odd else []
            choice = Choice(Fact("set-night-rows-aside", rows=list(map(str, odd))), "skip_row", ",".join(map(str, odd)))
            can_do_without = 0 < len(odd) <= len(by_row) / 2
            self._table.warnings.append(
                Problem(cause, self._table.file, choices=(choice,) if can_do_without else (), is_guess=is_odd)
            )
        return hours


def _is_at_night(window: Window) -> bool:
    return any(0 < edge < _DAYTIME.start or _DAYTIME.end < edge < END_OF_TIME for edge in window)


def _edge(clock: Clock, side: int, cell: Cell) -> int | None:
    """A time in the column of starts (side 0) or of ends. "By 12" is an end, and makes no sense as a start."""
    try:
        return clock.time(cell)
    except CellError as error:
        with suppress(CellError):
            ranges = clock.ranges(cell)
            if len(ranges) == 1 and ranges[0][1 - side] is None:
                return ranges[0][side]
        raise error from None


def _holds_a_range(record: TableRow, name: str, clock: Clock) -> bool:
    try:
        clock.time(record.cell(name))
    except CellError:
        try:
            return bool(clock.ranges(record.cell(name)))
        except CellError:
            pass
    return False
