"""The re-plan page: what has happened since the morning, and what changes for each driver."""

import datetime
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from cvrptw.files.cells.coordinates import parse_pair
from cvrptw.files.cells.numbers import CellError
from cvrptw.files.cells.times import in_the_day
from cvrptw.files.options import ReadOptions
from cvrptw.files.source import Source
from cvrptw.model import Plan, Progress, require
from cvrptw.model.units import HOUR, MINUTE, clock
from cvrptw.planning.changes import changes
from cvrptw.planning.progress import progress_at
from cvrptw.store import Upload
from cvrptw.ui import intake, solving
from cvrptw.ui.desk import Desk
from cvrptw.ui.parts import stop_name
from cvrptw.ui.stop_rows import free_id, stop_from
from cvrptw.ui.stops_table import save_places
from cvrptw.ui.text import as_seconds, as_time, bullets, md
from cvrptw.ui.uploads import file_box, uploaded


def _usual_now(plan: Plan) -> int:
    hours = plan.day.hours
    now = in_the_day(as_seconds(datetime.datetime.now().time().replace(second=0)) or 0, hours)
    now = now if hours.start <= now <= hours.end else (hours.start + hours.end) // 2 // HOUR * HOUR
    return max(now, plan.day.progress.now if plan.day.progress else 0)


def news(desk: Desk, plan: Plan) -> None:
    """What is typed here is kept until the plan that it applies to is replaced."""
    if desk.notes.get("news", {}).get("plan") is not plan:
        desk.notes["news"] = {"plan": plan, "now": as_time(_usual_now(plan)), "cancel": [], "late": []}
        desk.generation += 1
    told = desk.notes["news"]
    day = desk.day

    def kept(name: str) -> dict[str, Any]:
        return desk.bound(f"news {name}", lambda value: told.update({name: value}))

    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.time_input("Time now", told["now"], step=300, width=120, format="24h", **kept("now"))
        cancel = [stop_id for stop_id in told["cancel"] if stop_id in day.index]
        st.multiselect(
            "Cancelled", list(day.index)[1:], cancel, partial(stop_name, day), placeholder="None", **kept("cancel")
        )
        late = [name for name in told["late"] if name in plan.orders]
        st.multiselect("Running late", list(plan.orders), late, placeholder="None", width=260, **kept("late"))
        for name in late:
            st.number_input(
                md(f"{name}: minutes late"),
                0,
                600,
                told.setdefault(f"by {name}", 15),
                5,
                width=160,
                **kept(f"by {name}"),
            )
    with st.container(horizontal=True, vertical_alignment="center"):
        _new_order(desk)
        _updated_list(desk)
        new = [stop.label for stop in day.stops if stop.id not in plan.day.index]
        st.markdown(
            md(f"New: {', '.join(new[:12])}{'…' * (len(new) > 12)}" if new else "No new orders."), width="stretch"
        )
        delays = {name: told[f"by {name}"] * MINUTE for name in late}
        now = in_the_day(as_seconds(told["now"]) or 0, day.hours) if told["now"] else _usual_now(plan)
        run = desk.action(_replan, desk, plan, now, frozenset(cancel), delays)
        st.button(f"Re-plan from {clock(now)}", type="primary", on_click=run, disabled=bool(solving.running_job(desk)))


def _replan(desk: Desk, plan: Plan, now: int, cancel: frozenset[str], late: dict[str, int]) -> None:
    solving.require_saved_edits(desk)
    settled = progress_at(plan, now, late).settled
    listed = desk.day
    for stop_id in cancel & settled:
        desk.tell(f"{desk.day.stop(stop_id).label} is already served or being driven to, so it stays.", "warning")
    if dropped := cancel - settled:
        save_places(desk, desk.day, [place for place in desk.day.places if place.id not in dropped])
        desk.generation += 1
    desk.notes["day before the re-plan"] = listed, desk.day
    solving.start(desk, "replan", "re-planned", plan=plan, now=now, day=desk.day, late=late)


def _new_order(desk: Desk) -> None:
    def key(name: str) -> str:
        """The form empties when an order has been added, and not when it is refused."""
        return f"order {len(desk.day.stops)} {name}"

    def add() -> None:
        row = {
            name: st.session_state[key(name)] for name in ("kind", "id", "name", "address", "weight", "opens", "closes")
        }
        require(row["name"].strip() or row["id"].strip(), "The order needs a name or an id.")
        with suppress(CellError):
            row |= dict(zip(("lat", "lon"), parse_pair(row["address"]), strict=True), address="")
        stop = stop_from(row, desk.day, free_id(desk.day.index))
        require(stop.id not in desk.day.index, f'The id "{stop.id}" is already used.')
        save_places(desk, desk.day, [*desk.day.places, stop])
        desk.tell(f"{stop.label} is on the list. Re-plan to give it to a vehicle.")
        desk.generation += 1

    with st.popover("Add an order"), st.form("order", border=False, width=460):
        st.radio(
            "Type",
            ["collection", "delivery"],
            format_func=str.capitalize,
            horizontal=True,
            key=key("kind"),
            label_visibility="collapsed",
        )
        left, right = st.columns(2)
        left.text_input("Name", key=key("name"))
        right.text_input("Id, if it is in the travel times", key=key("id"))
        st.text_input("Address with its town, or latitude, longitude", key=key("address"))
        left, middle, right = st.columns(3)
        left.number_input("Weight (kg)", 0.0, step=1.0, format="%g", key=key("weight"))
        middle.time_input("Opens", None, format="24h", key=key("opens"))
        right.time_input("Closes", None, format="24h", key=key("closes"))
        st.form_submit_button("Add", on_click=desk.action(add))


def _updated_list(desk: Desk) -> None:
    def take(source: Source) -> None:
        was = desk.saved.upload
        matrix = uploaded("noon matrix") or (was.matrix if was else None)
        options = was.options if was else ReadOptions()
        day = intake.read_files(desk, source, matrix, options, desk.day)
        require(
            desk.day.estimated or not day.estimated, "Upload the travel times first, so that none has to be estimated."
        )
        desk.change(
            replace(day, rules=desk.day.rules), upload=Upload(deliveries=source, matrix=matrix, options=options)
        )
        desk.generation += 1
        for warning in day.warnings[:10]:
            desk.tell(warning.located, "warning")

    with st.popover("Upload an updated list"):
        st.caption("The whole list, with the same ids. It replaces today's, and a stop that it lacks is cancelled.")
        st.file_uploader("First, new travel times if there are any", key="noon matrix")
        file_box(desk, "The list", "noon list", take)


def _plan_before(desk: Desk, progress: Progress) -> Plan | None:
    """The one that the drivers had: edits since the re-plan, and re-plans taken back, do not count."""
    for entry in desk.store.plans():
        if entry.day_id == desk.saved.id and (found := desk.store.plan(entry.id)):
            then = found.plan.day.progress
            if then is None or then.now < progress.now:
                return found.plan
    return None


def _take_back(desk: Desk, before: Plan) -> None:
    day = desk.day
    waiting = desk.notes.pop("day before the re-plan", None)
    desk.adopt(before, "restored")
    if waiting and waiting[1].same_inputs(day):
        desk.change(waiting[0])
        desk.tell("The earlier plan is back, with the stops that were cancelled. Any new orders are still waiting.")
    else:
        desk.tell("The earlier plan and its list are back. The re-plan is still on Saved days.")


def what_changed(desk: Desk, plan: Plan) -> None:
    if not (progress := plan.day.progress):
        return
    if desk.notes.get("plan before", [None])[0] != progress:
        desk.notes["plan before"] = progress, _plan_before(desk, progress)
    if (before := desk.notes["plan before"][1]) is None:
        return
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.subheader(f"What changed at {clock(progress.now)}", anchor=False)
            st.button("Take this re-plan back", on_click=desk.action(_take_back, desk, before))
        messages = [change.message for change in changes(before, plan)]
        st.markdown(bullets(messages, 100) if messages else "Nothing changes for any driver.")
