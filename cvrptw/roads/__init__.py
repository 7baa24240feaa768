"""From addresses to positions, and from positions to travel times and the shapes of roads."""
