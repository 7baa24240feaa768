"""Plans as tables in a terminal."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from cvrptw.model import Plan, Route
from cvrptw.model.units import clock
from cvrptw.planning.remedies import remedies_for
from cvrptw.planning.tight_spots import lateness_facts
from cvrptw.planning.what_if import Scenario, smallest_sufficient
from cvrptw.reports import summary
from cvrptw.reports.route_sheets import heading, route_records
from cvrptw.wording import counted, duration

_COLUMNS = ("sequence", "stop", "name", "arrival", "start", "departure", "window", "load_kg")


def say(text: str, style: str = "", *, aside: bool = False) -> None:
    """Names come from users, so nothing is read as markup and control characters are dropped."""
    Console(stderr=aside).print(_plain(text, style), soft_wrap=True)


def _plain(value: object, style: str = "") -> Text:
    text = "" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)
    return Text("".join(letter for letter in text if letter.isprintable() or letter == "\n"), style)


def _table(headings: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for title in headings:
        table.add_column(_plain(title), overflow="fold")
    for row in rows:
        table.add_row(*map(_plain, row))
    console = Console()
    (console if console.is_terminal else Console(width=160)).print(table)


def _route(plan: Plan, route: Route) -> None:
    hours = f"{clock(route.depart)}–{clock(route.back)}"
    say(
        f"\n{route.vehicle.name}: {counted(len(route.stops), 'stop')}, {hours}, {duration(route.travel)} driving",
        "bold",
    )
    records = route_records(plan, route)
    for record in records:
        if record["activity"] != "delivery":
            record["name"] = f"({record['activity']}) {record.get('name', '')}"
    _table(map(heading, _COLUMNS), ([record.get(name) for name in _COLUMNS] for record in records))


def print_plan(plan: Plan) -> None:
    for route in plan.routes:
        _route(plan, route)
    say(f"\n{summary.verdict(plan)} {summary.quality(plan)}".rstrip(), "bold")
    figures = summary.figures(plan)
    if plan.travel >= 3600:
        figures["Driving"] += f" ({plan.travel / 60:,.1f}".removesuffix(".0") + " min)"
    say(" · ".join(f"{name}: {value}" for name, value in figures.items()))
    for violation in plan.violations:
        say(violation.message, "red")
    offers = remedies_for(plan)
    for entry in plan.unserved:
        say(entry.message, "red")
        for remedy in offers.get(entry.stop.id, ()):
            say(f"  To serve it: {remedy.message}.")
    for sentence in lateness_facts(plan):
        say(str(sentence))
    _remarks([plan])


def print_scenarios(scenarios: Sequence[Scenario]) -> None:
    rows = [
        {"Fleet": summary.fleet_in_words(s.plan.day), **summary.totals(s.plan), "": summary.quality(s.plan)}
        for s in scenarios
    ]
    _table(rows[0], (row.values() for row in rows))
    say("\n" + summary.smallest_in_words(smallest_sufficient(scenarios)), "bold")
    _remarks([scenario.plan for scenario in scenarios])


def _remarks(plans: Sequence[Plan]) -> None:
    for label in plans[0].day.labels:
        say(label, "dim")
    for warning in dict.fromkeys(warning for plan in plans for warning in summary.warnings(plan)):
        say(f"Warning: {warning}", "yellow")
