"""Reading a day from one list or from several."""

import os
from collections.abc import Sequence
from pathlib import Path

from cvrptw.files.day import Files, Reading
from cvrptw.files.history import with_history_from
from cvrptw.files.options import ReadOptions
from cvrptw.files.several.answers import options_by_list
from cvrptw.files.several.reading import SeveralLists
from cvrptw.files.source import File, Source
from cvrptw.files.zones import with_zones
from cvrptw.model import Day, Fact, require
from cvrptw.roads.sources import Roads


def read_day(
    deliveries: File | Sequence[File],
    matrix: File | None = None,
    fleet: File | None = None,
    traffic: File | None = None,
    *,
    distances: File | None = None,
    zones: File | None = None,
    history: File | None = None,
    options: ReadOptions | None = None,
) -> Day:
    """Read a delivery list or several, a workbook that holds the whole day, or a VRPLIB or Solomon instance.

    Without a matrix, times come from the road server in CVRPTW_OSRM_URL, or else are estimated. So do the
    kilometres without `distances`. `zones` is a table of them, or GeoJSON outlines.
    `history` is a table of past visits, which says who knows where.
    """
    lists = [deliveries] if isinstance(deliveries, str | os.PathLike | Source) else list(deliveries)
    require(lists, Fact("no-list-given"))
    files = Files(deliveries=lists[0], matrix=matrix, fleet=fleet, traffic=traffic, distances=distances)
    day = reading_of(files, lists[1:], options or ReadOptions()).day(Roads.from_environment())
    day = with_zones(day, zones, options or ReadOptions()) if zones else day
    return with_history_from(history, day, options) if history else day


def reading_of(files: Files, more_lists: Sequence[File], options: ReadOptions) -> Reading | SeveralLists:
    if more_lists:
        return SeveralLists([files.deliveries, *more_lists], files, options)
    name = files.deliveries.name if isinstance(files.deliveries, Source) else Path(files.deliveries).name
    return Reading(files, options_by_list([name], options)[0])
