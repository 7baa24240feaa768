"""At the depot, and the line about it on other pages."""
