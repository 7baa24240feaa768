"""What is done with plans: explaining them, editing them, trying other fleets and re-planning."""
