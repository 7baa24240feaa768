"""Starting the dashboard from a process that has already imported its libraries, which saves seconds a test."""

import gc
import multiprocessing
import os
import sys

CAN_FORK = "forkserver" in multiprocessing.get_all_start_methods()
_PRELOADED = ["cvrptw.cli", "cvrptw.ui.server", "folium", "fpdf", "openpyxl", "pandas", "pyarrow", "uvicorn"]


class ForkedCommand:
    """The `cvrptw` command in a process of its own, with the part of `subprocess.Popen` that the tests use."""

    def __init__(self, arguments, environment):
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(_PRELOADED)
        process = context.Process(target=_run, args=(arguments, environment))
        process.start()
        self.kill, self.wait, self.poll = process.kill, process.join, lambda: process.exitcode


def _run(arguments, environment):
    from cvrptw.cli import main

    gc.freeze()
    os.environ.clear()
    os.environ.update(environment)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    sys.argv = ["cvrptw", *arguments]
    main()
