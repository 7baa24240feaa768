"""A program written against commit 86eb470. It uses all that was released, and collects the answers.

It knows only what `cvrptw` exports, and the entry point of the command. Each plan is given, or is the only best one of
a day of a few stops, so no answer depends on the path that the search takes. Run as a script under that commit (see
`recording.py`), it writes `released_answers.json`.
"""

import os
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from tests.promises import recording, using_python, using_servers, using_the_command
from tests.promises.inputs import write_files

ANSWERS = Path(__file__).resolve().with_name("released_answers.json")
PARTS = {part.__name__: part for module in (using_python, using_the_command, using_servers) for part in module.PARTS}


def answers_to(part):
    """Each part runs in a folder and a home of its own, with no server named."""
    kept = {name: value for name, value in os.environ.items() if name == "CVRPTW_CACHE" or "CVRPTW_" not in name}
    with TemporaryDirectory() as folder, chdir(folder):
        write_files()
        with patch.dict(os.environ, kept | {"CVRPTW_HOME": str(Path(folder, "home"))}, clear=True):
            return part()


if __name__ == "__main__":
    recording.require_the_release()
    using_the_command.run("prepare")
    recording.write(ANSWERS, {name: answers_to(part) for name, part in PARTS.items()})
