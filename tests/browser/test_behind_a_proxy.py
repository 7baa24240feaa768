"""Signing in through a TLS proxy that passes on what the one in docs/office.md does."""

import re
import select
import shutil
import socket
import ssl
import subprocess
import threading
from contextlib import contextmanager, suppress

import pytest
from playwright.sync_api import expect

from tests.browser.dashboard import Server, tab_on

pytestmark = pytest.mark.skipif(not shutil.which("openssl"), reason="there is no openssl to make a certificate with")
REQUEST_LINE = re.compile(rb"\A[A-Z]+ \S+ HTTP/1\.1\r\n")


def relay(outer, inner):
    """One thread serves both ways, since a TLS socket is not to be shared."""
    with outer, inner, suppress(OSError):
        while True:
            ready = [outer] if outer.pending() else select.select([outer, inner], [], [])[0]
            for source in ready:
                if not (data := source.recv(65536)):
                    return
                if source is outer:
                    inner.sendall(REQUEST_LINE.sub(rb"\g<0>X-Forwarded-For: 192.0.2.7\r\n", data))
                else:
                    outer.sendall(data)


@contextmanager
def tls_proxy(port, folder):
    key, certificate = folder / "key.pem", folder / "certificate.pem"
    making = ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=127.0.0.1", "-days", "1"]
    subprocess.run(["openssl", *making, "-keyout", key, "-out", certificate], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)

    def serve(connection):
        with suppress(OSError):
            relay(context.wrap_socket(connection, server_side=True), socket.create_connection(("127.0.0.1", port)))

    def accept():
        with suppress(OSError):
            while True:
                threading.Thread(target=serve, args=[listener.accept()[0]], daemon=True).start()

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=accept, daemon=True).start()
        yield f"https://127.0.0.1:{listener.getsockname()[1]}"


def test_a_dispatcher_signs_in_uploads_and_downloads_over_tls(browser, tmp_path):
    with (
        Server(CVRPTW_PASSWORD="a long phrase") as server,
        tls_proxy(server.port, tmp_path) as url,
        tab_on(browser, url, ignore_https_errors=True) as tab,
    ):
        expect(tab.page.get_by_label("Password", exact=True)).to_be_visible()
        expect(tab.page.get_by_text("29 stops")).to_have_count(0)
        tab.fill("Password", "a long phrase")
        tab.see("29 stops")
        tab.upload("Delivery list", "list.csv", b"Cliente;Comune;Peso\nDeposito;Nola;\nBar;Pompei;3\n")
        tab.see("1 stop, 3 kg")
        tab.go("Days")
        assert tab.download("Export").startswith(b"PK")


def test_a_proxy_shows_nothing_while_no_password_is_set(browser, server, tmp_path):
    with tls_proxy(server.port, tmp_path) as url, tab_on(browser, url, ignore_https_errors=True) as tab:
        tab.see("CVRPTW_PASSWORD")
        expect(tab.page.get_by_text("29 stops")).to_have_count(0)
