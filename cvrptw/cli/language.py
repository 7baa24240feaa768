"""The --language option, and the help in that language."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise, takewhile
from typing import Annotated, Any

import typer

from cvrptw.cli.usage_errors import UsageError, cause_of, usage_line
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
    """Run the app with its help and its usage errors in the language being spoken."""
    command = typer.main.get_command(app)
    if language() == "en":
        command(prog_name=name)
        return
    _translate(command)
    with _translated_headings():
        try:
            sys.exit(command(prog_name=name, standalone_mode=False) or 0)
        except UsageError as error:
            from typer.rich_utils import rich_format_error

            rich_format_error(UsageError(cause_of(error), error.ctx))
            sys.exit(error.exit_code)


def _naming_its_context(parse: Callable[[Any, list[str]], Any]) -> Callable[[Any, list[str]], Any]:
    """The parser leaves the context out of some of its errors."""

    def parse_args(context: Any, arguments: list[str]) -> Any:
        try:
            return parse(context, arguments)
        except UsageError as error:
            error.ctx = error.ctx or context
            raise

    return parse_args


def _translate(command: Any) -> None:
    command.help = _(command.help)
    command.get_usage = usage_line
    command.parse_args = _naming_its_context(command.parse_args)
    for parameter in command.params:
        parameter.help = _(parameter.help)
        if parameter.rich_help_panel:
            parameter.rich_help_panel = _(parameter.rich_help_panel)
    command.get_help_option(typer.Context(command)).help = _("Show this message and exit.")
    for subcommand in getattr(command, "commands", {}).values():
        _translate(subcommand)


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
