"""What can be drawn over an orientation."""
