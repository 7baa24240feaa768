import http.client
import socket
import subprocess
import sys
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from cvrptw.ui.shell.gate import LONGEST_MESSAGE, MOST_STRANGERS
from tests.browser.dashboard import Server, tab_on

STREAMLIT = (sys.executable, "-m", "streamlit", "run", "app.py", "--server.headless=true", "--server.port")
UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "A" * 22 + "==",
}


def status(server, host, path="/", **headers):
    connection = http.client.HTTPConnection("127.0.0.1", server.port)
    connection.request("GET", path, headers={"Host": host, **headers})
    return connection.getresponse().status


def test_a_foreign_host_header_is_rejected(server):
    assert [status(server, host) for host in ("localhost", "127.0.0.1:1", "elsewhere.example")] == [200, 200, 400]


def test_plain_streamlit_serves_deep_links_and_no_foreign_host(browser):
    with Server(command=STREAMLIT) as server, tab_on(browser, f"{server.url}/fleet") as tab:
        tab.see("404.02 kg")
        expect(tab.page.get_by_role("button", name="Deploy")).to_have_count(0)
        tab.go("Plan")
        assert [status(server, host, "/_stcore/stream", **UPGRADE) for host in ("localhost", "elsewhere.example")] == [
            101,
            403,
        ]


@pytest.mark.parametrize("started", [{}, {"command": STREAMLIT}], ids=["cvrptw", "streamlit"])
def test_a_deep_link_shows_nothing_without_the_password(browser, started):
    with Server(**started, CVRPTW_PASSWORD="pàss word") as server, tab_on(browser, f"{server.url}/saved_days") as tab:
        tab.fill("Password", "wrong")
        tab.see("That is not the password.")
        expect(tab.page.get_by_text("Case study")).to_have_count(0)
        tab.page.wait_for_timeout(1000)
        tab.fill("Password", "pàss word")
        tab.see("29 stops")


def test_the_address_printed_for_ipv6_shows_the_dashboard(browser):
    try:
        socket.create_server(("::1", 0), family=socket.AF_INET6).close()
    except OSError:
        pytest.skip("this machine has no IPv6")
    with Server("--host", "::1", host="::1") as server, tab_on(browser, server.url) as tab:
        tab.see("29 stops")


def test_only_a_browser_that_has_signed_in_uploads_and_downloads(browser):
    with Server(CVRPTW_PASSWORD="secret") as server, tab_on(browser, server.url) as tab:
        tab.fill("Password", "secret")
        tab.see("29 stops")
        with tab.page.expect_response(lambda response: "upload_file" in response.url) as upload:
            tab.page.locator("input[type=file]").first.set_input_files("sample_data/case_study/deliveries.csv")
        assert upload.value.status == 204
        tab.go("Days")
        with tab.page.expect_download() as started:
            tab.button("Export").click()
        assert started.value.path().read_bytes()

        with tab_on(browser, server.url) as stranger:
            stranger.see("Password")
            assert tab.page.request.get(started.value.url).status == 200
            assert stranger.page.request.get(started.value.url).status == 403
            token = next(each["value"] for each in stranger.page.context.cookies() if "xsrf" in each["name"])
            file = {"name": "list.csv", "mimeType": "text/csv", "buffer": b"id"}
            sent = stranger.page.request.put(upload.value.url, headers={"X-Xsrftoken": token}, multipart={"file": file})
            assert sent.status == 403

        stream = f"ws://127.0.0.1:{server.port}/_stcore/stream"
        with connect(stream, proxy=None) as talker, pytest.raises(ConnectionClosed, match="too big"):
            talker.send(bytes(LONGEST_MESSAGE + 1))
            talker.recv(timeout=60)
        with ExitStack() as waiting, pytest.raises(InvalidStatus, match="403"):
            for _ in range(MOST_STRANGERS + 1):
                waiting.enter_context(connect(stream, proxy=None))


def test_a_second_start_opens_the_first_and_a_killed_one_is_replaced(tmp_path, monkeypatch):
    opener = tmp_path / "opener.py"
    opener.write_text("import sys; print('opened', sys.argv[1])")
    monkeypatch.setenv("BROWSER", f"{sys.executable} {opener} %s")
    with Server() as server:
        again = [sys.executable, "-m", "cvrptw", "--port", str(server.port)]
        said = subprocess.run(again, capture_output=True, text=True, check=True, timeout=120).stdout
        assert f"already running, at {server.url}." in said and f"opened {server.url}" in said
    with server:
        assert status(server, "localhost") == 200
