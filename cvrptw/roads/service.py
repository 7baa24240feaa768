"""Asking an outside server for JSON, with errors that a dispatcher can act on."""

import hashlib
import ipaddress
import json
import shutil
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


class UnreachableError(ServiceError):
    pass


def address_of(url: str) -> str:
    """Without the path and any password, since errors show on the page."""
    try:
        return urlsplit(url).netloc.rpartition("@")[2] or url
    except ValueError:
        return "?"


def _is_this_machine(host: str) -> bool:
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host.rstrip(".").rpartition(".")[2] == "localhost"
    return address.is_loopback or address.is_unspecified


def request(server: Fact, method: str, url: str, **options: Any) -> requests.Response:
    """Ask through the office's proxy, if there is one, unless the server is on this machine."""
    try:
        host = urlsplit(url).hostname or ""
        return requests.request(
            method,
            url,
            headers={"User-Agent": "cvrptw route planner"},
            timeout=(5, TIMEOUT_SECONDS),
            proxies={"no_proxy": host} if _is_this_machine(host) else None,
            **options,
        )
    except requests.Timeout as error:
        raise ServiceError(Fact("server-silent", server=server)) from error
    except (requests.RequestException, ValueError) as error:
        raise UnreachableError(Fact("server-unreachable", server=server)) from error


def fetch(server: Fact, url: str, query: Mapping[str, str], *, allow_redirects: bool = False) -> Any:
    """The body of a reply. OSRM explains a refusal in the body of a 400, so that counts as a reply.

    Redirects are not followed unasked: customers' positions go to the server that was named, and to no other.
    """
    reply = request(server, "GET", url, params=query, allow_redirects=allow_redirects)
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


def forget_replies() -> None:
    """A reply is filed under a digest of its question, so those about one customer cannot be picked out."""
    shutil.rmtree(cache_root() / "replies", ignore_errors=True)
