"""Maps on the page, with Leaflet served from this machine."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import groupby
from pathlib import Path
from typing import Any

import folium
import streamlit as st
from streamlit.components.v1 import declare_component
from streamlit_folium import st_folium
from xstatic.pkg import leaflet

from cvrptw.model import Day, Plan, Route, ServiceError
from cvrptw.reports import diagram, route_map
from cvrptw.reports.geo import has_positions, path_of
from cvrptw.roads.area import in_use
from cvrptw.roads.osrm import Osrm
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.chart import chart
from cvrptw.ui.widgets.text import first_few, md
from cvrptw.wording import _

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
) -> None:
    """Draw a layer over the day's map. Only the layer is redrawn when it changes, so pan and zoom are kept."""
    theirs = _served("leaflet", Path(leaflet.BASE_DIR))
    ours = _served("route_map", Path(route_map.__file__).with_name("static"))
    drawing = in_use.drawing()
    ground = route_map.base_map(
        day,
        [f"{theirs}/leaflet.js", f"{ours}/route_map.js"],
        [f"{theirs}/leaflet.css", f"{ours}/route_map.css"],
        # A new map gets a new address, since the browser keeps these files.
        _served(f"streets-{drawing.parent.name}", drawing) if drawing else "",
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


def _shape(osrm: Osrm, day: Day, route: Route) -> route_map.Shape:
    """Along the roads, but straight to a place whose times are estimated, which may lie beyond the map."""
    estimated = {day.stop(place_id).position for place_id in day.estimated}
    points: list[tuple[float, float]] = []
    for is_estimated, run in groupby(path_of(route), estimated.__contains__):
        positions = list(run)
        points += [at[:2] for at in positions] if is_estimated or len(positions) == 1 else osrm.shape(positions)
    return points


@lru_cache(maxsize=4)
def _asked_shapes(osrm: Osrm, plan: Plan, names: tuple[str, ...]) -> dict[str, route_map.Shape] | ServiceError:
    """A failure is kept too, so that a server that is down is not waited for at every click."""
    try:
        return {r.vehicle.name: _shape(osrm, plan.day, r) for r in plan.routes if r.vehicle.name in names}
    except ServiceError as error:
        return error


def _road_shapes(plan: Plan, names: tuple[str, ...]) -> tuple[dict[str, route_map.Shape], str]:
    """The named routes' shapes along the roads, and a remark that says why if there are none."""
    osrm = in_use.roads().osrm
    if not (osrm and plan.day.from_roads) or len(names) > _MOST_ROAD_SHAPES:
        return {}, _("Lines join the stops in order; they are not the roads.")
    shapes = _asked_shapes(osrm, plan, names)
    if isinstance(shapes, ServiceError):
        return {}, _("{error} The routes are drawn as straight lines.", error=shapes)
    return shapes, ""


def plan_map(
    plan: Plan,
    routes: Sequence[Route],
    key: str,
    height: int = 440,
    chosen: str = "",
    on_stop: Callable[[str], None] | None = None,
) -> None:
    if not has_positions(plan.day):
        chart(diagram.diagram(plan, routes), key)
        st.caption(diagram.explanation())
        return

    def on_click() -> None:
        clicked: dict[str, Any] = st.session_state[key].get("last_active_drawing") or {}
        stop_id = clicked.get("properties", {}).get("stop", "")
        if on_stop and stop_id in plan.day.index and stop_id not in plan.day.bases:
            on_stop(stop_id)

    shapes, remark = _road_shapes(plan, tuple(route.vehicle.name for route in routes))
    wanted = ("last_active_drawing", "last_object_clicked_count") if on_stop else ()
    show(
        plan.day,
        route_map.routes_layer(plan, routes, shapes, chosen),
        key,
        height,
        wanted,
        action(on_click, keep_messages=True),
    )
    if unplaced := [place.label for place in plan.day.places if not place.position]:
        remark += " " + _("Not on the map, for want of coordinates: {stops}", stops=first_few(unplaced, 10))
    if remark:
        st.caption(md(remark))
