"""Reading options that are about one list of several: "shop.csv:skip-row=3"."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import get_args

from cvrptw.files.options import DecimalMark, LoadsFor, LoneTime, MostUrgent, ReadOptions, SmallHours, TimeStyle
from cvrptw.model import Choice, Fact, InputError, Problem, require

_OF_A_LIST: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("map", "word", "cell", "skip_row", "keep_row", "header_row", "sheet", "encoding"), ()),
    "decimal": get_args(DecimalMark),
    "times": get_args(TimeStyle),
    "lone_time": get_args(LoneTime),
    "small_hours": get_args(SmallHours),
    "most_urgent": get_args(MostUrgent),
    "loads_for": get_args(LoadsFor),
}
"""The options that each list may have its own way, with their values where those are few."""


def options_by_list(names: Sequence[str], options: ReadOptions) -> list[ReadOptions]:
    """Give each list the options that are about all, and then its own."""
    if len(names) > 1 and (options.cells or options.skip_rows or options.keep_rows):
        raise InputError(Fact("rows-of-which-list", list=names[-1]))
    own = [options] * len(names)
    for text in options.in_list:
        name, _colon, answer = text.partition(":")
        flag, equals, value = answer.partition("=")
        option = flag.strip("- ").replace("-", "_")
        flags = [each.replace("_", "-") for each in _OF_A_LIST]
        require(equals and option in _OF_A_LIST, Fact("bad-list-option", text=text, options=flags))
        is_allowed = value.isdecimal() if option == "header_row" else value in (_OF_A_LIST[option] or (value,))
        require(is_allowed, Fact("bad-list-value", text=text, value=value))
        number = list_called(name, names)
        own[number] = own[number].setting(option, value)
    return own


def list_called(name: str, names: Sequence[str]) -> int:
    """Find a list by its file's name, with or without the ending."""
    for spellings in (names, [PurePath(each).stem for each in names]):
        found = [number for number, each in enumerate(spellings) if each.casefold() == name.strip().casefold()]
        if len(found) == 1:
            return found[0]
    raise InputError(Fact("no-such-list", name=name, lists=list(names)))


def about_list(name: str, problems: Sequence[Problem]) -> list[Problem]:
    """Narrow the problems' choices to one list, so that an answer does not change how the others are read."""

    def narrowed(choice: Choice) -> Choice:
        if choice.option not in _OF_A_LIST:
            return choice
        return Choice(choice.fact, "in_list", f"{name}:{choice.option.replace('_', '-')}={choice.value}")

    return [replace(each, source=each.source or name, choices=tuple(map(narrowed, each.choices))) for each in problems]
