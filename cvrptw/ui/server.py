"""Starting the dashboard from the command line."""

import errno
import os
import socket
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware
from starlette.middleware.trustedhost import TrustedHostMiddleware

from cvrptw.folders import DASHBOARD, days_left_elsewhere
from cvrptw.model import InputError, require
from cvrptw.model.errors import system_cause
from cvrptw.model.facts import Words
from cvrptw.reports.office.terminal import say
from cvrptw.roads.area.in_use import maps_open
from cvrptw.ui.shell.access import LOCAL_NAMES, is_loopback
from cvrptw.ui.shell.gate import Gate
from cvrptw.ui.shell.sole_dashboard import sole_dashboard
from cvrptw.ui.shell.startup import start_up
from cvrptw.ui.shell.trouble import on_fault
from cvrptw.wording import _

_USUAL_PORTS = range(8501, 8601)


def serve(host: str, port: int | None, roads: Path | None, *, open_browser: bool) -> None:
    host = host.strip("[]")
    local = is_loopback(host)
    require(local or os.environ.get("CVRPTW_PASSWORD"), _("To listen on {host}, set CVRPTW_PASSWORD first.", host=host))
    with suppress(KeyboardInterrupt), sole_dashboard(host, port, roads and roads.resolve()) as dashboard:
        if address := dashboard.address_of_other:
            say(_("The dashboard is already running, at {address}.", address=address))
            if open_browser:
                webbrowser.open(address)
            return
        port = _free_port(host, port)
        address = f"http://{'127.0.0.1' if host in ('0.0.0.0', '::') else _as_in_a_url(host)}:{port}"
        announcement = _("The dashboard is at {address}. Ctrl-C ends it.", address=address)

        def announce() -> None:
            dashboard.publish(address)
            say(announcement)
            if open_browser:
                threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

        for path in days_left_elsewhere():
            say(_("Another version of Python has left more saved days in {path}.", path=str(path)))
        with maps_open(roads, lambda notice: say(str(notice))):
            start_up()
            _run_streamlit(host, port, announce)


def _run_streamlit(host: str, port: int, on_start: Callable[[], None]) -> None:
    @asynccontextmanager
    async def lifespan(app: object) -> AsyncIterator[None]:
        on_start()
        yield

    hosts = _allowed_hosts(host)
    # Starlette compares an IPv6 address with its brackets, and Streamlit without.
    middleware = [Middleware(TrustedHostMiddleware, allowed_hosts=list(map(_as_in_a_url, hosts))), Middleware(Gate)]
    # Streamlit looks for .streamlit/config.toml beside the script that it takes to have been run.
    sys.argv = [str(DASHBOARD / "app.py")]
    app = st.App(sys.argv[0], lifespan=lifespan, middleware=middleware, on_script_error=on_fault)
    quiet = {"server.headless": True, "logger.hideWelcomeMessage": True, "logger.level": "warning"}
    app.run(config={"server.address": host, "server.port": port, "server.allowedHosts": hosts, **quiet})


def _allowed_hosts(host: str) -> list[str]:
    named = os.environ.get("CVRPTW_ALLOWED_HOSTS", "").replace(",", " ").split()
    if not (named or is_loopback(host)):
        # On a network the machine's names are unknown unless given, and the password stands guard.
        return ["*"]
    return [name.strip("[]") for name in (*LOCAL_NAMES, host, *named)]


def _as_in_a_url(host: str) -> str:
    return f"[{host}]" if ":" in host else host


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
