"""Keeping strangers, who have not signed in, from the routes that Streamlit serves to anyone."""

import secrets

import streamlit as st
from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.status import HTTP_403_FORBIDDEN, WS_1009_MESSAGE_TOO_BIG
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from cvrptw.ui.shell.access import VISITOR_COOKIE, may_use_files

MOST_STRANGERS = 20
"""How many tabs may wait at the sign-in. Each has a session in memory."""
LONGEST_MESSAGE = 64_000
"""In bytes, from a stranger's tab. Streamlit would keep up to 200 MB of each."""
_PRIVATE = ("/media/", "/component/", "/_stcore/metrics")


class Gate:
    """ASGI middleware. A stranger gets what the sign-in page needs, and nothing else."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._arrived_as_strangers: dict[int, HTTPConnection] = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan" or not _is_stranger(connection := HTTPConnection(scope)):
            await self._app(scope, receive, send)
        elif scope["type"] == "websocket":
            await self._let_sign_in(connection, receive, send)
        elif _is_public(scope):
            await self._app(scope, receive, _naming_the_visitor(connection, send))
        else:
            await PlainTextResponse("Forbidden", HTTP_403_FORBIDDEN)(scope, receive, send)

    async def _let_sign_in(self, connection: HTTPConnection, receive: Receive, send: Send) -> None:
        async def receive_little() -> Message:
            message = await receive()
            if len(message.get("bytes") or "") > LONGEST_MESSAGE and _is_stranger(connection):
                await send({"type": "websocket.close", "code": WS_1009_MESSAGE_TOO_BIG})
                return {"type": "websocket.disconnect", "code": WS_1009_MESSAGE_TOO_BIG}
            return message

        if sum(map(_is_stranger, self._arrived_as_strangers.values())) >= MOST_STRANGERS:
            await send({"type": "websocket.close"})
            return
        self._arrived_as_strangers[id(connection)] = connection
        try:
            await self._app(connection.scope, receive_little, send)
        finally:
            del self._arrived_as_strangers[id(connection)]


def _is_stranger(connection: HTTPConnection) -> bool:
    return not may_use_files(connection.cookies.get(VISITOR_COOKIE), connection.headers)


def _is_public(scope: Scope) -> bool:
    base = f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")
    return scope["method"] in ("GET", "HEAD") and not scope["path"].removeprefix(base).startswith(_PRIVATE)


def _naming_the_visitor(connection: HTTPConnection, send: Send) -> Send:
    """Give the cookie with the page itself. The scripts that it loads may be cached, and shared between visitors."""
    if connection.cookies.get(VISITOR_COOKIE) or "text/html" not in connection.headers.get("accept", ""):
        return send

    async def send_with_cookie(message: Message) -> None:
        if message["type"] == "http.response.start":
            cookie = f"{VISITOR_COOKIE}={secrets.token_urlsafe()}; Path=/; HttpOnly; SameSite=Lax"
            MutableHeaders(scope=message).append("set-cookie", cookie)
        await send(message)

    return send_with_cookie
