"""The graphs that have names, and their families."""
