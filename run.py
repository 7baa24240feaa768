"""`python run.py` installs into .venv and opens the dashboard. `python run.py test` runs the tests.

Any other arguments go to the cvrptw command, and those after `test` go to pytest.
This file keeps to the syntax of Python 2.7, and to ASCII, so that an old Python can say that it is too old.
"""

import sys

if sys.version_info < (3, 11):  # noqa: UP036
    found = sys.version.split()[0]
    sys.stderr.write("Python " + found + " non va bene: troppo vecchio. Installa Python 3.13 e riprova.\n")
    sys.stderr.write("Python " + found + " is too old. Install Python 3.13 and try again.\n")
    sys.exit("https://www.python.org/downloads/release/python-3139/")

if __name__ == "__main__":
    from launcher.start import main

    sys.exit(main(sys.argv[1:]))
