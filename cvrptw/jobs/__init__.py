"""Solving in a worker process, so that the dashboard stays awake and a crash loses nothing."""
