"""The --language option, and the help in that language."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise, takewhile
from typing import Annotated, Any

import typer

from cvrptw.wording import LANGUAGES, N_, Language, _, _p, language

LANGUAGE_HELP = N_("The language of all that is said. In Italian, a CSV is for an Italian Excel.")
LanguageOption = Annotated[Language, typer.Option(help=LANGUAGE_HELP)]
"""Typer only checks and lists it. `language_in` reads it."""


def language_in(arguments: Sequence[str]) -> Language:
    """The last --language, before or after the command. It is needed before Typer runs, for the help."""
    options = takewhile(lambda argument: argument != "--", arguments)
    words = [word for option in options for word in (option.split("=", 1) if option.startswith("--") else [option])]
    named = [code for flag, value in pairwise(words) for code in LANGUAGES if (flag, value) == ("--language", code)]
    return named[-1] if named else "en"


def run_translated(app: typer.Typer, name: str) -> None:
    """Run the app with its help in the language being spoken. Typer's usage errors have no hook, and stay English."""
    command = typer.main.get_command(app)
    if language() == "en":
        command(prog_name=name)
        return
    _translate_help(command)
    with _translated_headings():
        command(prog_name=name)


def _translate_help(command: Any) -> None:
    command.help = _(command.help)
    for parameter in command.params:
        parameter.help = _(parameter.help)
        if parameter.rich_help_panel:
            parameter.rich_help_panel = _(parameter.rich_help_panel)
    command.get_help_option(typer.Context(command)).help = _("Show this message and exit.")
    for subcommand in getattr(command, "commands", {}).values():
        _translate_help(subcommand)


@contextmanager
def _translated_headings() -> Iterator[None]:
    """Typer keeps its headings in constants of a module, which is slow to import."""
    from typer import rich_utils

    headings = {
        "ARGUMENTS_PANEL_TITLE": _p("help", "Arguments"),
        "OPTIONS_PANEL_TITLE": _p("help", "Options"),
        "COMMANDS_PANEL_TITLE": _p("help", "Commands"),
        "ERRORS_PANEL_TITLE": _p("help", "Error"),
        "REQUIRED_LONG_STRING": _p("help", "[required]"),
        "RICH_HELP": _p("help", "Try {command} for help.", command="[blue]'{command_path} {help_option}'[/]"),
    }
    constants = vars(rich_utils)
    before = {name: constants.get(name) for name in headings}
    constants.update(headings)
    try:
        yield
    finally:
        constants.update(before)
