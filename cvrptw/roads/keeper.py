"""A script that runs a program and ends it when its own input closes, as that does however its parent ends.

OSRM's programs do not notice that their parent has gone. This imports nothing of ours, so that it starts at once.
"""

import os
import subprocess
import sys
import threading

KILLED = 137
"""The exit status when the program was killed, as it is when memory runs out. Any other failure gives 1."""
_BY_SIGKILL = -9


def main(command: list[str]) -> None:
    program = subprocess.Popen(command, stdin=subprocess.DEVNULL)

    def watch() -> None:
        os.read(sys.stdin.fileno(), 1)
        program.kill()

    threading.Thread(target=watch, daemon=True).start()
    status = program.wait()
    os._exit(KILLED if status == _BY_SIGKILL else int(status != 0))


if __name__ == "__main__":
    main(sys.argv[1:])
