"""What passes between the dashboard and its worker, over pipes that only they hold."""

import pickle
from collections.abc import Mapping
from typing import IO, Any, Literal, NamedTuple

from cvrptw.model import Day, Plan, Seconds

Work = Literal["solve", "what_if", "replan", "bound"]
Subject = Literal["notice", "plans", "done", "failed"]


class Request(NamedTuple):
    work: Work
    arguments: Mapping[str, Any]

    @property
    def matrices(self) -> list[Seconds]:
        """Both sides have these, so they are never sent back."""
        days = (value.day if isinstance(value, Plan) else value for value in self.arguments.values())
        tables = (table for day in days if isinstance(day, Day) for table in (day.legs.seconds, day.legs.metres))
        return [table for table in tables if table is not None]


class _Writer(pickle.Pickler):
    shared: dict[int, int]

    def persistent_id(self, obj: object) -> int | None:
        return self.shared.get(id(obj))


class _Reader(pickle.Unpickler):
    shared: list[Seconds]

    def persistent_load(self, pid: int) -> Seconds:
        return self.shared[pid]


def send(pipe: IO[bytes], request: Request, subject: Subject, content: object) -> None:
    writer = _Writer(pipe)
    writer.shared = {id(matrix): number for number, matrix in enumerate(request.matrices)}
    writer.dump((subject, content))
    pipe.flush()


def receive(pipe: IO[bytes], request: Request) -> tuple[Subject, Any]:
    reader = _Reader(pipe)
    reader.shared = request.matrices
    subject, content = reader.load()
    return subject, content
