"""Installing what is missing, and then running the command or the tests."""

import os
import subprocess

from launcher import ROOT
from launcher.computer import this_computer, unfit_python
from launcher.environment import PYTHON, install
from launcher.words import CannotStart, Message, say

_INTERRUPTED = 130


def main(arguments: list[str]) -> int:
    if arguments == ["--check-python"]:
        # The files that are double-clicked ask this of each Python that they find.
        return int(unfit_python(this_computer(ROOT)) is not None)
    testing = arguments[:1] == ["test"]
    try:
        install(*(["test"] if testing else []))
    except CannotStart as refusal:
        for reason in refusal.reasons:
            say(reason)
        return 1
    except KeyboardInterrupt:
        say(Message("Installazione interrotta. Riparte al prossimo avvio.", "Install stopped. The next start goes on."))
        return _INTERRUPTED
    command = ["pytest", *arguments[1:]] if testing else ["cvrptw", *arguments]
    # The libraries were installed without bytecode, so each start would otherwise compile them again.
    settings = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    with subprocess.Popen([PYTHON, "-m", *command], cwd=ROOT if testing else None, env=settings) as child:
        while True:
            try:
                return child.wait()
            except KeyboardInterrupt:
                continue  # The child got the same Ctrl-C, and may still have a plan to print.
