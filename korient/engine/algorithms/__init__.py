"""The paper: Algorithms 1 to 4 as generators of steps, and their first orientation."""
