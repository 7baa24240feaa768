"""Commands for developers and CI."""

import argparse

from launcher.environment import install
from launcher.upkeep import check_wheels, relock

parser = argparse.ArgumentParser(prog="python -m launcher")
commands = parser.add_subparsers(dest="command", required=True)
installing = commands.add_parser("install", help="install as run.py does, and keep the downloads")
installing.add_argument("extras", nargs="*", help="test, lint")
locking = commands.add_parser("relock", help="write the lock file again")
locking.add_argument("--upgrade", action="store_true", help="take the newest versions")
commands.add_parser("check-wheels", help="check the lock against Windows, macOS and Linux")

arguments = parser.parse_args()
if arguments.command == "install":
    install(*arguments.extras, keep_downloads=True)
elif arguments.command == "relock":
    relock(upgrade=arguments.upgrade)
else:
    check_wheels()
