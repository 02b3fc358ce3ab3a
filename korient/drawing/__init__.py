"""What to draw, apart from how: the same pictures feed the page and every export."""
