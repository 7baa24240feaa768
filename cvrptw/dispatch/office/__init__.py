"""What spans the days: the set-up, finding, copying and erasing."""
