"""The child process: it carries out one request, and ends with its parent."""

import os
import pickle
import sys
import threading
import traceback
from functools import partial

from cvrptw import log
from cvrptw.jobs.messages import Request, send
from cvrptw.model import Fact, InputError
from cvrptw.processes import exit_with_parent


def main() -> None:
    # A library that prints must not get into the pipe.
    pipe = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    request: Request = pickle.load(sys.stdin.buffer)
    tell = partial(send, pipe, request)
    stop = threading.Event()
    exit_with_parent(on_input=stop.set)
    try:
        tell("done", request.function(partial(tell, "report"), stop.is_set, **request.arguments))
    except InputError as error:
        tell("failed", error.fact)
    except Exception as error:
        traceback.print_exc()
        log.record("a job", error)
        tell("failed", Fact("worker-failed"))


if __name__ == "__main__":
    main()
