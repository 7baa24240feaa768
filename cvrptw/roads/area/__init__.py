"""The map of the dispatcher's area: choosing its extract, preparing it once, and using it every day."""
