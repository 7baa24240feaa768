"""What a search for a customer looks at."""

import re

from cvrptw.model import Stop
from cvrptw.model.words import folded


def searched_text(stop: Stop) -> str:
    return folded(f"{stop.id} {stop.name} {stop.address} {stop.sender} {stop.reference}")


def digits_in(text: str) -> str:
    return re.sub(r"\D", "", text)
