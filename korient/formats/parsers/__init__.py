"""One module for each family of formats.

Each has a cheap test of whether a text is in its format, and a function that feeds a `Builder`.
networkx's readers are not used: they lose the order of edges and the line of a fault, build a
graph before its size is known, and misread some of these formats (see docs/formats.md).
"""
