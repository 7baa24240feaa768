"""A file's name and bytes, wherever they came from."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from cvrptw.model import Fact, InputError, Problem
from cvrptw.model.errors import system_cause
from cvrptw.model.limits import MAX_FILE_BYTES


@dataclass(frozen=True)
class Source:
    name: str
    content: bytes = field(repr=False)

    def __post_init__(self) -> None:
        refuse_if_too_large(self.name, len(self.content))


File = str | os.PathLike[str] | Source


def refuse_if_too_large(name: str, size: int, *, unpacked: bool = False) -> None:
    if size > MAX_FILE_BYTES:
        megabytes = size / 2**20
        limit = MAX_FILE_BYTES // 2**20
        if unpacked:
            raise InputError(Problem(Fact("too-large-unpacked", size=megabytes, limit=limit), name))
        raise InputError(Problem(Fact("too-large", size=megabytes, limit=limit), name))


def load(file: File) -> Source:
    if isinstance(file, Source):
        return file
    path = Path(file)
    try:
        refuse_if_too_large(path.name, path.stat().st_size)
        with path.open("rb") as stream:
            return Source(path.name, stream.read(MAX_FILE_BYTES + 1))
    except OSError as error:
        raise InputError(Problem(Fact("cannot-open", cause=system_cause(error)), str(path))) from error
