"""Windows' folders, laid out as a Python from the Microsoft Store leaves them."""

import os
import sys
from pathlib import Path

import pytest

from cvrptw import folders
from cvrptw.store import Store
from cvrptw.store.preferences import Preference

PACKAGE = "PythonSoftwareFoundation.Python.{}_qbz5n2kfra8p0"


@pytest.fixture
def user(tmp_path, monkeypatch):
    monkeypatch.delenv("CVRPTW_HOME", raising=False)
    monkeypatch.delenv("CVRPTW_CACHE", raising=False)
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    monkeypatch.setattr(folders, "_on_windows", lambda: True)
    monkeypatch.setattr(folders, "_usual_home", lambda: tmp_path / "AppData/Local/cvrptw")
    return tmp_path


@pytest.fixture
def start_with(monkeypatch):
    def start(python):
        prefix = "C:/Python313" if python == "python.org" else f"C:/Program Files/WindowsApps/{PACKAGE.format(python)}"
        monkeypatch.setattr(sys, "base_prefix", prefix)
        folders._settled_home.cache_clear()

    return start


def save_with(python, user, at=1e9):
    redirection = "" if python == "python.org" else f"Packages/{PACKAGE.format(python)}/LocalCache/Local"
    path = user / "AppData/Local" / redirection / "cvrptw/days.sqlite3"
    Store(path).change_preference(Preference("saved by", str), lambda _: python)
    (path.parent / "map").mkdir()
    os.utime(path, (at, at))
    return path


@pytest.mark.parametrize(("before", "now"), [("3.11", "3.13"), ("3.11", "python.org"), ("python.org", "3.13")])
def test_days_and_map_follow_a_change_of_python_and_then_stay(user, start_with, before, now):
    old = save_with(before, user)
    content = old.read_bytes()
    for python in (now, "3.14", "python.org"):
        start_with(python)
        assert Store().path == user / ".cvrptw/days.sqlite3"
        assert Store().path.read_bytes() == content and (folders.home() / "map").is_dir()
    assert not old.exists() and folders.days_left_elsewhere() == []


def test_of_several_the_last_saved_is_used_and_the_others_are_named(user, start_with):
    older = save_with("3.12", user, at=1e9)
    content = save_with("3.11", user, at=2e9).read_bytes()
    start_with("3.13")
    assert (folders.home() / "days.sqlite3").read_bytes() == content
    assert folders.days_left_elsewhere() == [older]


def test_a_store_python_keeps_nothing_in_app_data(user, start_with):
    start_with("3.13")
    assert (folders.home().parent, folders.cache_root().parent) == (user, user)


def test_without_a_store_python_nothing_moves(user, start_with):
    path = save_with("python.org", user)
    start_with("python.org")
    assert folders.home() == path.parent and folders.days_left_elsewhere() == []


def refuse(*paths):
    raise PermissionError


def test_days_that_cannot_be_moved_are_used_where_they_are(user, start_with, monkeypatch):
    path = save_with("3.11", user)
    start_with("3.13")
    monkeypatch.setattr(Path, "rename", refuse)
    assert folders.home() == path.parent


def test_a_file_is_replaced_once_its_reader_lets_go_but_not_awaited_for_ever(tmp_path, monkeypatch):
    new = tmp_path / "new"
    new.write_text("new")
    replace = Path.replace
    monkeypatch.setattr(Path, "replace", refuse)
    monkeypatch.setattr("time.sleep", lambda seconds: None)
    with pytest.raises(PermissionError):
        folders.replace_file(new, tmp_path / "old")
    monkeypatch.setattr("time.sleep", lambda seconds: monkeypatch.setattr(Path, "replace", replace))
    folders.replace_file(new, tmp_path / "old")
    assert (tmp_path / "old").read_text() == "new"
