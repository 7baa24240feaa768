"""Putting users' text on a page as text."""

import re

from cvrptw.model import Day, Stop
from cvrptw.wording import _n

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit turns these into links, icons, arrows and dashes after it has read the escapes.
_REWRITTEN = re.compile(r"(?<=:)(?=[\w+-]+:(?!\d)|/|material)|(?<=www)(?=\.)|(?=@)|(?<=[-<>~])(?=[-=>])", re.IGNORECASE)
_JOINER = "\u2060"


def md(text: str) -> str:
    """Escape text for a label or message that Streamlit reads as Markdown."""
    return _PUNCTUATION.sub(r"\\\g<0>", _REWRITTEN.sub(_JOINER, text)).replace("\n", "  \n")


def bullets(lines: list[str], most: int = 30) -> str:
    left = len(lines) - most
    more = [_n("… and {count:n} more.", "… and {count:n} more.", left)] if left > 0 else []
    return md(lines[0]) if len(lines) == 1 else "\n".join(f"- {md(line)}" for line in [*lines[:most], *more])


def first_few(names: list[str], most: int) -> str:
    return ", ".join(names[:most]) + "…" * (len(names) > most)


def stop_name(day: Day, stop_id: str) -> str:
    stop: Stop = day.stop(stop_id)
    return f"{stop.name} ({stop.id})" if stop.name not in ("", stop.id) else stop.id
