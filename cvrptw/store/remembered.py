"""What holds for tomorrow's files: the dispatcher's answers about layouts and words."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple

import msgspec

from cvrptw.files.options import ReadOptions
from cvrptw.model.words import folded
from cvrptw.store.database import transaction

LayoutKind = Literal["list", "fleet", "workbook"]


class CellProfile(NamedTuple):
    """What a column's cells were like."""

    kind: str
    typical: float
    """The median, if they were figures."""


@dataclass(frozen=True)
class LayoutAnswers:
    """The answers for every file with these headers or, of a workbook, with these names of sheets."""

    kind: LayoutKind
    headers: tuple[str, ...]
    answers: ReadOptions
    file: str = ""
    """The file that they were given for."""
    cells: Mapping[str, CellProfile] = field(default_factory=dict)
    """By header, what the answered columns held in that file."""

    @property
    def key(self) -> str:
        return layout_key(self.kind, self.headers)


def layout_key(kind: LayoutKind, headers: Iterable[str]) -> str:
    """A list's is the key of format 1."""
    return ("" if kind == "list" else f"{kind}:") + "|".join(sorted(map(folded, headers)))


class Remembered:
    def __init__(self, path: Path) -> None:
        self._path = path

    def layouts(self) -> dict[str, LayoutAnswers]:
        """The last answered first."""
        with transaction(self._path) as database:
            rows = database.execute("SELECT headers, choices, layout FROM column_choices ORDER BY rowid DESC")
            return {key: _layout(key, choices, layout) for key, choices, layout in rows}

    def keep_layout(self, layout: LayoutAnswers) -> None:
        """One with no answers is forgotten."""
        if layout.answers == ReadOptions():
            self.forget_layout(layout.key)
            return
        columns = msgspec.json.encode(dict(layout.answers.columns))
        self._write(
            "REPLACE INTO column_choices VALUES (?, ?, ?)", [(layout.key, columns, msgspec.json.encode(layout))]
        )

    def forget_layout(self, key: str) -> None:
        self._write("DELETE FROM column_choices WHERE headers = ?", [(key,)])

    def words(self) -> dict[str, str]:
        """As `ReadOptions.words`."""
        with transaction(self._path) as database:
            return dict(database.execute("SELECT word, meaning FROM words ORDER BY word"))

    def keep_words(self, meanings: Mapping[str, str]) -> None:
        self._write("REPLACE INTO words VALUES (?, ?)", list(meanings.items()))

    def forget_words(self, words: Iterable[str]) -> None:
        self._write("DELETE FROM words WHERE word = ?", [(word,) for word in words])

    def _write(self, statement: str, rows: Sequence[Sequence[object]]) -> None:
        if rows:
            with transaction(self._path, write=True) as database:
                database.executemany(statement, rows)


def _layout(key: str, choices: bytes, layout: bytes | None) -> LayoutAnswers:
    """Format 1 has only the choices of columns."""
    if layout:
        return msgspec.json.decode(layout, type=LayoutAnswers)
    columns = msgspec.json.decode(choices, type=dict[str, str])
    return LayoutAnswers("list", tuple(key.split("|")), ReadOptions(columns=columns))
