"""The options that say where a plan goes."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, NoReturn, get_args

import typer

from cvrptw.cli.language import LANGUAGE_HELP
from cvrptw.model import Fact, InputError, Plan, Problem, require
from cvrptw.model.errors import system_cause
from cvrptw.planning.changes import Change
from cvrptw.planning.what_if import Scenario
from cvrptw.reports.data.as_json import changes_json, plan_json, scenarios_json
from cvrptw.reports.data.spreadsheet import file_names
from cvrptw.reports.exports import NAME_PATTERNS, Format, exported
from cvrptw.reports.office import terminal
from cvrptw.reports.office.summary import fleet_in_words
from cvrptw.wording import N_, Language, _, speaking


def _output(text: str, *names: str, **more: Any) -> Any:
    return typer.Option(*names, help=text, rich_help_panel=N_("Output"), **more)


@dataclass
class Output:
    as_json: Annotated[bool, _output(N_("Print JSON, and nothing else."), "--json")] = False
    out: Annotated[Path | None, _output(N_("Write the route sheets to this folder."), metavar="DIR")] = None
    formats: Annotated[str, _output(N_("For --out, any of csv,xlsx,pdf,geojson,gpx,html."), "--format")] = "csv"
    language: Annotated[Language, _output(LANGUAGE_HELP)] = "en"

    def __post_init__(self) -> None:
        """Fail before the solve, not after it."""
        known = {name: name for name in get_args(Format)}
        wanted = [name.strip().lower() for name in self.formats.split(",")]
        require(
            known.keys() >= set(wanted),
            _('--format takes any of {known}, not "{text}".', known=",".join(known), text=self.formats),
        )
        self._kinds: list[Format] = [known[name] for name in wanted]
        require(
            not (self.out and self.out.exists() and not self.out.is_dir()),
            _("--out {path} is a file, not a folder.", path=self.out),
        )

    def plan(self, plan: Plan, changes: Sequence[Change] | None = None) -> NoReturn:
        if self.as_json:
            print(
                json.dumps(plan_json(plan) | ({} if changes is None else {"changes": changes_json(changes)}), indent=1)
            )
        else:
            terminal.print_plan(plan)
            if changes is not None:
                title = _("What changed") if changes else _("Nothing changed for any driver.")
                terminal.say(f"\n{title}", "bold")
                for change in changes:
                    terminal.say(change.message)
        if self.out:
            self._write(plan, self.out)
        raise typer.Exit(1 if plan.unserved or plan.violations else 0)

    def scenarios(self, scenarios: Sequence[Scenario]) -> None:
        if self.as_json:
            print(json.dumps(scenarios_json(scenarios), indent=1))
        else:
            terminal.print_scenarios(scenarios)
        if self.out:
            # The names of the folders are the same in every language.
            with speaking("en"):
                plans = {fleet_in_words(scenario.plan.day): scenario.plan for scenario in scenarios}
            for fleet, stem in file_names(plans).items():
                self._write(plans[fleet], self.out / stem)

    def _write(self, plan: Plan, folder: Path) -> None:
        written = set()
        try:
            folder.mkdir(parents=True, exist_ok=True)
            for kind in self._kinds:
                for name, content in exported(plan, kind).items():
                    (folder / name).write_bytes(content)
                    written.add(name)
        except OSError as error:
            raise InputError(
                Problem(Fact("cannot-write-sheets", cause=system_cause(error)), str(error.filename))
            ) from error
        terminal.say(_("The route sheets are in {folder}.", folder=folder), aside=True)
        ours = (path for pattern in NAME_PATTERNS for path in folder.glob(pattern))
        if stale := sorted({path.name for path in ours} - written):
            warning = _("these files there are not from this plan: {names:list}", names=stale)
            terminal.say(terminal.as_warning(warning), "yellow", aside=True)
