"""Where the vertices go."""
