"""Suggesting the extract that covers a day's places. The lists of extracts are fetched whole, and we choose here."""

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Literal, NamedTuple
from urllib.parse import urljoin

from requests.utils import requote_uri

from cvrptw.model import Fact, Position, ServiceError
from cvrptw.model.geometry import Outline, holds
from cvrptw.roads.area import outlines
from cvrptw.roads.area.download import map_server, size_of
from cvrptw.roads.service import fetch

Level = Literal["province", "region", "wider"]
_COAST_KM = 3
"""The Italian outlines are so simplified that a town on the coast can lie this far out to sea."""


@dataclass(frozen=True)
class Suggestion:
    name: str
    level: Level
    url: str
    covered: int
    """How many of the places lie in it."""
    size: int | None = None
    """In bytes, if the server tells."""


class _Extract(NamedTuple):
    name: str
    url: str
    outline: Outline


def _italian_site() -> str:
    return os.environ.get("CVRPTW_EXTRACTS_URL", "https://osmit-estratti.wmcloud.org/output/")


def _geofabrik_site() -> str:
    return os.environ.get("CVRPTW_GEOFABRIK_URL", "https://download.geofabrik.de/")


def can_download() -> bool:
    """The operator turns a site off by setting its variable to nothing."""
    return bool(_italian_site() or _geofabrik_site())


def suggest(depot: Position, places: Sequence[Position]) -> list[Suggestion]:
    """The depot's province and, while places are left outside, ever larger areas. The fullest comes first."""
    found: list[Suggestion] = []
    failures = []
    for level, site, index, read in _sources():
        if found and found[0].covered == len(places):
            break
        try:
            best = _best(level, _listed(site, index, read), depot, places)
            if best and (not found or best.covered > found[0].covered):
                found.insert(0, replace(best, size=size_of(best.url)))
        except ServiceError as error:
            failures.append(error)
    if failures and not found:
        raise failures[0]
    return found


_Reader = Callable[[str, Any], Iterator[_Extract]]


def _sources() -> Iterator[tuple[Level, str, str, _Reader]]:
    if site := _italian_site():
        yield "province", site, "topojson/limits_IT_provinces.json", _italian_extracts
        yield "region", site, "topojson/limits_IT_regions.json", _italian_extracts
    if site := _geofabrik_site():
        yield "wider", site, "index-v1.json", _geofabrik_extracts


def _listed(site: str, index: str, read: _Reader) -> list[_Extract]:
    site = site.rstrip("/") + "/"
    document = fetch(map_server(site), site + index, {}, allow_redirects=True)
    try:
        return [extract for extract in read(site, document) if len(extract.outline)]
    except (LookupError, TypeError, ValueError, AttributeError) as error:
        raise ServiceError(Fact("not-a-list-of-maps", server=map_server(site))) from error


def _italian_extracts(site: str, document: Any) -> Iterator[_Extract]:
    for about, outline in outlines.from_topojson(document):
        if path := about.get(".osm.pbf"):
            name = about.get("name") or path.rpartition("/")[2].removesuffix(".osm.pbf")
            yield _Extract(str(name), requote_uri(urljoin(site, path)), outline)


def _geofabrik_extracts(site: str, document: Any) -> Iterator[_Extract]:
    for about, outline in outlines.from_geojson(document):
        # One without a parent is a continent.
        if about.get("parent") and (path := about["urls"].get("pbf")):
            yield _Extract(str(about["name"]), urljoin(site, path), outline)


def _best(level: Level, extracts: list[_Extract], depot: Position, places: Sequence[Position]) -> Suggestion | None:
    """Of those that hold the depot, the smallest of the ones with most places."""
    covers = partial(_covers, extracts)
    around = sorted((each for each in extracts if covers(each, depot)), key=lambda each: outlines.spread(each.outline))
    counted = (Suggestion(each.name, level, each.url, sum(covers(each, at) for at in places)) for each in around)
    return max(counted, key=lambda suggestion: suggestion.covered, default=None)


def _covers(extracts: list[_Extract], extract: _Extract, at: Position) -> bool:
    if holds(extract.outline, at):
        return True
    is_near = outlines.km_to_the_edge(extract.outline, at) < _COAST_KM
    return is_near and not any(holds(other.outline, at) for other in extracts)
