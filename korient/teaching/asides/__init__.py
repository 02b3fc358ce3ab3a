"""Short stories that are stepped through in place of the run."""
