"""Something to tell the dispatcher, as a kind and its figures. `wording` has the sentence for each kind."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, init=False)
class Fact:
    """A message, as its kind and its figures.

    A figure is text, a number in our units, a fact, or a tuple of those. Facts are saved with a day, so a kind that has
    been released keeps its name and its figures.
    """

    kind: str
    figures: dict[str, Any]

    def __init__(self, kind: str, /, **figures: object) -> None:
        object.__setattr__(self, "kind", kind)
        object.__setattr__(self, "figures", figures)
        self.__post_init__()

    def __post_init__(self) -> None:
        object.__setattr__(self, "figures", {name: _frozen(value) for name, value in self.figures.items()})

    def __hash__(self) -> int:
        return hash((self.kind, frozenset(self.figures.items())))

    def __str__(self) -> str:
        # The one place where the model reaches the wording: the public `message` attributes go through here.
        from cvrptw.wording import say

        return say(self)


Words = str | Fact
"""A fact, or text that is the same in every language, such as a file's name."""


def as_fact(words: Words) -> Fact:
    return words if isinstance(words, Fact) else Fact("text", text=words)


def _frozen(figure: object) -> object:
    """Turn the lists and dictionaries that JSON gives back into tuples and facts."""
    if isinstance(figure, dict):
        return Fact(figure["kind"], **figure["figures"])
    return tuple(map(_frozen, figure)) if isinstance(figure, list | tuple) else figure
