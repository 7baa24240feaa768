"""Writing the van's profile for one extract, beside a copy of OSRM's own."""

import hashlib
import shutil
from dataclasses import asdict
from functools import cache, partial
from pathlib import Path

from osmium import FileProcessor
from osmium.filter import EntityFilter, KeyFilter
from osmium.osm import NODE, WAY, Way

from cvrptw.roads.streets.extract import osmium_file
from cvrptw.roads.van.posted_streets import PostedStreet, write_posted_streets
from cvrptw.roads.van.signs import CONDITIONAL_KEYS, SIGN_KEYS, Verdict, verdict
from cvrptw.roads.van.size import VanSize

PROFILE = Path(__file__).with_name("van.lua")
_SIGNS = "van_signs.lua"
_SIGNS_VERSION = 1
"""Raise it when signs are read differently, so that maps are prepared again."""


def profile_key(van: VanSize) -> str:
    """Identify the van and the rules that a map is prepared for."""
    figures = [float(figure) for figure in asdict(van).values()]
    return hashlib.sha256(f"{figures} {_SIGNS_VERSION} {PROFILE.read_text('utf-8')}".encode()).hexdigest()[:16]


def write_profile(van: VanSize, profiles: Path) -> None:
    profiles.mkdir(exist_ok=True)
    shutil.copyfile(PROFILE, profiles / PROFILE.name)
    (profiles / "van_size.lua").write_text(f"return {_lua(asdict(van))}\n")
    (profiles / _SIGNS).write_text("return {}\n")


def write_signs(extract: Path, van: VanSize, profiles: Path, graph: Path) -> None:
    """Write plain tags for the conditional ones to `profiles`, and the streets with posted hours to `graph`."""
    judge = cache(partial(_judge, van))
    lines = ["local signs = {}"]
    posted = []
    ways = FileProcessor(osmium_file(extract), NODE | WAY).with_locations().with_filter(EntityFilter(WAY))
    for way in ways.with_filter(KeyFilter(*CONDITIONAL_KEYS)).with_filter(KeyFilter("highway")):
        assert isinstance(way, Way)
        tags, hours = judge(tuple((key, way.tags[key]) for key in SIGN_KEYS if key in way.tags))
        lines.append(f"signs[{way.id}] = {_lua(tags)}")
        if hours:
            posted.append(PostedStreet(hours, [(at.lon, at.lat) for at in way.nodes if at.location.valid()]))
    (profiles / _SIGNS).write_text("\n".join([*lines, "return signs\n"]))
    write_posted_streets(posted, graph)


def _judge(van: VanSize, tags: tuple[tuple[str, str], ...]) -> Verdict:
    return verdict(dict(tags), van)


def _lua(table: dict[str, str] | dict[str, float]) -> str:
    """Write a table of our own words and figures. No text from the map is ever among them."""
    return "{" + ", ".join(f"{key} = {value!r}" for key, value in table.items()) + "}"
