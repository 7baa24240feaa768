"""The Set-up page: what holds from one day to the next."""
