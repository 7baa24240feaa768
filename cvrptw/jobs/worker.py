"""The worker: reads one request, reports each better plan, and ends with its parent."""

import os
import pickle
import sys
import threading
import traceback
from functools import partial

from cvrptw import InputError, Plan, Scenario, log, replan, solve, what_if
from cvrptw.jobs.messages import Request, send
from cvrptw.model import Fact
from cvrptw.processes import exit_with_parent
from cvrptw.solve.bounding import with_bound


def main() -> None:
    # A library that prints must not get into the pipe.
    pipe = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    request: Request = pickle.load(sys.stdin.buffer)
    tell = partial(send, pipe, request)
    stop = threading.Event()
    exit_with_parent(on_input=stop.set)
    arguments = {**request.arguments, "on_notice": partial(tell, "notice"), "cancelled": stop.is_set}

    def on_plan(plan: Plan) -> None:
        tell("plans", [plan])

    def on_scenarios(scenarios: list[Scenario]) -> None:
        tell("plans", [scenario.plan for scenario in scenarios])

    try:
        if request.work == "what_if":
            tell("done", [scenario.plan for scenario in what_if(**arguments, on_scenarios=on_scenarios)])
        elif request.work == "replan":
            tell("done", [replan(**arguments, on_plan=on_plan)])
        elif request.work == "bound":
            tell("done", [with_bound(**arguments)])
        else:
            tell("done", [solve(**arguments, on_plan=on_plan)])
    except InputError as error:
        tell("failed", error.fact)
    except Exception as error:
        traceback.print_exc()
        log.record(request.work, error)
        tell("failed", Fact("worker-failed"))


if __name__ == "__main__":
    main()
