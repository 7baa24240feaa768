"""The lock file: pip's requirements, each at one version, under headings such as `# [run]`."""

import re
from pathlib import Path

LOCK = Path(__file__).with_name("requirements.lock")
OSRM_PYTHON = "3.12"
"""OSRM's wheels are for this Python and later, but the programs in them run beside any."""
_HEADER = "# What run.py installs, on any system. Written by `python -m launcher relock`.\n"


def read_lock() -> dict[str, list[str]]:
    parts = re.split(r"^# \[(\w+)\]$", LOCK.read_text(encoding="utf-8"), flags=re.MULTILINE)
    return {name: lines.strip().splitlines() for name, lines in zip(parts[1::2], parts[2::2], strict=True)}


def write_lock(sections: dict[str, list[str]]) -> None:
    text = "".join("\n".join(["", f"# [{name}]", *lines, ""]) for name, lines in sections.items())
    LOCK.write_text(_HEADER + text, encoding="utf-8", newline="\n")


def for_any_python(osrm: list[str]) -> list[str]:
    return [line.replace(f'python_version >= "{OSRM_PYTHON}" and ', "") for line in osrm]
