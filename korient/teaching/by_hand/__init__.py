"""A run in which the student makes every move."""
