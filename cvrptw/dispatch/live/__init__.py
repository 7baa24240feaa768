"""A day under way: news, re-plans and the drivers' messages."""
