"""Small days for tests: written out, or drawn at random."""

import random
from dataclasses import replace

import numpy as np

from cvrptw.files.samples import CASE_STUDY
from cvrptw.files.source import Source
from cvrptw.model import Band, Break, Day, Position, Rules, Stop, Travel, VehicleType, Window
from cvrptw.model.fleet import LAST_STOP
from cvrptw.model.units import EURO, HOUR, KG, KM, M3, MINUTE, NO_ROAD
from cvrptw.roads.sources import Roads, with_times_for

CASE_STUDY_ARGUMENTS = (CASE_STUDY.file("deliveries"), "--matrix", CASE_STUDY.file("travel_times"))
HOSTILE_NAMES = (
    "<img src=x onerror=alert(1)>",
    "=1+1",
    "{{7*7}}",
    "a`b",
    "[/bold]",
    "../x",
    "**b** :red[c] $d$",
    "'); DROP TABLE days;--",
)


def at(text):
    hours, minutes = text.split(":")
    return int(hours) * HOUR + int(minutes) * MINUTE


def windows(*spans):
    return tuple(Window(*map(at, span.split("-"))) for span in spans)


def stop(stop_id, *spans, kg=10, minutes=5, **more):
    return Stop(
        id=stop_id, windows=windows(*spans) or (Window(),), weight=round(kg * KG), service=minutes * MINUTE, **more
    )


def base(place_id, hours=None, kind="depot"):
    return Stop(id=place_id, kind=kind, windows=windows(hours) if hours else (Window(),), service=0)


def van(count=1, kg=1000, name="van", **more):
    return VehicleType(name=name, count=count, capacity=kg * KG, **more)


def day_of(*stops, leg=10, fleet=None, hours="09:00-18:00", legs=None, bases=(), **rules):
    """Every leg takes `leg` minutes, but for those in `legs`: {"AB": 3}. None is no road."""
    places = [Stop(id="D", kind="depot", windows=windows(hours), service=0), *stops, *bases]
    minutes = [[0 if a is b else (legs or {}).get(a.id + b.id, leg) for b in places] for a in places]
    matrix = np.array([[NO_ROAD if m is None else m * MINUTE for m in row] for row in minutes], np.int32)
    return Day(
        depot=places[0],
        stops=stops,
        other_bases=tuple(bases),
        matrix=matrix,
        fleet=tuple(fleet or [van()]),
        rules=Rules(**rules),
    )


def file(text, name="list.csv", encoding="utf-8"):
    return Source(name, text.encode(encoding))


def hostile_day():
    stops = [
        stop(
            f"S{n}",
            name=name,
            notes=name,
            address=name,
            phone="+39 081 555 0100",
            position=Position((4070 + n) / 100, 14.5),
        )
        for n, name in enumerate(HOSTILE_NAMES)
    ]
    day = day_of(*stops, fleet=[van(name="<b>../=van")])
    return replace(day, depot=replace(day.depot, position=Position(40.9, 14.4)))


def random_day(seed, most_stops=6, courier=False, size=None, wider=False):
    """A mixed fleet, and a matrix that is lopsided and breaks the triangle inequality. Times are whole minutes.

    `courier` draws some of the courier rules, and `wider` some of those about money, places, pairs and leeway.
    """
    if wider:
        return _with_wider_rules(random_day(seed, most_stops, courier, size), random.Random(f"wider {seed}"))
    draw = random.Random(seed)
    size = size or draw.randint(1, most_stops)
    rules = {rule for rule in _COURIER_RULES if courier and draw.random() < 0.35}

    def sometimes(rule, chance=0.5):
        return rule in rules and draw.random() < chance

    def random_stop(number):
        opens = 9 * HOUR + draw.randrange(0, 240, 5) * MINUTE
        spans = [Window(opens, opens + draw.choice([15, 40, 90, 240]) * MINUTE)] if draw.random() < 0.7 else [Window()]
        if spans[0].start and sometimes("lunch"):
            spans.append(Window(spans[0].end + HOUR, spans[0].end + 2 * HOUR))
        return Stop(
            id=f"S{number}",
            kind="collection" if sometimes("collections") else "delivery",
            address=f"door {draw.randrange(2)}",
            weight=draw.randint(1, 60) * KG,
            volume=draw.randint(1, 3) * M3 * ("volume" in rules),
            windows=tuple(spans),
            service=draw.choice([0, 5, 20]) * MINUTE,
            priority=draw.randint(0, 2) * ("priority" in rules),
            needs=frozenset(["ztl"] * sometimes("needs", 0.3)),
            vehicle=draw.choice(["van 1", "pickup 1"]) if sometimes("pins", 0.3) else "",
        )

    def random_type(name, count):
        return VehicleType(
            name=name,
            count=count,
            capacity=draw.choice([60, 100, 250]) * KG,
            volume_capacity=draw.choice([3, 6]) * M3 if "volume" in rules else None,
            shift=draw.choice([Window(), *windows("09:00-13:00", "10:00-16:00")]),
            max_work=draw.choice([None, None, 2 * HOUR, 4 * HOUR]),
            fixed_cost=draw.choice([0, 20, 50]) * EURO,
            cost_per_hour=draw.choice([0, 12, 30]) * EURO,
            features=frozenset(["ztl"] * sometimes("needs")),
            rest=Break(30 * MINUTE, at("10:30"), at("11:30")) if sometimes("break", 0.8) else None,
            max_trips=1 + sometimes("trips", 0.8),
            reload=10 * MINUTE,
        )

    def leg():
        return NO_ROAD if draw.random() < 0.03 else 0 if sometimes("parking", 0.3) else draw.randint(1, 50) * MINUTE

    matrix = np.array([[0 if a == b else leg() for b in range(size + 1)] for a in range(size + 1)], np.int32)
    return Day(
        depot=Stop(id="D", kind="depot", windows=windows("09:00-16:00"), service=0),
        stops=tuple(map(random_stop, range(1, size + 1))),
        matrix=matrix,
        fleet=(random_type("van", draw.randint(1, 2)), random_type("pickup", draw.randint(0, 1))),
        rules=Rules(
            depart=at("09:30") if draw.random() < 0.15 else None,
            window_rule="finish" if "finish" in rules else "start",
            parking=4 * MINUTE * ("parking" in rules),
            traffic=(Band(at("09:30"), at("10:30"), 2), Band(at("12:00"), at("13:00"), draw.choice([0.5, 1.5])))[
                : 2 * ("traffic" in rules)
            ],
        ),
    )


_COURIER_RULES = (
    "lunch",
    "finish",
    "break",
    "traffic",
    "trips",
    "collections",
    "volume",
    "priority",
    "needs",
    "pins",
    "parking",
)


_WIDER_RULES = (
    "price per km",
    "range",
    "depots",
    "homes",
    "open routes",
    "pairs",
    "late goods",
    "most stops",
    "buffer",
    "late allowed",
)


def _with_wider_rules(day, draw):
    rules = {rule for rule in _WIDER_RULES if draw.random() < 0.35}

    def sometimes(rule, chance=0.5):
        return rule in rules and draw.random() < chance

    bases = [base("E", draw.choice(["08:00-17:00", "10:00-12:00"]))] * ("depots" in rules)
    bases += [base("H", kind="home")] * ("homes" in rules)
    places = ["", *(place.id for place in bases)]
    stops = [
        replace(
            each,
            from_depot=draw.choice(["D", "E"]) if sometimes("depots", 0.3) else "",
            goods_ready=at("09:00") + draw.randrange(0, 200, 10) * MINUTE if sometimes("late goods", 0.4) else 0,
        )
        for each in day.stops
    ]
    for number in range(1, len(stops), 2):
        if sometimes("pairs", 0.7):
            first, second = sorted(stops[number - 1 : number + 1], key=lambda half: half.windows)
            first = replace(first, kind="collection", pair=f"P{number}")
            second = replace(second, kind="delivery", pair=first.pair, weight=first.weight, volume=first.volume)
            stops[number - 1 : number + 1] = first, second
    fleet = tuple(
        replace(
            kind,
            cost_per_km=draw.choice([150, 600]) if sometimes("price per km", 0.8) else 0,
            max_distance=draw.choice([40, 80]) * KM if sometimes("range", 0.8) else None,
            max_stops=draw.randint(1, 1 + len(stops) // 2) if sometimes("most stops", 0.8) else None,
            start_place=draw.choice(places),
            end_place=LAST_STOP if sometimes("open routes", 0.7) else draw.choice(["", "D", *places]),
            max_trips=max(kind.max_trips, 1 + sometimes("late goods")),
        )
        for kind in day.fleet
    )
    size = len(day.places) + len(bases)

    def table(unit):
        return np.array([[draw.randint(1, 40) * unit * (a != b) for b in range(size)] for a in range(size)], np.int32)

    seconds = table(MINUTE)
    seconds[: len(day.places), : len(day.places)] = day.matrix
    leeway = {
        "buffer": draw.choice([15, 60]) * MINUTE * ("buffer" in rules),
        "late_allowed": draw.choice([10, 45]) * MINUTE * ("late allowed" in rules),
    }
    return replace(
        day,
        stops=tuple(stops),
        other_bases=tuple(bases),
        legs=Travel(seconds=seconds, metres=table(KM) if draw.random() < 0.9 else None),
        fleet=fleet,
        rules=replace(day.rules, **leeway),
    )


def town_day(size, seed=0, courier=False):
    """A made-up day of any size around Castellammare that its fleet can serve. `courier` turns every rule on."""
    draw, stops = random.Random(seed), []
    for number in range(1, size + 1):
        hours = draw.choice([["09:00-17:00"], ["09:00-17:00"], ["09:00-13:00"], ["10:00-12:30"], ["14:00-17:00"]])
        position = Position(round(draw.gauss(40.74, 0.03), 5), round(draw.gauss(14.54, 0.04), 5))
        made = stop(
            f"S{number}",
            *hours,
            kg=draw.randint(2, 70),
            name=f"Made-up shop {number}",
            address=f"Via Inventata {number}",
        )
        made = replace(made, position=position, parcels=draw.randint(1, 4))
        if courier:
            neighbour = stops[-1] if number % 15 == 0 else made
            made = replace(
                made,
                position=neighbour.position,
                address=neighbour.address,
                windows=windows("09:00-13:00", "15:00-17:00") if number % 4 == 0 else made.windows,
                kind="collection" if number % 9 == 0 else "delivery",
                volume=made.weight * 6,
                priority=int(number % 10 == 0),
                needs=frozenset(["ztl"] * (number % 12 == 0)),
                vehicle="van 1" if number in (7, 77) else "",
            )
        stops.append(made)
    fleet = [van(1 + size // 25), van(1 + size // 60, 1500, "pickup")]
    rules = Rules()
    if courier:
        more = {
            "rest": Break(30 * MINUTE, at("12:00"), at("14:00")),
            "max_trips": 2,
            "reload": 20 * MINUTE,
            "max_work": 9 * HOUR,
        }
        fleet = [replace(kind, volume_capacity=6 * M3, **more) for kind in fleet]
        fleet[0] = replace(fleet[0], features=frozenset(["ztl"]))
        traffic = (Band(at("08:00"), at("09:30"), 1.3), Band(at("16:30"), at("18:00"), 1.2))
        rules = Rules(window_rule="finish", parking=2 * MINUTE, traffic=traffic)
    depot = Stop(
        id="D", kind="depot", name="Depot", windows=windows("08:00-18:00"), service=0, position=Position(40.85, 14.45)
    )
    day = Day(
        depot=depot, stops=tuple(stops), matrix=np.zeros((size + 1,) * 2, np.int32), fleet=tuple(fleet), rules=rules
    )
    return replace(with_times_for(day, day.index, Roads()), estimated=frozenset())
