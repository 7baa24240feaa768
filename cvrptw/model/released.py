"""Keyword arguments that `Day` and `Plan` were released with, and that now fill other fields."""

from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from typing import Any, TypeVar

from cvrptw.model.facts import as_fact
from cvrptw.model.travel import Basis, Origin, Travel

Class = TypeVar("Class", bound=type)
Arguments = dict[str, Any]
_BASES: dict[str, Basis] = {"estimated": "estimate", "from_roads": "roads"}


def also_taking(convert: Callable[[Arguments], None]) -> Callable[[Class], Class]:
    """Let `convert` rewrite the constructor's arguments. `dataclasses.replace` goes through it too."""

    def decorate(kind: Any) -> Any:
        build = kind.__init__

        @wraps(build)
        def converting(self: object, **arguments: Any) -> None:
            convert(arguments)
            build(self, **arguments)

        kind.__init__ = converting
        return kind

    return decorate


def day_arguments(arguments: Arguments) -> None:
    if "matrix" in arguments:
        origins = arguments["legs"].origins if "legs" in arguments else {}
        arguments["legs"] = Travel(seconds=arguments.pop("matrix"), origins=origins)
    for name, basis in _BASES.items():
        if name in arguments:
            legs: Travel = arguments["legs"]
            others = {place_id: origin for place_id, origin in legs.origins.items() if origin.basis != basis}
            arguments["legs"] = replace(legs, origins=others | dict.fromkeys(arguments.pop(name), Origin(basis)))
    if "caveats" in arguments:
        arguments["disclosures"] = tuple(map(as_fact, arguments.pop("caveats")))


def plan_arguments(arguments: Arguments) -> None:
    if "warnings" in arguments:
        arguments["remarks"] = tuple(map(as_fact, arguments.pop("warnings")))
