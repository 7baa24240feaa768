"""The stock: goods that wait at the depot, what is decided about them, and their way onto a later day."""
