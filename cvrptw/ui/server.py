"""Starting the dashboard from the command line."""

import errno
import os
import socket
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware
from starlette.middleware.trustedhost import TrustedHostMiddleware

from cvrptw.folders import DASHBOARD
from cvrptw.model import InputError, require
from cvrptw.model.errors import system_cause
from cvrptw.model.facts import Words
from cvrptw.reports.terminal import say
from cvrptw.roads.area.in_use import maps_open
from cvrptw.ui.shell.access import LOCAL_NAMES, is_loopback
from cvrptw.ui.shell.startup import start_up
from cvrptw.wording import _

_USUAL_PORTS = range(8501, 8601)


def serve(host: str, port: int | None, roads: Path | None, *, open_browser: bool) -> None:
    local = is_loopback(host)
    require(local or os.environ.get("CVRPTW_PASSWORD"), _("To listen on {host}, set CVRPTW_PASSWORD first.", host=host))
    named = os.environ.get("CVRPTW_ALLOWED_HOSTS", "").replace(",", " ").split()
    own = f"[{host}]" if ":" in host else host
    # On a network the machine's names are unknown unless given, and the password stands guard.
    hosts = [*LOCAL_NAMES, own, *named] if local or named else ["*"]
    port = _free_port(host, port)
    address = f"http://{'127.0.0.1' if host in ('0.0.0.0', '::') else own}:{port}"
    announcement = _("The dashboard is at {address}. Ctrl-C ends it.", address=address)

    @asynccontextmanager
    async def announce(app: object) -> AsyncIterator[None]:
        say(announcement)
        if open_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        yield

    with suppress(KeyboardInterrupt), maps_open(roads, lambda notice: say(str(notice))):
        start_up()
        # Streamlit looks for .streamlit/config.toml beside the script that it takes to have been run.
        sys.argv = [str(DASHBOARD / "app.py")]
        app = st.App(
            sys.argv[0], lifespan=announce, middleware=[Middleware(TrustedHostMiddleware, allowed_hosts=hosts)]
        )
        quiet = {"server.headless": True, "logger.hideWelcomeMessage": True, "logger.level": "warning"}
        app.run(config={"server.address": host, "server.port": port, "server.allowedHosts": hosts, **quiet})


def _free_port(host: str, wanted: int | None) -> int:
    cause: Words = ""
    for port in [wanted] if wanted else _USUAL_PORTS:
        try:
            socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
        except OSError as error:
            cause = _why_not(error)
        else:
            return port
    raise InputError(
        _(
            "The dashboard cannot listen on {host}, port {port}: {cause}",
            host=host,
            port=wanted or _USUAL_PORTS[0],
            cause=cause,
        )
    )


def _why_not(error: OSError) -> Words:
    if error.errno == errno.EADDRINUSE:
        return _("Address already in use")
    if error.errno == errno.EADDRNOTAVAIL:
        return _("Cannot assign requested address")
    return system_cause(error)
