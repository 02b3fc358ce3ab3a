"""Graphs in, orientations out."""
