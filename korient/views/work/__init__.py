"""The work between outputs."""
