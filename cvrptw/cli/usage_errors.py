"""Typer's usage errors, said again in the language being spoken. Its own sentences have no hook."""

from typing import Any, Literal, get_args, get_origin, get_type_hints

import typer

from cvrptw.wording import _

UsageError: Any = typer.BadParameter.__base__
"""Typer does not export it."""


def usage_line(context: Any) -> str:
    pieces = " ".join(context.command.collect_usage_pieces(context))
    for english, word in (("OPTIONS", _("OPTIONS")), ("COMMAND", _("COMMAND")), ("ARGS", _("ARGS"))):
        pieces = pieces.replace(english, word)
    return _("Usage: {command} {arguments}", command=context.command_path, arguments=pieces)


def cause_of(error: Any) -> str:
    match type(error).__name__:
        case "MissingParameter":
            return _("{name} is missing. {help}", name=_name(error.param), help=error.param.help)
        case "BadParameter":
            return _bad_value(error.param, error.ctx)
        case "NoSuchOption" if error.possibilities:
            return _(
                "There is no option {name}. Did you mean {others}?",
                name=error.option_name,
                others=", ".join(sorted(error.possibilities)),
            )
        case "NoSuchOption":
            return _("There is no option {name}.", name=error.option_name)
        case "BadOptionUsage":
            return _misused(error.option_name, error.ctx)
    if commands := getattr(error.ctx.command, "commands", None):
        return _("There is no such command. The commands are {names:list}.", names=list(commands))
    return _(
        "There are too many arguments. A name with spaces needs quotation marks, and a second file needs its option."
    )


def _name(parameter: Any) -> str:
    name: str = parameter.opts[0]
    return name if name.startswith("-") else name.upper()


def _misused(name: str, context: Any) -> str:
    flags = (each for each in context.command.get_params(context) if getattr(each, "is_flag", False))
    if any(name in (*flag.opts, *flag.secondary_opts) for flag in flags):
        return _("{name} takes no value.", name=name)
    return _("{name} needs a value after it.", name=name)


def _bad_value(parameter: Any, context: Any) -> str:
    name = _name(parameter)
    hint = get_type_hints(context.command.callback)[parameter.name]
    kinds = (hint, *get_args(hint))
    if choices := [choice for kind in kinds if get_origin(kind) is Literal for choice in get_args(kind)]:
        return _("{name} takes one of: {choices}.", name=name, choices=", ".join(choices))
    if float in kinds:
        return _("{name} takes a number, such as 2.5.", name=name)
    if int not in kinds:
        return _("What {name} names cannot be read.", name=name)
    least, most = (getattr(parameter, end, None) for end in ("min", "max"))
    if most is not None:
        return _("{name} takes a whole number from {least} to {most}.", name=name, least=least, most=most)
    if least is not None:
        return _("{name} takes a whole number from {least} up.", name=name, least=least)
    return _("{name} takes a whole number.", name=name)
