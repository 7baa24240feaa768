"""What to ask of the planner."""

from collections.abc import Callable
from typing import get_args

import streamlit as st

from cvrptw.files.zone_doubts import zone_doubts
from cvrptw.model import OBJECTIVES, Day, Plan
from cvrptw.model.courier_rules import CourierRule, courier_rules
from cvrptw.model.units import MINUTE
from cvrptw.reports.office.summary import aim_title
from cvrptw.solve.solver import Engine
from cvrptw.ui.plan.rounds import firmness_names, rounds_control
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import bound
from cvrptw.ui.widgets.text import bullets, md
from cvrptw.wording import _, _p, duration

_SECONDS = (2.0, 5.0, 10.0, 30.0, 60.0, 180.0, 600.0)
_MARGINS = (0, 5, 10, 15, 20, 30, 50)
_LEEWAY_MINUTES = (0, 5, 10, 15, 20, 30, 45, 60)


def plan_options(tab: Tab) -> None:
    """The aim, on a button that opens it and the other options."""
    aim = aim_title(tab.aim)
    with (
        st.popover(aim, icon=":material/tune:", key="options"),
        st.container(horizontal=True, vertical_alignment="bottom", width=470),
    ):
        _options(tab)


def _options(tab: Tab) -> None:
    options = tab.records.options
    margin = tab.day.rules.margin_percent
    aim = bound(f"aim {tab.aim}", lambda objective: tab.change_options(objective=objective))
    aims = [each for each in OBJECTIVES if each != "distance" or tab.day.knows_metres or each == tab.aim]
    hint = _("Every aim first serves as many stops as it can.")
    st.selectbox(_("Aim"), aims, aims.index(tab.aim), aim_title, help=hint, width=190, **aim)
    seconds = sorted({*_SECONDS, options.time_limit})
    think = bound("think", lambda limit: tab.change_options(time_limit=limit))
    st.selectbox(_("Time to think"), seconds, seconds.index(options.time_limit), duration, width=115, **think)
    _leeway(
        "buffer",
        _("Buffer"),
        _("Aim to serve each stop this long before it closes. It gives way rather than lose a stop."),
        tab.day.rules.buffer,
        lambda buffer: tab.change_options(buffer=buffer),
    )
    _leeway(
        "late allowed",
        _("Late allowed"),
        _("A stop may be served this long after it closes, only if that serves more stops. It is shown as late."),
        tab.day.rules.late_allowed,
        lambda late: tab.change_options(late_allowed=late),
    )
    margins = sorted({*_MARGINS, margin})
    st.selectbox(
        _("Safety margin"),
        margins,
        margins.index(margin),
        lambda percent: f"+{percent}%" if percent else _p("margin", "None"),
        help=_("Plan as if every drive took this much longer."),
        width=155,
        **bound("margin", lambda percent: tab.change_options(margin_percent=percent)),
    )
    engines = get_args(Engine)
    st.selectbox(
        _("Engine"),
        engines,
        engines.index(options.engine),
        help=_("auto chooses well. exact solves the paper's model. exact and routing leave out the buffer."),
        width=135,
        **bound("engine", lambda engine: tab.change_options(engine=engine)),
    )
    rounds_control(tab)
    if tab.day.doors or options.doors == "apart":
        st.checkbox(
            _("One visit to each door"),
            options.doors == "together",
            help=_("Consignments for the same house go on one vehicle, unless that would lose a stop."),
            **bound("doors", lambda on: tab.change_options(doors="together" if on else "apart")),
        )
    st.checkbox(
        _("Send out every vehicle"), options.use_all, **bound("use all", lambda on: tab.change_options(use_all=on))
    )


def _leeway(key: str, label: str, hint: str, seconds: int, apply: Callable[[int], None]) -> None:
    lengths = sorted({*(minutes * MINUTE for minutes in _LEEWAY_MINUTES), seconds})
    st.selectbox(
        label,
        lengths,
        lengths.index(seconds),
        lambda length: duration(length) if length else _p("margin", "None"),
        help=hint,
        width=135,
        **bound(key, apply),
    )


def rules_in_force(tab: Tab) -> None:
    """List the rules and locks that will bind the next plan, since some carry over from an earlier day.

    Warn of whatever may keep a zone from holding.
    """
    plan = tab.plan
    options = tab.records.options
    said = []
    if rules := _rules(tab.day):
        said.append(_("Rules in use: {rules:list}.", rules=rules))
    if locked := sorted(tab.locked):
        said.append(_("Locked routes: {vehicles:vehicles}.", vehicles=locked))
    if plan and plan.day.progress:
        said.append(_("Re-planned at {time:clock}.", time=plan.day.progress.now))
    if plan and (plan.objective, plan.use_all) != (tab.aim, options.use_all):
        said.append(_made_for_another_aim(plan))
    elif plan and plan.familiar is not None and plan.day.rules.rounds != options.rounds:
        made_with = firmness_names()[plan.day.rules.rounds]
        said.append(_('The plan below was made with the usual rounds on "{made}": press Solve.', made=made_with))
    if said:
        st.caption(md(" ".join(said)))
    if doubts := list(map(str, zone_doubts(tab.day))):
        st.warning(bullets(doubts, 4))


def _rules(day: Day) -> list[str]:
    # The buffer shows in its own box, and the pages call a pin a lock.
    in_use = [rule for rule in courier_rules(day) if rule is not CourierRule.BUFFER]
    rules = [_("locked stops") if rule is CourierRule.PINS else str(rule.value) for rule in in_use]
    if day.rules.depart is not None:
        rules.append(_("everyone leaves at {time:clock}", time=day.rules.depart))
    if day.rules.doors == "apart":
        rules.append(_("a stop for each consignment"))
    if day.rules.overtime:
        rules.append(_("overtime"))
    return rules


def _made_for_another_aim(plan: Plan) -> str:
    aim = aim_title(plan.objective).lower()
    if plan.use_all:
        return _("The plan below was made for another aim ({aim}, with every vehicle out): press Solve.", aim=aim)
    return _("The plan below was made for another aim ({aim}): press Solve.", aim=aim)
