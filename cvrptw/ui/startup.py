"""What is done once for each run of the server."""

from functools import cache

from cvrptw.roads.service import forget_old_replies
from cvrptw.solve.warmup import warm_up_in_background


@cache
def start_up() -> object:
    """The cache also keeps hold of the compiler's process, which ends when it is let go."""
    forget_old_replies()
    return warm_up_in_background(outlive_caller=False)
