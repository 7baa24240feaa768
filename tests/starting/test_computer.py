from dataclasses import replace
from pathlib import Path

import pytest

from launcher.computer import Computer, obstacles, this_computer

WINDOWS = Computer(system="win32", python="3.13", processor="amd64")
MAC = Computer(system="darwin", python="3.14", processor="arm64")
LINUX = Computer(system="linux", python="3.11", processor="aarch64", glibc=(2, 36))


def test_the_usual_computers_and_this_one_will_do():
    here = replace(this_computer(Path.cwd()), free_bytes=10**10)
    assert [obstacles(computer) for computer in (WINDOWS, MAC, LINUX, here)] == [[]] * 4


@pytest.mark.parametrize(
    ("computer", "named"),
    [
        (replace(WINDOWS, python="3.15"), "Python 3.13"),
        (replace(WINDOWS, processor="arm64"), "Windows installer (64-bit)"),
        (replace(WINDOWS, processor="win32"), "Windows installer (64-bit)"),
        (replace(WINDOWS, is_usual_python=False), "Windows installer (64-bit)"),
        (replace(WINDOWS, lacks_visual_cpp=True), "vc_redist.x64.exe"),
        (replace(WINDOWS, folder_is_too_deep=True), "C:\\cvrptw"),
        (replace(WINDOWS, free_bytes=321_000_000), "321"),
        (replace(MAC, processor="x86_64"), "macOS installer"),
        (replace(MAC, processor="x86_64", is_intel_mac=True, python="3.15"), "Intel"),
        (replace(MAC, macos=11), "macOS 12"),
        (replace(LINUX, processor="armv7l"), "armv7l"),
        (replace(LINUX, glibc=(2, 17)), "glibc 2.28"),
        (replace(LINUX, glibc=()), "glibc 2.28"),
        (replace(LINUX, system="freebsd14"), "freebsd14"),
    ],
)
def test_what_cannot_work_is_named_in_both_languages(computer, named):
    [message] = obstacles(computer)
    assert named in message.italian and named in message.english


def test_all_that_needs_mending_is_said_at_once():
    assert len(obstacles(replace(WINDOWS, python="3.15", lacks_visual_cpp=True, free_bytes=0))) == 3
