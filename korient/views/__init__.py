"""The run as a whole: its tree, a map of its outputs, the work between them, and its bar.

Each view is read off the tree around a cursor, for the page and for exports alike.
"""
