"""Setting up the map of the area. The sites that offer maps are asked nothing until a button is pressed."""

import datetime
import os
import time

import streamlit as st
from babel.dates import format_date

from cvrptw.dispatch.doors import area_map as state
from cvrptw.dispatch.lists.questions import has_many_questions
from cvrptw.files.source import Source
from cvrptw.jobs.maps import MapJob, latest_map_job, start_map_job
from cvrptw.model import Fact
from cvrptw.model.units import DAY
from cvrptw.roads.area import in_use
from cvrptw.roads.area.extracts import Suggestion, can_download
from cvrptw.roads.area.preparing import Download, GivenFile, Order
from cvrptw.roads.area.stored import AreaMap, area_map
from cvrptw.roads.programs import installed_programs
from cvrptw.ui.setup.van_size import van_size_boxes
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.ui.widgets.file_box import file_box
from cvrptw.ui.widgets.tab_language import tab_language
from cvrptw.ui.widgets.text import md
from cvrptw.wording import N_, _, _n, _p, speaking
from cvrptw.wording.catalogue import language

_FOLLOWED = "map job followed"
_OLD_AFTER = 180 * DAY
_LARGE_BYTES = 300_000_000
_LEVELS = {"province": N_("Province of {name}"), "region": N_("Region of {name}")}


def panel(tab: Tab) -> None:
    """The map that is in use, and the ways to get or change it. At most once on a page."""
    _take_result(tab)
    if extract := in_use.named_extract():
        st.text(_("The map is {file}, which was given with --roads.", file=extract.name))
        return
    job = latest_map_job()
    with st.container():
        if job and job.running:
            st.session_state[_FOLLOWED] = job
            _progress(job)
            return
    area = area_map()
    _status(tab, area)
    with st.container(horizontal=True, vertical_alignment="center"):
        if area:
            _upkeep(tab, area)
        _ways_to_get_one(tab, area)
    _suggestions(tab)


def section(tab: Tab) -> None:
    """Show the panel, and the van that the map is for."""
    panel(tab)
    van_size_boxes()
    if in_use.named_extract():
        st.caption(_("A new size counts from the next start of the program."))


def offer(tab: Tab) -> None:
    """One line: the progress of a map that is being prepared, or the way to one if the day would gain by it."""
    _take_result(tab)
    with st.container():
        if (job := latest_map_job()) and job.running:
            st.session_state[_FOLLOWED] = job
            _progress(job)
        elif _would_help(tab):
            with st.container(horizontal=True, vertical_alignment="center"):
                st.caption(_("These travel times are estimates."), width="content")
                way_to_road_times(tab)
        elif not in_use.named_extract() and (area := area_map()) and (wrong := in_use.wrong_vehicle(area)):
            with st.container(horizontal=True, vertical_alignment="center"):
                st.caption(md(str(wrong)), width="content")
                st.button(f":primary[{_('Prepare it again')}]", type="tertiary", on_click=action(_start, Order()))


def way_to_road_times(tab: Tab) -> None:
    """Offer the map that is ready, if it has not been tried on this day, or else the way to set one up."""
    if (area := area_map()) and in_use.is_prepared(area) and state.has_estimates_to_replace(tab):
        label = _("Use the map for this day")
        act = action(state.use_the_map, tab)
    else:
        label = _("Set up the map of your area")
        act = action(tab.go_to_setup, "map")
    st.button(f":primary[{label}]", type="tertiary", on_click=act)


def _would_help(tab: Tab) -> bool:
    if in_use.named_extract() or not state.has_estimates_to_replace(tab):
        return False
    if has_many_questions(tab.day):
        # They come first, and both would push the table out of sight.
        return False
    return not area_map() or bool(installed_programs())


def _take_result(tab: Tab) -> None:
    job: MapJob | None = st.session_state.get(_FOLLOWED)
    if job and not job.running:
        del st.session_state[_FOLLOWED]
        if job.failure:
            tab.tell(_("{cause}\nNothing has been changed.", cause=job.failure), "error")
        elif job.succeeded:
            tab.memory.suggested_maps = None
            tab.tell(_("The map is ready."))
            action(state.try_a_new_map, tab, keeps_notices=True)()
        st.rerun()


def _start(order: Order) -> None:
    st.session_state[_FOLLOWED] = start_map_job(order)


@st.fragment(run_every=0.5)
def _progress(job: MapJob) -> None:
    if not job.running:
        st.rerun()
    # A fragment runs again on its own, outside the page's language.
    with speaking(tab_language()):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.progress(job.share, md(str(job.doing)))
            st.button(_p("map", "Give up"), on_click=action(job.stop), disabled=job.stopping)
        st.caption(_("The map is being set up. You can go on working meanwhile."))


def _status(tab: Tab, area: AreaMap | None) -> None:
    if area:
        st.text(" ".join(_about(area)))
    elif state.has_estimates_to_replace(tab) and not tab.pending.deliveries:
        st.text(
            _(
                "These travel times are estimates. Set up the map of your area once, "
                "and addresses are found at their doors and timed along the roads."
            )
        )
    else:
        st.text(_("With the map of your area, addresses are found and timed on this computer, with no internet."))
    if os.environ.get("CVRPTW_OSRM_URL"):
        st.caption(md(_("Road times come from the server in CVRPTW_OSRM_URL, and not from this map.")))
    elif not installed_programs():
        st.caption(md(str(Fact("no-osrm-here"))))


def _about(area: AreaMap) -> list[str]:
    date = format_date(datetime.date.fromtimestamp(area.dated or area.set_up), "long", locale=language())
    if area.dated:
        sentences = [_("Map: {name}, with the roads as of {date}.", name=area.name, date=date)]
    else:
        sentences = [_("Map: {name}, set up on {date}.", name=area.name, date=date)]
    if area.registered:
        sentences.append(
            _n(
                "It has {count:n} house number from ANNCSU.",
                "It has {count:n} house numbers from ANNCSU.",
                area.registered,
            )
        )
    if not in_use.is_prepared(area):
        sentences.append(_("It must be prepared again for this version of the program."))
    elif wrong := in_use.wrong_vehicle(area):
        sentences.append(str(wrong))
    elif time.time() - (area.dated or area.set_up) > _OLD_AFTER:
        sentences.append(_("It is over six months old: a newer one may have more streets."))
    return sentences


def _upkeep(tab: Tab, area: AreaMap) -> None:
    if not in_use.is_prepared(area) or in_use.wrong_vehicle(area):
        st.button(_("Prepare it again"), on_click=action(_start, Order()))
    elif not tab.records.is_sample and (tab.day.estimated or tab.day.from_roads):
        st.button(_("Use the map for this day"), on_click=action(state.use_the_map, tab))
    if area.url and can_download():
        refresh = action(_start, Order(Download(area.name, area.url)))
        st.button(_("Refresh the map"), on_click=refresh)


def _ways_to_get_one(tab: Tab, area: AreaMap | None) -> None:
    def given(source: Source) -> GivenFile:
        return GivenFile(source.name, source.content)

    if can_download():
        st.button(
            _("Find the map for these stops"),
            on_click=action(lambda: setattr(tab.memory, "suggested_maps", state.suggest_maps(tab))),
            disabled=not state.can_suggest(tab),
            help=_("Fetches the list of maps from the internet, and chooses on this computer. No address is sent."),
        )
    with st.popover(_("Use a map file")):
        file_box(
            _("OpenStreetMap extract"),
            widget_key("map file"),
            lambda source: _start(Order(given(source))),
            _("A file whose name ends in .osm.pbf"),
        )
    if area:
        with st.popover(_("Add house numbers")):
            file_box(
                _("ANNCSU file"),
                widget_key("register file"),
                lambda source: _start(Order(register=given(source))),
                _("Your region’s file from Italy’s national register of addresses: ZIP or CSV."),
            )
    if can_download() and not (state.can_suggest(tab) or tab.pending.deliveries):
        st.caption(_("Upload your delivery list first, to have the right map suggested."))


def _suggestions(tab: Tab) -> None:
    suggestions = tab.memory.suggested_maps
    if suggestions == []:
        st.warning(_("No map on offer covers the depot. Check its position, or use a map file."))
    for suggestion in suggestions or []:
        with st.container(horizontal=True, vertical_alignment="center"):
            download = action(_start, Order(Download(suggestion.name, suggestion.url)))
            st.button(md(_download_label(suggestion)), key=f"download {suggestion.url}", on_click=download)
            st.text(_worth_of(suggestion, sum(bool(place.position) for place in tab.day.places)))


def _download_label(suggestion: Suggestion) -> str:
    name = _(_LEVELS[suggestion.level], name=suggestion.name) if suggestion.level in _LEVELS else suggestion.name
    if suggestion.size is None:
        return _("Download: {name} (size unknown)", name=name)
    return _("Download: {name} ({megabytes:n} MB)", name=name, megabytes=max(1, suggestion.size / 1e6))


def _worth_of(suggestion: Suggestion, places: int) -> str:
    if (outside := places - suggestion.covered) > 0:
        covers = _n(
            "{count:n} stop lies outside it, and would get estimated times.",
            "{count:n} stops lie outside it, and would get estimated times.",
            outside,
        )
    else:
        covers = _("It covers the depot and every stop.")
    if (suggestion.size or 0) < _LARGE_BYTES:
        return covers
    return covers + " " + _("It is large: preparing it takes long, and several GB of memory.")
