"""Writing down what the release answers, and comparing today's answers with that.

The scripts that record run under commit 86eb470, from the root of this checkout:

    git worktree add ../released 86eb470
    PYTHONPATH=../released:. python -P -m tests.promises.released_program
    PYTHONPATH=../released:. python -P -m tests.promises.make_stored

`second_program` and `make_stored_3` run in the same way under commit a1a03ab.
"""

import json
import math
import subprocess
import sys
from pathlib import Path

import cvrptw

RELEASE = "86eb470"
SECOND_RELEASE = "a1a03ab"
_LINE = 200


def require_the_release(release=RELEASE):
    """Answers recorded from any other code would promise nothing."""
    package = Path(cvrptw.__file__).parent
    if subprocess.run(["git", "-C", package, "diff", "--quiet", release, "--", "."]).returncode:
        sys.exit(f"{package} is not as in commit {release}.\n\n{__doc__}")


def write(path, answers):
    path.write_text(_laid_out(answers) + "\n", encoding="utf-8")


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


def _laid_out(value, indent=""):
    """JSON in which whatever is short, or is a list of short values, takes one line."""
    line = json.dumps(value, ensure_ascii=False)
    inner = indent + " "
    if len(line) > _LINE and isinstance(value, dict):
        lines = (f"{inner}{_laid_out(key)}: {_laid_out(item, inner)}" for key, item in value.items())
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if len(line) > _LINE and isinstance(value, list) and any(map(_is_long, value)):
        return "[\n" + ",\n".join(inner + _laid_out(item, inner) for item in value) + f"\n{indent}]"
    return line


def _is_long(item):
    return isinstance(item, dict | list) or len(str(item)) > 60


def require_same(recorded, found):
    """An object may have gained keys. Nothing else may differ."""
    broken = list(_differences(recorded, json.loads(json.dumps(found)), ""))
    assert not broken, f"{len(broken)} answers differ from the recorded ones:\n" + "\n".join(broken[:40])


def _differences(recorded, found, path):
    if isinstance(recorded, dict) and isinstance(found, dict):
        for key, value in recorded.items():
            if key in found:
                yield from _differences(value, found[key], f"{path}/{key}")
            else:
                yield f"{path}/{key} is gone"
    elif isinstance(recorded, list) and isinstance(found, list) and len(recorded) == len(found):
        for number, pair in enumerate(zip(recorded, found, strict=True)):
            yield from _differences(*pair, f"{path}[{number}]")
    elif not _is_same(recorded, found):
        yield f"{path} was {recorded!r}, and is {found!r}"


def _is_same(recorded, found):
    if {type(recorded), type(found)} <= {int, float}:
        return math.isclose(recorded, found, rel_tol=1e-12)
    return type(recorded) is type(found) and recorded == found
