"""What would keep the libraries from working on this computer, found before they are downloaded."""

import ctypes
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from launcher.words import Message

PYTHONS = ("3.11", "3.12", "3.13", "3.14")
PROCESSORS = {"win32": ("amd64",), "darwin": ("arm64",), "linux": ("x86_64", "aarch64")}
OLDEST_MACOS = 12
OLDEST_GLIBC = (2, 28)
BYTES_NEEDED = 1_500_000_000
"""The install, its downloads, and pip's copies of them."""
_LONGEST_WINDOWS_FOLDER = 110
"""Windows allows 259 characters in a path, and Streamlit's deepest file takes 145 of them."""
_GET_PYTHON = "https://www.python.org/downloads/release/python-3139/"
"""A release that has installers. The front page offers a Python that is too new, and the last of 3.13 have none."""
GET_VISUAL_CPP = "https://aka.ms/vs/17/release/vc_redist.x64.exe"


@dataclass(frozen=True, kw_only=True)
class Computer:
    system: str
    python: str
    processor: str
    """The one that this Python was built for, which the computer may be emulating."""
    is_usual_python: bool = True
    """Neither free-threaded nor another implementation than CPython."""
    free_bytes: int = BYTES_NEEDED
    glibc: tuple[int, ...] = OLDEST_GLIBC
    macos: int = OLDEST_MACOS
    is_intel_mac: bool = False
    lacks_visual_cpp: bool = False
    folder_is_too_deep: bool = False


def this_computer(folder: Path) -> Computer:
    windows = sys.platform == "win32"
    macos = platform.mac_ver()[0]
    return Computer(
        system=sys.platform,
        python=sysconfig.get_python_version(),
        processor=sysconfig.get_platform().removeprefix("win-") if windows else _posix_processor(),
        is_usual_python=sys.implementation.name == "cpython" and not sysconfig.get_config_var("Py_GIL_DISABLED"),
        free_bytes=shutil.disk_usage(folder).free,
        glibc=_glibc() if sys.platform == "linux" else OLDEST_GLIBC,
        macos=int(macos.partition(".")[0]) if macos else OLDEST_MACOS,
        is_intel_mac=sys.platform == "darwin" and not _has_apple_silicon(),
        lacks_visual_cpp=windows and not _can_load("msvcp140.dll"),
        folder_is_too_deep=windows and len(str(folder)) > _LONGEST_WINDOWS_FOLDER and not _allows_long_paths(),
    )


def obstacles(computer: Computer) -> list[Message]:
    if hopeless := _unfit_computer(computer):
        return [hopeless]
    found = [unfit_python(computer), _missing_runtime(computer), _deep_folder(computer), _full_disk(computer)]
    return [message for message in found if message]


def unfit_python(computer: Computer) -> Message | None:
    if computer.python not in PYTHONS:
        return Message(
            f"Le librerie del programma non esistono per Python {computer.python}. Installa Python 3.13: {_GET_PYTHON}",
            f"The program’s libraries do not exist for Python {computer.python}. Install Python 3.13: {_GET_PYTHON}",
        )
    if computer.is_usual_python and computer.processor in PROCESSORS.get(computer.system, ()):
        return None
    edition = {"win32": "Windows installer (64-bit)", "darwin": "macOS installer"}.get(computer.system, "CPython")
    return Message(
        f"Le librerie del programma non esistono per questa edizione di Python ({computer.processor}). "
        f"Installa Python 3.13, «{edition}»: {_GET_PYTHON}",
        f"The program’s libraries do not exist for this edition of Python ({computer.processor}). "
        f"Install Python 3.13, “{edition}”: {_GET_PYTHON}",
    )


def _unfit_computer(computer: Computer) -> Message | None:
    """What no other Python would mend."""
    if computer.is_intel_mac:
        return Message(
            "Le librerie del programma non esistono per i Mac con processore Intel. Serve un altro computer.",
            "The program’s libraries do not exist for Macs with an Intel processor. Another computer is needed.",
        )
    if computer.macos < OLDEST_MACOS:
        return Message(
            f"Serve macOS {OLDEST_MACOS} o successivo. Aggiorna il sistema.",
            f"macOS {OLDEST_MACOS} or later is needed. Update the system.",
        )
    if computer.glibc < OLDEST_GLIBC:
        oldest = ".".join(map(str, OLDEST_GLIBC))
        return Message(f"Serve un Linux con glibc {oldest} o successiva.", f"Linux needs glibc {oldest} or later.")
    if computer.system not in ("win32", "darwin") and computer.processor not in PROCESSORS.get(computer.system, ()):
        return Message(
            f"Le librerie del programma non esistono per {computer.system} su {computer.processor}.",
            f"The program’s libraries do not exist for {computer.system} on {computer.processor}.",
        )
    return None


def _missing_runtime(computer: Computer) -> Message | None:
    if not computer.lacks_visual_cpp:
        return None
    return Message(
        f"Manca Microsoft Visual C++ Redistributable. Installalo e riprova: {GET_VISUAL_CPP}",
        f"Microsoft Visual C++ Redistributable is missing. Install it and try again: {GET_VISUAL_CPP}",
    )


def _deep_folder(computer: Computer) -> Message | None:
    if not computer.folder_is_too_deep:
        return None
    return Message(
        "Il percorso di questa cartella è troppo lungo per Windows. Spostala, ad esempio in C:\\cvrptw.",
        "This folder’s path is too long for Windows. Move it, to C:\\cvrptw for example.",
    )


def _full_disk(computer: Computer) -> Message | None:
    if computer.free_bytes >= BYTES_NEEDED:
        return None
    needed = BYTES_NEEDED // 10**6
    free = computer.free_bytes // 10**6
    return Message(
        f"Per installare servono {needed} MB liberi sul disco, e ce ne sono {free}. Libera spazio e riprova.",
        f"Installing needs {needed} MB free on the disk, which has {free}. Make room and try again.",
    )


def _posix_processor() -> str:
    return platform.machine() + ("" if sys.maxsize > 2**32 else ", 32 bit")


def _glibc() -> tuple[int, ...]:
    name, version = platform.libc_ver()
    return tuple(map(int, re.findall(r"\d+", version))) if name == "glibc" else ()


def _has_apple_silicon() -> bool:
    """Under Rosetta, Python believes that it is on Intel."""
    answer = subprocess.run(["/usr/sbin/sysctl", "-n", "hw.optional.arm64"], capture_output=True)
    return answer.stdout.strip() == b"1"


def _can_load(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _allows_long_paths() -> bool:
    with suppress(OSError):
        if sys.platform == "win32":
            import winreg

            with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, r"SYSTEM\CurrentControlSet\Control\FileSystem") as key:
                return bool(winreg.QueryValueEx(key, "LongPathsEnabled")[0])
    return False
