"""Long work in a child process, so that the dashboard stays awake and a crash loses nothing."""
