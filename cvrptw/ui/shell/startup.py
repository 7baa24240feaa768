"""What is done once for each run of the server."""

from functools import cache

from cvrptw.roads.service import forget_old_replies
from cvrptw.solve.warmup import warm_up_in_background


@cache
def start_up() -> object:
    """Clear old replies and start compiling the search. The cache holds the compiler's process, to keep it alive."""
    forget_old_replies()
    return warm_up_in_background(outlive_caller=False)
