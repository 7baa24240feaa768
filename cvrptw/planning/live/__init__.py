"""The day while the vehicles are out: what has happened and what is left, worked out from the plan and the news."""
