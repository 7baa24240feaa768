"""What has been decided about a table's columns."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import chain

from cvrptw.files.tables.evidence import TELLING
from cvrptw.files.tables.shapes import CellSample, Shape

LOADS = ("weight_kg", "collect_kg", "volume_m3", "parcels")
"""The fields that several columns may add up to."""
JOINED = ("notes", "needs")
"""The fields that the texts of several columns may make up."""


@dataclass
class Layout:
    """Columns are given by their place in the row."""

    headers: list[str]
    samples: Sequence[CellSample]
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
    addends: dict[str, list[int]] = field(default_factory=dict)
    """The further columns that the dispatcher has named for a load, the notes or the needs."""
    ignored: set[int] = field(default_factory=set)
    answered: set[int] = field(default_factory=set)
    """The columns that the dispatcher has spoken for."""

    @property
    def free(self) -> list[int]:
        taken = {*self.chosen.values(), *self.ignored, *chain.from_iterable(self.addends.values())}
        return [position for position, sample in enumerate(self.samples) if position not in taken and sample.cells]

    def free_with(self, shape: Shape) -> list[int]:
        return [position for position in self.free if self.samples[position].share(shape) >= TELLING]

    def sure_of(self, *names: str) -> dict[str, int]:
        return {name: self.chosen[name] for name in names if name in self.chosen and name not in self.guessed}

    def take(self, name: str, position: int, unit: float | None = None, *, is_sure: bool = False) -> None:
        self.chosen[name] = position
        self.units[name] = unit
        if not is_sure:
            self.guessed.add(name)

    def drop(self, name: str) -> int:
        self.guessed.discard(name)
        return self.chosen.pop(name)
