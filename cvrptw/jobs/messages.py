"""What passes between a job and its worker, over pipes that only they hold."""

import pickle
from collections.abc import Callable, Mapping, Sequence
from typing import IO, Any, Literal, NamedTuple

Subject = Literal["report", "done", "failed"]
Report = Callable[[Any], None]


class Request(NamedTuple):
    """The worker calls `function(report, cancelled, **arguments)`."""

    function: Callable[..., object]
    arguments: Mapping[str, Any]
    shared: Sequence[object] = ()
    """Large parts of the arguments. Both sides have them, so they are never sent back."""


class _Writer(pickle.Pickler):
    shared: dict[int, int]

    def persistent_id(self, obj: object) -> int | None:
        return self.shared.get(id(obj))


class _Reader(pickle.Unpickler):
    shared: Sequence[object]

    def persistent_load(self, pid: int) -> object:
        return self.shared[pid]


def send(pipe: IO[bytes], request: Request, subject: Subject, content: object) -> None:
    writer = _Writer(pipe)
    writer.shared = {id(part): number for number, part in enumerate(request.shared)}
    writer.dump((subject, content))
    pipe.flush()


def receive(pipe: IO[bytes], request: Request) -> tuple[Subject, Any]:
    reader = _Reader(pipe)
    reader.shared = request.shared
    subject, content = reader.load()
    return subject, content
