"""The values that the search is tuned by. They change how good its plans are, never whether they keep the rules.

They are module constants because Numba compiles them in. A `_CHANCE` is a probability. An `_UNTIL` is a share of
the run's time or iterations. A neighbour time is the mean drive from a stop to its nearest neighbours: costs are
measured in it, so that one tuning suits a town and a province.
"""

from enum import Enum

# The day's size and scale.

TINY_DAY = 12
"""The most stops of a day that is shuffled often, and whose drives from the depot count in the neighbour time."""
NEIGHBOURS_AVERAGED = 10
"""How many of each stop's nearest neighbours count in the neighbour time."""
DEFAULT_NEIGHBOUR_TIME = 60.0
"""In seconds, for a day on which no leg takes any time."""
ITERATIONS_PER_STOP_SQUARED = 3000
"""A run ends after this many, even with time left: a small day has nothing more to give by then."""

# Neighbours.

RENUMBERED_FROM = 200
"""The fewest stops at which they are numbered by where they lie. A smaller matrix fits in the processor's cache."""
STOPS_PER_CACHE_LINE = 16
"""How many entries of the matrix are fetched from memory together."""
NEAREST_LISTED = 160
"""How many of each stop's nearest neighbours are looked through for routes to cut."""
LIKELY_LISTED = 20
"""How many likely predecessors, and how many likely successors, a stop is tried beside."""
WAITING_WEIGHT = 0.2
"""The seconds of driving that a second of unavoidable waiting counts as, in ranking likely neighbours."""

# Prices.

TIE_BREAK_TRAVEL_PRICE = 0.02
"""The price of a second of driving where working time has a price, a second of which then costs about 1."""
VEHICLE_PRICE = 1e4
"""In neighbour times, where only vehicles have a price. It outweighs any saving in driving."""
USE_ALL_REWARD = 10
"""What sending a vehicle out earns when all must go, in multiples of the dearest vehicle's price."""
FIRST_LEEWAY_PRICE = 2.0
"""The price of a second of buffer, or of lateness where there is no buffer, when cooling begins."""
LAST_LEEWAY_PRICE = 1000.0
"""The same when it ends. With a buffer, a second of lateness costs the square of either."""
FIXED_PRICE_PER_LEEWAY = 6000
"""Both are multiplied by one more for each so much of the dearest vehicle's price, which they must outweigh."""

# The phases before cooling.

SERVE_EVERYONE_UNTIL = 0.35
"""When the chase for a place for every stop is given up."""
SERVE_WITHIN_AIMS_UNTIL = 0.15
"""When it is given up under windows that are cut hard, where they may yet give way."""
SHED_FOR_VEHICLES_UNTIL = 0.5
"""When emptying routes ends, where the fewest vehicles are the objective."""
SHED_FOR_COST_UNTIL = 0.2
"""When emptying routes ends, where vehicles have a fixed cost."""
SHED_FOR_RIVALS_SHARE = 0.03
"""The share of the run spent on emptying routes, to give half of the rivals a start with fewer."""
FIRST_URGENCY = 20
"""The cost of leaving a stop out when a squeeze begins, in neighbour times."""
URGENCY_STEP = 0.05
"""What that cost grows by each time that the stop is drawn from the pool."""
OVERLOADED_ONE_IN = 5
"""A fleet is overloaded if it leaves out more than one stop in this many, and more than a tiny day has."""
OVERLOADED_URGENCY = 100
"""The cost of leaving a weightless stop out of an overloaded fleet, in neighbour times."""
BULK_DISCOUNT = 30
"""What that cost falls by for the heaviest stop, and again for the bulkiest. Others get their share of it."""

# Cooling.

HOTTEST = 3.0
"""The first temperature, in neighbour times."""
HOTTEST_WITH_RIVALS = 1.2
"""The first temperature where rivals bring the variety that a lone solution gets from heat."""
RIVALS_FOR_COOLER_START = 3
"""The fewest rivals that start at that temperature."""
COLDEST = 0.1
"""The temperature at which the steady cooling ends, in neighbour times."""
QUENCH_FROM = 0.94
"""The share of the cooling after which the temperature falls quickly to nothing."""


MOST_RIVALS = 12
"""The most solutions that cool side by side."""
ITERATIONS_PER_RIVAL_AND_STOP = 1400
"""There are as many rivals as can each be given this many."""
LARGE_DAY = 400
"""Past this many stops, the iterations that a rival needs for each stop grow with their number."""
FIRST_DROP = 0.4
"""The share of the cooling after which the worst rivals begin to drop out."""
LAST_DROP = 0.92
"""The share of the cooling after which one rival is left."""
STOPS_PER_REGION = 150
"""The fewest stops for each thread, on average, at which a solution is shared out in regions."""
ROUTES_PER_REGION = 4
"""The fewest routes for each thread, likewise."""
ROUNDS_BETWEEN_ADOPTIONS = 8
"""How long threads work on their own copies of a solution before all adopt the best."""

# The `balanced` objective.

HOLD_LONGEST_DAY_FROM = 0.8
"""The share of the cooling after which the longest day is only held, and driving is reduced."""
WORK_TARGET_CUT = 0.1
"""Until then, the share by which the target lies under the longest day, times the share of cooling to go."""
AIMING_OVERWORK_PRICE = 3.0
"""The price of a second of work past the target, while aiming under the longest day."""
HOLDING_OVERWORK_PRICE = 1000.0
"""The same price while holding the longest day."""

# Rounds: the stretches for which the threads work without comparing results.

FEWEST_ROUNDS = 100
"""Rounds are cut short so that a run has about this many or more, and the temperature falls smoothly."""
LONGEST_ROUND_SECONDS = 0.025
"""The length of a round in a run by the clock."""
SHORTEST_ROUND_SECONDS = 0.004
"""The least that such a round is cut to."""
ROUND_ITERATIONS = 1000
"""The length of a round, for each thread, in a run that counts iterations."""
REPORT_SECONDS = 0.4
"""The least time between two reports of a better plan."""
SEARCHING_PER_REPORTING = 25
"""The threads stand still during a report, so they then search for at least this many times as long."""

# Choosing an iteration's move.

POOL_CHANCE = 0.5
"""That an iteration tries some of the stops that are left out. In a squeeze, every iteration does."""
MOST_DRAWN_FROM_POOL = 6
"""The most stops that it then tries."""
RUIN_NEAR_POOLED_CHANCE = 0.7
"""That it then ruins around one of them, rather than around a random stop."""
TINY_DAY_SHUFFLE_CHANCE = 0.4
"""That an iteration on a tiny day is a shuffle."""
LEFT_OUT_SHUFFLE_CHANCE = 0.01
"""That an iteration on a larger day is a shuffle, in a squeeze or if stops are still left out after one."""
CROSS_CHANCE = 0.4
"""That any other iteration tries to cross two routes' tails before it falls back on cutting strings."""
ADD_RELOAD_CHANCE = 0.1
"""That a reload is put where the first string was cut."""
DROP_IDLE_RELOADS_CHANCE = 0.5
"""That a ruined route loses its empty trips at once, rather than keeping them to be filled again."""

# Cutting strings.

MEAN_REMOVED = 14.0
"""About how many stops an iteration cuts out."""
LONGEST_STRING = 10.0
"""The most stops cut from one route."""
SPLIT_CHANCE = 0.5
"""That a string is cut in two parts, sparing the stops between them."""
SPLIT_END_CHANCE = 0.01
"""That the spared middle stops growing at each stop. It is usually most of the route."""

# Crossing tails.

CROSS_AT_DEPOT_CHANCE = 0.3
"""That a vehicle which may reload exchanges whole trips, from the end of one on."""
RANDOM_PARTNER_CHANCE = 0.15
"""That the other route is a random one, taken whole, rather than a likely successor's."""
EMPTY_PARTNER_CHANCE = 0.5
"""That the random route is the last one offered, which is an empty one if any is."""
SWAP_VEHICLES_CHANCE = 0.5
"""That the two routes are swapped whole, if their vehicles differ."""
MOST_CUT_FOR_VARIETY = 5
"""The most stops cut from around the second joint whether or not it is on time."""
MOST_CUT_AT_A_CROSSING = 12
"""The length of the queue at which cutting to bring that joint on time is given up."""

# Changing the number and the mix of vehicles.

SEND_OUT_CHANCE = 0.05
"""That one of the stops just cut is put on an empty route, whatever that costs."""
REFIT_CHANCE = 0.15
"""That cutting strings is followed by a change of vehicle, where the vehicles differ."""
REFIT_WITH_USED_CHANCE = 0.3
"""That the other vehicle is a random one, which gives its own route in exchange, rather than an empty one."""
MERGE_CHANCE = 0.5
"""That a neighbouring route is emptied as well, unless the new vehicle is smaller."""

# Passing through overloaded solutions.

FIRST_OVERLOAD_PRICE = 1.5
"""The price of a unit of overload when cooling begins, in multiples of what a unit of load costs on average."""
OVERLOAD_PRICE_RANGE = 100
"""It stays within this factor of that."""
DEAREST_WITH_OVERLOAD = 1000
"""The dearest vehicle, in neighbour times, with which overload is allowed at all."""
WITHIN_CAPACITY_SHARE = 0.1
"""The price is steered so that no vehicle is overloaded in about this share of the iterations."""
OVERLOAD_PRICE_STEP = 1.15
"""What it is multiplied or divided by after a round."""

# Shuffling.

MOST_SHUFFLED_ON_A_TINY_DAY = 8
"""The most stops that a shuffle takes off their routes on a tiny day."""
MOST_SHUFFLED = 1
"""The same on a larger day."""
SHUFFLE_LEAVE_OUT_CHANCE = 0.25
"""That a shuffled stop is left out, if some already are."""
SHUFFLE_NEW_PLACE_CHANCE = 0.5
"""That a shuffled stop goes to a random place, rather than straight after the one before it."""
SHUFFLE_DROP_RELOAD_CHANCE = 0.3
"""That a reload just after that place is removed."""
SHUFFLE_ADD_RELOAD_CHANCE = 0.3
"""That a reload is put beside the stop."""

# Recreating.


class SortRule(Enum):
    """Which of the queued stops is inserted first."""

    RANDOM = 0
    HEAVIEST = 1
    FARTHEST = 2
    NEAREST = 3
    NARROWEST_WINDOW = 4
    OPENS_FIRST = 5
    CLOSES_LAST = 6


SORT_ODDS = {
    SortRule.RANDOM: 4,
    SortRule.HEAVIEST: 4,
    SortRule.FARTHEST: 2,
    SortRule.NEAREST: 1,
    SortRule.NARROWEST_WINDOW: 2,
    SortRule.OPENS_FIRST: 2,
    SortRule.CLOSES_LAST: 1,
}
"""How often an iteration draws each rule, relative to the others."""
PRIORITY_FIRST_CHANCE = 0.5
"""That the queue is sorted by priority before that rule."""
BLINK_CHANCE = 0.01
"""That a better place for a stop is overlooked, for variety."""
EMPTY_CANDIDATES_PER_GROUP = 3
"""How many empty routes are tried in each group of interchangeable vehicles."""
TRIED_FIRST = 3
"""How many of a stop's likely neighbours are tried first on a plain day, so that their cost can rule out the rest."""
ALL_ENDS_CHANCE = 0.2
"""That a stop on a plain day is tried at both ends of every route, and not only of those just changed."""
TRY_ANYWHERE_PLAIN = 2
"""Every place is tried if a plain day has at most this many stops for each likely neighbour listed."""
TRY_ANYWHERE_GENERAL = 3
"""The same on other days, counting the stops on routes with room."""
NEW_TRIP_CHANCE = 0.3
"""That a stop which fits an existing trip is also tried on a trip of its own."""
LANE_END_CHANCE = 0.3
"""That a chain of stops which has roads in and out, but fits nowhere, is given up rather than made longer."""
MOST_WAYS = 12
"""How many ways of reaching a stop are followed under soft windows."""
SIMULATIONS_PER_STOP = 6
"""How many places that pass the quick tests may fail the full one before a stop is left out."""
