"""Starting the dashboard from the command line."""

import os
import socket
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import ExitStack, asynccontextmanager, suppress
from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware
from starlette.middleware.trustedhost import TrustedHostMiddleware

from cvrptw.folders import DASHBOARD
from cvrptw.model import InputError, require
from cvrptw.reports.terminal import say
from cvrptw.roads.local import local_osrm
from cvrptw.ui.shell.access import LOCAL_NAMES, is_loopback
from cvrptw.ui.shell.startup import start_up

_USUAL_PORTS = range(8501, 8601)


def serve(host: str, port: int | None, roads: Path | None, *, open_browser: bool) -> None:
    local = is_loopback(host)
    require(local or os.environ.get("CVRPTW_PASSWORD"), f"To listen on {host}, set CVRPTW_PASSWORD first.")
    named = os.environ.get("CVRPTW_ALLOWED_HOSTS", "").replace(",", " ").split()
    own = f"[{host}]" if ":" in host else host
    # On a network the machine's names are unknown unless given, and the password stands guard.
    hosts = [*LOCAL_NAMES, own, *named] if local or named else ["*"]
    port = _free_port(host, port)
    address = f"http://{'127.0.0.1' if host in ('0.0.0.0', '::') else own}:{port}"

    @asynccontextmanager
    async def announce(app: object) -> AsyncIterator[None]:
        say(f"The dashboard is at {address}. Ctrl-C ends it.")
        if open_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        yield

    with ExitStack() as running, suppress(KeyboardInterrupt):
        if roads:
            osrm = running.enter_context(local_osrm(roads, lambda notice: say(str(notice))))
            os.environ.update(CVRPTW_OSRM_URL=osrm.url, CVRPTW_OSRM_MAP=osrm.map_name)
        start_up()
        # Streamlit looks for .streamlit/config.toml beside the script that it takes to have been run.
        sys.argv = [str(DASHBOARD / "app.py")]
        app = st.App(
            sys.argv[0], lifespan=announce, middleware=[Middleware(TrustedHostMiddleware, allowed_hosts=hosts)]
        )
        quiet = {"server.headless": True, "logger.hideWelcomeMessage": True, "logger.level": "warning"}
        app.run(config={"server.address": host, "server.port": port, "server.allowedHosts": hosts, **quiet})


def _free_port(host: str, wanted: int | None) -> int:
    cause = ""
    for port in [wanted] if wanted else _USUAL_PORTS:
        try:
            socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
        except OSError as error:
            cause = error.strerror or str(error)
        else:
            return port
    raise InputError(f"The dashboard cannot listen on {host}, port {wanted or _USUAL_PORTS[0]}: {cause}")
