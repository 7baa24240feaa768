"""The changes that the search tries: taking stops out of routes and putting them back."""
