"""What holds for tomorrow's files: answers about layouts and words, customers, and the usual depot."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import msgspec

from cvrptw.files.options import ReadOptions
from cvrptw.model import Stop
from cvrptw.model.customer import Customer
from cvrptw.model.words import folded
from cvrptw.roads.service import forget_replies
from cvrptw.roads.sources import book_key
from cvrptw.store.database import erasure, transaction

LayoutKind = Literal["list", "fleet", "workbook"]


@dataclass(frozen=True)
class LayoutAnswers:
    """The answers for every file with these headers or, of a workbook, with these names of sheets."""

    kind: LayoutKind
    headers: tuple[str, ...]
    answers: ReadOptions
    file: str = ""
    """The file that they were given for."""

    @property
    def key(self) -> str:
        return layout_key(self.kind, self.headers)


@dataclass(frozen=True)
class DepotChoice:
    depot: Stop | None
    """None once it has been forgotten."""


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

    def customers(self) -> dict[str, Customer]:
        with transaction(self._path) as database:
            rows = database.execute("SELECT key, document FROM customers ORDER BY key")
            return {key: msgspec.json.decode(document, type=Customer) for key, document in rows}

    def keep_customers(self, customers: Iterable[Customer]) -> None:
        self._write("REPLACE INTO customers VALUES (?, ?)", [(c.key, msgspec.json.encode(c)) for c in customers])

    def forget_customers(self, customers: Sequence[Customer]) -> None:
        """The address book would bring a position back, so it loses their addresses too."""
        if not customers:
            return
        with erasure(self._path) as database:
            addresses = [(book_key(customer.as_stop),) for customer in customers if customer.position]
            database.executemany("DELETE FROM addresses WHERE address = ?", addresses)
            database.executemany("DELETE FROM customers WHERE key = ?", [(customer.key,) for customer in customers])
        forget_replies()

    def depot_choice(self) -> DepotChoice | None:
        """None if no depot was ever set up."""
        with transaction(self._path) as database:
            row = database.execute("SELECT value FROM preferences WHERE name = 'depot'").fetchone()
            return msgspec.json.decode(row[0], type=DepotChoice) if row else None

    def keep_depot(self, depot: Stop | None) -> None:
        self._write("REPLACE INTO preferences VALUES ('depot', ?)", [(msgspec.json.encode(DepotChoice(depot)),)])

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
