"""Collections and deliveries that repeat, and the days that they come onto."""
