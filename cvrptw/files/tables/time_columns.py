"""Columns of times that are known by how they stand to each other."""

from contextlib import suppress

from cvrptw.columns import Field
from cvrptw.files.cells.numbers import CellError
from cvrptw.files.cells.times import Clock
from cvrptw.files.tables import shapes
from cvrptw.files.tables.headers import stems_in, unit_in
from cvrptw.files.tables.layout import Layout
from cvrptw.files.tables.shapes import CellSample

_MOST_COMPARED = 200


def pair_of_times(layout: Layout, start: Field, end: Field) -> None:
    """Two columns of times, one never after the other, are the two ends whatever their headers hint."""
    names = (start.name, end.name)
    sure = layout.sure_of(*names)
    if len(sure) == 2:
        return
    pair = [places[name] for places in (layout.chosen, layout.ties) for name in names if name in places]
    if len(pair) < 2:
        others = (position for position in layout.free_with(shapes.is_clock) if position not in pair)
        pair += [position for position in others if not stems_in(layout.headers[position], start.unless)]
    if len(pair) != 2:
        return
    for first, second in (pair, pair[::-1]):
        is_allowed = sure.items() <= {(start.name, first), (end.name, second)}
        if is_allowed and _is_earlier(layout.samples[first], layout.samples[second]):
            for field, position in ((start, first), (end, second)):
                layout.ties.pop(field.name, None)
                if field.name not in sure:
                    layout.take(field.name, position, unit_in(layout.headers[position], field))
            return


def _is_earlier(first: CellSample, second: CellSample) -> bool:
    verdicts = []
    for one, other in zip(first.every[:_MOST_COMPARED], second.every, strict=False):
        with suppress(CellError):
            starts = Clock().time(one)
            ends = Clock().time(other)
            if starts is not None and ends is not None:
                verdicts.append(starts < ends)
    return bool(verdicts) and sum(verdicts) >= 0.8 * len(verdicts)


def second_window(layout: Layout) -> None:
    """A second column of ranges that always come after those of the first, or always before."""
    rivals = [position for position in layout.runners_up.get("window", ()) if position in layout.free]
    if "window2" in layout.chosen or "window" not in layout.guessed or not rivals:
        return
    first = layout.samples[layout.chosen["window"]]
    second = layout.samples[rivals[0]]
    if _follows(first, second) or _follows(second, first):
        layout.take("window2", rivals[0])
    else:
        layout.ties["window"] = rivals[0]


def _follows(first: CellSample, second: CellSample) -> bool:
    for one, other in zip(first.every[:_MOST_COMPARED], second.every, strict=False):
        with suppress(CellError, IndexError):
            if (Clock().ranges(other)[0][0] or 0) < (Clock().ranges(one)[-1][1] or 0):
                return False
    return True
