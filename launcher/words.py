"""Messages. No language has been chosen yet, so each is given in Italian and in English."""

import sys
from typing import NamedTuple


class Message(NamedTuple):
    italian: str
    english: str


class CannotStart(Exception):
    def __init__(self, *reasons: Message) -> None:
        self.reasons = reasons


def say(message: Message) -> None:
    """The standard output is left to the command, whose JSON may be piped."""
    print("", *message, sep="\n", file=sys.stderr, flush=True)
