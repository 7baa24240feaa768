#!/bin/sh
# Double-click this to open the dashboard.
cd "$(dirname "$0")" || exit 1
PATH="$PATH:/usr/local/bin:/opt/homebrew/bin"

first_python_that_runs() {
    for name in python3.13 python3.12 python3.14 python3.11 python3; do
        found=$(command -v "$name") || continue
        # Apple's own is too old, and asking it opens a dialog about developer tools.
        [ "$found" = /usr/bin/python3 ] && continue
        "$found" "$@" </dev/null >/dev/null 2>&1 && echo "$found" && return
    done
    return 1
}

# A Python that will not do can still say why.
if python=$(first_python_that_runs run.py --check-python || first_python_that_runs --version); then
    echo "Lascia aperta questa finestra mentre lavori."
    echo "Leave this window open while you work."
    "$python" run.py --language it "$@" && exit 0
else
    echo "Manca Python. Installa Python 3.13, «macOS installer», e riapri questo file."
    echo "Python is missing. Install Python 3.13, \"macOS installer\", and open this file again."
    echo "https://www.python.org/downloads/release/python-3139/"
fi
echo
echo "Premi Invio per chiudere. Press Return to close."
read -r _
exit 1
