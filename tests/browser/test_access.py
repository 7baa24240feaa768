import http.client
import sys

import pytest
from playwright.sync_api import expect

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
