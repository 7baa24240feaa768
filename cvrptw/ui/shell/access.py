"""Who may see the dashboard: anyone at this machine, and others with the password."""

import hashlib
import hmac
import ipaddress
import math
import os
import re
import threading
import time
from collections.abc import Mapping
from dataclasses import dataclass, field

import streamlit as st

from cvrptw.wording import _

LOCAL_NAMES = ("localhost", "127.0.0.1", "::1")
VISITOR_COOKIE = "cvrptw_visitor"
"""A random name for the browser, by which its requests for files are known to have signed in."""
_LONGEST_WAIT = 60
_PROXY_HEADERS = {"forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip"}


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def is_local(listening_on: str | None, headers: Mapping[str, str]) -> bool:
    """Whether only this machine can connect, and this visitor came neither by a foreign name nor by a proxy."""
    lowered = {name.lower(): value for name, value in headers.items()}
    if not lowered:
        # Only a test of the pages has no request behind it.
        return listening_on is None or is_loopback(listening_on)
    host = re.sub(r":\d+$", "", lowered.get("host", ""))
    return is_loopback(listening_on or "") and is_loopback(host) and not _PROXY_HEADERS & lowered.keys()


@dataclass
class Doorkeeper:
    """Checks passwords. Each wrong one doubles the wait before the next is checked, for every visitor alike."""

    failures: int = 0
    shut_until: float = 0.0
    _lock: threading.Lock = field(default_factory=threading.Lock)

    def refusal(self, given: str, password: str, now: float) -> str | None:
        with self._lock:
            if now < self.shut_until:
                return _(
                    "Too many wrong passwords. Try again in {seconds} s.", seconds=math.ceil(self.shut_until - now)
                )
            if hmac.compare_digest(*(hashlib.sha256(text.encode()).digest() for text in (given, password))):
                self.failures = 0
                return None
            self.shut_until = now + min(_LONGEST_WAIT, 2 ** min(self.failures, 10))
            self.failures += 1
            return _("That is not the password.")


_DOORKEEPER = Doorkeeper()
_signed_in: set[str] = set()


def may_use_files(visitor: str | None, headers: Mapping[str, str]) -> bool:
    """Whether a request that belongs to no tab may upload or download."""
    if os.environ.get("CVRPTW_PASSWORD"):
        return visitor in _signed_in
    return is_local(st.get_option("server.address"), headers)


def is_admitted() -> bool:
    if os.environ.get("CVRPTW_PASSWORD"):
        return bool(st.session_state.get("signed in"))
    return is_local(st.get_option("server.address"), dict(st.context.headers))


def sign_in() -> None:
    if not (password := os.environ.get("CVRPTW_PASSWORD")):
        st.error(
            _("This dashboard can be reached from other computers, so it stays shut until CVRPTW_PASSWORD is set.")
        )
        return
    with st.form("sign in", width=380):
        given = st.text_input(_("Password"), type="password", key="password")
        if st.form_submit_button(_("Sign in"), type="primary"):
            if refusal := _DOORKEEPER.refusal(given, password, time.monotonic()):
                st.error(refusal)
            else:
                st.session_state["signed in"] = True
                if visitor := st.context.cookies.get(VISITOR_COOKIE):
                    _signed_in.add(visitor)
                st.rerun()
