"""A plan on its way out: words, maps, charts, route sheets and files."""
