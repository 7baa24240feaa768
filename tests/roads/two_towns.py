"""A made-up map. Valdoro has a whole boundary, Pratolungo to its east a broken one, and Colmezzo to the north none."""

from itertools import count
from xml.sax.saxutils import quoteattr

STEP = 0.001
"""A unit of the drawing: 111 m northwards, and 79 m eastwards."""


def at(north, east):
    return round(44.5 + north * STEP, 7), round(13.5 + east * STEP, 7)


def write_map(path):
    ids = count(1)
    nodes, ways, relations = [], [], []
    corners = {}

    def tagged(tags):
        return "".join(f'<tag k="{key.replace("__", ":")}" v={quoteattr(value)}/>' for key, value in tags.items())

    def node(north, east, **tags):
        lat, lon = at(north, east)
        nodes.append(f'<node id="{(number := next(ids))}" lat="{lat}" lon="{lon}">{tagged(tags)}</node>')
        return number

    def way(*points, **tags):
        refs = "".join(f'<nd ref="{corners.get(p) or corners.setdefault(p, node(*p))}"/>' for p in points)
        ways.append(f'<way id="{(number := next(ids))}">{refs}{tagged(tags)}</way>')
        return number

    def relation(kind, members, **tags):
        listed = "".join(f'<member type="{kind}" ref="{member}" role=""/>' for member in members)
        relations.append(f'<relation id="{next(ids)}">{listed}{tagged(tags)}</relation>')

    def street(name, *points, houses=(), **tags):
        way(*points, highway="residential", name=name, **tags)
        for number, north, east in houses:
            node(north, east, addr__street=name, addr__housenumber=str(number))

    border = way((-10, 20), (30, 20))
    rest = way((30, 20), (30, -10), (-10, -10), (-10, 20))
    town = {"boundary": "administrative", "admin_level": "8"}
    relation("way", [border, rest], name="Valdoro", ref__ISTAT="099001", postal_code="47001", **town)
    relation("way", [border, 99_999], name="Pratolungo al Mare", **town)
    node(5, 0, place="village", name="Valdoro")
    node(25, 0, place="hamlet", name="Ca' Bruna")
    node(5, 22, place="village", name="Pratolungo al Mare")
    node(60, 0, place="village", name="Colmezzo")

    street("Via Roma", (0, 0), (0, 10), houses=[(1, 0.1, 0), (21, 0.1, 10), (2, -0.1, 0), (6, -0.1, 10)])
    street("Via Roma", (0, 30), (0, 35), houses=[(1, 0.1, 30)])
    street("Via Roma", (61, 0), (61, 5), houses=[(1, 61.1, 0)])
    street("Via Giuseppe Garibaldi", (2, 0), (2, 4), houses=[(12, 2.1, 1), ("12/B", 2.1, 2), ("14;16", 2.1, 3)])
    street("Corso Alcide De Gasperi", (3, 0), (3, 4), houses=[(5, 3.1, 1)])
    street("Via IV Novembre", (4, 0), (4, 4), houses=[(48, 4.1, 1)])
    street("Piazza San Marco", (6, 0), (6, 1), houses=[(2, 6.1, 1)])
    street("Via Carlo Rosselli", (7, 0), (7, 4), houses=[(3, 7.1, 1), (9, 7.1, 3)])
    street("Via Nello Rosselli", (8, 0), (8, 4), houses=[(3, 8.1, 1)])
    street("Via Milano", (9, 0), (9, 4))
    street("Via Cavalleggeri Udine", (10, 0), (10, 4))
    street("Via del Gomito", (12, 0), (12, 4), houses=[(1, 12, 0), (9, 15, 4)])
    street("Via del Gomito", (15, 4), (12, 4))
    street("Via della Chiesa", (5, 1), (5, 3), houses=[(1, 5.1, 1)])
    street("Via della Chiesa", (25, 1), (25, 3), houses=[(1, 25.1, 1)])
    street("Via di Confine", (5, 17), (5, 19))
    street("Via Stazione - Bahnhofstraße", (16, 0), (16, 4), houses=[(4, 16.1, 1)])
    node(20, 10, addr__place="Pianacci", addr__housenumber="7")
    node(50, 5, addr__street="Via Lontana", addr__housenumber="3", addr__city="Pratolungo al Mare")
    street("Avenue du Général Leclerc", (62, 0), (62, 4))
    relation(
        "node", [node(62.1, 1, addr__housenumber="4bis")], type="associatedStreet", name="Avenue du Général Leclerc"
    )
    path.write_text(f'<osm version="0.6">{"".join([*nodes, *ways, *relations])}</osm>', encoding="utf-8")
    return path
