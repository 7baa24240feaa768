"""Made-up extracts, and a stand-in for the sites that offer them."""

import json
import random
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import count, pairwise, product
from typing import NamedTuple

import osmium
from osmium.osm.mutable import Node, Way

BLOCK = 0.001
DATED = "2026-03-01T20:00:00Z"
_BLOCKS_IN_A_WAY = 2
_FIRST_NAMES = ("Aldo", "Bruna", "Carlo", "Diana", "Enzo", "Flavia", "Guido", "Ilaria", "Lucio", "Marta")
_SURNAMES = ("Abete", "Bellandi", "Corsaro", "Dalmasso", "Fontanarosa", "Gualtieri", "Iannone", "Malaspina", "Orlando")


class Town(NamedTuple):
    """A grid of streets, with its south-west corner at this position."""

    name: str
    lat: float
    lon: float
    streets: int = 6
    """How many run each way."""

    def street(self, number):
        """The first `streets` run east, and the rest north."""
        return f"Via {_FIRST_NAMES[number // len(_SURNAMES)]} {_SURNAMES[number % len(_SURNAMES)]}"

    def house(self, street, number):
        """Each block of a street that runs east has an odd number and an even one."""
        side = 1 if number % 2 else -1
        return self.lat + (street + 0.1 * side) * BLOCK, self.lon + ((number - 1) // 2 + 0.5) * BLOCK


def write_extract(path, towns, *, bends=0, sheds=0, dated=DATED):
    """Each town is joined to its two nearest earlier ones by main roads.

    For bulk, `bends` puts so many more nodes on each side of a block, and `sheds` so many buildings inside it.
    """
    header = osmium.io.Header()
    header.set("osmosis_replication_timestamp", dated)
    draw = random.Random(0)
    ids = count(1)
    ways = []
    corners = {}

    def node(lat, lon, **tags):
        writer.add_node(Node(id=(number := next(ids)), location=(lon, lat), tags=tags))
        return number

    def roughly(lat, lon):
        """A real map's irregular coordinates are most of its file's size."""
        return node(lat + draw.uniform(-2e-5, 2e-5), lon + draw.uniform(-2e-5, 2e-5))

    def street(town, grid, number, crossings):
        nodes = [grid[crossings[0]]]
        for (row, column), (next_row, next_column) in pairwise(crossings):
            for along in (step / (bends + 1) for step in range(1, bends + 1)):
                north = row + (next_row - row) * along
                east = column + (next_column - column) * along
                nodes.append(roughly(town.lat + north * BLOCK, town.lon + east * BLOCK))
            nodes.append(grid[next_row, next_column])
        kind = "secondary" if number % town.streets % 10 == 0 else "residential"
        length = _BLOCKS_IN_A_WAY * (bends + 1)
        for first in range(0, len(nodes) - 1, length):
            ways.append((nodes[first : first + length + 1], {"highway": kind, "name": town.street(number)}))

    with osmium.SimpleWriter(path, header=header, overwrite=True) as writer:
        for town in towns:
            side = range(town.streets)
            middle = town.streets / 2 * BLOCK
            node(town.lat + middle, town.lon + middle, place="town", name=town.name)
            grid = {at: node(town.lat + at[0] * BLOCK, town.lon + at[1] * BLOCK) for at in product(side, side)}
            for line in side:
                street(town, grid, line, [(line, column) for column in side])
                street(town, grid, town.streets + line, [(row, line) for row in side])
            for line, number in product(side, range(1, 2 * town.streets - 1)):
                address = {"addr:street": town.street(line), "addr:housenumber": str(number), "addr:city": town.name}
                node(*town.house(line, number), **address)
            for row, column, shed in product(side, side, range(sheds)):
                lat = town.lat + (row + 0.4) * BLOCK
                lon = town.lon + (column + shed / sheds) * BLOCK
                ring = [
                    roughly(lat + north / 2e4, lon + east / 2e4) for north, east in ((0, 0), (0, 1), (1, 1), (1, 0))
                ]
                ways.append(([*ring, ring[0]], {"building": "yes"}))
            for other in sorted(corners, key=lambda other: abs(other.lat - town.lat) + abs(other.lon - town.lon))[:2]:
                ways.append(([corners[other], grid[0, 0]], {"highway": "primary"}))
            corners[town] = grid[0, 0]
        for number, (nodes, tags) in enumerate(ways, 1):
            writer.add_way(Way(id=number, nodes=nodes, tags=tags))
    return path


def box(south, west, north, east):
    return [[west, south], [east, south], [east, north], [west, north], [west, south]]


def italian_index(*areas):
    """TopoJSON for each (name, path, ring), quantised and with its arc reversed."""
    arcs = []
    for _, _, ring in areas:
        points = [(round(lon * 1000), round(lat * 1000)) for lon, lat in ring]
        arcs.append([points[0], *((x - x0, y - y0) for (x0, y0), (x, y) in pairwise(points))])
    geometries = [
        {"type": "MultiPolygon", "arcs": [[[~number]]], "properties": {"name": name, ".osm.pbf": path}}
        for number, (name, path, _) in enumerate(areas)
    ]
    return json.dumps(
        {
            "type": "Topology",
            "transform": {"scale": [0.001, 0.001], "translate": [0, 0]},
            "arcs": arcs,
            "objects": {"limits": {"type": "GeometryCollection", "geometries": [*geometries, {"type": None}]}},
        }
    ).encode()


@contextmanager
def map_site(files):
    """Serves `files` by path, on loopback. Set its `sends` to break each download off after so many bytes."""

    class Handler(BaseHTTPRequestHandler):
        def do_HEAD(self):
            site.asked.append(f"{self.command} {self.path}")
            self.send_response(200 if self.path in files else 404)
            self.send_header("Content-Length", str(len(files.get(self.path, b""))))
            self.end_headers()

        def do_GET(self):
            self.do_HEAD()
            site.may_send.wait()
            with suppress(ConnectionError):
                self.wfile.write(files.get(self.path, b"")[: site.sends])

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as site:
        site.url = f"http://127.0.0.1:{site.server_port}"
        site.files = files
        site.asked = []
        site.sends = None
        site.may_send = threading.Event()
        site.may_send.set()
        threading.Thread(target=site.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield site
        finally:
            site.may_send.set()
            site.shutdown()
