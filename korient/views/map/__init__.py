"""The map of sequences and their orientations."""
