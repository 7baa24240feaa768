"""Lets several commands share options: a dataclass parameter becomes one option for each of its fields."""

import inspect
from collections.abc import Callable, Collection
from copy import copy
from dataclasses import is_dataclass
from functools import wraps
from typing import Annotated, Any, get_args


def with_option_groups(command: Callable[..., None]) -> Callable[..., None]:
    parameters = inspect.signature(command).parameters
    groups = {
        name: p.annotation
        for name, p in parameters.items()
        if isinstance(p.annotation, type) and is_dataclass(p.annotation)
    }
    flat = [
        field.replace(kind=inspect.Parameter.KEYWORD_ONLY)
        for name, parameter in parameters.items()
        for field in (inspect.signature(groups[name]).parameters.values() if name in groups else [parameter])
    ]

    @wraps(command)
    def run(**values: Any) -> None:
        grouped = {
            name: group(**{field: values.pop(field) for field in inspect.signature(group).parameters})
            for name, group in groups.items()
        }
        command(**grouped, **values)

    return _taking(run, flat)


def hiding(names: Collection[str]) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Leave options of a group out of one command's help. It still accepts them."""

    def hidden(parameter: inspect.Parameter) -> inspect.Parameter:
        kind, shared = get_args(parameter.annotation)
        option = copy(shared)
        option.hidden = True
        return parameter.replace(annotation=Annotated[kind, option])

    def hide(command: Callable[..., None]) -> Callable[..., None]:
        parameters = inspect.signature(command).parameters.values()
        return _taking(command, [hidden(each) if each.name in names else each for each in parameters])

    return hide


def _taking(command: Callable[..., None], parameters: list[inspect.Parameter]) -> Callable[..., None]:
    command.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    command.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return command
