"""Figures, slides and data, made from the pictures of the page with no browser and no LaTeX."""
