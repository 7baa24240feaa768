"""A bounded log of what went wrong, with no customer's data in it.

An exception's message may quote a customer, so none is written: only types, lines of code and kinds of fact.
"""

import datetime
import errno
import logging
import threading
import traceback
from collections.abc import Iterator
from contextlib import closing, suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path

from cvrptw.folders import DASHBOARD, home
from cvrptw.model import Fact, Problem

MOST_BYTES = 100_000
"""Of the log, and of the one before it."""
_MOST_FRAMES = 25
_MOST_CAUSES = 5
_MOST_KINDS = 20
_PACKAGE = Path(__file__).resolve().parent
_turn = threading.Lock()


def log_path() -> Path:
    return home() / "errors.log"


def record(doing: str, error: BaseException) -> None:
    """`doing` is our own words, never a user's. A log that cannot be written is done without.

    The file is open only meanwhile, since Windows renames no file that another process has open.
    """
    entry = "\n".join([f"{datetime.datetime.now():%Y-%m-%d %H:%M} {doing}", *_described(error)])
    with _turn, suppress(OSError):
        if read().endswith(f"{entry}\n"):
            return
        home().mkdir(parents=True, exist_ok=True, mode=0o700)
        with closing(RotatingFileHandler(log_path(), maxBytes=MOST_BYTES, backupCount=1, encoding="utf-8")) as file:
            file.handle(logging.makeLogRecord({"msg": entry}))


def read() -> str:
    """The oldest first."""
    text = ""
    for path in (Path(f"{log_path()}.1"), log_path()):
        with suppress(OSError):
            text += path.read_text(encoding="utf-8", errors="replace")
    return text


def _described(error: BaseException) -> Iterator[str]:
    cause: BaseException | None = error
    for _ in range(_MOST_CAUSES):
        if cause is None:
            return
        kinds = list(dict.fromkeys(_kinds(cause.args)))[:_MOST_KINDS]
        name = f"{type(cause).__module__}.{type(cause).__qualname__}".removeprefix("builtins.")
        yield " ".join([" " if cause is error else "  from", name, *_codes(cause), *kinds])
        yield from list(_frames(cause))[-_MOST_FRAMES:]
        cause = cause.__cause__ or cause.__context__


def _codes(error: BaseException) -> Iterator[str]:
    if isinstance(error, OSError) and (symbol := errno.errorcode.get(error.errno or 0)):
        yield symbol
    for name in ("winerror", "sqlite_errorname"):
        if code := getattr(error, name, None):
            yield str(code)


def _kinds(figure: object) -> Iterator[str]:
    if isinstance(figure, Problem):
        yield from _kinds(figure.fact)
    elif isinstance(figure, Fact):
        yield figure.kind
        yield from _kinds(tuple(figure.figures.values()))
    elif isinstance(figure, tuple):
        for each in figure:
            yield from _kinds(each)


def _frames(error: BaseException) -> Iterator[str]:
    """Ours, and the library's that raised it. No folder is named, since that may name the user."""
    frames = list(traceback.walk_tb(error.__traceback__))
    for number, (frame, line) in enumerate(frames, 1):
        path = Path(frame.f_code.co_filename)
        if path.is_relative_to(_PACKAGE):
            yield f"    {path.relative_to(_PACKAGE.parent).as_posix()}:{line} {frame.f_code.co_name}"
        elif path.parent == DASHBOARD / "pages":
            yield f"    pages/{path.name}:{line}"
        elif number == len(frames):
            yield f"    {frame.f_globals.get('__name__')}:{line} {frame.f_code.co_name}"
