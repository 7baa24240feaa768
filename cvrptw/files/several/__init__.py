"""Several senders' lists, each read in its own way, as one day."""
