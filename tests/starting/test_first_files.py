"""run.py and the two files that are double-clicked, up to the point where they hand over."""

import ast
import os
import re
import shutil
import subprocess
import sys

import pytest

from launcher import ROOT

posix_only = pytest.mark.skipif(os.name == "nt", reason="it is a shell script")


def test_an_old_python_is_told_which_to_install():
    source = (ROOT / "run.py").read_text(encoding="ascii")
    newer_syntax = (ast.JoinedStr, ast.AnnAssign, ast.FunctionDef, ast.NamedExpr, ast.Starred, ast.keyword)
    assert not [node for node in ast.walk(ast.parse(source)) if isinstance(node, newer_syntax)]
    pretence = f"import sys; sys.version_info = (3, 8, 10); sys.version = '3.8.10 (default)'; exec({source!r})"
    ran = subprocess.run([sys.executable, "-c", pretence], capture_output=True, text=True)
    assert ran.returncode == 1
    assert "Python 3.8.10 non va bene" in ran.stderr and "Install Python 3.13" in ran.stderr


def test_the_launcher_needs_nothing_installed_to_accept_this_python():
    assert subprocess.call([sys.executable, "-S", ROOT / "run.py", "--check-python"]) == 0


def test_the_batch_file_has_the_bytes_and_labels_that_cmd_needs():
    text = (ROOT / "start-windows.bat").read_bytes().decode("ascii")
    assert text.count("\n") == text.count("\r\n")
    jumps = set(re.findall(r"(?:goto :?|call :)(\w+)", text)) - {"eof"}
    assert jumps == set(re.findall(r"^:(\w+)", text, re.MULTILINE))


@pytest.fixture
def double_click(tmp_path):
    """Each Python is a mock, given as the status of its check and that of its run."""
    folder = tmp_path / "Niccolò & figli"
    folder.mkdir()
    script = folder / "start-macos.command"
    shutil.copy(ROOT / script.name, script)
    script.write_text(re.sub(r"^PATH=.*$", "", script.read_text(), flags=re.MULTILINE))
    (folder / "dirname").symlink_to(shutil.which("dirname"))

    def click(pythons):
        for name, (check, run) in pythons.items():
            answers = f'*--check-python) exit {check};; --version) ;; *) echo {name} "$@" in "$PWD"; exit {run};;'
            (folder / name).write_text(f'#!/bin/sh\ncase "$*" in {answers} esac\n')
            (folder / name).chmod(0o755)
        return subprocess.run([script], env={"PATH": str(folder)}, input="\n", capture_output=True, text=True).stdout

    return click


@posix_only
def test_on_a_mac_the_first_python_that_will_do_is_used(double_click):
    said = double_click({"python3.13": (1, 1), "python3.12": (0, 0), "python3": (0, 0)})
    assert re.search(r"python3.12 run.py --language it in .*Niccolò & figli\n$", said)


@posix_only
@pytest.mark.parametrize(("pythons", "told"), [({}, "Manca Python"), ({"python3": (1, 1)}, "python3 run.py")])
def test_on_a_mac_the_window_stays_open_on_an_error(double_click, pythons, told):
    said = double_click(pythons)
    assert told in said and said.endswith("Press Return to close.\n")
