"""Maps on the page, with Leaflet served from this machine."""

from collections.abc import Callable, Sequence
from itertools import groupby
from pathlib import Path

import folium
import streamlit as st
from streamlit.components.v1 import declare_component
from streamlit_folium import st_folium
from xstatic.pkg import leaflet

from cvrptw.caches import erasable_cache
from cvrptw.model import Day, Plan, Position, ServiceError
from cvrptw.reports.charts import diagram, route_map
from cvrptw.reports.data.geo import has_positions, path_of
from cvrptw.roads.area import in_use
from cvrptw.roads.osrm import Osrm
from cvrptw.ui.widgets.text import first_few, md
from cvrptw.wording import _

SCRIPTS = Path(route_map.__file__).with_name("static")
_MOST_ROAD_SHAPES = 60


def _served(name: str, folder: Path) -> str:
    """Have Streamlit serve the folder, and return its URL relative to the map's frame."""
    return f"../{declare_component(name, path=folder).name}"


def show(
    day: Day,
    layer: folium.FeatureGroup,
    key: str,
    height: int,
    wanted: Sequence[str] = (),
    on_change: Callable[[], None] | None = None,
    *,
    is_diagram: bool = False,
) -> None:
    """Draw a layer over the day's map. Only the layer is redrawn when it changes, so pan and zoom are kept."""
    theirs = _served("leaflet", Path(leaflet.BASE_DIR))
    ours = _served("route_map", SCRIPTS)
    drawing = in_use.drawing()
    ground = route_map.base_map(
        day,
        [f"{theirs}/leaflet.js", *(f"{ours}/{name}.js" for name in ("choice", "markers", "zones", "route_map"))],
        [f"{theirs}/leaflet.css", f"{ours}/route_map.css"],
        # A new map gets a new address, since the browser keeps these files.
        _served(f"streets-{drawing.parent.name}", drawing) if drawing else "",
        is_diagram=is_diagram,
    )
    st_folium(
        ground,
        key=key,
        height=height,
        use_container_width=True,
        feature_group_to_add=layer,
        returned_objects=list(wanted),
        on_change=on_change,
    )


@erasable_cache(2 * _MOST_ROAD_SHAPES)
def _shape(osrm: Osrm, path: tuple[Position, ...], estimated: frozenset[Position | None]) -> route_map.Shape:
    """Along the roads, but straight to a place whose times are estimated, which may lie beyond the map."""
    points: list[tuple[float, float]] = []
    for is_estimated, run in groupby(path, estimated.__contains__):
        positions = list(run)
        points += [at[:2] for at in positions] if is_estimated or len(positions) == 1 else osrm.shape(positions)
    return points


@erasable_cache(4)
def _asked_shapes(osrm: Osrm, plan: Plan) -> dict[str, route_map.Shape] | ServiceError:
    """A failure is kept too, so that a server that is down is not waited for at every click."""
    estimated = frozenset(plan.day.stop(place_id).position for place_id in plan.day.estimated)
    try:
        return {route.vehicle.name: _shape(osrm, tuple(path_of(route)), estimated) for route in plan.routes}
    except ServiceError as error:
        return error


def _road_shapes(plan: Plan) -> tuple[dict[str, route_map.Shape], str]:
    """The routes' shapes along the roads, and a remark that says why if there are none."""
    osrm = in_use.roads().osrm
    if not (osrm and plan.day.from_roads) or len(plan.routes) > _MOST_ROAD_SHAPES:
        return {}, _("Lines join the stops in order; they are not the roads.")
    shapes = _asked_shapes(osrm, plan)
    if isinstance(shapes, ServiceError):
        return {}, _("{error} The routes are drawn as straight lines.", error=shapes)
    return shapes, ""


def plan_map(plan: Plan, key: str, height: int = 440, *, linked: bool = False) -> None:
    """A `linked` map shares the desk's choice of a stop or vehicle."""
    if not has_positions(plan.day):
        show(plan.day, route_map.routes_layer(plan, {}, linked=linked), key, height, is_diagram=True)
        st.caption(diagram.explanation())
        return
    shapes, remark = _road_shapes(plan)
    show(plan.day, route_map.routes_layer(plan, shapes, linked=linked), key, height)
    if unplaced := [place.label for place in plan.day.places if not place.position]:
        remark += " " + _("Not on the map, for want of coordinates: {stops}", stops=first_few(unplaced, 10))
    if remark:
        st.caption(md(remark))
