"""Sizes past which the input is refused instead of exhausting the machine."""

from cvrptw.model.units import DAY

MAX_STOPS = 5_000
MAX_VEHICLES = 500
MAX_TRIPS = 20
MAX_FILE_BYTES = 200 * 1024 * 1024
MAX_SCENARIOS = 60
MAX_SOLVES_AT_ONCE = 2
MAX_TIME_LIMIT = 3_600
MAX_DURATION = 30 * DAY
MAX_AMOUNT = 10**12
"""Grams, millilitres or cents. Sums of these stay well inside 64 bits."""
MAX_PAST_VISITS = 300_000
