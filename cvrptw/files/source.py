"""A file's name and bytes, wherever they came from."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from cvrptw.model import InputError, Problem
from cvrptw.model.limits import MAX_FILE_BYTES


@dataclass(frozen=True)
class Source:
    name: str
    content: bytes = field(repr=False)

    def __post_init__(self) -> None:
        refuse_if_too_large(self.name, len(self.content))


File = str | os.PathLike[str] | Source


def refuse_if_too_large(name: str, size: int, state: str = "") -> None:
    if size > MAX_FILE_BYTES:
        cause = f"the file is {size / 2**20:,.0f} MB{state}; the limit is {MAX_FILE_BYTES // 2**20} MB"
        raise InputError(Problem(cause, name))


def load(file: File) -> Source:
    if isinstance(file, Source):
        return file
    path = Path(file)
    try:
        refuse_if_too_large(path.name, path.stat().st_size)
        with path.open("rb") as stream:
            return Source(path.name, stream.read(MAX_FILE_BYTES + 1))
    except OSError as error:
        raise InputError(Problem(f"the file cannot be opened: {error.strerror}", str(path))) from error
