"""What-if fleets side by side."""

from collections.abc import Sequence

import plotly.graph_objects as go
from plotly.subplots import make_subplots

from cvrptw.model import Plan
from cvrptw.model.units import KM, clock
from cvrptw.reports.charts.colours import ALARM
from cvrptw.reports.charts.stop_chart import chart_text
from cvrptw.reports.office.punctuality import late_visits
from cvrptw.reports.office.summary import fleet_in_words, km_title, late_title
from cvrptw.wording import _, duration, money, number


def fleet_chart(plans: Sequence[Plan]) -> go.Figure:
    """Chart the fleets side by side. One that leaves stops unserved is grey, as its totals are not comparable."""
    opens = min([plans[0].day.hours.start, *(route.depart for plan in plans for route in plan.routes)])
    panels: dict[str, list[tuple[float, str]]] = {
        _("Not served"): [(len(plan.unserved), str(len(plan.unserved))) for plan in plans],
        _("Driving"): [(plan.travel, duration(plan.travel)) for plan in plans],
        _("Working time"): [(plan.work, duration(plan.work)) for plan in plans],
        _("Last return"): [(back - opens, clock(back)) if (back := plan.last_return) else (0, "") for plan in plans],
    }
    if any(late := [len(late_visits(*plan.routes)) for plan in plans]):
        panels[late_title()] = [(count, str(count)) for count in late]
    if plans[0].day.knows_metres:
        panels[km_title(plans[0].day)] = [(plan.distance or 0, number((plan.distance or 0) / KM)) for plan in plans]
    if any(plan.cost for plan in plans):
        panels[_("Cost")] = [(plan.cost, money(plan.cost)) for plan in plans]
    figure = make_subplots(1, len(panels), shared_yaxes=True, subplot_titles=list(panels), horizontal_spacing=0.02)
    fleets = [chart_text(fleet_in_words(plan.day)) for plan in plans]
    shades = ["#A9B1B9" if plan.unserved else "#0072B2" for plan in plans]
    for column, (name, bars) in enumerate(panels.items(), 1):
        lengths, texts = zip(*bars, strict=True)
        colour = ALARM if name in (_("Not served"), late_title()) else shades
        bar = go.Bar(x=lengths, y=fleets, text=texts, orientation="h", marker_color=colour, hoverinfo="skip")
        figure.add_trace(bar, 1, column)
        figure.update_xaxes(visible=False, range=[0, max(1, *lengths)], row=1, col=column)
    figure.update_yaxes(autorange="reversed", type="category")
    figure.update_layout(showlegend=False, height=50 + 32 * len(plans), margin={"l": 0, "r": 0, "t": 30, "b": 0})
    return figure
