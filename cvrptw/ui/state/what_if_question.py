"""The values of the What-if page's sliders."""

from dataclasses import dataclass, field


@dataclass
class WhatIfQuestion:
    counts: dict[str, tuple[int, int]] = field(default_factory=dict)
    """The fewest and the most to try, for each type of vehicle whose slider has been moved."""
    growth_percent: int = 0
    seconds_per_fleet: int = 3

    def count_range(self, type_name: str, today: int, *, is_first: bool) -> tuple[int, int]:
        """The range that was chosen, or else one that ends at today's count."""
        fewest = max(1, today - 2) if is_first else max(0, today - 1)
        return self.counts.get(type_name, (fewest, max(1, today)))
