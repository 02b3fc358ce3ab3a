"""Smallest cuts: of edges, of arcs, and single vertices."""
