"""Plans as tables in a terminal."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from cvrptw.model import Plan, Route
from cvrptw.model.units import HOUR, MINUTE
from cvrptw.planning.goods_kept import goods_kept
from cvrptw.planning.remedies import remedies_for
from cvrptw.planning.tight_spots import lateness_facts
from cvrptw.planning.what_if import Scenario, smallest_sufficient
from cvrptw.reports.labels import labels_of
from cvrptw.reports.office import summary
from cvrptw.reports.office.punctuality import late_visits
from cvrptw.reports.office.quality import quality
from cvrptw.reports.route_words import delivery_date, route_facts, stop_note
from cvrptw.reports.sheets.lines import activity_word, lines_of
from cvrptw.reports.sheets.route_sheets import heading, route_records, stop_columns
from cvrptw.reports.stop_details import is_prominent
from cvrptw.wording import _, _n, number, plain_number

_COLUMNS = ("sequence", "stop", "name", "arrival", "start", "departure", "window", "load_kg")


def say(text: str, style: str = "", *, aside: bool = False) -> None:
    """Print text without markup or control characters, since it may hold names that users typed."""
    Console(stderr=aside).print(_plain(text, style), soft_wrap=True)


def as_warning(text: str) -> str:
    return _("Warning: {text}", text=text)


def _plain(value: object, style: str = "") -> Text:
    text = "" if value is None else plain_number(value, 10) if isinstance(value, float) else str(value)
    text = text.replace("\N{NO-BREAK SPACE}", " ")
    return Text("".join(letter for letter in text if letter.isprintable() or letter == "\n"), style)


def table(headings: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    drawn = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for title in headings:
        drawn.add_column(_plain(title), overflow="fold")
    for row in rows:
        drawn.add_row(*map(_plain, row))
    console = Console()
    (console if console.is_terminal else Console(width=160)).print(drawn)


def _columns(plan: Plan) -> list[str]:
    """Choose the columns that fit a terminal: the timetable, and the prominent fields that the day uses."""
    prominent = {column: field for column, field in stop_columns().items() if is_prominent(field)}
    late = ["late_min"] if late_visits(*plan.routes) else []
    return [*_COLUMNS, *late, *(column for column, field in prominent.items() if field.is_used_by(plan.day.stops))]


def _route(plan: Plan, route: Route, columns: Sequence[str]) -> None:
    title = _n(
        "{vehicle:vehicle}: {count:n} stop, {depart:clock}–{back:clock}, {travel:duration} driving",
        "{vehicle:vehicle}: {count:n} stops, {depart:clock}–{back:clock}, {travel:duration} driving",
        route.stop_count,
        vehicle=route.vehicle.name,
        depart=route.depart,
        back=route.back,
        travel=route.travel,
    )
    heads = [plan.day.drivers.get(route.vehicle.name), delivery_date(plan.day)]
    say(
        "\n"
        + " · ".join(
            filter(None, [title, *heads, *route_facts(plan.day, route), *summary.totals_beyond_the_rows(route)])
        ),
        "bold",
    )
    records = route_records(plan, route)
    for record, line in zip(records, lines_of(plan.day, route, ()), strict=True):
        name = (
            "" if line.activity == "delivery" else f"({activity_word(line.activity)})",
            line.stop.name if line.stop else "",
            f"[{note}]" if line.customer and (note := stop_note(plan.day, line.customer)) else "",
            f"[{line.access}]" if line.access else "",
            _("(assumed)") if line.is_assumed else "",
        )
        record["name"] = " ".join(filter(None, name))
    table(map(heading, columns), ([record.get(column) for column in columns] for record in records))


def print_plan(plan: Plan) -> None:
    columns = _columns(plan)
    for route in plan.routes:
        _route(plan, route, columns)
    say(f"\n{summary.verdict(plan)} {quality(plan)}".rstrip(), "bold")
    figures = summary.figures(plan)
    if plan.travel >= HOUR:
        figures[_("Driving")] += f" ({number(plan.travel / MINUTE, 1)} min)"
    say(" · ".join(f"{name}: {value}" for name, value in figures.items()))
    if more := summary.money_and_risk(plan):
        say(" ".join(more))
    for late in summary.late_stops(plan):
        say(late, "yellow")
    for kept in (fact for route in plan.routes for fact in goods_kept(route)):
        say(str(kept), "yellow")
    for violation in plan.violations:
        say(violation.message, "red")
    offers = remedies_for(plan)
    for entry in plan.unserved:
        say(entry.message, "red")
        if plan.day.is_overdue(entry.stop):
            say("  " + stop_note(plan.day, entry.stop), "red")
        for remedy in offers.get(entry.stop.id, ()):
            say("  " + _("To serve it: {remedy}.", remedy=remedy.message))
    for entry in plan.deferred:
        say(entry.message)
    for sentence in lateness_facts(plan):
        say(str(sentence))
    _remarks([plan])


def print_scenarios(scenarios: Sequence[Scenario]) -> None:
    smallest = smallest_sufficient(scenarios)
    plans = summary.including_smallest_fleet([scenario.plan for scenario in scenarios], smallest)
    rows = [
        {_("Fleet"): summary.fleet_in_words(plan.day), **totals, "": quality(plan)}
        for plan, totals in zip(plans, summary.totals(plans), strict=True)
    ]
    table(rows[0], (row.values() for row in rows))
    say("\n" + summary.smallest_in_words(smallest), "bold")
    _remarks([scenario.plan for scenario in scenarios])


def _remarks(plans: Sequence[Plan]) -> None:
    for label in labels_of(plans[0]):
        say(label, "dim")
    told = (warning for plan in plans for warning in (*summary.warnings(plan), *summary.road_warnings(plan)))
    for warning in dict.fromkeys(told):
        say(as_warning(warning), "yellow")
