"""The part of the released program that sets the environment variables and opens the dashboard's addresses."""

import http.client
import json
import os
import socket
import subprocess
import sys
import threading
import time
from contextlib import closing, contextmanager, suppress
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

import cvrptw
from tests.promises import describe
from tests.promises.using_python import written
from tests.promises.using_the_command import answer, files_in, run

LOOPBACK = "127.0.0.1"
PAGES = ("deliveries", "fleet", "plan", "what_if", "route_sheets", "adjust", "replan", "saved_days")
ONE_ADDRESS = 'id,type,address,lat,lon\nD,depot,,40.7,14.48\nA,,"Via Roma 2, Scafati",,\n'


class StandIn(BaseHTTPRequestHandler):
    """A road server and a geocoder in one. The second place of a table lies 300 m from a road."""

    def do_GET(self):
        self.server.asked += 1
        url = urlsplit(self.path)
        query = {name: values[0].split(";") for name, values in parse_qs(url.query).items()}
        if url.path.startswith("/table/"):
            legs = [[300 * int(a) + 420 * int(b) for b in query["destinations"]] for a in query["sources"]]
            sources = [{"distance": 300 * (source == "1")} for source in query["sources"]]
            reply = {"code": "Ok", "durations": legs, "distances": legs, "sources": sources}
        elif url.path == "/search":
            reply = [{"lat": "40.7512", "lon": "14.5301", "place_rank": 30}]
        else:
            return self.send_error(500)
        self.send_response(200)
        self.end_headers()
        self.wfile.write(json.dumps(reply).encode())

    def log_message(self, *_):
        pass


@contextmanager
def stand_in():
    with HTTPServer((LOOPBACK, 0), StandIn) as server:
        server.asked = 0
        server.address = f"{LOOPBACK}:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


def road_servers():
    def asks_the_server():
        before = server.asked
        cvrptw.read_day("two_stops.csv")
        return server.asked > before

    found = {}
    os.environ["CVRPTW_CACHE"] = "cache"
    with stand_in() as server:
        os.environ["CVRPTW_GEOCODER_URL"] = f"http://{server.address}"
        found["geocoded"] = cvrptw.read_day(written("one.csv", ONE_ADDRESS)).stop("A").position

        os.environ["CVRPTW_OSRM_URL"] = f"http://{server.address}"
        day = cvrptw.read_day("two_stops.csv")
        found["from roads"] = [describe.travel(day), list(map(describe.problem, day.warnings))]
        found["command"] = answer("check two_stops.csv --routes two_routes.csv", "travel_min", "estimated", "warnings")
        found["cached"] = [bool(files_in("cache")), asks_the_server()]

        os.environ["CVRPTW_OSRM_MAP"] = "spring"
        found["another map"] = [asks_the_server(), asks_the_server()]

        os.environ.update(CVRPTW_OSRM_URL=f"http://{server.address}/broken", CVRPTW_OSRM_MAP="autumn")
        failed = run("solve two_stops.csv --json")
        found["failed command"] = [failed.status, failed.out, failed.err.replace(server.address, "SERVER")]
        try:
            cvrptw.read_day("two_stops.csv")
        except cvrptw.ServiceError as error:
            found["failed call"] = str(error).replace(server.address, "SERVER")
    return found


def road_maps():
    Path("osrm/bin").mkdir(parents=True)
    for step in ("extract", "partition", "customize", "routed"):
        Path(written(f"osrm/bin/osrm-{step}", "#!/bin/sh\necho the stand-in refuses\nexit 1\n")).chmod(0o755)
    written("map.osm", "<osm/>")
    os.environ.update(CVRPTW_CACHE="cache", CVRPTW_OSRM_FOLDER=str(Path("osrm").resolve()))
    refused = run("solve two_stops.csv --roads map.osm")
    os.environ["CVRPTW_OSRM_FOLDER"] = "nowhere"
    return {"refused": refused, "no programs": run("solve two_stops.csv --roads map.osm").status}


def home_folder():
    """The command remembers exact addresses there, and uses them on another day."""
    written("one.csv", ONE_ADDRESS)
    written("route.csv", "vehicle,stop\nvan 1,A\n")
    run("check list.csv --routes routes.csv --pickups 1")
    remembered = answer("check one.csv --routes route.csv", "travel_min", "labels")
    os.environ["CVRPTW_HOME"] = "another home"
    return {
        "store": Path("home/days.sqlite3").exists(),
        "remembered": remembered,
        "in another home": answer("check one.csv --routes route.csv", "travel_min", "labels"),
    }


@contextmanager
def dashboard_on_a_free_port():
    with socket.create_server((LOOPBACK, 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "cvrptw", "--no-browser", "--host", LOOPBACK, "--port", str(port)]
    environment = os.environ | {"PYTHONPATH": str(Path(cvrptw.__file__).parent.parent)}
    with subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL) as process:
        try:
            while not is_listening(port):
                assert process.poll() is None, "the dashboard did not start"
                time.sleep(0.05)
            yield port
        finally:
            process.kill()


def is_listening(port):
    with suppress(OSError), socket.create_connection((LOOPBACK, port)):
        return True
    return False


def http_status(port, path, host):
    with closing(http.client.HTTPConnection(LOOPBACK, port)) as connection:
        connection.request("GET", path, headers={"Host": host})
        return connection.getresponse().status


def visit(tab, path, widgets=()):
    """Ask for a page as Streamlit's script in the browser does. Gives the address reached, and what is drawn."""
    request = BackMsg()
    request.rerun_script.page_name = path
    for widget in widgets:
        request.rerun_script.widget_states.widgets.add(**widget)
    tab.send(request.SerializeToString())
    reached = None
    drawn = {}
    while True:
        message = ForwardMsg.FromString(tab.recv(timeout=120))
        if message.HasField("new_session"):
            drawn = {}
        elif message.HasField("navigation"):
            paths = {page.page_script_hash: page.url_pathname for page in message.navigation.app_pages}
            reached = paths[message.navigation.page_script_hash]
        elif kind := message.delta.new_element.WhichOneof("type"):
            drawn.setdefault(kind, getattr(message.delta.new_element, kind))
        elif message.HasField("script_finished") and message.script_finished != message.FINISHED_EARLY_FOR_RERUN:
            return reached, drawn


def dashboard():
    def page(path, widgets=()):
        reached, drawn = visit(tab, path, widgets)
        box = drawn.get("text_input")
        if box and box.type == box.PASSWORD:
            return [reached, "asks for the password"]
        return [reached, "shown" if "heading" in drawn and "exception" not in drawn else "broken"]

    os.environ.update(CVRPTW_PASSWORD="a long phrase", CVRPTW_ALLOWED_HOSTS="routes.example,office.example")
    hosts = ("localhost", "routes.example", "office.example", "elsewhere.example")
    with (
        dashboard_on_a_free_port() as port,
        connect(f"ws://{LOOPBACK}:{port}/_stcore/stream", subprotocols=["streamlit"], proxy=None, max_size=None) as tab,
    ):
        _, form = visit(tab, "saved_days")
        password = {"id": form["text_input"].id, "string_value": "a long phrase"}
        return {
            "hosts": {host: http_status(port, "/", host) for host in hosts},
            "without the password": page("saved_days"),
            "with the password": page("saved_days", [password, {"id": form["button"].id, "trigger_value": True}]),
            "pages": {path: [http_status(port, f"/{path}", "localhost"), *page(path)] for path in PAGES},
        }


PARTS = (road_servers, road_maps, home_folder, dashboard)
