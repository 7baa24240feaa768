"""The options that say where a plan goes."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, NoReturn, get_args

import typer

from cvrptw.model import Fact, InputError, Plan, Problem, require
from cvrptw.model.errors import system_cause
from cvrptw.planning.changes import Change
from cvrptw.planning.what_if import Scenario
from cvrptw.reports import terminal
from cvrptw.reports.as_json import changes_json, plan_json, scenarios_json
from cvrptw.reports.exports import UNSERVED_FILE, VEHICLE_PREFIX, Format, exported
from cvrptw.reports.spreadsheet import file_names
from cvrptw.reports.summary import fleet_in_words
from cvrptw.wording import Language, speaking


def _output(text: str, *names: str, **more: Any) -> Any:
    return typer.Option(*names, help=text, rich_help_panel="Output", **more)


@dataclass
class Output:
    as_json: Annotated[bool, _output("Print JSON, and nothing else.", "--json")] = False
    out: Annotated[Path | None, _output("Write the route sheets to this folder.", metavar="DIR")] = None
    formats: Annotated[str, _output("For --out, any of csv,xlsx,pdf,geojson,gpx.", "--format")] = "csv"
    language: Annotated[Language, _output("it: an Italian PDF, and CSV for an Italian Excel.")] = "en"

    def __post_init__(self) -> None:
        """Fail before the solve, not after it."""
        known = {name: name for name in get_args(Format)}
        wanted = [name.strip().lower() for name in self.formats.split(",")]
        require(known.keys() >= set(wanted), f'--format takes any of {",".join(known)}, not "{self.formats}".')
        self._kinds: list[Format] = [known[name] for name in wanted]
        require(
            not (self.out and self.out.exists() and not self.out.is_dir()), f"--out {self.out} is a file, not a folder."
        )

    def plan(self, plan: Plan, changes: Sequence[Change] | None = None) -> NoReturn:
        if self.as_json:
            print(
                json.dumps(plan_json(plan) | ({} if changes is None else {"changes": changes_json(changes)}), indent=1)
            )
        else:
            terminal.print_plan(plan)
            if changes is not None:
                terminal.say("\nWhat changed" if changes else "\nNothing changed for any driver.", "bold")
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
            plans = {fleet_in_words(scenario.plan.day): scenario.plan for scenario in scenarios}
            for fleet, stem in file_names(plans).items():
                self._write(plans[fleet], self.out / stem)

    def _write(self, plan: Plan, folder: Path) -> None:
        written = set()
        try:
            folder.mkdir(parents=True, exist_ok=True)
            for kind in self._kinds:
                with speaking(self.language):
                    files = exported(plan, kind)
                for name, content in files.items():
                    (folder / name).write_bytes(content)
                    written.add(name)
        except OSError as error:
            raise InputError(
                Problem(Fact("cannot-write-sheets", cause=system_cause(error)), str(error.filename))
            ) from error
        terminal.say(f"The route sheets are in {folder}.", aside=True)
        ours = (*folder.glob(f"{VEHICLE_PREFIX}*.csv"), *folder.glob("routes.*"), *folder.glob(UNSERVED_FILE))
        if stale := sorted({path.name for path in ours} - written):
            terminal.say(f"Warning: these files there are not from this plan: {', '.join(stale)}", "yellow", aside=True)
