"""The commands, and the exit status of each way that they can end."""

import io
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, replace
from importlib.metadata import version
from pathlib import Path
from typing import Annotated, Any

import typer

from cvrptw import InputError, ServiceError, check, read_routes, replan, solve, what_if
from cvrptw.cli import locating
from cvrptw.cli.being_driven import as_far_as, delay, news_from
from cvrptw.cli.day_options import FOR_PLANNING_ONLY, DayOptions
from cvrptw.cli.language import LanguageOption, language_in, run_translated
from cvrptw.cli.option_groups import hiding, with_option_groups
from cvrptw.cli.output import Output
from cvrptw.files.cells.times import in_the_day, parse_clock
from cvrptw.files.routes import routes_with_cancelled
from cvrptw.model import InternalError, Objective
from cvrptw.planning.changes import changes
from cvrptw.planning.live.progress import news_of
from cvrptw.reports.office.terminal import say
from cvrptw.solve import DEFAULT_TIME_LIMIT, Engine, warmup
from cvrptw.wording import N_, _, speaking

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
_MOST_PROBLEMS = 50

RoutesFile = Annotated[Path, typer.Option(help=N_("The routes: vehicle, stop, in driving order."))]
Aim = Annotated[Objective, typer.Option(help=N_("What to minimise, once as many stops as possible are served."))]
TimeLimit = Annotated[float, typer.Option(help=N_("Seconds to think, for all engines together."), metavar="S")]
Seed = Annotated[int, typer.Option(help=N_("Another seed takes the search another way."), metavar="N")]


@dataclass
class Solving:
    objective: Aim = "travel"
    use_all: Annotated[bool, typer.Option("--use-all", help=N_("Send out every vehicle."))] = False
    time_limit: TimeLimit = DEFAULT_TIME_LIMIT
    seed: Seed = 0
    engine: Annotated[Engine, typer.Option(help=N_("auto chooses well."))] = "auto"


@contextmanager
def _interruptible() -> Iterator[dict[str, Any]]:
    """Once the clock runs, a first Ctrl-C asks for the best plan so far. A second one ends the program."""
    pressed = threading.Event()
    thinking = threading.Event()

    def on_interrupt(*signal_and_frame: object) -> None:
        if pressed.is_set() or not thinking.is_set():
            raise KeyboardInterrupt
        pressed.set()

    def on_notice(text: str) -> None:
        if text:
            say(text, aside=True)
        else:
            thinking.set()

    previous = signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield {"on_notice": on_notice, "cancelled": pressed.is_set}
    finally:
        signal.signal(signal.SIGINT, previous)
    if pressed.is_set():
        say(_("Stopped early; this is the best plan so far."), aside=True)


@app.callback(invoke_without_command=True, help=N_("Plan a courier's routes. With no command, open the dashboard."))
def dashboard(
    context: typer.Context,
    host: Annotated[
        str, typer.Option(help=N_("The address to listen on. Any other needs CVRPTW_PASSWORD."))
    ] = "127.0.0.1",
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help=N_("By default 8501, or the next that is free."))
    ] = None,
    roads: Annotated[Path | None, typer.Option(help=N_("An OpenStreetMap extract to get road times from."))] = None,
    browser: Annotated[bool, typer.Option(help=N_("Open the dashboard in a browser."))] = True,
    language: LanguageOption = "en",
    show_version: Annotated[bool, typer.Option("--version", help=N_("Print the version."))] = False,
) -> None:
    if show_version:
        print(version("cvrptw"))
    elif context.invoked_subcommand is None:
        from cvrptw.ui.server import serve

        serve(host, port, roads, open_browser=browser)
    elif roads:
        raise InputError(_("Put --roads after {command}.", command=context.invoked_subcommand))


@app.command("solve", help=N_("Plan the day."))
@with_option_groups
def solve_command(
    day: DayOptions,
    solving: Solving,
    output: Output,
    iterations: Annotated[int | None, typer.Option(help=N_("Search this many, not by the clock: repeatable."))] = None,
) -> None:
    today = day.read()
    with _interruptible() as listeners:
        plan = solve(today, **asdict(solving), iterations=iterations, **listeners)
    output.plan(plan)


@app.command("check", help=N_("Time given routes, and list every rule that they break."))
@with_option_groups
def check_command(day: DayOptions, routes: RoutesFile, output: Output, objective: Aim = "travel") -> None:
    today = as_far_as(routes, day.read(), day.reading)
    output.plan(check(today, read_routes(routes, today, options=day.reading), objective=objective))


@app.command(
    "what-if",
    help=N_("Plan the day for each fleet in a range, such as --vans 1-3 --pickups 0-1. The time limit is for each."),
)
@with_option_groups
def what_if_command(
    day: DayOptions,
    solving: Solving,
    output: Output,
    demand: Annotated[float, typer.Option(help=N_("Scale every weight and volume."), metavar="FACTOR")] = 1.0,
) -> None:
    today = day.read(ranges=True)
    with _interruptible() as listeners:
        scenarios = what_if(today, day.counts, demand=demand, **asdict(solving), **listeners)
    output.scenarios(scenarios)


@app.command(
    "replan", help=N_("Plan the rest of the day. The list holds the new orders too; the routes are those being driven.")
)
@with_option_groups
def replan_command(
    day: DayOptions,
    routes: RoutesFile,
    now: Annotated[str, typer.Option(help=N_("The time now."), metavar="HH:MM")],
    output: Output,
    cancel: Annotated[list[str] | None, typer.Option(help=N_("A stop that is no longer wanted."), metavar="ID")] = None,
    late: Annotated[
        list[str] | None, typer.Option(help=N_('Minutes behind: "van 1=20".'), metavar="VEHICLE=MIN")
    ] = None,
    news: Annotated[
        list[str] | None, typer.Option(help=N_('What a driver has said: "10:05,done,A".'), metavar="HH:MM,WHAT,WHO")
    ] = None,
    objective: Aim = "travel",
    time_limit: TimeLimit = DEFAULT_TIME_LIMIT,
    seed: Seed = 0,
) -> None:
    today = as_far_as(routes, day.read(), day.reading)
    orders, dropped = routes_with_cancelled(routes, today, day.reading)
    before = check(today, orders, objective=objective)
    moment = in_the_day(parse_clock(now, "--now"), today.hours)
    delays = dict(delay(text, today) for text in late or ())
    heard = [*dict.fromkeys([*news_of(before), *(news_from(text, before) for text in news or ())])]
    with _interruptible() as listeners:
        after = replan(
            before, moment, cancel=cancel or (), late=delays, news=heard, time_limit=time_limit, seed=seed, **listeners
        )
    output.plan(
        replace(after, remarks=(*after.remarks, *(problem.with_flags for problem in dropped))), changes(before, after)
    )


@app.command("locate", help=N_("Say where each address is, and how surely. With --roads, it is looked up on that map."))
@hiding(FOR_PLANNING_ONLY)
@with_option_groups
def locate_command(
    day: DayOptions,
    as_json: Annotated[bool, typer.Option("--json", help=N_("Print JSON, and nothing else."))] = False,
    language: LanguageOption = "en",
) -> None:
    places = day.places()
    (locating.print_json if as_json else locating.print_table)(places)
    raise typer.Exit(0 if all(place.position for place in places) else 1)


@app.command(help=N_("Compile the search now, so that no first solve waits for it. It takes a minute or two, once."))
def prepare(language: LanguageOption = "en") -> None:
    warmup.warm_up_both()
    say(_("The search is ready."))


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    with speaking(language_in(sys.argv[1:])):
        _run()


def _run() -> None:
    try:
        run_translated(app, "cvrptw")
    except InputError as error:
        for problem in error.problems[:_MOST_PROBLEMS]:
            say(str(problem), aside=True)
        if unsaid := len(error.problems[_MOST_PROBLEMS:]):
            say(_("There are {count:n} more problems.", count=unsaid), aside=True)
        sys.exit(2)
    except ServiceError as error:
        say(str(error), aside=True)
        sys.exit(3)
    except InternalError as error:
        say(_("This is a fault of the program, not of your files. {error}", error=error), aside=True)
        sys.exit(4)
