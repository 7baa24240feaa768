"""Downloading an extract."""

import shutil
from collections.abc import Callable
from pathlib import Path

import requests

from cvrptw.model import Fact, ServiceError
from cvrptw.roads.service import address_of, request

_CHUNK = 1 << 18
_ROOM_PER_BYTE = 8
"""Real maps of towns take three times their extract's size once prepared, and more on the way."""


def map_server(url: str) -> Fact:
    return Fact("map-server", address=address_of(url))


def _length(reply: requests.Response) -> int | None:
    length = reply.headers.get("Content-Length", "")
    return int(length) if reply.status_code == 200 and length.isdecimal() else None


def size_of(url: str) -> int | None:
    return _length(request(map_server(url), "HEAD", url))


def require_room(folder: Path, extract_size: int) -> None:
    """Refuse at once, rather than fill the disk on which the days are saved."""
    needed = extract_size * _ROOM_PER_BYTE
    free = shutil.disk_usage(folder).free
    if free < needed:
        raise ServiceError(Fact("no-room-for-map", needed=needed / 1e6, free=free / 1e6))


def download(url: str, target: Path, on_progress: Callable[[int, int | None], object]) -> None:
    """`on_progress` is given the bytes so far, and the bytes in all if they are known."""
    server = map_server(url)
    with request(server, "GET", url, stream=True) as reply, target.open("wb") as file:
        if reply.status_code != 200:
            raise ServiceError(Fact("server-error", server=server, status=reply.status_code))
        size = _length(reply)
        require_room(target.parent, size or 0)
        broken = ServiceError(Fact("download-broke"))
        try:
            for chunk in reply.iter_content(_CHUNK):
                file.write(chunk)
                on_progress(file.tell(), size)
        except requests.RequestException as error:
            raise broken from error
        if file.tell() < (size or 0):
            raise broken
