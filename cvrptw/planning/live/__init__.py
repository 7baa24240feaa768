"""The day while the vehicles are out: from the plan and the news, to what has happened and what is left."""
