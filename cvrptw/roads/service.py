"""Asking an outside server for JSON, with errors that a dispatcher can act on."""

import hashlib
import json
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any, TypeVar
from urllib.parse import urlsplit

import requests

from cvrptw.folders import cache_root
from cvrptw.model import Fact, ServiceError
from cvrptw.model.units import DAY

T = TypeVar("T")
TIMEOUT_SECONDS = 20.0
CACHE_SECONDS = 7 * DAY


def address_of(url: str) -> str:
    """Without the path and any password, since errors show on the page."""
    try:
        return urlsplit(url).netloc.rpartition("@")[2] or url
    except ValueError:
        return "?"


def fetch(server: Fact, url: str, query: Mapping[str, str]) -> Any:
    """The body of a reply. OSRM explains a refusal in the body of a 400, so that counts as a reply."""
    try:
        headers = {"User-Agent": "cvrptw route planner"}
        # Customers' positions go to the server that was named, and to no other.
        reply = requests.get(url, params=query, headers=headers, timeout=(5, TIMEOUT_SECONDS), allow_redirects=False)
    except requests.Timeout as error:
        raise ServiceError(Fact("server-silent", server=server)) from error
    except (requests.RequestException, ValueError) as error:
        raise ServiceError(Fact("server-unreachable", server=server)) from error
    if reply.status_code not in (200, 400):
        raise ServiceError(Fact("server-error", server=server, status=reply.status_code))
    try:
        return reply.json()
    except ValueError as error:
        raise ServiceError(Fact("not-json", server=server)) from error


def cached(key: str, ask: Callable[[], T]) -> T:
    """What `ask` gave for this key in the last week. A cache that cannot be used only costs time."""
    path = cache_root() / "replies" / hashlib.sha256(key.encode()).hexdigest()
    with suppress(OSError, ValueError):
        if time.time() - path.stat().st_mtime < CACHE_SECONDS:
            kept: T = json.loads(path.read_bytes())
            return kept
    answer = ask()
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        path.write_text(json.dumps(answer))
    return answer


def forget_old_replies() -> None:
    with suppress(OSError):
        for path in (cache_root() / "replies").iterdir():
            if time.time() - path.stat().st_mtime > CACHE_SECONDS:
                path.unlink()
