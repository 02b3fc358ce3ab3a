"""The backtrack tree."""
