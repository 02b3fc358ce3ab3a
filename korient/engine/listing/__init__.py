"""The outputs of the algorithms, in the same order, but fast and with no steps."""
