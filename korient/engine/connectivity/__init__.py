"""Smallest cuts of edges and of arcs, cut vertices, and sets that hold no directed cycle."""
